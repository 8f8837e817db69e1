// The fixed fields of NJE's control blocks: blank-padded EBCDIC names and big-endian numbers.
import { DEFAULT_CODE_PAGE } from '../../../cards/codepage.js';
import { printable } from '../../../diagnostics/format.js';

/** The other end has broken the protocol. The message is fit for the operator's log. */
export class NjeError extends Error {
  override name = 'NjeError';
}

export type Field = readonly [offset: number, length: number];

/** A user, or a remote workstation, at a node. An empty user is the system itself. */
export interface Address {
  readonly node: string;
  readonly user: string;
}

/** Some systems fill an unused name with zeros. A field past the end of a short block is empty. */
export function readText(bytes: Uint8Array, [offset, length]: Field): string {
  const text = DEFAULT_CODE_PAGE.decode(bytes.subarray(offset, offset + length));
  return printable(text.replaceAll('\0', ' ')).trim();
}

export function readNumber(bytes: Uint8Array, [offset, length]: Field): number {
  return bytes.subarray(offset, offset + length).reduce((value, byte) => value * 256 + byte, 0);
}

/** A field past the end of a short block is left out. */
export function writeField(bytes: Uint8Array, [offset, length]: Field, value: string | number): void {
  if (offset + length > bytes.length) return;
  if (typeof value === 'string') return bytes.set(DEFAULT_CODE_PAGE.encode(value, length), offset);
  for (let index = length - 1, rest = value; index >= 0; index--, rest = Math.floor(rest / 256)) {
    bytes[offset + index] = rest % 256;
  }
}

export type Values<Name extends string> = Partial<Record<Name, string | number>>;

export function writeFields<Name extends string>(
  bytes: Uint8Array,
  layout: Readonly<Record<Name, Field>>,
  values: Values<NoInfer<Name>>,
): Uint8Array {
  for (const name of Object.keys(values) as Name[]) {
    const value = values[name];
    if (value !== undefined) writeField(bytes, layout[name], value);
  }
  return bytes;
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const { buffer, byteOffset, length } = Buffer.concat(parts);
  return new Uint8Array(buffer, byteOffset, length);
}
