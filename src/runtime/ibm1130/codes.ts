// The character codes of the 1130's printers and keyboard (Functional Characteristics, appendix A).
import { codePageNamed } from '../../cards/codepage.js';
import { PUNCH_CODES } from '../../cards/punches.js';

/** The characters' own code page, whichever one the user's files are in. */
const EBCDIC = codePageNamed('037').toEbcdic;

export function ebcdicOf(character: string): number {
  return EBCDIC[character.charCodeAt(0)];
}

/** The 1403's characters by the low six bits of their code. The seventh bit is parity. */
const CHAIN_1403 = "1234567890='/STUVWXYZ&,(JKLMNOPQR-$*ABCDEFGHI+.)";

/** The chain's 48 characters are numbered in order; a code that is none of them prints nothing. */
export function characterOf1403(code: number): string {
  return CHAIN_1403[code & 0x3f] ?? ' ';
}

export const BLANK_1403 = 0x7f;

/** Whether a byte is the blank or one of the chain's characters, with the odd parity that they all have. */
export function isCodeOf1403(byte: number): boolean {
  let parity = 0;
  for (let bits = byte; bits !== 0; bits >>= 1) parity ^= bits & 1;
  return byte === BLANK_1403 || (byte < 0x80 && parity === 1 && characterOf1403(byte) !== ' ');
}

/** The 1132's characters in the order in which they come round on its wheels. */
export const WHEEL_1132 = "ABCDFHISTUV1234567890=$.',)-(+/*&JKLMNOPQREGWXYZ";

/** The two sides of the typewriter's ball, by bits 0-5 of a code: a row for each tilt, a place for each turn. */
const BALL_LOWER = ['.@  FGBCIH  DE A', '$&  OPKLRQ  MN J', ',-  WXSTZY  UV /', '#0  672398  45 1'].join('');
const BALL_UPPER = ['¢%  FGBCIH  DE A', '!>  OPKLRQ  MN J', ':?  WXSTZY  UV _', `=|  ;*+<"'  ¬) (`].join('');
const UPPER_CASE = 0x02;

export function characterOfTypewriter(code: number): string {
  return (code & UPPER_CASE ? BALL_UPPER : BALL_LOWER)[code >> 2];
}

/** The card code that a key sends, or undefined if there is no such key. There is a key for all the ball has. */
export function codeOfKey(character: string): number | undefined {
  const key = /^[a-z]$/.test(character) ? character.toUpperCase() : character;
  return (BALL_LOWER + BALL_UPPER).includes(key) ? PUNCH_CODES[ebcdicOf(key)] : undefined;
}

/** A load card's 12 rows make an instruction: 12-2 are the operation, 3 the sign, 4-9 the displacement. */
export function wordOfLoadColumn(holes: number): number {
  return (holes & 0xf800) | (holes & 0x0400 ? 0x00c0 : 0) | ((holes >> 4) & 0x003f);
}
