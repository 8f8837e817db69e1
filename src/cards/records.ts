import { InputError } from '../diagnostics/diagnostic.js';

/** Cuts a file of fixed-length records into its cards, without copying them. */
export function splitRecords(bytes: Uint8Array, length: number, file: string): Uint8Array[] {
  const count = Math.floor(bytes.length / length);
  if (bytes.length % length !== 0) {
    const message = `the card is cut short: it has ${bytes.length % length} of ${length} bytes`;
    throw new InputError(message, { file, line: count + 1 });
  }
  // A plain view, since a Buffer's `slice` does not copy and its `subarray` is slow.
  return Array.from(
    { length: count },
    (_, card) => new Uint8Array(bytes.buffer, bytes.byteOffset + card * length, length),
  );
}
