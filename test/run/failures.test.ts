import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { haspkit, scratchFolder, startHaspkit } from '../support/cli.js';
import { columnBinary, copyJob, numberedCards, sample, workstation } from './support.js';

const CARDS = workstation();
const SUBMIT = ['--submit', sample('hello.jcl')];

/** The one error message of a command that must fail. */
function failureOf({ status, stderr }, expectedStatus = 1) {
  const errors = stderr.split('\n').filter((line) => line.includes('error'));
  expect([status, errors.length, /^\s+at /m.test(stderr)]).toEqual([expectedStatus, 1, false]);
  return errors[0];
}

const runDeck = (cards, ...flags) =>
  haspkit(scratchFolder({ 'deck.cbn': columnBinary(cards) }), ['run', 'deck.cbn', ...flags]);

function runProgram(statements, ...flags) {
  const folder = scratchFolder({
    'a.asm': ['A START 80', ...statements, ' END', ''].join('\n'),
    'data.txt': 'AB\n',
  });
  haspkit(folder, ['asm', '--macros', '1130', 'a.asm']);
  haspkit(folder, ['letrip', 'a.obj', '--bootable', '-o', 'a.cbn']);
  return haspkit(folder, ['run', 'a.cbn', ...flags]);
}

const DAMAGED = CARDS.with(59, CARDS[59].with(20, CARDS[59][20] === 0x2000 ? 0x1000 : 0x2000));

test('a damaged card is named before the machine starts', () => {
  expect(failureOf(runDeck(DAMAGED, ...SUBMIT))).toContain('deck.cbn, card 60: error: damaged load card');
});

test('unchecked, the damaged card stops the loader, and the operator says where', () => {
  expect(failureOf(runDeck(DAMAGED, ...SUBMIT, '--no-check'))).toMatch(
    /loading stopped after card 60 .* ACC FFF2/,
  );
});

test('a deck without its end card is named', () => {
  expect(failureOf(runDeck(CARDS.slice(0, -1), ...SUBMIT))).toContain(
    `card ${CARDS.length - 1}: error: the deck stops here`,
  );
});

test('a file that is no load deck is refused', () => {
  expect(failureOf(haspkit(scratchFolder(), ['run', sample('hello.jcl')]))).toContain(
    'card 1: error: this is no load card',
  );
});

test('an unknown option ends rmtgen with 24 and no deck', () => {
  const folder = scratchFolder({ options: '$.RTP1130,1\n&PR1143=1\n$.RMTEND\n' });
  expect(failureOf(haspkit(folder, ['rmtgen', 'options', '-o', 'out']), 24)).toMatch(
    /options, card 2.* no option &PR1143/,
  );
  expect(readdirSync(folder)).toEqual(['options']);
});

test('an object deck without END ends letrip with 24 and no deck', () => {
  const folder = scratchFolder({ 'a.asm': "A START 80\n DC H'1'\n END\n" });
  haspkit(folder, ['asm', 'a.asm']);
  writeFileSync(join(folder, 'a.obj'), readFileSync(join(folder, 'a.obj')).subarray(0, -80));
  expect(failureOf(haspkit(folder, ['letrip', 'a.obj', '-o', 'a.ebc']), 24)).toMatch(
    /a.obj, card 2: .*DECK INCOMPLETE/,
  );
  expect(readdirSync(folder)).toEqual(['a.asm', 'a.obj']);
});

test('a refused connection names the address', async () => {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const address = `127.0.0.1:${server.address().port}`;
  await new Promise((resolve) => server.close(resolve));
  expect(failureOf(runDeck(CARDS, ...SUBMIT, '--connect', address))).toContain(
    `cannot connect to ${address}: connection refused`,
  );
});

test('a host that never answers ends the run', async () => {
  const server = createServer((socket) => socket.on('error', () => {}).resume());
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const folder = scratchFolder({ 'deck.cbn': columnBinary(CARDS) });
  const run = startHaspkit(folder, [
    'run',
    'deck.cbn',
    ...SUBMIT,
    '--connect',
    String(server.address().port),
    '--timeout',
    '5',
  ]);
  const status = await run.status;
  server.close();
  expect(failureOf({ status, stderr: run.output.stderr })).toContain('the workstation has not signed on');
});

test('punch output for a workstation without a punch ends the run, and the printout is kept', () => {
  const job = Buffer.concat(copyJob('BOTH', 'AB', numberedCards(1)));
  const folder = scratchFolder({ 'deck.cbn': columnBinary(workstation('&PN1442=0')), job });
  const result = haspkit(folder, ['run', 'deck.cbn', '--submit', 'job']);
  expect(failureOf(result)).toContain('the request to start punch 1 has no answer');
  expect(result.stdout).toContain('LINE 1.');
});

test('a key that the keyboard lacks is reported', () => {
  expect(failureOf(runDeck(CARDS, '--type', '$D[A]'))).toContain('no key for "["');
});

test.each([
  ['a program that is no workstation', [' $WAIT'], [], /has not signed on; the 1130 is waiting \(IAR 0029/],
  [
    'a polling loop',
    ['L $XIO S', ' $B L', ' DS 0F', "S DC X'00001700'"],
    ['--no-host'],
    /idling in a loop.*testing the 1442/,
  ],
  [
    'an endless count',
    ['L $MDM N,1', ' $NOP', ' $B L', "N DC H'0'"],
    ['--no-host', '--timeout', '5'],
    /neither stops nor/,
  ],
  ['an invalid operation', [" DC X'FF00'"], ['--no-host'], /invalid operation FF00/],
])('%s ends with what the machine is doing', (_, statements, flags, cause) => {
  expect(failureOf(runProgram(statements, ...flags))).toMatch(cause);
});

test('a wrong call ends with 2', () => {
  expect(failureOf(runDeck(CARDS, '--no-host', '--dump', '20-10'), 2)).toContain('--dump');
});
