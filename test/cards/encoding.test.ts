import { expect, test } from 'vitest';
import { readTextDeck } from '../../src/cards/text.js';
import { errorOf } from '../support/errors.js';

const linesOf = (...parts) => readTextDeck(Buffer.concat(parts), 'in').lines;
const latin1 = (text) => Buffer.from(text, 'latin1');

test.each(['utf8', 'utf16le'])('an accent stored apart from its letter takes no column in %s', (encoding) => {
  expect(linesOf(Buffer.from('\ufeffcafe\u0301 X\n', encoding))).toEqual(['café X']);
});

test.each(['café\n', '\ufeffcafe\n'])('a Latin-1 byte after the UTF-8 line %j is refused', (line) => {
  expect(errorOf(() => linesOf(Buffer.from(line), latin1('5¢\n')))).toContain(
    'in, card 2, column 2: error: this byte is not UTF-8',
  );
});

test('Latin-1 text in which a pair of bytes could be UTF-8 is still Latin-1', () => {
  expect(linesOf(latin1('Â£ é 5¢\n'))).toEqual(['Â£ é 5¢']);
});

test('tabs past column 80 are trailing blanks', () => {
  expect(linesOf(Buffer.from(`A\tB${'\t'.repeat(200)}\n`))).toEqual(['A       B'.padEnd(80)]);
});
