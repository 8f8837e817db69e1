import { expect, test } from 'vitest';
import { assemble } from '../../src/asm/assemble.js';
import {
  programMapOf,
  readSymbolFile,
  symbolFileFor,
  writeSymbolFile,
} from '../../src/object/symbol-file.js';
import { errorOf } from '../support/errors.js';

const SOURCE = `         MACRO
&N       PAIR
&N       DC    X'01'
         DC    H'2'
         MEND
MAIN     START 8
* TWO
* COMMENTS
BOTH     PAIR
AREA     DS    CL4
         DC    A(AREA)
SEVEN    EQU   7
MAP      DSECT
         DS    H
FIELD    DS    H
         END`.split('\n');
const PROGRAM = programMapOf('MAIN', assemble({ name: 'src/main.asm', lines: SOURCE }).sourceMap());
const FILE = writeSymbolFile([PROGRAM]);

test('a card owns what its macro generates, and relocated bytes are left open', () => {
  expect(PROGRAM.cards.map(({ text }) => text)).toEqual(SOURCE);
  expect(PROGRAM.cards.filter(({ length }) => length)).toEqual([
    { file: 'main.asm', line: 9, text: SOURCE[8], address: 8, length: 4, code: '01..0002' },
    { file: 'main.asm', line: 10, text: SOURCE[9], address: 12, length: 4 },
    { file: 'main.asm', line: 11, text: SOURCE[10], address: 16, length: 4, code: '........' },
  ]);
  expect(PROGRAM.symbols).toEqual(
    expect.arrayContaining([
      { name: 'BOTH', value: 8, kind: 'address', card: 8 },
      { name: 'SEVEN', value: 7, kind: 'number', card: 11 },
      { name: 'FIELD', value: 2, kind: 'offset', card: 14 },
    ]),
  );
});

test('the file reads back, and lies beside its deck', () => {
  expect(readSymbolFile(FILE, 'a.sym')).toEqual([PROGRAM]);
  expect(['a.b/remote1.cbn', 'a.b/deck'].map(symbolFileFor)).toEqual(['a.b/remote1.sym', 'a.b/deck.sym']);
});

test.each([
  ['this is no symbol file', FILE.slice(0, 100)],
  ['this is no symbol file', 'null'],
  ['is of version 2, not 1', FILE.replace('"version":1', '"version":2')],
  ['is damaged', FILE.replace('"card":8', '"card":80')],
  ['is damaged', FILE.replace('"address":8', '"address":"8"')],
])('%s', (message, text) => {
  expect(errorOf(() => readSymbolFile(text, 'a.sym'))).toMatch(new RegExp(`^a.sym: error: .*${message}`));
});
