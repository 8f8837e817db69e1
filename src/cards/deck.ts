import { InputError, type Location } from '../diagnostics/diagnostic.js';
import { type Card, CARD_COLUMNS, type PunchedCard } from './card.js';
import { EBCDIC_BLANK } from './codepage.js';
import { byteOfColumn, formatHoles, punchCard } from './punches.js';

/** A deck keeps the form it was read in: only holes can hold a bootstrap, and only bytes 96 columns. */
export type Deck =
  | { readonly name: string; readonly code: 'ebcdic'; readonly cards: readonly Card[] }
  | { readonly name: string; readonly code: 'holes'; readonly cards: readonly PunchedCard[] };

/** Takes a flaw in a card. If it returns, the work goes on, with a blank for a column that is no good. */
export type Complain = (message: string, location: Location) => void;

/** Stops at the first flaw. */
export const refuse: Complain = (message, location) => {
  throw new InputError(message, location);
};

export const overlook: Complain = () => undefined;

/** Reads one card's holes as EBCDIC. `file` and `line` name it if a punch is illegal. */
export function interpretCard(
  card: PunchedCard,
  file: string,
  line: number,
  complain: Complain = refuse,
): Card {
  const bytes = new Uint8Array(card.length);
  for (let index = 0; index < card.length; index++) {
    const holes = card[index];
    const byte = byteOfColumn(holes);
    if (byte === undefined)
      complain(`the punch ${formatHoles(holes)} is no EBCDIC character`, { file, line, column: index + 1 });
    bytes[index] = byte ?? EBCDIC_BLANK;
  }
  return bytes;
}

export function ebcdicCards(deck: Deck, complain: Complain = refuse): readonly Card[] {
  if (deck.code === 'ebcdic') return deck.cards;
  return deck.cards.map((card, index) => interpretCard(card, deck.name, index + 1, complain));
}

/** The deck's cards, which must be of the 80-column kind. */
export function eightyColumnCards(deck: Deck, complain: Complain = refuse): readonly Card[] {
  const cards = ebcdicCards(deck, complain);
  const wide = cards.findIndex((card) => card.length !== CARD_COLUMNS);
  if (wide >= 0) {
    const message = `this card has ${cards[wide].length} columns where ${CARD_COLUMNS} are needed`;
    throw new InputError(message, { file: deck.name, line: wide + 1 });
  }
  return cards;
}

export function punchedCards(deck: Deck): readonly PunchedCard[] {
  return deck.code === 'holes' ? deck.cards : eightyColumnCards(deck).map(punchCard);
}
