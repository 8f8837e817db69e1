import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/asm/assemble.js';
import { FROM_850 } from '../../src/cards/card-images.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { readSourceDeck } from '../../src/cards/text.js';
import { openSourceLibrary } from '../../src/runtime/files/source-library.js';
import { scratchFolder } from '../support/cli.js';
import { errorOf, messagesOf } from '../support/errors.js';
import { assembleText, textOf } from './support.js';

const assembleBytes = (bytes) => assemble(readSourceDeck(bytes, 'source'));
const cardImages = (lines, end) => Buffer.from(lines.map((line) => line.padEnd(80) + end).join(''), 'latin1');

describe('encodings', () => {
  const lines = [" DC C'A¢ÖB'", ' END'];
  const text = lines.join('\r\n');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['Latin-1 card images', cardImages(lines, '\n')],
    ['code page 850', cardImages([" DC C'A\xbd\x99B'", ' END'], '\r\n')],
    ['EBCDIC', Buffer.concat(lines.map((line) => DEFAULT_CODE_PAGE.encode(line, 80)))],
  ])('%s', (_, bytes) => {
    expect(textOf(assembleBytes(bytes))).toBe('C14AECC2');
  });

  test.each(['\r\n', '\n'])('machine code in a code page 850 string survives, with %j line ends', (end) => {
    const assembly = assembleBytes(cardImages(['*', " DC C'\0\r\t\x1c\x1a\xdc\xc3\xaa\x9f^'", ' END'], end));
    expect(textOf(assembly)).toBe('000D05071C0406B0FF5F');
    expect(assembly.diagnostics).toEqual([]);
  });

  test.each([
    ['code page 850', '\x860\xaa\x0c\x85\0\xaa\x10'],
    ['Latin-1', '\xe50\xac\x0c\xe0\0\xac\x10'],
  ])('instructions with no control codes above ASCII are known to be in %s', (_, code) => {
    expect(textOf(assembleBytes(cardImages([` DC C'${code}'`, ' END'], '\n')))).toBe('47F0B00C4400B010');
  });

  test('a line feed in such a string is doubtful', () => {
    const assembly = assembleBytes(cardImages(['*', " DC C'\xdc\n'", ' END'], '\r\n'));
    expect([textOf(assembly), assembly.returnCode]).toEqual(['0425', 4]);
  });

  test('a short card added later does not make a carriage return a line end', () => {
    const bytes = Buffer.concat([cardImages(['*', " DC C'\r'"], '\r\n'), Buffer.from(' END\r\n')]);
    expect(textOf(assembleBytes(bytes))).toBe('0D');
  });

  test('code page 850 has a byte for every EBCDIC code', () => {
    expect(new Set(FROM_850).size).toBe(256);
  });

  test('remarks may hold characters that EBCDIC lacks', () => {
    expect(assembleBytes(Buffer.from("* → ✓\n DC X'01' — ONE\n END")).returnCode).toBe(0);
  });
});

describe('libraries on disk', () => {
  const macro = (name, byte) => ` MACRO\n ${name}\n DC X'${byte}'\n MEND\n`;
  const open = (files, path = '') => openSourceLibrary(join(scratchFolder(files), path), DEFAULT_CODE_PAGE);

  test('a folder has members in any case, with or without an extension, and those of its stacks', () => {
    const library = open({
      $A: macro('$A', '01'),
      'b.mac': macro('B', '02'),
      'B.lst': 'A LISTING',
      'x.maclib': `./ ADD NAME=C1\n${macro('C1', '03')}./ ADD LIST=ALL,NAME=$A\n${macro('$A', 'FF')}`,
    });
    expect(textOf(assembleText(' $A\n C1\n END', { library }))).toBe('0103');
    expect(library.member('B').name).toMatch(/b\.mac$/);
    expect(library.member('X')).toBeUndefined();
  });

  test('an error in a stack names the file and the real card', () => {
    const stack = `./ ADD NAME=M1\n${macro('M1', '01')}./ ADD NAME=M2\n${macro('M2', 'G')}./ ENDUP\n\x1a`;
    const { diagnostics } = assembleText(' M2\n END', { library: open({ stack }, 'stack') });
    expect(messagesOf(diagnostics)).toEqual([expect.stringMatching(/stack, card 9, column 7: error IFO236/)]);
  });

  test('a file that is no stack is refused', () => {
    expect(errorOf(() => open({ plain: ' END' }, 'plain'))).toMatch(/plain: error: this is no library/);
    expect(errorOf(() => open({ bad: './ ADD\n' }, 'bad'))).toMatch(/card 1: error: .\/ ADD needs NAME=/);
  });
});
