import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { WorkerExecutor } from '../../src/runtime/jobs/worker-executor.js';
import { Spool } from '../../src/runtime/spool/spool.js';
import { copyJob, Remote, startNode } from '../hasp/remote.js';
import { ROOT, scratchFolder } from '../support/cli.js';

const PATIENCE = { timeout: 100_000 };
const LINES = Array.from({ length: 3000 }, (_, index) => `LINE ${index}`);
const nextPages = (remote) => vi.waitUntil(() => remote.pages(), PATIENCE);

/** A worker that does `fault` the first time that it is started, and is the real one after that. */
function faultyOnce(fault) {
  const script = `
    const fs = require('fs');
    if (fs.existsSync(__filename + '.used')) require(${JSON.stringify(join(ROOT, 'dist/job-worker.cjs'))});
    else { fs.writeFileSync(__filename + '.used', ''); ${fault} }`;
  return join(scratchFolder({ 'worker.cjs': script }), 'worker.cjs');
}

test('steps run in the worker while the node goes on answering', async () => {
  const remote = new Remote(startNode({ executor: new WorkerExecutor() }).node);
  remote.submit([...copyJob('A', LINES), ...copyJob('B', ['X'])]);
  expect(remote.command('$DA')).toEqual(['JOB 1 A EXECUTING A PRIO 9']);
  const printed = [(await nextPages(remote))[2], (await nextPages(remote))[2]];
  expect(printed.sort((left, right) => left.length - right.length)).toEqual([['X'], LINES]);
});

test.each([
  ['S0C1', 'throw new Error("broken")'],
  ['S0C1', 'process.kill(process.pid, "SIGKILL")'],
  ['S80A', 'for (const kept = []; ; ) kept.push(Array(1e5).fill(0));'],
])('abend %s for a worker that does %s, and the next job runs', async (code, fault) => {
  const executor = new WorkerExecutor({ script: faultyOnce(fault), megabytes: 64 });
  const remote = new Remote(startNode({ executor }).node).submit([
    ...copyJob('A', []),
    ...copyJob('B', ['X']),
  ]);
  expect((await nextPages(remote))[1].at(-1)).toBe(`IEF450I A COPY - ABEND ${code}`);
  expect((await nextPages(remote))[2]).toEqual(['X']);
});

test('a step that does not end is abend 322', async () => {
  const executor = new WorkerExecutor({ script: faultyOnce('for (;;);'), seconds: 0.2 });
  const remote = new Remote(startNode({ executor }).node).submit(copyJob('A', []));
  expect((await nextPages(remote))[1].at(-1)).toBe('IEF450I A COPY - ABEND S322');
});

test.each([
  ['a full spool', () => [new Spool(undefined, { maxBytes: 450_000 }), {}]],
  ['a signal to stop', () => [undefined, { script: faultyOnce('process.kill(process.pid, "SIGTERM")') }]],
])('%s leaves the job in its queue', async (_, setUp) => {
  const [spool, options] = setUp();
  const { node, log } = startNode({ spool, executor: new WorkerExecutor(options) });
  const remote = new Remote(node).submit(copyJob('A', LINES));
  await vi.waitUntil(() => log.at(-1).startsWith('JOB 1 WILL RUN AGAIN'), PATIENCE);
  expect(remote.command('$DN')[0]).toBe('JOB 1 A AWAITING EXEC A PRIO 9');
});
