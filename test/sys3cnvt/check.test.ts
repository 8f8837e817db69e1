import { expect, test } from 'vitest';
import { punchCard } from '../../src/cards/punches.js';
import { checkSystem3Deck } from '../../src/sys3cnvt/check.js';
import { assembleLines, convert } from '../library-system3/support.js';
import { ebcdic } from '../support/bytes.js';

// A loader, five text cards, the end card and EOR.
const object = assembleLines(['P START 0', ' ORG P+4000', " DC 280X'01'", ' END']).cards;
const wide = convert(object).program;
const narrow = convert(object, { device: '1442' }).program.cards;
const check = (cards, storageBytes) =>
  checkSystem3Deck({ name: 'deck', code: 'ebcdic', cards }, storageBytes);

function flawOf(cards, storageBytes) {
  try {
    return check(cards, storageBytes);
  } catch ({ location, message }) {
    return `card ${location.line}: ${message}`;
  }
}

test('a sound deck is known by its cards, whatever lies behind it', () => {
  const rep = ebcdic(' REP    0100    00', 96);
  expect(check([...wide.cards.toSpliced(7, 0, rep), rep])).toEqual({
    device: '5424',
    highest: 4279,
    length: 9,
  });
  expect(check(wide.cards.with(7, ebcdic('/*SIGNON', 96))).length).toBe(8);
  expect(checkSystem3Deck({ name: 'deck', code: 'holes', cards: narrow.map(punchCard) })).toEqual({
    device: '1442',
    highest: 4279,
    length: 8,
  });
});

test('other decks are left alone', () => {
  for (const cards of [[], object, [ebcdic('//A JOB', 96)]]) expect(check(cards)).toBeUndefined();
});

test.each([0, 1, 5, 6])('a 96-column deck without its card %d + 1 is reported there', (index) => {
  expect(flawOf(wide.cards.toSpliced(index, 1))).toBe(
    `card ${index + 1}: this card is numbered ${index + 2} where ${index + 1} is due: a card is missing or out of order`,
  );
});

test.each([
  [
    'card 3: this card is numbered 4 where 3 is due',
    wide.cards.with(2, wide.cards[3]).with(3, wide.cards[2]),
  ],
  ['card 4: this card has no number where 4 is due', wide.cards.toSpliced(3, 0, ebcdic(' REP', 96))],
  ['card 2: the byte 81 is no character', wide.cards.with(1, wide.cards[1].with(9, 0x81))],
  ['card 2: damaged load card', wide.cards.with(1, wide.cards[1].with(0, 0xc1))],
  ['card 5: the deck stops here without its LAST CARD', wide.cards.slice(0, 5)],
  ['card 7: the deck stops here without an EOR', wide.cards.slice(0, 7)],
  ['card 1: these are the 80-column halves', wide.punch],
  ['card 3: this card is numbered 4 where 3 is due', narrow.toSpliced(2, 1)],
  ['card 7: the deck stops here without an END card', narrow.toSpliced(6, 1)],
])('%s', (message, cards) => {
  expect(flawOf(cards)).toContain(message);
});

test('a program larger than storage is reported at the first card that does not fit', () => {
  for (const cards of [wide.cards, narrow]) {
    expect(flawOf(cards, 4096)).toBe(
      'card 3: the program is larger than storage: text reaches 100F; the last address is 0FFF',
    );
  }
});
