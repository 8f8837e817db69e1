import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readNetworkDirectory } from '../../src/runtime/rscs/node-directory.js';
import { columnBinary, workstation } from '../run/support.js';
import { haspkit, scratchFolder } from '../support/cli.js';
import { cleanFile, SAVED_FORMS } from '../support/saved-forms.js';

const FILE = 'my files/the input';
const env = { ...process.env, SOURCE_DATE_EPOCH: '0' };
const DECK = columnBinary(workstation());
const hexFile = (folder, path) => readFileSync(join(folder, path)).toString('hex');

// `holds` is something that the result must have, worked out from the cards and not from a run.
const KINDS = {
  source: {
    lines: [
      '* Price in ¢',
      'PRICE    CSECT',
      '         LR    1,2',
      "         DC    C'5¢ each'",
      '         END',
    ],
    isControl: (line) => !/^\*|'/.test(line),
    command: ['asm', FILE, '-o', 'out.obj'],
    result: (folder) => hexFile(folder, 'out.obj'),
    // The assembler points at the constant that holds the character.
    foreignColumn: 17,
    holds: '1812f54a4085818388',
  },
  'option cards': {
    lines: ['$.RTPLOAD,7   café', '&MACHSIZ=16384', '&FULLIST=0', '$.RMTEND'],
    command: ['rmtgen', FILE, '-o', '.'],
    result: (folder) => hexFile(folder, 'remote7-rtpload.ebc'),
    holds: /^e33c00/,
  },
  'a parameter deck': {
    lines: ['&MLBFSIZ=300   café', '&ACCTNG=NO', 'END'],
    command: ['haspgen', FILE, '-o', '.'],
    result: (folder) => readFileSync(join(folder, 'haspgen.lst'), 'utf8').replace(/^[^]*PARAMETERS/, ''),
    holds: /\*&ACCTNG +NO[^]*\*&MLBFSIZ +300/,
  },
  'a load list': {
    lines: ['* café', '&1 &2 PART', '&1 &2 PART OBJ'],
    prepare(folder) {
      writeFileSync(join(folder, 'part.asm'), " DC X'C0FFEE'\n END\n");
      haspkit(folder, ['asm', 'part.asm']);
    },
    command: ['preload', FILE, '-I', '.', '-o', '.'],
    result: (folder) => hexFile(folder, 'the input.TEXT'),
    holds: /c0ffee.*c0ffee/,
  },
  'a job': {
    lines: [
      '/*PRIORITY     3',
      '//PRICES   JOB (1,2),ME',
      '/*ROUTE  PUNCH REMOTE1',
      '//COPY     EXEC PGM=IEBGENER',
      '//SYSPRINT DD DUMMY',
      '//SYSIN    DD DUMMY',
      '//SYSUT2   DD SYSOUT=B',
      '//SYSUT1   DD *',
      '5¢ Each',
      '/*',
    ],
    isControl: (line) => line.startsWith('/'),
    prepare: (folder) => writeFileSync(join(folder, 'deck.cbn'), DECK),
    command: ['run', 'deck.cbn', '--submit', FILE, '-o', 'out'],
    result: (folder) => hexFile(folder, 'out/PRICES.ebc'),
    holds: /^f54a40c5818388(40){73}$/,
  },
};

function attempt({ prepare, command }, content) {
  const folder = scratchFolder({ [FILE]: content });
  prepare?.(folder);
  return { folder, ...haspkit(folder, command, { env }) };
}

describe.each(Object.entries(KINDS))('%s', (_, kind) => {
  const { lines, isControl = () => true, result, holds, foreignColumn } = kind;
  const accented = lines.findLastIndex((line) => /[¢é]/.test(line));
  let clean;

  test.each(Object.entries(SAVED_FORMS))('saved with %s gives the same result', (_, save) => {
    clean ??= result(attempt(kind, cleanFile(lines)).folder);
    const { folder, status, stderr } = attempt(kind, save(lines, isControl));
    expect(status, stderr).toBe(0);
    expect(result(folder)).toBe(clean);
    expect(clean).toMatch(holds);
  });

  test.each([
    ['text past column 80', `${lines[accented].padEnd(80)}X`, 81],
    [
      'a character that EBCDIC lacks',
      lines[accented].replace(/[¢é]/, '€'),
      foreignColumn ?? lines[accented].search(/[¢é]/) + 1,
    ],
  ])('with %s is refused by line and column', (_, line, column) => {
    const { status, stderr } = attempt(kind, cleanFile(lines.with(accented, line)));
    expect([status === 0, stderr]).toEqual([
      false,
      expect.stringContaining(`the input, card ${accented + 1}, column ${column}: error`),
    ]);
  });
});

// Its lines are no cards and never become EBCDIC, so they may be of any width and hold any character.
test.each(Object.entries(SAVED_FORMS))('rscs.direct saved with %s gives the same network', (_, save) => {
  const lines = ['* café', 'LOCAL ALPHA HOPS=9', 'LINK HUB NJI 127.0.0.1:175 PASSWORD=KEY', 'ROUTE * HUB'];
  const folder = scratchFolder({ 'my node/rscs.direct': save(lines, () => true) });
  expect(readNetworkDirectory(join(folder, 'my node'), (found) => expect(found).toEqual([]))).toMatchObject({
    local: 'ALPHA',
    hopLimit: 9,
    links: [{ name: 'HUB', address: { host: '127.0.0.1', port: 175 }, sends: { node: 'KEY' } }],
    routes: new Map([['*', ['HUB']]]),
  });
});
