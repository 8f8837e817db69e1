import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sample, textOf } from '../run/support.js';
import { haspkit, ROOT, scratchFolder, startHaspkit } from '../support/cli.js';
import { SUM } from './support.js';

function debug(folder, args, ...script) {
  return haspkit(folder, ['run', ...args, '--debug'], { input: `${script.join('\n')}\n` });
}

function generated(program, ...options) {
  const folder = scratchFolder({ options: [`$.${program},1`, ...options, '$.RMTEND', ''].join('\n') });
  expect(haspkit(folder, ['rmtgen', 'options', '-o', '.']).status).toBe(0);
  return folder;
}

/** The line that shows a labelled card of the library, with its blanks squeezed. */
function sourceCard(machine, file, label) {
  const lines = readFileSync(join(ROOT, 'library', machine, file), 'utf8').split('\n');
  const index = lines.findIndex((line) => line.startsWith(`${label} `));
  return squeezed(`${file}:${index + 1} ${lines[index]}`);
}

const squeezed = (text) => text.replace(/ +/g, ' ');

test('a script stops at labels in RTPLOAD and RTP1130, and the job is still served', () => {
  const folder = generated('RTP1130');
  const args = ['remote1.cbn', '--submit', sample('hello.jcl'), '-o', 'out'];
  const { status, stdout } = debug(
    folder,
    args,
    'break RTP1130.LEVEL4',
    'break BEGIN',
    'until RTPLOAD.LEVEL4',
    'continue',
    'continue',
  );
  const stops = squeezed(stdout).split('(debug) ').slice(3);
  expect(stops[0]).toContain(' RTPLOAD.LEVEL4+1 ');
  expect(stops[1]).toMatch(/^continue\nbreakpoint 2\n\w{4} RTP1130.BEGIN /);
  expect(stops[1]).toContain(sourceCard('1130', 'WSSTART.asm', 'BEGIN'));
  expect(stops[2]).toMatch(/^continue\nbreakpoint 1\n\w{4} RTP1130.LEVEL4\+1 /);
  expect([status, textOf(folder, 'out/HELLO.txt')]).toEqual([
    0,
    expect.stringContaining('IEBGENER COPIED THEM'),
  ]);
});

test('a script stops in both segments of RTPSYS3, and gives the operator work', () => {
  const folder = generated('RMTSYS3', '&S35471=1');
  const { status, stdout } = debug(
    folder,
    ['remote1.c96'],
    'until HEREP',
    'until S3TASKS:1',
    'type $DA',
    `submit ${sample('hello-system3.jcl')}`,
    'continue',
    'quit',
  );
  const stops = squeezed(stdout).split('(debug) ').slice(1);
  expect(stops[0]).toContain(sourceCard('system3', 'S3HEREP.asm', 'HEREP'));
  expect(stops[1]).toContain('\nS3TASKS.asm:');
  expect(stops[4]).toMatch(/START JOB[^]*END JOB[^]*the work is done/);
  expect([status, stops[4]]).toEqual([0, expect.stringContaining('$DA')]);
});

test('asm --symbols serves a program that runs alone, and a run that is stuck can be examined', () => {
  const folder = scratchFolder({ 'sum.asm': SUM });
  haspkit(folder, ['asm', 'sum.asm', '--macros', '1130', '--symbols']);
  haspkit(folder, ['letrip', 'sum.obj', '--bootable', '-o', 'sum.cbn']);
  const { status, stdout, stderr } = debug(
    folder,
    ['sum.cbn', '--no-host'],
    'continue',
    'show TOTL',
    'show TOTAL',
    'quit',
  );
  expect(stdout).toMatch(/stuck: the 1130 is idling[^]*sum.asm:1[01] [^]*0031: 0037/);
  expect([status, stderr]).toEqual([1, expect.stringContaining('the nearest symbol is TOTAL')]);
});

test('a signal ends a run that waits for a command', async () => {
  const run = startHaspkit(scratchFolder({ 'a.holes': '0-1,1-2\n' }), [
    'run',
    'a.holes',
    '--no-host',
    '--debug',
  ]);
  await run.waitFor(/0000 +3000 +WAIT/);
  run.child.kill('SIGTERM');
  expect([await run.status, run.output.stderr]).toEqual([143, expect.stringContaining('there is no a.sym')]);
});
