import { expect, test } from 'vitest';
import { moveOfAsa, moveOnly, printThen } from '../../src/cards/carriage.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { Paper } from '../../src/cards/paper.js';

function printed(...lines) {
  const paper = new Paper();
  for (const [control, text = ''] of lines)
    paper.write({ control, text: DEFAULT_CODE_PAGE.encode(text) }, DEFAULT_CODE_PAGE);
  return paper.tearOff();
}

test('ASA characters and moves give the 1403 channel commands', () => {
  expect([...'+ 0-1C'].map((asa) => moveOnly(moveOfAsa(asa)))).toEqual([0x03, 0x0b, 0x13, 0x1b, 0x8b, 0xe3]);
  expect([...'+ 1'].map((asa) => printThen(moveOfAsa(asa)))).toEqual([0x01, 0x09, 0x89]);
});

test('a print file keeps spacing, overprinting and page ejects', () => {
  expect(printed([0x8b], [0x01, 'A'], [0x11, '_'], [0x89, 'B  '], [0x09, 'C'])).toBe('A\r_\n\nB\n\fC\n');
});

test('a skip to channel 1 from the top of a page wastes no page', () => {
  expect(printed([0x89, 'A'], [0x8b], [0x89, 'B'], [0x0b], [0x8b], [0x09, 'C'])).toBe('A\n\fB\n\f\fC\n');
});

test('control characters do not reach the file', () => {
  expect(printed([0x09, 'A\x1b[2J'])).toBe('A.[2J\n');
});
