import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { ebcdicCards } from '../../src/cards/deck.js';
import { detectFormat, readDeck, writeDeck } from '../../src/cards/deck-file.js';
import { readTextDeck } from '../../src/cards/text.js';
import { readShared, testWithShared } from '../support/shared.js';
import { errorOf } from '../support/errors.js';

const LINES = ['//HELLO    JOB (1,2)', '', 'Price: 5¢ ¬ | [x]'];
const TEXT = `${LINES.join('\n')}\n`;
const CARDS = LINES.map((line) => DEFAULT_CODE_PAGE.encode(line, 80));

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['CRLF and a closing 1A', Buffer.from(`${TEXT.replaceAll('\n', '\r\n')}\x1a`)],
  ['CR and no last line end', Buffer.from(LINES.join('\r'))],
  ['blanks past column 80', Buffer.from(LINES.map((line) => line.padEnd(100)).join('\n'))],
  ['EBCDIC records', Buffer.concat(CARDS)],
])('text saved with %s gives the same cards', (_, bytes) => {
  expect(ebcdicCards(readDeck(bytes, 'job'))).toEqual(CARDS);
  expect(readTextDeck(bytes, 'job').lines.map((line) => line.trimEnd())).toEqual(LINES);
});

test('tabs stop every eight columns', () => {
  expect(readTextDeck(Buffer.from('A\tDC\tX'), 'a').lines).toEqual(['A       DC      X']);
});

test.each([
  ['a.txt', Buffer.from(`OK\n${'X'.repeat(81)}`), 'a.txt, card 2, column 81: error: text past column 80'],
  ['a.txt', Buffer.from('OK\nIT’S'), 'a.txt, card 2, column 3: error: code page 1047 has no "’"'],
  ['a.ebc', Buffer.concat(CARDS).subarray(0, 200), 'a.ebc, card 3: error: the card is cut short'],
  ['a.holes', Buffer.from('12-1,13\n'), 'a.holes, card 1, column 2: error: "13" is no list of rows'],
  [
    'a.cbn',
    Buffer.alloc(320).fill(1, 164, 165),
    'a.cbn, card 2, column 3: error: the column binary word 0001',
  ],
])('a bad card in %s is named', (name, bytes, message) => {
  expect(errorOf(() => readDeck(bytes, name))).toContain(message);
});

test('a form that cannot hold a card refuses it', () => {
  const binary = readDeck(Buffer.from('12-1,1-2\n'), 'a.holes');
  expect(errorOf(() => writeDeck(binary, { format: 'ebcdic' }))).toContain(
    'card 1, column 2: error: the punch 1-2',
  );
  const control = readDeck(Buffer.from('12-2-9\n'), 'a.holes');
  expect(errorOf(() => writeDeck(control, { format: 'text' }))).toContain('cannot hold the byte 02');
});

test('any EBCDIC deck passes through every binary form unchanged', () => {
  const decks = fc.array(fc.uint8Array({ minLength: 80, maxLength: 80 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(decks, fc.constantFrom('a.ebc', 'a.cbn', 'a.holes'), (cards, name) => {
      expect(ebcdicCards(readDeck(writeDeck({ name, code: 'ebcdic', cards }), name))).toEqual(cards);
    }),
  );
});

test.each(['text', 'ebcdic', 'cbn', 'c96', 'holes'])('the content alone shows the form %s', (format) => {
  expect(detectFormat(writeDeck({ name: 'a', code: 'ebcdic', cards: CARDS }, { format }), 'deck')).toBe(
    format,
  );
});

testWithShared("the manual's bootstrap reads alike as holes and as column binary", () => {
  const holes = readDeck(readShared('data/rtpboot.punches.txt'), 'rtpboot.punches.txt');
  expect(writeDeck(holes, { format: 'cbn' })).toEqual(readShared('data/rtpboot.cbn'));
  expect(detectFormat(readShared('data/rtpboot.cbn'), 'boot')).toBe('cbn');
});
