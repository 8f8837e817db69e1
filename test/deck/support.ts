import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { punchCard } from '../../src/cards/punches.js';
import { END_CARD, loadCard, TEXT_CARD } from '../../src/letrip/load-card.js';
import { writeObjectDeck } from '../../src/object/writer.js';
import { ninetySixColumnDeck } from '../../src/sys3cnvt/load-cards.js';

export const typed = (text, columns = 80) => DEFAULT_CODE_PAGE.encode(text, columns);
export const bytesDeck = (cards) => ({ name: 'a', code: 'ebcdic', cards });
export const holesDeck = (cards) => ({ name: 'a', code: 'holes', cards });
export const counting = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Cards and columns count from 1. */
export const repunched = (cards, card, column, value) =>
  cards.with(card - 1, cards[card - 1].with(column - 1, value));
export const without = (cards, card) => cards.toSpliced(card - 1, 1);
export const moved = (cards, from, to) => without(cards, from).toSpliced(to - 1, 0, cards[from - 1]);

export const LOAD_CARDS = [
  ...counting(19).map((number) =>
    loadCard({ kind: TEXT_CARD, address: number, data: Uint8Array.of(1, 2) }, 1, number),
  ),
  loadCard({ kind: END_CARD, address: 1 }, 1, 20),
].map(punchCard);

export const system3Cards = (texts = 9) =>
  ninetySixColumnDeck(Uint8Array.of(0xf1, 0xf0, 0x00), [
    ...counting(texts).map((card) => ({
      kind: 'text',
      card,
      address: 0x100 + card,
      data: Uint8Array.of(card),
    })),
    { kind: 'end', card: texts + 1, address: 0x101 },
  ]);

export const OBJECT_CARDS = writeObjectDeck(
  [
    { kind: 'ESD', items: [{ type: 'SD', esdid: 1, name: 'MAIN', address: 0, length: 280 }] },
    { kind: 'TXT', section: 1, address: 0, data: new Uint8Array(280).fill(7) },
    { kind: 'RLD', items: [{ target: 1, section: 1, type: 'A', length: 4, negative: false, address: 8 }] },
    { kind: 'END', entry: { esdid: 1, address: 4 } },
  ],
  'MAIN',
);
