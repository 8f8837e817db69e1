import { InputError } from '../diagnostics/diagnostic.js';
import { type Card, CARD_COLUMNS, type PunchedCard } from './card.js';
import { byteOfColumn, formatHoles, punchCard } from './punches.js';

/** A deck keeps the form it was read in: only holes can hold a bootstrap, and only bytes 96 columns. */
export type Deck =
  | { readonly name: string; readonly code: 'ebcdic'; readonly cards: readonly Card[] }
  | { readonly name: string; readonly code: 'holes'; readonly cards: readonly PunchedCard[] };

/** Reads one card's holes as EBCDIC. `file` and `line` name it if a punch is illegal. */
export function interpretCard(card: PunchedCard, file: string, line: number): Card {
  const bytes = new Uint8Array(card.length);
  card.forEach((holes, index) => {
    const byte = byteOfColumn(holes);
    if (byte === undefined) {
      throw new InputError(`the punch ${formatHoles(holes)} is no EBCDIC character`, {
        file,
        line,
        column: index + 1,
      });
    }
    bytes[index] = byte;
  });
  return bytes;
}

export function ebcdicCards(deck: Deck): readonly Card[] {
  if (deck.code === 'ebcdic') return deck.cards;
  return deck.cards.map((card, index) => interpretCard(card, deck.name, index + 1));
}

/** The deck's cards, which must be of the 80-column kind. */
export function eightyColumnCards(deck: Deck): readonly Card[] {
  const cards = ebcdicCards(deck);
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
