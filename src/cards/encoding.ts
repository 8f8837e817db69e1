// Tells how a file is encoded from its bytes alone.
import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, type Location } from '../diagnostics/diagnostic.js';

const SAMPLE_BYTES = 8192;

function byteClass(...ranges: [number, number][]): Uint8Array {
  const members = new Uint8Array(256);
  for (const [first, last] of ranges) members.fill(1, first, last + 1);
  return members;
}

// Bytes that are common in one code and rare in the other.
// prettier-ignore
const ASCII_SIGNS = byteClass(
  [0x09, 0x0a], [0x0d, 0x0d], [0x20, 0x3f], [0x41, 0x49], [0x51, 0x59], [0x62, 0x69], [0x70, 0x78],
);
const EBCDIC_SIGNS = byteClass([0x00, 0x00], [0x40, 0x40], [0x81, 0xa9], [0xc1, 0xf9]);

/** The same bytes, with Buffer's much faster searches. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function countOf(signs: Uint8Array, bytes: Uint8Array): number {
  let count = 0;
  for (let at = Math.min(bytes.length, SAMPLE_BYTES) - 1; at >= 0; at--) count += signs[bytes[at]];
  return count;
}

/** UTF-16 is known by its byte-order mark or, without one, by ASCII text in every other byte. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 160);
  if (sample.length < 2) return undefined;
  const isTextAt = (parity: number): boolean =>
    sample.every((byte, index) => (index % 2 === parity) === (byte !== 0)) &&
    countOf(ASCII_SIGNS, sample) > sample.length / 8;
  if (isTextAt(0)) return 'utf-16le';
  return isTextAt(1) ? 'utf-16be' : undefined;
}

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** False for EBCDIC records and for binary decks. */
export function looksLikeText(bytes: Uint8Array): boolean {
  // Text that is mostly in another script or full of `@` still has line ends and no zero bytes.
  const buffer = bufferOf(bytes);
  if (buffer.includes(0x0a) && !buffer.includes(0) && isUtf8(bytes)) return true;
  return utf16Order(bytes) !== undefined || countOf(ASCII_SIGNS, bytes) >= countOf(EBCDIC_SIGNS, bytes);
}

/** macOS may store an accent apart from its letter, where a card has one column for both. */
function composed(text: string): string {
  return /[\u0300-\u036f]/.test(text) ? text.normalize('NFC') : text;
}

/** One stray byte would otherwise turn every accented letter of a UTF-8 file into two Latin-1 characters. */
export function refuseDamagedUtf8(lines: readonly string[], file: string): void {
  let lead = 0;
  let stray: Location | undefined;
  lines.forEach((text, index) => {
    for (const match of text.matchAll(/^\xef\xbb\xbf|[\xc2\xc3][\x80-\xbf]|[\x80-\xff]/g)) {
      lead += match[0].length > 1 ? 1 : -1;
      if (match[0].length === 1) stray ??= { file, line: index + 1, column: match.index + 1 };
    }
  });
  if (stray && lead >= 0)
    throw new InputError(
      'this byte is not UTF-8, as the other accented letters are; save the file in one encoding',
      stray,
    );
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark; anything else is Latin-1. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const order = utf16Order(bytes);
  if (order) {
    if (bytes.length % 2 !== 0) throw new InputError('this UTF-16 file ends in half a character', { file });
    return composed(new TextDecoder(order).decode(bytes));
  }
  const text = isAscii(bytes) ? undefined : decodeUtf8(bytes);
  return text === undefined ? bufferOf(bytes).toString('latin1') : composed(text);
}
