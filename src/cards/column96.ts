// The code of the System/3's 96-column card. A column has six punches, B A 8 4 2 1, and so one of 64
// characters. In load mode a card holds 64 arbitrary bytes: the third tier lends each column two more bits.
import { type Card, SYSTEM3_CARD_COLUMNS } from './card.js';
import { codePageNamed } from './codepage.js';

export const LOAD_MODE_BYTES = 64;
const TIER_COLUMNS = 32;

/** The EBCDIC byte for each combination of punches. */
const CHARACTERS = codePageNamed('037').encode(
  ` 123456789:#@'="0/STUVWXYZ&,%_>?-JKLMNOPQR!$*);¬}ABCDEFGHI¢.<(+|`,
);
const PUNCHES = new Map(Array.from(CHARACTERS, (byte, punches) => [byte, punches]));

/** Indexed by the punches of a column plus 64 times its two bits from the third tier. */
const LOADED = Uint8Array.from({ length: 256 }, (_, code) => CHARACTERS[code & 0x3f] ^ (code & 0xc0));
// By that rule & and } would give each other's bytes, and four bytes would have no code.
[LOADED[0x9a], LOADED[0xda], LOADED[0xb0], LOADED[0xf0]] = [0xea, 0xaa, 0x6a, 0x2a];
const LOAD_CODES = new Uint8Array(256);
LOADED.forEach((byte, code) => (LOAD_CODES[byte] = code));

/** Undefined for a byte that is none of the card's 64 characters. */
export function punchesOfCharacter(byte: number): number | undefined {
  return PUNCHES.get(byte);
}

export function characterOfPunches(punches: number): number {
  return CHARACTERS[punches];
}

/** The card that gives these 64 bytes in load mode. */
export function punchLoadMode(bytes: Uint8Array): Card {
  const codes = bytes.map((byte) => LOAD_CODES[byte]);
  return Uint8Array.from({ length: SYSTEM3_CARD_COLUMNS }, (_, column) => {
    if (column < LOAD_MODE_BYTES) return CHARACTERS[codes[column] & 0x3f];
    const first = column - LOAD_MODE_BYTES;
    return CHARACTERS[4 * (codes[first] >> 6) + (codes[first + TIER_COLUMNS] >> 6)];
  });
}

/** A column that holds none of the 64 characters reads as blank. */
export function readLoadMode(card: Card): Uint8Array {
  const punchesAt = (column: number): number => PUNCHES.get(card[column]) ?? 0;
  return Uint8Array.from({ length: LOAD_MODE_BYTES }, (_, column) => {
    const shared = punchesAt(LOAD_MODE_BYTES + (column % TIER_COLUMNS));
    const highBits = (column < TIER_COLUMNS ? shared >> 2 : shared) & 3;
    return LOADED[(highBits << 6) | punchesAt(column)];
  });
}
