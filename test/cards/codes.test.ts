import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { codePageNamed, DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { readDeck } from '../../src/cards/deck-file.js';
import { byteOfColumn, formatHoles, PUNCH_CODES } from '../../src/cards/punches.js';
import { readShared, testWithShared } from '../support/shared.js';

const reference = createRequire(import.meta.url)('codepage/dist/sbcs.full.js');
const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);

test.each(['037', '500', '1047'])('code page %s agrees with the codepage package', (name) => {
  const expected = [...reference[Number(name)].dec];
  // That package follows z/OS UNIX, which swaps the two line-end controls in 1047; IBM's registry does not.
  if (name === '1047') [expected[0x15], expected[0x25]] = [expected[0x25], expected[0x15]];
  const page = codePageNamed(name);
  expect(page.decode(ALL_BYTES)).toBe(expected.join(''));
  expect(page.encode(expected.join(''))).toEqual(ALL_BYTES);
});

test('a character outside the code page is refused, not dropped', () => {
  expect(() => DEFAULT_CODE_PAGE.encode('5€')).toThrow('code page 1047 has no "€" (U+20AC)');
});

test('keypunch characters have their familiar holes', () => {
  const holes = [...DEFAULT_CODE_PAGE.encode('AZ09/ &$')].map((byte) => formatHoles(PUNCH_CODES[byte]));
  expect(holes).toEqual(['12-1', '0-9', '0', '9', '0-1', '', '12', '11-3-8']);
});

test('exactly the columns with at most one of rows 1-7 are legal', () => {
  for (let column = 0; column < 0x10000; column += 0x10) {
    const digitRows = column & 0x1fc0;
    expect(byteOfColumn(column) !== undefined).toBe((digitRows & (digitRows - 1)) === 0);
  }
});

testWithShared("all 256 card codes equal the table in the manual's bootstrap", () => {
  const { cards } = readDeck(readShared('data/rtpboot.cbn'), 'rtpboot.cbn');
  expect([...PUNCH_CODES]).toEqual([...cards[7], ...cards[6], ...cards[5], ...cards[4].subarray(0, 16)]);
});
