// The 1130 load card of HASP manual section 4.14.1: one EBCDIC byte a column, words high byte first.
import { type Card, CARD_COLUMNS } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { twoDigits } from '../diagnostics/format.js';
import { readNumber, writeNumber } from '../object/layout.js';

export const TEXT_CARD = 0xe3;
export const END_CARD = 0xc5;
export const WORDS_PER_CARD = 34;

/** Offsets from 0. */
export const LoadField = {
  kind: 0,
  address: 1,
  count: 3,
  data: 4,
  checksum: 72,
  remote: 74,
  sequence: 76,
} as const;

export interface LoadCardContent {
  readonly kind: typeof TEXT_CARD | typeof END_CARD;
  /** In words: where the data goes, or the entry point. */
  readonly address: number;
  readonly data?: Uint8Array;
}

/** The plain sum of the bytes before the checksum. */
export function computedChecksum(card: Card): number {
  return card.subarray(0, LoadField.checksum).reduce((sum, byte) => sum + byte, 0);
}

export function punchedChecksum(card: Card): number {
  return readNumber(card, LoadField.checksum, 2);
}

/** The last word that a text card loads. */
export function lastWordOf(card: Card): number {
  return readNumber(card, LoadField.address, 2) + card[LoadField.count] - 1;
}

export function remoteOfCard(card: Card): number | undefined {
  return Number(DEFAULT_CODE_PAGE.decode(card.subarray(LoadField.remote, LoadField.sequence))) || undefined;
}

export function loadCard({ kind, address, data }: LoadCardContent, remote: number, sequence: number): Card {
  const card = new Uint8Array(CARD_COLUMNS);
  card[LoadField.kind] = kind;
  writeNumber(card, LoadField.address, 2, address);
  if (data) {
    card[LoadField.count] = data.length / 2;
    card.set(data, LoadField.data);
  }
  writeNumber(card, LoadField.checksum, 2, computedChecksum(card));
  const numbers = twoDigits(remote) + String(sequence % 10_000).padStart(4, '0');
  card.set(DEFAULT_CODE_PAGE.encode(numbers), LoadField.remote);
  return card;
}
