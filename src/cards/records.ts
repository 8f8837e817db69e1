import { InputError } from '../diagnostics/diagnostic.js';
import { checkLimit, type InputLimit } from './limits.js';

/** A file of fixed-length records must end with a whole one. */
export function countRecords(bytes: Uint8Array, length: number, file: string, limit?: InputLimit): number {
  const count = Math.floor(bytes.length / length);
  if (limit) checkLimit(limit, count, { file });
  if (bytes.length % length !== 0) {
    const message = `the card is cut short: it has ${bytes.length % length} of ${length} bytes`;
    throw new InputError(message, { file, line: count + 1 });
  }
  return count;
}

/** Cuts a file of fixed-length records into its cards, without copying them. */
export function splitRecords(
  bytes: Uint8Array,
  length: number,
  file: string,
  limit?: InputLimit,
): Uint8Array[] {
  // A plain view, since a Buffer's `slice` does not copy and its `subarray` is slow.
  return Array.from(
    { length: countRecords(bytes, length, file, limit) },
    (_, card) => new Uint8Array(bytes.buffer, bytes.byteOffset + card * length, length),
  );
}
