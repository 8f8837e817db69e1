// npm run bench nje [FOLDER]: 200,000 cards between two nodes, against two UnixNJE nodes whose programs are in
// FOLDER (or $UNIXNJE), and the memory for ten times the file. It reads Linux's /proc.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { performance } from 'node:perf_hooks';
import { clearInterval, setInterval } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { startUnixNje } from './nje-unixnje.js';
import { HASPKIT, median, scratchFolder, showRatio } from './support.js';

const CARDS = 200_000;
const ROUNDS = 5;
const TICK_MS = 10;
const PATIENCE_MS = 120_000;
const [NODE_JS, COMMAND] = HASPKIT;
const children = new Set();
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** Full cards that do not compress, since UnixNJE compresses nothing. */
function writeCards(count) {
  const file = join(scratchFolder(), 'cards.txt');
  const descriptor = openSync(file, 'w');
  const cardFor = (index) =>
    `${String(index).padEnd(8, '.-')}${'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'.repeat(2)}\n`;
  for (let start = 0; start < count; start += 10_000)
    writeSync(descriptor, Array.from({ length: 10_000 }, (_, index) => cardFor(start + index)).join(''));
  closeSync(descriptor);
  return file;
}

async function until(condition, what) {
  for (const start = performance.now(); !condition(); await sleep(5)) {
    if (performance.now() - start > PATIENCE_MS) throw new Error(`gave up waiting for ${what}`);
  }
  return performance.now();
}

/** User and system time: that of a process, or that of its children that have ended. */
function cpuOf(pid, field = 11) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'latin1')
    .replace(/^.*\) /s, '')
    .split(' ');
  return (Number(fields[field]) + Number(fields[field + 1])) * TICK_MS;
}
const cpuOfAll = (nodes) => nodes.reduce((sum, { child }) => sum + cpuOf(child.pid), cpuOf('self', 13));
const peakMegabytes = ({ child }) =>
  Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'latin1'))[1]) / 1024;

/** The peak memory of the last run of each command. */
const commandPeaks = {};

let watchesMemory = false;

async function haspkit(...args) {
  const running = promisify(execFile)(NODE_JS, [COMMAND, ...args]);
  if (!watchesMemory) return void (await running);
  const watch = setInterval(() => {
    try {
      commandPeaks[args[0]] = peakMegabytes(running);
    } catch {
      // It has just ended.
    }
  }, TICK_MS);
  await running.finally(() => clearInterval(watch));
}

async function startNode(name, link) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'rscs.direct'), `LOCAL ${name}\nLINK ${link}\n`);
  const node = { folder, log: '', child: spawn(NODE_JS, [COMMAND, 'node', folder, '--listen', '0']) };
  children.add(node.child);
  node.child.stderr.on('data', (text) => (node.log += text));
  node.port = /:(\d+)/.exec(await once(node.child.stdout, 'data'))[1];
  return node;
}

async function ourPair() {
  const bravo = await startNode('BRAVO', 'ALPHA NJI');
  const alpha = await startNode('ALPHA', `BRAVO NJI 127.0.0.1:${bravo.port}`);
  await until(() => alpha.log.includes('905I'), 'the link');
  return {
    nodes: [alpha, bravo],
    send: (file) => (
      (bravo.log = ''),
      haspkit('send', file, '--node', alpha.folder, '--to', 'BOB@BRAVO', '--as', 'punch')
    ),
    hasBegun: () => bravo.log.includes('144I'),
    hasArrived: () => bravo.log.includes('145I'),
    receive: async (folder) => (
      await haspkit('receive', '--node', bravo.folder, '--user', 'BOB', '-o', folder),
      join(folder, readdirSync(folder)[0])
    ),
  };
}

async function theirPair(programs) {
  const hosts = { ALPHA: '127.0.0.2', BRAVO: '127.0.0.3' };
  const start = (name, other) =>
    startUnixNje(programs, scratchFolder(), {
      name,
      host: hosts[name],
      links: { [other]: [hosts[other], 175] },
    });
  const bravo = start('BRAVO', 'ALPHA');
  await sleep(1000);
  const alpha = start('ALPHA', 'BRAVO');
  for (const { child } of [alpha, bravo]) children.add(child);
  await sleep(3000);
  const [queue, inbox] = ['queue', 'users/POSTMAST'].map((part) => join(bravo.folder, part));
  return {
    nodes: [alpha, bravo],
    send: (file) =>
      promisify(execFile)(join(programs, 'sendfile'), ['BOB@BRAVO', '-u', 'ALICE', file], {
        cwd: alpha.folder,
        argv0: 'punch',
      }),
    // It keeps an empty file ready for each stream.
    hasBegun: () =>
      readdirSync(queue).some(
        (name) => name.endsWith('.TMP') && statSync(join(queue, name), { throwIfNoEntry: false })?.size,
      ) || readdirSync(inbox).length > 0,
    hasArrived: () => readdirSync(inbox).length > 0,
    receive: async (folder) => {
      await sleep(300);
      bravo.run('receive', ['-o', join(folder, 'cards'), join(inbox, readdirSync(inbox)[0])], {
        stdio: 'ignore',
      });
      return join(folder, 'cards');
    },
  };
}

/** From the start of the sending command until the file is on the other node's spool. */
async function cross(pair, file) {
  const [start, cpuBefore] = [performance.now(), cpuOfAll(pair.nodes)];
  const sending = pair.send(file);
  const begun = await until(pair.hasBegun, 'the first record');
  const end = await until(pair.hasArrived, 'the file');
  await sending;
  const figures = { whole: end - start, line: end - begun, cpu: cpuOfAll(pair.nodes) - cpuBefore };
  const folder = join(scratchFolder(), 'out');
  mkdirSync(folder);
  if (!readFileSync(await pair.receive(folder)).equals(readFileSync(file)))
    throw new Error('the file has changed on its way');
  rmSync(folder, { recursive: true });
  return figures;
}

async function peaksFor(file) {
  const pair = await ourPair();
  watchesMemory = true;
  await cross(pair, file);
  const peaks = [commandPeaks.send, ...pair.nodes.map(peakMegabytes), commandPeaks.receive];
  for (const { child } of pair.nodes) child.kill();
  return peaks;
}

async function main(programs) {
  const file = writeCards(CARDS);
  const pairs = [await ourPair(), ...(programs ? [await theirPair(resolve(programs))] : [])];
  const rounds = pairs.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, pair] of pairs.entries()) {
      // UnixNJE looks at its queue on a timer, so the rounds start at different points of its cycle.
      await sleep((round * 2000) / ROUNDS);
      rounds[index].push(await cross(pair, file));
    }
  }
  const [ours, theirs] = rounds.map((figures) => (name) => median(figures.map((round) => round[name])));
  if (theirs) {
    showRatio(
      '200,000 cards from the command to the far spool, haspkit / UnixNJE',
      ours('whole'),
      theirs('whole'),
      'ms',
      'at most 0.5',
    );
    showRatio(
      '  of which from the first record to the far spool',
      ours('line'),
      theirs('line'),
      'ms',
      'none',
    );
    showRatio('  processor time of the command and both nodes', ours('cpu'), theirs('cpu'), 'ms', 'none');
  } else
    console.log(
      `200,000 cards from the command to the far spool: ${ours('whole').toFixed(0)} ms; name UnixNJE's folder to compare`,
    );
  const [small, large] = [await peaksFor(file), await peaksFor(writeCards(10 * CARDS))];
  for (const [index, what] of ['send', 'the first node', 'the second node', 'receive'].entries()) {
    showRatio(
      `memory of ${what} for 2,000,000 / 200,000 cards`,
      large[index],
      small[index],
      'MB',
      'at most 1.5',
    );
  }
}

process.setMaxListeners(0);
if (existsSync('/proc/self/status')) await main(process.argv[2] ?? process.env.UNIXNJE);
else console.log('This benchmark needs Linux.');
process.exit();
