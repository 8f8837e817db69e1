import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { punchCard } from '../../src/cards/punches.js';
import { checkLoadDeck } from '../../src/letrip/check.js';
import { END_CARD, loadCard, TEXT_CARD } from '../../src/letrip/load-card.js';
import { errorOf } from '../support/errors.js';

const typed = (text) => punchCard(DEFAULT_CODE_PAGE.encode(text, 80));
const text = (sequence) =>
  loadCard({ kind: TEXT_CARD, address: sequence, data: Uint8Array.of(1, 2) }, 1, sequence);
const PROGRAM = [text(1), text(2), text(3), loadCard({ kind: END_CARD, address: 1 }, 1, 4)].map(punchCard);
const BINARY = new Uint16Array(80).fill(0xfff0);
const DECK = [BINARY, ...PROGRAM, ...PROGRAM, typed('RREP X00335 X5404'), typed('/*SIGNON       REMOTE2')];

const repunched = (card, column, holes) => DECK.with(card - 1, DECK[card - 1].with(column - 1, holes));

test('a sound deck is outlined, and a deck in another format is left alone', () => {
  expect(checkLoadDeck(DECK, 'a.cbn')).toEqual({ leadingCards: 1, programs: 2 });
  expect(checkLoadDeck([BINARY, typed('THIS IS DATA')], 'a.cbn')).toBeUndefined();
});

test.each([
  ['card 3: error: damaged load card', repunched(3, 5, 0x2000)],
  ['card 2: error: damaged load card', repunched(2, 5, 0x2000)],
  ['card 7: error: damaged load card', repunched(7, 1, 0)],
  ['card 4, column 9: error: the punch 1-2 is no EBCDIC character', repunched(4, 9, 0x1800)],
  ['card 3: error: this card is numbered 3 where 2 is due', DECK.toSpliced(2, 1)],
  ['card 6: error: this card is numbered 2 where 1 is due', DECK.toSpliced(5, 1)],
  ['card 5: error: the program before this card has no end card', DECK.toSpliced(4, 1)],
  ['card 10, column 18: error: a REP card reads', DECK.with(9, typed('RREP X00335 X5404,X54G4'))],
  ['card 10, column 6: error: a REP card reads', DECK.with(9, typed('RREP X74FF,X0000'))],
  ['card 8: error: the deck stops here without an end card', DECK.toSpliced(8, 1)],
])('%s', (message, deck) => {
  expect(errorOf(() => checkLoadDeck(deck, 'a.cbn'))).toContain(`a.cbn, ${message}`);
});
