import { closeSync, existsSync, openSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cardOf } from '../../src/cards/card.js';
import { readDeck } from '../../src/cards/deck-file.js';
import { checkLines, INPUT_LIMITS } from '../../src/cards/limits.js';
import { readTextDeck } from '../../src/cards/text.js';
import { Findings } from '../../src/deck/findings.js';
import { sheetsOf } from '../../src/deck/green-bar.js';
import { readHaspParameters } from '../../src/gen/haspgen/parameters.js';
import { rmtgen } from '../../src/gen/rmtgen.js';
import { numberedCards } from '../../src/gen/source-card.js';
import { readObjectDeck } from '../../src/object/reader.js';
import { readSymbolFile } from '../../src/object/symbol-file.js';
import { writeObjectDeck } from '../../src/object/writer.js';
import { readControlFile, readLoadList } from '../../src/preloader/load-list.js';
import { preload } from '../../src/preloader/preload.js';
import { readFile } from '../../src/runtime/files/files.js';
import { readNetworkDirectory } from '../../src/runtime/rscs/node-directory.js';
import { haspkit, ROOT, scratchFolder } from '../support/cli.js';
import { errorOf, messagesOf } from '../support/errors.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

const times = (count, ...items) => Array(count).fill(items).flat();
const deckOf = (lines) => ({ name: 'in', lines });
const generating = (lines) => messagesOf(rmtgen(deckOf(lines), {}).diagnostics).join();

function sparseFile(bytes) {
  const file = join(scratchFolder({ in: '' }), 'in');
  truncateSync(file, bytes);
  return file;
}

const REFUSALS = {
  'bytes in a file': (count) => errorOf(() => readFile(sparseFile(count))),
  'bytes in a line': (count) => errorOf(() => readDeck(Buffer.alloc(count, '\t'), 'in')),
  'cards in a deck': (count) => errorOf(() => readDeck(Buffer.alloc(count, '\n'), 'in')),
  'cards in a program deck': (count) => haspkit(ROOT, ['run', sparseFile(160 * count)]).stderr,
  'cards to check or show': (count) => haspkit(ROOT, ['deck', 'show', sparseFile(160 * count)]).stderr,
  'cards in a control deck': (count) => errorOf(() => readTextDeck(Buffer.alloc(80 * count, 0x40), 'in')),
  'RLD items': (count) => {
    const item = { target: 1, section: 1, type: 'A', length: 4, negative: false, address: 0 };
    const [card] = writeObjectDeck([{ kind: 'RLD', items: times(13, item) }]);
    return errorOf(() => readObjectDeck(times(Math.ceil(count / 13), card), 'in'));
  },
  'flaws in a deck': (count) => {
    const complain = new Findings().complaint();
    return errorOf(() => times(count, 'bad').forEach((flaw, line) => complain(flaw, { file: 'in', line })));
  },
  'remote descriptions': (count) => generating(times(count, '$.RTP1130,1', '$.RMTEND')),
  'option or parameter cards': (count) => generating(['$.RTP1130,1', ...times(count, '&A=1'), '$.RMTEND']),
  'cards in a member with its COPY text': () => {
    const library = { member: (name) => deckOf(name.length < 12 ? times(9, ` COPY ${name}X`) : []) };
    return errorOf(() => numberedCards(library.member('X'), library));
  },
  'entries in a load list': (count) => errorOf(() => readLoadList(deckOf(times(count, 'A')))),
  'records in a control file': (count) => errorOf(() => readControlFile(deckOf(times(count, 'A MACS')))),
  'cards to link': (count) => {
    const file = { name: 'A', cards: [...times(999, cardOf()), ...writeObjectDeck([{ kind: 'END' }])] };
    const list = deckOf(times(Math.ceil(count / 1000), 'A'));
    return messagesOf(preload(list, { name: 'ALL', findFile: () => file }).diagnostics).join();
  },
  'characters in a symbol file': (count) => errorOf(() => readSymbolFile('['.repeat(count), 'in')),
  'lines in an RSCS file': (count) =>
    errorOf(() => readNetworkDirectory(scratchFolder({ 'rscs.direct': '*\n'.repeat(count) }), () => {})),
  'lines in a PDF': (count) => errorOf(() => sheetsOf('\n'.repeat(count))),
  'pages in a PDF': (count) => errorOf(() => sheetsOf('A\f'.repeat(count))),
};

test.each(Object.entries(INPUT_LIMITS))(
  'the limit on %s is named by its refusal and in the manual',
  (name, most) => {
    const figure = most.toLocaleString('en-US');
    expect(REFUSALS[name](most + 1)).toContain(`the limit on ${name} (${figure}) is exceeded`);
    expect(readFileSync(join(ROOT, 'docs/limits.md'), 'utf8')).toMatch(
      new RegExp(`${name}[^|]*\\| ${figure} `, 'i'),
    );
  },
);

test('parameter cards have the limit of option cards', () => {
  expect(errorOf(() => readHaspParameters(deckOf(times(2001, '&A=1'))))).toContain('(2,000) is exceeded');
});

test.each(['a byte-order mark', 'UTF-16', 'CRLF', 'CR', 'no last line end', 'a closing 1A'])(
  'lines are counted exactly in a file with %s',
  (form) => {
    const check = (count) =>
      checkLines(Buffer.from(SAVED_FORMS[form](times(count, 'A'))), 'in', 'remote descriptions');
    expect(() => check(250)).not.toThrow();
    expect(() => check(251)).toThrow('(250) is exceeded');
  },
);

test.each([0, 1, 32_767, 32_768])('a long line is measured exactly when it starts at byte %i', (start) => {
  const check = (length) => checkLines(Buffer.from(`${'\n'.repeat(start)}${'A'.repeat(length)}\nB\n`), 'in');
  expect(() => check(65_536)).not.toThrow();
  expect(() => check(65_537)).toThrow('bytes in a line');
});

test('standard input is read whole, however it comes in pieces', () => {
  const input = Array.from({ length: 40_000 }, (_, card) => `${String(card).padStart(80, 'X')}\n`).join('');
  const folder = scratchFolder();
  haspkit(folder, ['deck', 'convert', '-', '-o', 'out.txt'], { input });
  expect(readFileSync(join(folder, 'out.txt'), 'utf8') === input).toBe(true);
});

test.skipIf(!existsSync('/dev/zero'))('a file without an end is refused', () => {
  expect(errorOf(() => readFile('/dev/zero'))).toContain('the limit on bytes in a file');
});

test.skipIf(!existsSync('/dev/full'))('output that cannot be written is reported', () => {
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = haspkit(ROOT, ['deck', 'show', 'samples/hello.jcl'], {
    stdio: ['ignore', full, 'pipe'],
  });
  closeSync(full);
  expect([status, stderr]).toEqual([
    1,
    'haspkit: error: cannot write to standard output: no space left on device\n',
  ]);
});

test('a path that leads through a file is no internal error', () => {
  const { status, stderr } = haspkit(scratchFolder({ file: '' }), ['preload', 'file/list']);
  expect([status, stderr]).toEqual([1, 'file/list: error: cannot use it: not a directory\n']);
});
