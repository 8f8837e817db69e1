import { InputError, type Location } from '../diagnostics/diagnostic.js';
import { bufferOf } from './encoding.js';

/** Bounds on the tools' input, far above real use. They keep a wrong or runaway file from filling memory. */
export const INPUT_LIMITS = {
  'bytes in a file': 200_000_000,
  'bytes in a line': 65_536,
  'cards in a deck': 1_100_000,
  'cards in a program deck': 100_000,
  'cards to check or show': 50_000,
  'cards in a control deck': 100_000,
  'RLD items': 1_000_000,
  'flaws in a deck': 5_000,
  'remote descriptions': 250,
  'option or parameter cards': 2_000,
  // Eight digits can number no more in steps of 1,000.
  'cards in a member with its COPY text': 99_999,
  'entries in a load list': 10_000,
  'records in a control file': 100,
  'cards to link': 1_000_000,
  'characters in a symbol file': 8_000_000,
  'lines in an RSCS file': 10_000,
  'lines in a PDF': 200_000,
  'pages in a PDF': 10_000,
} as const;

export type InputLimit = keyof typeof INPUT_LIMITS;

export function checkLimit(limit: InputLimit, count: number, location?: Location): void {
  if (count <= INPUT_LIMITS[limit]) return;
  const figure = INPUT_LIMITS[limit].toLocaleString('en-US');
  throw new InputError(`the limit on ${limit} (${figure}) is exceeded`, location);
}

/** Spares most files the count: they have fewer bytes than they may have lines, and a line end every so often. */
function isPlainlyWithin(buffer: Buffer, limit: InputLimit): boolean {
  if (buffer.length > INPUT_LIMITS[limit]) return false;
  const stretch = INPUT_LIMITS['bytes in a line'] / 2;
  for (let start = 0; start + stretch <= buffer.length; start += stretch) {
    if (!buffer.subarray(start, start + stretch).includes(0x0a)) return false;
  }
  return true;
}

/** Measures a text file before it is decoded and split, which takes many times its size. */
export function checkLines(bytes: Uint8Array, file: string, limit: InputLimit = 'cards in a deck'): void {
  const buffer = bufferOf(bytes);
  if (isPlainlyWithin(buffer, limit)) return;
  const next = (byte: number, from: number): number => {
    const at = buffer.indexOf(byte, from);
    return at < 0 ? buffer.length : at;
  };
  let [lineFeed, carriageReturn] = [-1, -1];
  for (let start = 0, line = 1; start < buffer.length; line++) {
    if (lineFeed < start) lineFeed = next(0x0a, start);
    if (carriageReturn < start) carriageReturn = next(0x0d, start);
    const end = Math.min(lineFeed, carriageReturn);
    // What follows the last line end may be a closing 1A or the rest of a UTF-16 character.
    if (end === buffer.length && end - start <= 3 && buffer.subarray(start).every((byte) => byte < 0x20))
      return;
    checkLimit(limit, line, { file });
    checkLimit('bytes in a line', end - start, { file, line });
    const isPair = lineFeed === end + 1 || (lineFeed === end + 2 && buffer[end + 1] === 0);
    start = (isPair ? lineFeed : end) + 1;
  }
}
