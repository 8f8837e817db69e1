import fc from 'fast-check';
import { expect, test } from 'vitest';
import { letrip } from '../../src/letrip/letrip.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { messagesOf } from '../support/errors.js';

const MAIN = { type: 'SD', esdid: 1, name: 'MAIN', address: 0, length: 0x100 };
const esd = (...items) => ({ kind: 'ESD', items: [MAIN, ...items] });
const txt = (address, data) => ({ kind: 'TXT', section: 1, address, data: bytesOf(data) });
const rld = (...items) => ({
  kind: 'RLD',
  items: items.map((item) => ({ target: 1, section: 1, type: 'A', length: 2, negative: false, ...item })),
});
const end = (address) => ({ kind: 'END', entry: { esdid: 1, address } });
const convert = (records, options) => letrip(records, { file: 'a.obj', ...options });
const dataOf = (card) => hexOf(card.subarray(4, 4 + 2 * card[3]));

test('three words at 1000 give the cards that both of IBM’s loaders take', () => {
  const { program } = convert([esd(), txt(0x2000, 'C001 3000 12FF'), end(0x2000)], { remote: 7 });
  expect(program.cards).toEqual([
    bytesOf('E3 10 00 03 C0 01 30 00 12 FF 00*62 02 F8 F0F7 F0F0F0F1'),
    bytesOf('C5 10 00 00*69 00 D5 F0F7 F0F0F0F2'),
  ]);
  expect(program).toMatchObject({ lowest: 0x1000, highest: 0x1002, entry: 0x1000 });
});

test('only the constants that RLD items name are halved, each once and with its sign', () => {
  const other = { type: 'SD', esdid: 2, name: 'OTHER', address: 0x100, length: 0 };
  const items = rld(
    { address: 0 },
    { address: 4 },
    { address: 6 },
    { address: 6, target: 2, negative: true },
  );
  const { program } = convert([esd(other), txt(0, '0050 0050 FFFC FF00'), items, end(0)]);
  expect(dataOf(program.cards[0])).toBe('002800507FFEFF80');
});

test('an external that the module itself defines is resolved, and a weak one stays zero', () => {
  const symbols = esd(
    { type: 'LD', name: 'SUB', address: 0x40, section: 1 },
    { type: 'ER', esdid: 2, name: 'SUB' },
    { type: 'WX', esdid: 3, name: 'MAYBE' },
  );
  const items = rld({ address: 0, target: 2 }, { address: 2, target: 3 });
  const { program } = convert([symbols, txt(0, '0002 0000'), items, { kind: 'END', entry: { name: 'SUB' } }]);
  expect([dataOf(program.cards[0]), program.entry]).toEqual(['00210000', 0x20]);
});

test('loading the cards gives the text, with later cards winning and a half word padded', () => {
  const blocks = fc.array(
    fc.tuple(fc.nat(200), fc.uint8Array({ minLength: 1, maxLength: 56, size: 'max' })),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(blocks, (texts) => {
      const [expected, loaded] = [new Uint8Array(512), new Uint8Array(512)];
      for (const [word, data] of texts) expected.set(data, 2 * word);
      const records = texts.map(([word, data]) => ({ kind: 'TXT', section: 1, address: 2 * word, data }));
      for (const card of convert([esd(), ...records, end(0)]).program.cards.slice(0, -1)) {
        expect(card[3]).toSatisfy((count) => count >= 1 && count <= 34);
        loaded.set(bytesOf(dataOf(card)), 2 * (card[1] * 256 + card[2]));
      }
      expect(loaded).toEqual(expected);
    }),
  );
});

const WORD = txt(0, '0002');
const EXTERNAL = esd({ type: 'ER', esdid: 2, name: 'SUB' });

test.each([
  [24, 'card 2: error: ****REMOTE 1 DECK INCOMPLETE****', [esd(), WORD]],
  [24, 'card 2: error: ****REMOTE 1 DECK INCOMPLETE**** there is no text', [esd(), end(0)]],
  [
    24,
    'card 2: error: ****REMOTE 1 EXCEEDS AVAILABLE 1130 STORAGE****',
    [esd(), txt(0xffff, '0000'), end(0)],
  ],
  [8, 'card 2: error: text starts at the odd address 000003', [esd(), txt(3, '01'), end(0)]],
  [8, 'card 3: error: the entry point 000001 is an odd address', [esd(), WORD, end(1)]],
  [
    8,
    'card 3: error: the address constant at 000000 holds the odd',
    [esd(), txt(0, '0003'), rld({ address: 0 }), end(0)],
  ],
  [
    8,
    'card 3: error: the address constant at 000000 has a length of 4',
    [esd(), WORD, rld({ address: 0, length: 4 }), end(0)],
  ],
  [
    8,
    'card 3: error: the address constant at 000008 is on no TXT',
    [esd(), WORD, rld({ address: 8 }), end(0)],
  ],
  [
    8,
    'card 1: error: the external symbol SUB is unresolved',
    [EXTERNAL, WORD, rld({ address: 0, target: 2 }), end(0)],
  ],
  [8, 'card 4: error: a second module starts here', [esd(), WORD, end(0), esd(), WORD, end(0)]],
])('return code %i, no deck: %s', (returnCode, message, records) => {
  const result = convert(records);
  expect(messagesOf(result.diagnostics)).toEqual([expect.stringContaining(`a.obj, ${message}`)]);
  expect([result.returnCode, result.program]).toEqual([returnCode, undefined]);
});
