import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hexOf } from '../support/bytes.js';
import { haspkit, scratchFolder } from '../support/cli.js';

const GOOD = "P CSECT\n DC C'&SYSPARM&SYSDATE'\n END\n";
const macro = (byte) => ` MACRO\n MAC\n DC X'${byte}'\n MEND\n`;
const firstText = (path, length) => hexOf(readFileSync(path).subarray(96, 96 + length));

test('a source gives a deck and a listing, dated by SOURCE_DATE_EPOCH', () => {
  const folder = scratchFolder({ 'good.asm': GOOD });
  const env = { ...process.env, SOURCE_DATE_EPOCH: String(86400 * 31), TZ: 'America/Denver' };
  const { status, stderr } = haspkit(folder, ['asm', 'good.asm', '-l', 'good.lst', '--sysparm', 'A'], {
    env,
  });
  expect([status, stderr]).toEqual([0, '']);
  expect(firstText(join(folder, 'good.obj'), 9)).toBe('C1' + 'F0F261F0F161F7F0');
  expect(readFileSync(join(folder, 'good.lst'), 'utf8')).toContain('NO STATEMENTS FLAGGED');
});

test('errors give the return code and take away the deck of an earlier run', () => {
  const folder = scratchFolder({ 'cut.asm': " DC X'00'\n", 'cut.obj': 'old' });
  const { status, stderr } = haspkit(folder, ['asm', 'cut.asm', '-l', 'cut.lst']);
  expect([status, stderr]).toEqual([
    8,
    'cut.asm, card 1: error IFO047: the source ends without an END statement\n',
  ]);
  expect(readdirSync(folder).sort()).toEqual(['cut.asm', 'cut.lst']);
});

test('libraries are searched in order', () => {
  const folder = scratchFolder({ 'p.asm': ' MAC\n END\n', 'one/MAC': macro('01'), 'two/MAC': macro('02') });
  expect(haspkit(folder, ['asm', 'p.asm', '-I', 'two', '-I', 'one']).status).toBe(0);
  expect(firstText(join(folder, 'p.obj'), 1)).toBe('02');
});

test('--macros 1130 brings the bundled instruction set', () => {
  const folder = scratchFolder({ 'p.asm': '$Z START 0\n $WAIT\n END\n' });
  expect(haspkit(folder, ['asm', 'p.asm', '--macros', '1130']).stderr).toBe('');
  expect(firstText(join(folder, 'p.obj'), 2)).toBe('3000');
});

test('threads give the same results, in the order of the sources', () => {
  const sources = Array.from({ length: 12 }, (_, n) => [
    `s${n}.asm`,
    `${" DC 9F'1'\n".repeat(2000)} DC A(${n === 7 ? 'X' : n})\n END\n`,
  ]);
  const folder = scratchFolder(Object.fromEntries(sources));
  const env = { ...process.env, SOURCE_DATE_EPOCH: '0' };
  const runs = ['1', '3'].map((jobs) => {
    const { status, stdout } = haspkit(
      folder,
      ['asm', ...sources.map(([name]) => name), '-o', jobs, '-j', jobs, '--json'],
      { env },
    );
    const decks = readdirSync(join(folder, jobs)).map((name) =>
      readFileSync(join(folder, jobs, name), 'latin1'),
    );
    return {
      status,
      outcomes: JSON.parse(stdout).map(({ source, returnCode }) => [source, returnCode]),
      decks,
    };
  });
  expect(runs[0].outcomes).toEqual(sources.map(([name], n) => [name, n === 7 ? 8 : 0]));
  expect([runs[0].status, runs[0].decks.length]).toEqual([8, 11]);
  expect(runs[1]).toEqual(runs[0]);
});

test('a missing source does not stop the others', () => {
  const folder = scratchFolder({ 'good.asm': GOOD });
  const { status, stderr } = haspkit(folder, ['asm', 'gone.asm', 'good.asm', '-o', 'out']);
  expect(status).toBe(16);
  expect(stderr).toBe(
    'gone.asm: error: cannot read it: no such file or directory\n2 sources: 1 clean, 0 with warnings, 1 with errors\n',
  );
  expect(existsSync(join(folder, 'out/good.obj'))).toBe(true);
});

test.each([
  [['good.asm', '-o', 'good.asm'], 'would be both a source and an output'],
  [['good.asm', 'other/good.asm'], 'would be both an output of good.asm and an output of other/good.asm'],
  [['good.asm', '--macros', '../src'], 'Expected one of'],
])('%j is a wrong call', (words, message) => {
  const folder = scratchFolder({ 'good.asm': GOOD });
  const { status, stderr } = haspkit(folder, ['asm', ...words]);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(readFileSync(join(folder, 'good.asm'), 'utf8')).toBe(GOOD);
});
