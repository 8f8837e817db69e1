import { DEFAULT_CODE_PAGE, trimBlanks } from '../../src/cards/codepage.js';

/** Reads `E3 10 00*62`: hex bytes, with `*n` for repeats. */
export function bytesOf(text) {
  return Uint8Array.from(
    text
      .trim()
      .split(/\s+/)
      .flatMap((item) => {
        const [digits, count = 1] = item.split('*');
        return Array(Number(count))
          .fill([...Buffer.from(digits, 'hex')])
          .flat();
      }),
  );
}

export const hexOf = (bytes) => Buffer.from(bytes).toString('hex').toUpperCase();

/** What `bytesOf` reads, as `hexOf` writes it. */
export const wire = (text) => hexOf(bytesOf(text));

export const ebcdic = (text, width) => DEFAULT_CODE_PAGE.encode(text, width);
export const textOf = (bytes) => DEFAULT_CODE_PAGE.decode(trimBlanks(bytes));
export const cardsOf = (...lines) => lines.map((line) => ebcdic(line, 80));
/** From a text, or from its bytes. */
export const card = (text) => (typeof text === 'string' ? ebcdic(text, 80) : text);
