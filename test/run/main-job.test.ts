import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cardsOf } from '../support/bytes.js';
import { haspkit, scratchFolder, startHaspkit } from '../support/cli.js';
import { readShared, testWithShared } from '../support/shared.js';
import {
  columnBinary,
  copyJob,
  numberedCards,
  numberedLines,
  sample,
  textOf,
  workstation,
} from './support.js';

const HELLO = sample('hello.jcl');
const GREETING = 'IEBGENER COPIED THEM, AND THEY CAME BACK TO THE 1403.';
const DECK = columnBinary(workstation());

test('the demo shows its stages and prints the job', () => {
  const folder = scratchFolder();
  const { status, stdout, stderr } = haspkit(folder, ['demo']);
  expect(stderr).toMatch(/RMTGEN[^]*LETRIP[^]*PROGRAM LOAD[^]*signed on[^]*1403/);
  expect(stdout).toMatch(new RegExp(`START JOB[^]*${GREETING}[^]*END JOB`));
  expect([status, readdirSync(folder)]).toEqual([0, []]);
});

test('a workstation generates the next one, which boots from the cards that the first punched', () => {
  const folder = scratchFolder();
  expect(haspkit(folder, ['rmtgen', sample('remote1.rmtgen'), '-o', '.']).status).toBe(0);
  expect(
    haspkit(folder, ['run', 'remote1.cbn', '--submit', sample('rmtgen.jcl'), '-o', 'first']).status,
  ).toBe(0);

  const second = haspkit(folder, ['run', 'first/GENERATE.ebc', '--submit', HELLO]);
  expect(second.stderr).toContain('the bundled one goes in front');
  expect(second.stdout).toContain('ON RM2.RD1');
  expect([second.status, second.stdout]).toEqual([0, expect.stringContaining(GREETING)]);
});

test('a workstation punched without its loader boots as the remote that its cards name', () => {
  const folder = scratchFolder({ options: '$.RTP1130,7\n$.RMTEND\n' });
  haspkit(folder, ['rmtgen', 'options', '-o', '.']);
  const { status, stdout } = haspkit(folder, ['run', 'remote7-rtp1130.ebc', '--submit', HELLO]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('ON RM7.RD1')]);
});

testWithShared("the deck also boots behind the manual's bootstrap", () => {
  const folder = scratchFolder({ 'boot.cbn': readShared('data/rtpboot.cbn') });
  haspkit(folder, ['rmtgen', sample('remote1.rmtgen'), '-o', '.', '--bootstrap', 'boot.cbn']);
  expect(readFileSync(join(folder, 'remote1.cbn')).subarray(0, 1280)).toEqual(readShared('data/rtpboot.cbn'));
  expect(haspkit(folder, ['run', 'remote1.cbn', '--submit', HELLO]).stdout).toContain(GREETING);
});

test('a punched deck with all 256 byte values, in every column, arrives unchanged', () => {
  const data = Array.from({ length: 256 }, (_, card) =>
    Uint8Array.from({ length: 80 }, (_, column) => card + column),
  );
  const deck = [...data, ...cardsOf('')];
  const folder = scratchFolder({ 'deck.cbn': DECK, 'job.ebc': Buffer.concat(copyJob('BYTES', 'B', deck)) });
  expect(haspkit(folder, ['run', 'deck.cbn', '--submit', 'job.ebc', '-o', '.']).status).toBe(0);
  expect(readFileSync(join(folder, 'BYTES.ebc')).equals(Buffer.concat(deck))).toBe(true);
});

test.each([
  ['a 1442 that reads and punches', [], []],
  ['a 2501 beside the 1442', ['&RD2501=1'], ['--reader', '2501']],
  ['a 1442 that only punches, and an 1132', ['&RD2501=1', '&RD1442=0', '&PR1403=0', '&PR1132=1'], []],
])('several jobs each get their own files on %s', (_, options, flags) => {
  const sizes = { ONE: 3, TWO: 70, THREE: 1 };
  const files = Object.entries(sizes).map(([name, size]) => [
    `${name}.job`,
    Buffer.concat(copyJob(name, 'AB', numberedCards(size))),
  ]);
  const folder = scratchFolder({
    'deck.cbn': columnBinary(workstation(...options)),
    ...Object.fromEntries(files),
  });
  const submits = files.flatMap(([name]) => ['--submit', name]);
  expect(haspkit(folder, ['run', 'deck.cbn', ...submits, ...flags, '-o', 'out']).status).toBe(0);
  expect(readdirSync(join(folder, 'out'))).toHaveLength(6);
  for (const [name, size] of Object.entries(sizes)) {
    expect(numberedLines(textOf(folder, 'out', `${name}.txt`))).toHaveLength(size);
    expect(readFileSync(join(folder, 'out', `${name}.ebc`))).toEqual(Buffer.concat(numberedCards(size)));
  }
});

test('without jobs the terminal is the console, and the 1442 goes back to reading after it has punched', async () => {
  const folder = scratchFolder({
    'deck.cbn': DECK,
    'job.ebc': Buffer.concat(copyJob('FIRST', 'B', numberedCards(2))),
  });
  const { child, output, status, waitFor } = startHaspkit(folder, ['run', 'deck.cbn', '-o', 'out']);
  child.stdin.write('$da\n<job.ebc\n');
  await waitFor(/punched .*FIRST/);
  child.stdin.end(`<${HELLO}\n`);
  expect(await status).toBe(0);
  expect(output.stdout).toMatch(/\$DA[^]*\.DP\nOK![^]*\.DR\nOK!/);
  expect(output.stdout).not.toContain('SKIPPING');
  expect(textOf(folder, 'out/HELLO.txt')).toContain(GREETING);
});

test('the workstation runs a job over TCP, with either end calling', async () => {
  const folder = scratchFolder({ 'deck.cbn': DECK });
  const called = startHaspkit(folder, ['run', 'deck.cbn', '--listen', '0', '--submit', HELLO]);
  const [, workstationAddress] = await called.waitFor(/listening on (\S+)/);
  const node = startHaspkit(folder, ['node', 'node', '--listen', '0', '--dial', workstationAddress]);
  const [, nodeAddress] = await node.waitFor(/listening on (\S+)/);
  expect([await called.status, called.output.stdout]).toEqual([0, expect.stringContaining(GREETING)]);

  await node.waitFor(/REMOTE1 DISCONNECTED/);
  const caller = startHaspkit(folder, ['run', 'deck.cbn', '--connect', nodeAddress, '--submit', HELLO]);
  expect([await caller.status, caller.output.stdout]).toEqual([0, expect.stringContaining(GREETING)]);
});

test('three modules go through asm, preload and letrip, and compute the primes', () => {
  const folder = scratchFolder();
  const sources = ['main', 'isprime', 'table'].map((name) => sample(`linked/${name}.asm`));
  const steps = [
    ['asm', '--macros', '1130', ...sources, '-o', 'build'],
    ['preload', sample('linked/primes.exec'), '-I', 'build', '-o', 'build'],
    ['letrip', 'build/primes.TEXT', '--bootable', '-o', 'primes.cbn'],
  ];
  for (const step of steps) expect(haspkit(folder, step)).toMatchObject({ status: 0 });
  const table = parseInt(/TABLE +SD +(\w+)/.exec(textOf(folder, 'build/primes.MAP'))[1], 16) / 2;
  const range = [table, table + 15].map((address) => address.toString(16)).join('-');
  const { status, stdout } = haspkit(folder, ['run', 'primes.cbn', '--no-host', '--dump', range]);
  const words = [...stdout.matchAll(/^\w{4}: (.*)/gm)].flatMap(([, line]) =>
    line.split(' ').map((word) => parseInt(word, 16)),
  );
  expect(words).toEqual([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 0]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('ACC 000F')]);
});

test('the preloader searches its folders in order, and will not replace an input', () => {
  const source = (value) => `SUB START 0\n DC X'${value}'\n END\n`;
  const folder = scratchFolder({ 'a/sub.asm': source('AA'), 'b/sub.asm': source('BB'), 'all.exec': 'SUB\n' });
  for (const disk of 'ab') haspkit(folder, ['asm', `${disk}/sub.asm`, '-o', `${disk}/Sub.TEXT`]);
  expect(haspkit(folder, ['preload', 'all', '-I', 'b', '-I', 'a']).status).toBe(0);
  expect(readFileSync(join(folder, 'all.TEXT'))[80 + 16]).toBe(0xbb);

  writeFileSync(join(folder, 'all.exec'), 'ALL\n');
  expect(haspkit(folder, ['preload', 'all.exec'])).toMatchObject({
    status: 8,
    stderr: expect.stringContaining('would replace this input'),
  });
});
