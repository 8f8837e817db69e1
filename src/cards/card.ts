import { EBCDIC_BLANK } from './codepage.js';

export const CARD_COLUMNS = 80;
export const SYSTEM3_CARD_COLUMNS = 96;

/** An EBCDIC byte for each column. */
export type Card = Uint8Array;

/** A word for each of 80 columns, as the 1130 reads it: rows 12, 11, 0, 1 ... 9 from bit 8000 to bit 0010. */
export type PunchedCard = Uint16Array;

/** A card that starts with `content` and is blank after it. */
export function cardOf(content: ArrayLike<number> = [], columns: number = CARD_COLUMNS): Card {
  const card = new Uint8Array(columns).fill(EBCDIC_BLANK);
  card.set(content);
  return card;
}
