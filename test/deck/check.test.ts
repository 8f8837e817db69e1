import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { readDeck } from '../../src/cards/deck-file.js';
import { punchCard } from '../../src/cards/punches.js';
import { checkDeck } from '../../src/deck/check.js';
import { decodeDeck } from '../../src/deck/show.js';
import { buildBootstrap } from '../../src/gen/boot-deck.js';
import { openHaspSource } from '../../src/runtime/files/hasp-source.js';
import { halvesOf } from '../../src/sys3cnvt/load-cards.js';
import { messagesOf } from '../support/errors.js';
import { readShared, testWithShared } from '../support/shared.js';
import {
  bytesDeck,
  counting,
  holesDeck,
  LOAD_CARDS,
  moved,
  OBJECT_CARDS,
  repunched,
  system3Cards,
  typed,
  without,
} from './support.js';

const BOOTSTRAP = buildBootstrap(openHaspSource(undefined, DEFAULT_CODE_PAGE));
const SYSTEM3 = system3Cards();
const HALVES = halvesOf(SYSTEM3, 1);
const SOURCE = counting(5).map((number) => typed(`0000${number}000`.padStart(80)));
const SOUND = {
  '1130': holesDeck([...BOOTSTRAP, ...LOAD_CARDS, ...LOAD_CARDS, punchCard(typed('RREP X00335 X5404'))]),
  bootstrap: holesDeck(BOOTSTRAP),
  system3: bytesDeck(SYSTEM3),
  halves: bytesDeck(HALVES),
  object: bytesDeck([...OBJECT_CARDS, ...OBJECT_CARDS]),
  text: bytesDeck(SOURCE),
  empty: bytesDeck([]),
};

function expectFlaws(deck, ...starts) {
  expect(messagesOf(checkDeck(deck).flaws)).toEqual(
    starts.map((start) => expect.stringContaining(`a, card ${start}`)),
  );
}

test.each(Object.entries(SOUND))('a sound deck of the kind %s is known and has no flaws', (kind, deck) => {
  expect(checkDeck(deck)).toMatchObject({ outline: { kind }, flaws: [] });
});

test('every flaw of an 1130 deck is reported, each once', () => {
  let cards = repunched(repunched(LOAD_CARDS, 2, 5, 0x2000), 4, 9, 0x1800);
  cards = without(moved(repunched(cards, 4, 10, 0x1800), 12, 13), 7);
  expectFlaws(
    holesDeck([...cards.slice(0, -1), punchCard(typed('RREP X00335 X54G4'))]),
    '2: error: damaged load card: columns 1-72 add up to',
    '4, column 9: error: the punch 1-2 is no EBCDIC character (also column 10)',
    '7: error: this card is numbered 8 where 7 is due',
    '11: error: this card is numbered 13 where 12 is due',
    '18: error: the deck stops here without an end card',
    '19, column 13: error: a REP card reads',
  );
});

test('a card that is far out of place does not put the rest in the wrong', () => {
  expectFlaws(holesDeck(moved(LOAD_CARDS, 15, 3)), '3: error: this card is numbered 15 where 3 is due');
  expectFlaws(
    holesDeck(moved(LOAD_CARDS, 3, 15)),
    '3: error: this card is numbered 4',
    '15: error: this card is numbered 3',
  );
  expectFlaws(
    holesDeck(LOAD_CARDS.toSpliced(5, 0, LOAD_CARDS[4])),
    '6: error: this card is numbered 5 where 6 is due: an earlier card',
  );
  expectFlaws(
    holesDeck(without(without(LOAD_CARDS, 5), 3)),
    '3: error: this card is numbered 4 where 3',
    '4: error: this card is numbered 6 where 5',
  );
});

test('damage to the bundled bootstrap is found by its sum and its marks', () => {
  const last = BOOTSTRAP.length;
  const withProgram = (cards) => holesDeck([...cards, ...LOAD_CARDS]);
  expectFlaws(
    withProgram(repunched(BOOTSTRAP, 3, 7, BOOTSTRAP[2][6] ^ 0x8000)),
    `${last}: error: the bootstrap's words`,
  );
  expectFlaws(withProgram(without(BOOTSTRAP, 3)), `${last - 1}: error: the bootstrap's words`);
  expectFlaws(
    withProgram(without(BOOTSTRAP, 1)),
    '1: error: the bootstrap does not start with its load-mode card',
  );
  expectFlaws(withProgram(without(BOOTSTRAP, last)), `${last - 1}: error: the bootstrap lacks its last card`);
});

testWithShared("the manual's bootstrap is checked by its numbers and its table of codes", () => {
  const { cards } = readDeck(readShared('data/rtpboot.cbn'), 'rtpboot.cbn');
  expectFlaws(holesDeck(cards));
  expectFlaws(holesDeck(without(cards, 3)), '3: error: this is card 4 of the bootstrap');
  expectFlaws(holesDeck(moved(cards, 7, 6)), '6: error: this is card 7 of the bootstrap');
  expectFlaws(holesDeck(without(cards, 8)), '7: error: the bootstrap lacks its last card');
  expectFlaws(holesDeck(repunched(cards, 5, 2, 0)), '5, column 2: error: the code for F1 must be 1');
});

test('every flaw of a System/3 deck is reported', () => {
  expectFlaws(
    bytesDeck(without(without(repunched(repunched(SYSTEM3, 2, 20, 0x81), 8, 1, 0xc1), 12), 4)),
    '2, column 20: error: the byte 81 is no character',
    '4: error: this card is numbered 5 where 4 is due',
    '7: error: damaged load card',
    '10: error: the deck stops here without an EOR',
  );
  expectFlaws(
    bytesDeck(without(SYSTEM3, 11)),
    '11: error: this card is numbered 12',
    '11: error: the deck stops here without its LAST CARD',
  );
});

test('numbers may start again from 000 in a long deck', () => {
  expectFlaws(
    bytesDeck(without(system3Cards(1010), 1002)),
    '1002: error: this card is numbered 3 where 2 is due',
  );
});

test('halves are checked as halves, and then as the deck that they make', () => {
  expectFlaws(
    bytesDeck(without(HALVES, 5)),
    '5: error: this card is numbered 6 where 5',
    '5: error: this half',
  );
  expectFlaws(
    bytesDeck(repunched(HALVES, 6, 4, 0x81)),
    '5: error: in column 50 of the 96-column card that starts here, the byte 81',
  );
});

test('every flaw of an object deck is reported', () => {
  expectFlaws(
    bytesDeck(without(without(repunched(OBJECT_CARDS, 2, 12, 99), 8), 4)),
    '2, column 11: error: damaged object card',
    '4: error: this card is numbered 5 where 4 is due',
    '6: error: the deck stops here without an END card',
  );
  expectFlaws(
    bytesDeck(without(OBJECT_CARDS, 1)),
    '1: error: this card is numbered 2',
    '1: error: no ESD card',
  );
});

test('text is checked for illegal punches and for the order of its numbers', () => {
  expectFlaws(
    holesDeck(repunched(moved(SOURCE, 2, 3).map(punchCard), 5, 1, 0x1800)),
    '3: warning: this card is numbered 00002000, but the one before it 00003000',
    '5, column 1: error: the punch 1-2',
  );
});

test('a mutated deck is always checked and decoded to the end', () => {
  const mutation = fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.constantFrom('punch', 'move', 'drop'));
  const decks = Object.values(SOUND).filter(({ cards }) => cards.length > 0);
  fc.assert(
    fc.property(fc.constantFrom(...decks), fc.array(mutation, { maxLength: 4 }), (deck, mutations) => {
      const cards = mutations.reduce((cards, [a, b, value, kind]) => {
        const card = 1 + (a % cards.length);
        if (kind === 'punch')
          return repunched(cards, card, 1 + (b % 80), deck.code === 'holes' ? value << 4 : value);
        return kind === 'drop' ? without(cards, card) : moved(cards, card, 1 + (b % cards.length));
      }, deck.cards);
      expect(decodeDeck({ ...deck, cards }).cards).toHaveLength(cards.length);
      for (const { location } of checkDeck({ ...deck, cards }).flaws)
        expect(location.line).toBeLessThanOrEqual(cards.length);
    }),
    { numRuns: 150 },
  );
});
