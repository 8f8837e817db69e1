import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WallClock } from '../../src/runtime/clock/wall-clock.js';
import { serveLine } from '../../src/runtime/line/serve-line.js';
import { listenTcp } from '../../src/runtime/line/tcp.js';
import { ebcdic, textOf } from '../support/bytes.js';
import { scratchFolder, startHaspkit } from '../support/cli.js';
import { FakeHost, separatorLine } from './fake-host.js';

const ALL_BYTES = Uint8Array.from({ length: 400 }, (_, index) => (index < 256 ? index : 0x40));
const DECK = [0, 80, 160, 240, 320].map((start) => ALL_BYTES.subarray(start, start + 80));
const printoutOf = (number, name, text) =>
  `${separatorLine('START', number, name)}\n${text}\n${separatorLine('END', number, name)}\n`;

/** A host that prints each file's second card and punches every byte value. */
async function setUp(files = {}, serve = (wire, host) => serveLine(wire, host, new WallClock())) {
  const folder = scratchFolder({ 'a.jcl': '//HELLO JOB\nTEXT\n', ...files });
  const host = new FakeHost();
  host.onFile = ([job, text]) =>
    host.release(host.files.length + 10, textOf(job).slice(2, -4), [textOf(text)], DECK);
  const listener = await listenTcp({ host: '127.0.0.1', port: 0 }, (wire) => serve(wire, host));
  onTestFinished(() => listener.close());
  const address = `127.0.0.1:${listener.address.port}`;
  const submit = async (...args) => {
    const { output, status } = startHaspkit(folder, ['submit', '--connect', address, ...args]);
    return { status: await status, stdout: output.stdout, stderr: output.stderr.replaceAll(address, 'HOST') };
  };
  return { folder, host, listener, submit, read: (name) => readFileSync(join(folder, name)) };
}

test('the printout goes to stdout, messages to stderr, and the bare deck to the current folder', async () => {
  const { host, submit, read } = await setUp();
  host.messages.push('WELCOME');
  expect(await submit('a.jcl', '--remote', '12', '--password', 'SECRET')).toEqual({
    status: 0,
    stdout: printoutOf(11, 'HELLO', 'TEXT'),
    stderr: 'WELCOME\npunched HELLO.ebc (5 cards)\n',
  });
  expect(read('HELLO.ebc')).toEqual(Buffer.from(ALL_BYTES));
  expect(host.signOnCards).toEqual(['/*SIGNON       REMOTE12 SECRET']);
  expect(host.history).toEqual(['print complete', 'punch complete', 'closed: signed off']);
});

test('leftover output is kept too, and no file is overwritten', async () => {
  const { folder, host, submit, read } = await setUp({ 'b.jcl': '//B JOB\nMORE\n', 'out/HELLO.txt': 'mine' });
  host.release(1, 'HELLO', ['OLD']);
  host.release(2, '../X', ['ODD']);
  expect((await submit('a.jcl', 'b.jcl', '-o', 'out')).status).toBe(0);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual([
    'B.ebc',
    'B.txt',
    'HELLO-2.txt',
    'HELLO-3.txt',
    'HELLO.ebc',
    'HELLO.txt',
    'JOB2.txt',
  ]);
  expect(['HELLO', 'HELLO-2', 'HELLO-3'].map((name) => read(`out/${name}.txt`).toString())).toEqual([
    'mine',
    printoutOf(1, 'HELLO', 'OLD'),
    printoutOf(11, 'HELLO', 'TEXT'),
  ]);
});

test('output that cannot be written is not acknowledged', async () => {
  const { folder, host, submit } = await setUp();
  host.onFile = () => {
    rmSync(join(folder, 'out'), { recursive: true });
    writeFileSync(join(folder, 'out'), '');
    host.release(1, 'HELLO', []);
  };
  const { status, stderr } = await submit('a.jcl', '-o', 'out');
  expect([status, stderr]).toEqual([1, 'out/HELLO.txt: error: cannot write it: file already exists\n']);
  expect(host.history).not.toContain('print complete');
});

test('the output folder is made, however deep, before any call', async () => {
  const { host, submit, read } = await setUp();
  expect(await failureOf(submit, 'a.jcl', '-o', 'a.jcl/out')).toMatch(
    /^a.jcl\/out: error: cannot write to it/,
  );
  expect(host.signOnCards).toEqual([]);
  await submit('a.jcl', '-o', 'x/y/z/');
  expect(read('x/y/z/HELLO.txt').toString()).toContain('TEXT');
});

test('--trace line shows each frame', async () => {
  const { submit } = await setUp();
  const { stderr } = await submit('a.jcl', '--trace', 'line');
  expect(stderr).toMatch(/^W>H SOH ENQ\nH>W ACK0\nW>H BCB A0 FCS 8FCF sign-on "\/\*SIGNON {7}REMOTE1"\n/);
});

async function failureOf(submit, ...args) {
  const { status, stderr } = await submit(...args);
  expect(status).toBe(1);
  return stderr.trimEnd().split('\n').at(-1);
}

test('a file with no JOB card is refused before any call is made', async () => {
  const { host, submit } = await setUp({ 'b.ebc': ebcdic('HELLO', 80) });
  expect(await failureOf(submit, 'a.jcl', 'b.ebc')).toMatch(/^b.ebc: error: there is no JOB card/);
  expect(host.signOnCards).toEqual([]);
});

test('a refused sign-on or connection gives its cause', async () => {
  const { host, listener, submit } = await setUp();
  host.refusal = 'wrong password';
  expect(await failureOf(submit, 'a.jcl')).toBe(
    'error: cannot sign on to HOST: the host refused: WRONG PASSWORD',
  );
  listener.close();
  expect(await failureOf(submit, 'a.jcl')).toBe('error: cannot connect to HOST: connection refused');
});

test('a printout that is routed elsewhere is not waited for', async () => {
  const { host, submit } = await setUp({ 'away.jcl': '//AWAY JOB\n/*ROUTE  PRINT REMOTE2\n' });
  host.onFile = () => {};
  expect(await submit('away.jcl')).toEqual({
    status: 0,
    stdout: '',
    stderr: 'away.jcl: note: AWAY prints at REMOTE2, so its output is not waited for\n',
  });
  expect(host.files).toHaveLength(1);
  expect(host.history).toEqual(['closed: signed off']);
});

test('output that never comes times out', async () => {
  const { host, submit } = await setUp();
  host.onFile = () => {};
  expect(await failureOf(submit, 'a.jcl', '--timeout', '2')).toBe(
    'error: HOST: nothing came for 2 seconds, while waiting for the output of HELLO',
  );
});

test('a host that says nothing times out', async () => {
  const { submit } = await setUp({}, () => {});
  expect(await failureOf(submit, 'a.jcl', '--timeout', '1')).toBe(
    'error: cannot sign on to HOST: nothing came for 1 second',
  );
});

test('a line that dies says what was still to come', async () => {
  const { submit } = await setUp({}, (wire, host) => {
    const line = serveLine(wire, host, new WallClock());
    host.onFile = () => setImmediate(() => line.close());
  });
  expect(await failureOf(submit, 'a.jcl')).toMatch(
    /^error: HOST: .*, while waiting for the output of HELLO$/,
  );
});
