// The node's peak memory for a job of a million cards, against one of 100,000. Each job is copied to SYSOUT, and
// the figure is that of the node and of the process that runs its steps together. It reads Linux's /proc.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { HASPKIT, scratchFolder, showRatio } from './support.js';

const [NODE_JS, COMMAND] = HASPKIT;
const run = (...args) => promisify(execFile)(NODE_JS, [COMMAND, ...args]);
const cardFor = (index) => `CARD ${String(index).padStart(7, '0')} OF A LONG DECK\n`;

function peakMegabytes(pid) {
  const own = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))[1]) / 1024;
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'latin1').split(' ').filter(Boolean);
  return children.reduce((sum, child) => sum + peakMegabytes(child), own);
}

const ROUTES = {
  'over a line': async ({ job, port, output }) => {
    await run('submit', job, '--connect', port, '-o', output, '--timeout', '600');
  },
  'on local devices': async ({ job, directory }) => {
    await run('submit', job, '--node', directory);
    while ((await run('command', directory, '$DJ1')).stdout.startsWith('JOB 1')) await sleep(500);
  },
};

async function measure(cards, send) {
  const directory = scratchFolder();
  const [job, output] = [join(directory, 'job.jcl'), join(directory, 'output')];
  const jcl = '//BIG JOB\n// EXEC PGM=IEBGENER\n//SYSPRINT DD DUMMY\n//SYSUT2 DD SYSOUT=A\n//SYSUT1 DD *\n';
  writeFileSync(job, jcl + Array.from({ length: cards }, (_, index) => cardFor(index)).join(''));
  const node = spawn(NODE_JS, [COMMAND, 'node', directory, '--listen', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    const port = /:(\d+)/.exec(await once(node.stdout, 'data'))[1];
    await send({ job, port, directory, output });
    const printout = join(
      output,
      readdirSync(output).find((name) => name.endsWith('.txt')),
    );
    if (statSync(printout).size < cards * cardFor(0).length) throw new Error('the printout is not whole');
    return peakMegabytes(node.pid);
  } finally {
    node.kill();
    await once(node, 'close');
  }
}

if (!existsSync('/proc/self/status')) console.log('This benchmark needs Linux.');
else {
  for (const [route, send] of Object.entries(ROUTES)) {
    const [large, small] = [await measure(1_000_000, send), await measure(100_000, send)];
    showRatio(`memory for 1,000,000 / 100,000 cards ${route}`, large, small, 'MB', 'at most 1.5');
  }
}
