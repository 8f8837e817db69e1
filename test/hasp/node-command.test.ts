import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { listenTcp } from '../../src/runtime/line/tcp.js';
import { card } from '../support/bytes.js';
import { haspkit, scratchFolder, startHaspkit } from '../support/cli.js';
import { attach, call, dataOf, PATIENCE, startNodeCommand } from './node-process.js';
import { codePage, copyJob } from './remote.js';

test.each(['SIGINT', 'SIGTERM'])(
  'the node makes its directory, runs a job, and stops on %s',
  async (signal) => {
    const folder = scratchFolder({ 'job.jcl': copyJob('HELLO', ['HELLO, WORLD']).join('\n') });
    const node = await startNodeCommand(folder, '--trace', 'line');
    const submitted = haspkit(folder, ['submit', 'job.jcl', '--connect', String(node.port)]);
    expect([submitted.status, submitted.stdout]).toEqual([0, expect.stringContaining('\fHELLO, WORLD\n')]);
    const { workstation, messages } = await call(node);
    workstation.command(codePage.encode('$DA'));
    await vi.waitUntil(() => messages.length > 0, PATIENCE);
    node.child.kill(signal);
    expect(await node.status).toBe(0);
    expect(node.output.stdout).toBe(`listening on 127.0.0.1:${node.port}\n`);
    expect(node.output.stderr).toMatch(/W>H .*sign-on[^]* JOB 1 IS PURGED\n[^]* HASP STOPPED\n$/);
    expect(readdirSync(join(folder, 'a/node'))).not.toContain('spool.db-wal');
  },
);

test('a second node on the directory is refused, and the first goes on', async () => {
  const folder = scratchFolder({ 'job.jcl': copyJob('A', []).join('\n') });
  const node = await startNodeCommand(folder);
  expect(haspkit(folder, ['node', 'a/node', '--listen', '0'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: `${join('a/node/spool.db')}: error: another node is using this spool\n`,
  });
  expect(haspkit(folder, ['submit', 'job.jcl', '--connect', String(node.port)]).status).toBe(0);
});

test('a file that is no spool is refused and kept', () => {
  const folder = scratchFolder({ 'spool.db': 'notes' });
  expect(haspkit(folder, ['node', '.', '--listen', '0'])).toMatchObject({
    status: 1,
    stderr: 'spool.db: error: this is not a haspkit spool\n',
  });
  expect(readFileSync(join(folder, 'spool.db'), 'utf8')).toBe('notes');
});

test('--dial calls a workstation that listens', async () => {
  let remote;
  const listener = await listenTcp({ host: '127.0.0.1', port: 0 }, (wire) => (remote ??= attach(wire)));
  onTestFinished(() => listener.close());
  await startNodeCommand(scratchFolder(), '--dial', `127.0.0.1:${listener.address.port}`);
  (await vi.waitUntil(() => remote, PATIENCE)).workstation.read(copyJob('A', ['DATA 1']).map(card));
  expect(dataOf(await vi.waitUntil(() => remote.files[0], PATIENCE))).toEqual(['DATA 1']);
});

test('haspkit command and the local reader reach a node whose path is too long for a socket', async () => {
  const directory = join('deep'.repeat(40), 'node');
  const folder = scratchFolder({ 'job.jcl': ['/*$DA', ...copyJob('HELLO', ['HELLO, WORLD'])].join('\n') });
  const node = startHaspkit(folder, ['node', directory, '--listen', '0']);
  await node.waitFor(/listening on/);
  expect(statSync(join(folder, directory, 'control')).mode & 0o777).toBe(0o700);
  expect(haspkit(folder, ['submit', 'job.jcl', '--node', directory])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^NO ACTIVE JOBS\nJOB 1 ON READER1 -- HELLO\n/),
  });
  await node.waitFor(/JOB 1 IS PURGED/);
  expect(readFileSync(join(folder, directory, 'output/JOB0001-HELLO.txt'), 'utf8')).toContain(
    '\fHELLO, WORLD\n',
  );
  expect(haspkit(folder, ['command', directory, '$D', 'I1'])).toMatchObject({
    status: 0,
    stdout: 'INIT 1 (INACTIVE)=*\n',
  });
  expect(haspkit(folder, ['command', directory, '$XYZ'])).toMatchObject({
    status: 1,
    stdout: '$XYZ INVALID COMMAND\n',
  });
  node.child.stdin.end('$D DISKS\n');
  await node.waitFor(/ \*\*\* SPOOL1\n/);
  expect(haspkit(folder, ['command', directory, '$P HASP'])).toMatchObject({ status: 0, stdout: '' });
  expect(await node.status).toBe(0);
  expect(haspkit(folder, ['command', directory, '$DA'])).toMatchObject({
    status: 1,
    stderr: `${directory}: error: no node is running in this directory\n`,
  });
});

test('submit --node fails for a job that the node deletes, and still submits the others', async () => {
  const folder = scratchFolder({
    'a/node/hasp.parm': '&RJOBOPT=YES\n',
    'bad.jcl': [...copyJob('BAD', []), ...copyJob('NEXT (1,1)', [])].join('\n'),
    'good.jcl': copyJob('GOOD (1,1)', []).join('\n'),
  });
  await startNodeCommand(folder);
  const { status, stderr } = haspkit(folder, ['submit', 'bad.jcl', 'good.jcl', '--node', 'a/node']);
  expect(stderr.match(/.*error.*/g)).toEqual([
    'bad.jcl: error: the node deleted job 1 (BAD): ILLEGAL JOB CARD',
  ]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/JOB 2 ON .* NEXT[^]*JOB 3 ON .* GOOD/)]);
  expect(haspkit(folder, ['submit', 'good.jcl', '--node', 'a/node']).status).toBe(0);
});

test('hasp.parm configures the node, and a wrong one stops it with its card', async () => {
  const parameters = '&NUMLNES=1\n&BSCCPU=YES\nRMT01=**010100150443\n&CLS(1)=XY\n';
  const folder = scratchFolder({ 'a/node/hasp.parm': parameters, 'bad/hasp.parm': '&MAXPART=99\n' });
  const node = await startNodeCommand(folder);
  const { workstation, messages } = await call(node);
  workstation.command(codePage.encode('$DI1'));
  expect(await vi.waitUntil(() => messages[0], PATIENCE)).toBe('INIT 1 (INACTIVE)=XY');
  expect(haspkit(folder, ['node', 'bad', '--listen', '0'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^bad\/hasp\.parm, card 1.*: error: &MAXPART is "99"/),
  });
});
