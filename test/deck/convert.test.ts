import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cardOf } from '../../src/cards/card.js';
import { CODE_PAGE_NAMES, codePageNamed } from '../../src/cards/codepage.js';
import { characterOfPunches } from '../../src/cards/column96.js';
import { DECK_FORMATS, readDeck, writeDeck } from '../../src/cards/deck-file.js';
import { convertDeck } from '../../src/deck/convert.js';
import { startsWithHalf } from '../../src/deck/halves.js';
import { halvesOf } from '../../src/sys3cnvt/load-cards.js';
import { messagesOf } from '../support/errors.js';
import { bytesDeck, holesDeck, repunched, system3Cards, typed } from './support.js';

const decksOf = (column, columns, Type = Uint8Array) =>
  fc.array(
    fc.array(column, { minLength: columns, maxLength: columns }).map((values) => Type.from(values)),
    { maxLength: 4 },
  );
const ANY_BYTE = fc.integer({ min: 0, max: 255 });
const GRAPHIC = fc.integer({ min: 0x40, max: 0xfe });
const ANY_HOLES = fc.integer({ min: 0, max: 0xfff }).map((rows) => rows << 4);
const CHARACTER_96 = fc.integer({ min: 0, max: 63 }).map(characterOfPunches);
const CODE_PAGE = fc.constantFrom(...CODE_PAGE_NAMES).map(codePageNamed);

/** The widest kind of deck that each of two forms can hold. */
function decksFor(first, second) {
  const forms = [first, second];
  if (forms.every((form) => form === 'cbn' || form === 'holes'))
    return decksOf(ANY_HOLES, 80, Uint16Array).map(holesDeck);
  const column = forms.includes('text') ? GRAPHIC : ANY_BYTE;
  const narrow = decksOf(column, 80).filter((cards) => !startsWithHalf(cards));
  if (first !== 'c96') return narrow.map(bytesDeck);
  const padded = narrow.map((cards) => cards.map((card) => cardOf(card, 96)));
  return fc.oneof(padded, decksOf(column, 96), decksOf(CHARACTER_96, 96)).map(bytesDeck);
}

function convertFile(bytes, from, to, options) {
  const { losses, bytes: converted } = convertDeck(
    readDeck(bytes, 'a', { ...options, format: from }),
    to,
    options,
  );
  expect(losses).toEqual([]);
  return converted;
}

describe.each(DECK_FORMATS)('a random deck in the form %s', (first) => {
  test.each(DECK_FORMATS)('comes back unchanged from %s', (second) => {
    fc.assert(
      fc.property(decksFor(first, second), CODE_PAGE, (deck, codePage) => {
        const original = writeDeck(deck, { format: first, codePage });
        const there = convertFile(original, first, second, { codePage });
        expect(Buffer.compare(convertFile(there, second, first, { codePage }), original)).toBe(0);
      }),
      { numRuns: 25 },
    );
  });
});

test('halves come back from their 96-column cards with their remote and numbers', () => {
  fc.assert(
    fc.property(decksOf(CHARACTER_96, 96), fc.integer({ min: 1, max: 99 }), (cards, remote) => {
      const halves = Buffer.concat(halvesOf(cards, remote));
      const joined = convertFile(halves, 'ebcdic', 'c96');
      expect(joined).toEqual(Buffer.concat(cards));
      expect(convertFile(joined, 'c96', 'ebcdic', { remote })).toEqual(halves);
    }),
    { numRuns: 25 },
  );
});

test('the columns said to be lost are exactly those that do not come back', () => {
  fc.assert(
    fc.property(
      decksOf(ANY_HOLES, 80, Uint16Array),
      fc.constantFrom('text', 'ebcdic', 'c96'),
      (cards, format) => {
        const { bytes, losses } = convertDeck(holesDeck(cards), format, { halves: false });
        const back = readDeck(convertFile(bytes, format, 'cbn', { halves: false }), 'a', {
          format: 'cbn',
        }).cards;
        const changed = cards.flatMap((card, index) =>
          [...card.keys()].filter((at) => card[at] !== back[index][at]).map((at) => `${index + 1},${at + 1}`),
        );
        const named = losses.flatMap(({ location, columns }) =>
          columns.map((column) => `${location.line},${column}`),
        );
        expect(named.sort()).toEqual(changed.sort());
      },
    ),
    { numRuns: 40 },
  );
});

test('a 96-column card is split as SYS3CNVT splits it', () => {
  const { bytes } = convertDeck(bytesDeck([typed('A'.repeat(48) + 'B'.repeat(48), 96)]), 'ebcdic', {
    remote: 7,
  });
  const half = (letter, number) =>
    typed(`  ${letter.repeat(48)}`.padEnd(73) + `R07000${number}`).with(72, 0x80);
  expect(bytes).toEqual(Buffer.concat([half('A', 1), half('B', 2)]));
});

test('96-column cards that fit stay one card each, unless they would then pass for halves', () => {
  expect(convertDeck(bytesDeck([typed('FITS', 96)]), 'text').bytes.toString()).toBe('FITS\n');
  expect(convertDeck(bytesDeck([typed('  FITS', 96).with(72, 0x80)]), 'ebcdic').cards).toBe(2);
});

test.each([
  [
    'card 2, column 81: error: this column does not fit on an 80-column card (also columns 83-85, 96)',
    [typed('', 96), typed('A BCD          E'.padStart(96), 96)],
    'ebcdic',
    { halves: false },
  ],
  [
    'card 2, column 50: error: a text file cannot hold the byte 02; use .ebc, .cbn or .holes',
    [typed('', 96), typed('X'.padStart(96), 96).with(49, 2)],
    'text',
    {},
  ],
  [
    'card 3: error: this half of a 96-column card has not got its other half',
    halvesOf(system3Cards(), 1).toSpliced(2, 1),
    'c96',
    {},
  ],
  [
    'card 4, column 60: error: this column of a half has no place on a 96-column card',
    repunched(halvesOf(system3Cards(), 1), 4, 60, 0xc1),
    'c96',
    {},
  ],
])('%s', (message, cards, format, options) => {
  expect(messagesOf(convertDeck(bytesDeck(cards), format, options).losses)).toEqual([`a, ${message}`]);
});
