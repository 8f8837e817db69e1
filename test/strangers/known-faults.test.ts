// Faults that users often report against tools of this kind.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { columnBinary, copyJob, numberedCards, numberedLines, textOf, workstation } from '../run/support.js';
import { cardsOf, hexOf } from '../support/bytes.js';
import { haspkit, scratchFolder, startHaspkit } from '../support/cli.js';

const DECK = columnBinary(workstation());
const job = (name, sysout, ...data) =>
  [
    `//${name} JOB`,
    '//S EXEC PGM=IEBGENER',
    '//SYSPRINT DD DUMMY',
    '//SYSIN DD DUMMY',
    `//SYSUT2 DD ${sysout}`,
    '//SYSUT1 DD *',
    ...data,
    '',
  ].join('\n');

async function startNode(folder, ...flags) {
  const [, address] = await startHaspkit(folder, ['node', 'node', '--listen', '0', ...flags]).waitFor(
    /listening on (\S+)/,
  );
  return address;
}

test.each([
  ['1047', '4FADBD5FB04A5A'],
  ['037', '4FBABBB05F4A5A'],
])('the characters that move between code pages come back as they went in, under %s', async (page, bytes) => {
  const text = '|[]^¬¢!';
  const folder = scratchFolder({
    print: job('PRINT', 'SYSOUT=A', text),
    punch: job('PUNCH', 'SYSOUT=B', text),
  });
  const address = await startNode(folder, '--codepage', page);
  const submit = startHaspkit(folder, [
    'submit',
    'print',
    'punch',
    '--connect',
    address,
    '--codepage',
    page,
    '-o',
    '.',
  ]);
  expect(await submit.status).toBe(0);
  expect(textOf(folder, 'PRINT.txt')).toContain(`${text}\n`);
  expect(hexOf(readFileSync(join(folder, 'PUNCH.ebc')).subarray(0, 8))).toBe(`${bytes}40`);
});

test('a second deck is read once, and the first is not read again', () => {
  const folder = scratchFolder({
    'deck.cbn': DECK,
    one: job('ONE', 'SYSOUT=A', 'LINE 1.'),
    two: job('TWO', 'SYSOUT=A', 'LINE 2.'),
  });
  const { status, stdout, stderr } = haspkit(folder, [
    'run',
    'deck.cbn',
    '--submit',
    'one',
    '--submit',
    'two',
  ]);
  expect([status, numberedLines(stdout)]).toEqual([0, ['LINE 1.', 'LINE 2.']]);
  expect(stderr.match(/ON RM1\.RD1|SKIPPING/g)).toHaveLength(2);
});

test('with a 2501 reading while the 1442 punches, no card is lost and no blank one is added', () => {
  const sizes = { SHORT: 150, LONG: 900 };
  const jobs = Object.entries(sizes).flatMap(([name, size]) => copyJob(name, 'B', numberedCards(size)));
  const folder = scratchFolder({
    'deck.cbn': columnBinary(workstation('&RD2501=1')),
    jobs: Buffer.concat(jobs),
  });
  const { status, stderr } = haspkit(folder, ['run', 'deck.cbn', '--submit', 'jobs', '-o', '.']);
  // The first deck is out before the second job is in, so the two devices did work at once.
  expect([status, stderr]).toEqual([0, expect.stringMatching(/punched SHORT[^]*ON RM1\.RD1 -- LONG/)]);
  for (const [name, size] of Object.entries(sizes)) {
    expect(readFileSync(join(folder, `${name}.ebc`)).equals(Buffer.concat(numberedCards(size)))).toBe(true);
  }
});

test('the end of a job is seen when the input is a pipe', async () => {
  const folder = scratchFolder({ 'deck.cbn': DECK });
  const text = job('PIPED', 'SYSOUT=A', 'LINE 1.', 'LINE 2.').trimEnd();
  for (const command of [
    ['run', 'deck.cbn', '--submit', '-'],
    ['submit', '-', '--connect', await startNode(folder)],
  ]) {
    const { child, output, status } = startHaspkit(folder, command);
    // The second part comes only when the reader has had to wait for it.
    child.stdin.write(text.slice(0, 50));
    setTimeout(() => child.stdin.end(text.slice(50)), 500);
    expect([await status, numberedLines(output.stdout)]).toEqual([0, ['LINE 1.', 'LINE 2.']]);
  }
});

test('print files end their lines in LF, keep ejects and overprinting, and come one to a job', () => {
  const lines = ['1TOP', ' WORD', '+----', '0LOWER', '1NEXT PAGE'];
  const jobs = ['ONE', 'TWO'].flatMap((name) =>
    cardsOf(
      ...job(name, 'SYSOUT=A,DCB=RECFM=FBA', ...lines)
        .trimEnd()
        .split('\n'),
    ),
  );
  const folder = scratchFolder({ 'deck.cbn': DECK, jobs: Buffer.concat(jobs) });
  expect(haspkit(folder, ['run', 'deck.cbn', '--submit', 'jobs', '-o', 'out']).status).toBe(0);
  expect(readdirSync(join(folder, 'out'))).toEqual(['ONE.txt', 'TWO.txt']);
  for (const name of ['ONE.txt', 'TWO.txt']) {
    expect(textOf(folder, 'out', name)).toContain('\n\fTOP\nWORD\r----\n\nLOWER\n\fNEXT PAGE\n');
    expect(textOf(folder, 'out', name)).not.toContain('\r\n');
  }
});

test.each(['SIGINT', 'SIGTERM'])('%s stops a run cleanly', async (signal) => {
  const { child, output, status, waitFor } = startHaspkit(scratchFolder({ 'deck.cbn': DECK }), [
    'run',
    'deck.cbn',
  ]);
  await waitFor(/COMMUNICATION LINE ESTABLISHED/);
  child.kill(signal);
  expect([await status, output.stderr]).toEqual([signal === 'SIGINT' ? 130 : 143, '']);
});

test('control characters from the line never reach the terminal', async () => {
  const escape = '\x1b[2J\x07\x9b';
  const folder = scratchFolder({
    job: job('NASTY', 'SYSOUT=A', `A${escape}Z`).replace('JOB', `JOB ,'${escape}'`),
  });
  const node = startHaspkit(folder, ['node', 'node', '--listen', '0', '--trace', 'line']);
  const [, address] = await node.waitFor(/listening on (\S+)/);
  const submit = startHaspkit(folder, ['submit', 'job', '--connect', address, '--trace', 'line']);
  expect([await submit.status, submit.output.stdout]).toEqual([0, expect.stringContaining('A.[2J..Z')]);
  const shown = [node, submit].flatMap(({ output }) => Object.values(output)).join('');
  expect(shown.replace(/[\n\f]/g, '')).not.toMatch(/\p{Cc}/u);
});
