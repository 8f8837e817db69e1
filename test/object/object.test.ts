import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readObjectDeck } from '../../src/object/reader.js';
import { writeObjectDeck } from '../../src/object/writer.js';
import { bytesOf } from '../support/bytes.js';
import { errorOf } from '../support/errors.js';

const RECORDS = [
  {
    kind: 'ESD',
    items: [
      { type: 'SD', esdid: 1, name: 'MAIN', address: 0, length: 8 },
      { type: 'LD', name: 'GO', address: 4, section: 1 },
      { type: 'ER', esdid: 2, name: 'SUB' },
    ],
  },
  { kind: 'TXT', section: 1, address: 4, data: bytesOf('07 FE') },
  {
    kind: 'RLD',
    items: [
      { target: 2, section: 1, type: 'V', length: 4, negative: false, address: 0 },
      { target: 2, section: 1, type: 'A', length: 2, negative: true, address: 6 },
    ],
  },
  { kind: 'END', entry: { esdid: 1, address: 4 } },
];

// Laid out column by column from the OS/360 object module format.
const CARDS = [
  `02 C5E2C4 40*6 0030 4040 0001 D4C1C9D5 40*4 00 000000 40 000008 C7D6 40*6 01 000004 40 000001
   E2E4C2 40*5 02 000000 40*4 40*8 C1C2 F0*5 F1`,
  '02 E3E7E3 40 000004 4040 0002 4040 0001 07FE 40*54 C1C2 F0*5 F2',
  '02 D9D3C4 40*6 000C 40*4 0002 0001 1D 000000 06 000006 40*44 C1C2 F0*5 F3',
  '02 C5D5C4 40 000004 40*6 0001 40*56 C1C2 F0*5 F4',
].map(bytesOf);

test('each record has its standard card layout', () => {
  expect(writeObjectDeck(RECORDS, 'AB')).toEqual(CARDS);
  expect(readObjectDeck(CARDS, 'a.obj')).toEqual(RECORDS);
});

test('long records spread over cards and lose nothing', () => {
  const item = fc.record({
    target: fc.integer({ min: 1, max: 2 }),
    section: fc.constant(1),
    type: fc.constantFrom('A', 'V', 'Q', 'CXD'),
    length: fc.integer({ min: 1, max: 4 }),
    negative: fc.boolean(),
    address: fc.nat(0xffffff),
  });
  fc.assert(
    fc.property(fc.array(item, { size: 'medium' }), fc.uint8Array({ size: 'medium' }), (items, data) => {
      const cards = writeObjectDeck([
        { kind: 'RLD', items },
        { kind: 'TXT', section: 1, address: 0, data },
      ]);
      const records = readObjectDeck(cards, 'a.obj');
      expect(records.flatMap((record) => record.items ?? [])).toEqual(items);
      expect(records.flatMap((record) => [...(record.data ?? [])])).toEqual([...data]);
    }),
  );
});

test.each([
  [1, 11, 57, 'card 2, column 11: error: damaged object card: the byte count is 57'],
  [0, 24, 0x33, 'card 1, column 25: error: damaged object card: 33 is no ESD item type'],
  [2, 11, 10, 'card 3, column 11: error: damaged object card: the byte count ends in the middle'],
])('damage to card index %i is named', (card, offset, byte, message) => {
  const damaged = CARDS.with(card, CARDS[card].with(offset, byte));
  expect(errorOf(() => readObjectDeck(damaged, 'a.obj'))).toContain(message);
});
