import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { haspkit, scratchFolder, startHaspkit } from '../support/cli.js';
import { sample, system3 } from './support.js';

const HELLO = sample('hello-system3.jcl');
const GREETING = 'IEBGENER COPIED THEM, AND THEY CAME BACK TO THE 5203.';
const CARDS = system3(1, '&S396COL=1');
const runDeck = (cards, ...flags) =>
  haspkit(scratchFolder({ 'deck.c96': Buffer.concat(cards) }), ['run', 'deck.c96', ...flags]);

test('the demo shows its stages and prints the job', () => {
  const { status, stdout, stderr } = haspkit(scratchFolder(), ['demo', 'system3']);
  expect(stderr).toMatch(/RMTGEN[^]*SYS3CNVT[^]*PROGRAM LOAD[^]*signed on[^]*5203/);
  expect([status, stdout]).toEqual([0, expect.stringContaining(GREETING)]);
});

test('a starter system punches a 96-column deck from an RMTGEN job, and that deck runs a job', () => {
  // As section 11.9 has it, the starter deck ends with a buffer size and a sign-on.
  const ending = ['&MLBFSIZ=400', '/*SIGNON       REMOTE7'].map((text) => DEFAULT_CODE_PAGE.encode(text, 96));
  const job = ['//CUSTOM JOB (1,1),TEST', '//RMTGEN EXEC RMTGEN', '//RMTGEN.OPTIONS DD *'];
  const options = ['$.RMTSYS3,3', '&S35471=1', '$.RMTEND'];
  const folder = scratchFolder({
    'starter.c96': Buffer.concat([...CARDS.slice(0, -1), ...ending]),
    'custom.jcl': [...job, ...options, '/*', ''].join('\n'),
  });
  const first = haspkit(folder, ['run', 'starter.c96', '--submit', 'custom.jcl', '-o', '.']);
  expect([first.status, first.stderr]).toEqual([0, expect.stringContaining('ON RM7.RD1')]);
  expect(readFileSync(join(folder, 'CUSTOM.c96')).equals(Buffer.concat(system3(3, '&S35471=1')))).toBe(true);

  const second = haspkit(folder, ['run', 'CUSTOM.c96', '--submit', HELLO]);
  expect([second.status, second.stdout]).toEqual([0, expect.stringMatching(`ON RM3.RD1[^]*${GREETING}`)]);
});

test('the 1442 form is told from an 1130 deck, and answers on its console', () => {
  const deck = system3(1, '&S35424=0', '&S31442=1');
  const folder = scratchFolder({ 'deck.ebc': Buffer.concat(deck) });
  expect(haspkit(folder, ['run', 'deck.ebc'], { input: '$DA\n' })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/COMMUNICATION ESTABLISHED\n[^]*NO ACTIVE JOBS/),
  });
});

test('it runs a job over TCP without checks and pads', async () => {
  const folder = scratchFolder({ 'deck.c96': Buffer.concat(CARDS) });
  const [, address] = await startHaspkit(folder, ['node', 'node', '--listen', '0']).waitFor(
    /listening on (\S+)/,
  );
  const run = startHaspkit(folder, [
    'run',
    'deck.c96',
    '--connect',
    address,
    '--framing',
    'plain',
    '--submit',
    HELLO,
  ]);
  expect([await run.status, run.output.stdout]).toEqual([0, expect.stringContaining(GREETING)]);
});

test.each([
  ['a missing card', CARDS.toSpliced(9, 1), [], 1, 'deck.c96, card 10: error: this card is numbered 11'],
  ['a missing card, unchecked', CARDS.slice(0, 40), ['--no-check'], 1, '5424 primary hopper (not ready)'],
  ['an option of the 1130', CARDS, ['--reader', '2501'], 2, '--reader 2501 is not for the system3'],
  ['the wrong machine', CARDS, ['--machine', '1130'], 1, 'card 1: error: this card has 96 columns'],
])('%s is reported', (_, cards, flags, status, message) => {
  expect(runDeck(cards, '--type', '$DA', ...flags)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test('a program without a host reads its data, halts and shows its registers, from either kind of deck', () => {
  const source = [
    "COPY START X'2100'",
    ' $LIO 15,0,5,AREA',
    ' $SIO 15,0,1,0',
    ' $APL 15,0,7',
    " $LA 2,X'1234'",
    ' $HPL EJ',
    "AREA $DC XL2'0300'",
    ' END COPY',
  ];
  const folder = scratchFolder({ 'a.asm': `${source.join('\n')}\n`, 'data.txt': 'AB\n' });
  haspkit(folder, ['asm', '--macros', 'system3', 'a.asm']);
  const run = (deck, ...flags) =>
    haspkit(folder, ['run', deck, '--no-host', '--submit', 'data.txt', ...flags]);
  for (const deck of ['a.c96', 'halves.ebc']) {
    haspkit(folder, ['sys3cnvt', 'a.obj', '-o', deck]);
    expect(run(deck, '--dump', '300-302')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^HALT EJ\nIAR 2111 .*XR2 1234 .*\n0300: C1 C2 40\n$/),
    });
  }
  expect(run('a.c96', '--storage', '8').stderr).toContain(
    'card 2: error: the program is larger than storage',
  );
  writeFileSync(join(folder, 'halves.ebc'), readFileSync(join(folder, 'halves.ebc')).subarray(0, 240));
  expect(run('halves.ebc').stderr).toContain('card 3: error: this half');
  expect(run('a.obj', '--machine', 'system3').stderr).toContain('it is an object deck, which needs sys3cnvt');
});
