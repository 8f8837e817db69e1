// Text files that were copied from a mainframe record for record: every line is 80 bytes, and any byte in it is
// data, even a tab or a line end. The public MVS sources are such files, some in Latin-1 and some in PC code
// page 850, and hold machine code in character constants.
import { CARD_COLUMNS } from './card.js';
import { codePageNamed } from './codepage.js';

const [CARRIAGE_RETURN, LINE_FEED, DOS_END_OF_FILE] = [0x0d, 0x0a, 0x1a];
const [CENT_SIGN, ALL_ONES, LOAD_ADDRESS, LOAD_HALFWORD] = [0x4a, 0xff, 0x41, 0x48];
const LETTER_LIKELIHOOD = 2;

// The EBCDIC byte for each file byte from 80 to FF. Box-drawing positions stand for EBCDIC's control codes.
const CODE_PAGE_850_HIGH = `
  68 DC 51 42 43 44 47 48 52 53 54 57 56 58 63 67
  71 9C 9E CB CC CD DB DD DF EC FC 70 B1 80 BF FF
  45 55 CE DE 49 69 9A 9B AB AF B0 B8 B7 AA 8A 8B
  2B 2C 09 21 28 65 62 64 B4 38 31 34 33 4A B2 24
  22 17 29 06 20 2A 46 66 1A 35 08 39 36 30 3A 9F
  8C AC 72 73 74 0A 75 76 77 23 15 14 04 6A 78 3B
  EE 59 EB ED CF EF A0 8E AE FE FB FD 8D BA BC BE
  CA 8F 1B B9 B6 B5 E1 9D 90 BB B3 DA FA EA 3E 41`;

const FROM_LATIN_1 = codePageNamed('1047').toEbcdic;

/** The EBCDIC byte for each byte of a file in code page 850. */
export const FROM_850: Uint8Array = FROM_LATIN_1.slice();
FROM_850.set(Buffer.from(CODE_PAGE_850_HIGH.replace(/\s/g, ''), 'hex'), 0x80);
// The PC code pages rotate three control codes.
[FROM_850[0x1a], FROM_850[0x1c], FROM_850[0x7f]] = [0x1c, 0x07, 0x3f];

/** The length of a card with its line end, if the whole file is made of such cards. */
export function cardImageStride(bytes: Uint8Array): number | undefined {
  const stride = bytes[CARD_COLUMNS] === CARRIAGE_RETURN ? CARD_COLUMNS + 2 : CARD_COLUMNS + 1;
  const length = bytes.length - (bytes.at(-1) === DOS_END_OF_FILE ? 1 : 0);
  if (length % stride !== 0 || length < 2 * stride || bytes.indexOf(LINE_FEED) !== stride - 1)
    return undefined;
  for (let end = stride - 1; end < length; end += stride) {
    if (bytes[end] !== LINE_FEED || bytes[end + CARD_COLUMNS + 1 - stride] !== bytes[CARD_COLUMNS])
      return undefined;
  }
  return stride;
}

/**
 * In an assembler source, a code outside ASCII is most often a cent sign, a small binary number or all ones,
 * and then a round number or one of the commonest operation codes.
 */
function likelihood(ebcdic: number): number {
  if (ebcdic === CENT_SIGN) return 3;
  if (ebcdic < 0x10 || ebcdic === ALL_ONES) return 2;
  return ebcdic % 4 === 0 || (ebcdic >= LOAD_ADDRESS && ebcdic <= LOAD_HALFWORD) ? 1 : 0;
}

/** An accented letter after another letter, or one that words start with before another. */
const IN_WORD = /(?<=[A-Za-z])[À-ÿ]|[ÀÁÂÄÅÆÇÈÉÍÎÓÖØÚÜà-ÿ][A-Za-z]/y;

/**
 * Tells code page 850 from Latin-1 in a file that is not UTF-8; `text` has a character for each byte.
 * Only card images can be in the former. A letter within a word speaks for Latin-1, which also wins a tie.
 */
export function isCodePage850(text: string, lines: readonly string[]): boolean {
  if (lines.filter(({ length }) => length === CARD_COLUMNS).length < 0.9 * lines.length) return false;
  let lead = 0;
  for (const { index } of text.matchAll(/[\x80-\xff]/g)) {
    const byte = text.charCodeAt(index);
    IN_WORD.lastIndex = index;
    lead +=
      likelihood(FROM_850[byte]) -
      Math.max(IN_WORD.test(text) ? LETTER_LIKELIHOOD : 0, likelihood(FROM_LATIN_1[byte]));
  }
  return lead > 0;
}
