import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WallClock } from '../../src/runtime/clock/wall-clock.js';
import { deviceOf } from '../../src/runtime/line/records.js';
import { dialTcp, listenTcp } from '../../src/runtime/line/tcp.js';
import { signOnCard, Workstation } from '../../src/runtime/line/workstation.js';
import { haspkit, scratchFolder, startHaspkit } from '../support/cli.js';
import { card, codePage, copyJob } from './remote.js';

const PATIENCE = { timeout: 100_000 };
const LINES = Array.from({ length: 5000 }, (_, index) => `DATA ${index}`);

async function startNodeCommand(folder, ...options) {
  const node = startHaspkit(folder, ['node', 'a/node', '--listen', '0', ...options]);
  const [, port] = await node.waitFor(/^listening on 127\.0\.0\.1:(\d+)\n/);
  return { ...node, port: Number(port) };
}

/** A workstation that keeps the messages, and the lines of each print file that it has received whole. */
function attach(wire, watch = () => undefined) {
  const seen = { messages: [], files: [], lines: [] };
  const event = (happening) => {
    if (happening.kind === 'message') seen.messages.push(codePage.decode(happening.text));
    if (happening.kind === 'print') seen.lines.push(codePage.decode(happening.line.text).trimEnd());
    if (happening.kind === 'end' && deviceOf(happening.stream) === 'printer')
      seen.files.push(seen.lines.splice(0));
    watch(happening, seen);
  };
  const workstation = new Workstation(wire, new WallClock(), {
    signOn: signOnCard(1),
    event,
    ended: () => {},
  });
  onTestFinished(() => workstation.hangUp('the test is over'));
  return { workstation, ...seen };
}

const call = async ({ port }, watch) => attach(await dialTcp({ host: '127.0.0.1', port }), watch);
const dataOf = (file) => file.filter((line) => /^DATA \d/.test(line));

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

describe('after SIGKILL a warm start loses no acknowledged job', () => {
  const isCard = (event, text) => event.kind === 'read' && codePage.decode(event.card).trimEnd() === text;

  test.each([
    [
      'input',
      (event) => isCard(event, 'DATA 4000'),
      [...copyJob('A', LINES.slice(0, 9)), ...copyJob('B', LINES)],
      9,
    ],
    ['execution', (_, { messages }) => messages.length > 0, copyJob('A', LINES), LINES.length],
    ['output', (_, { lines }) => lines.length > 1000, copyJob('A', LINES), LINES.length],
  ])('during %s', async (_, isTime, cards, count) => {
    const folder = scratchFolder();
    const killed = await startNodeCommand(folder);
    const first = await call(killed, (event, seen) => {
      if (!isTime(event, seen)) return;
      killed.child.kill('SIGKILL');
      throw new Error('the line goes with the node');
    });
    first.workstation.read(cards.map(card));
    await killed.status;

    const second = await call(await startNodeCommand(folder));
    const files = () => [...first.files, ...second.files];
    await vi.waitUntil(() => files().length > 0, PATIENCE);
    expect(dataOf(files()[0])).toEqual(LINES.slice(0, count));
    second.workstation.command(codePage.encode('$DN,XEQ'));
    await vi.waitUntil(() => second.messages.length > 0, PATIENCE);
    expect(second.messages[0]).toMatch(/PERCENT SPOOL UTILIZATION$/);
  });
});
