import { expect, test, vi } from 'vitest';
import { deviceOf } from '../../src/runtime/line/records.js';
import { card } from '../support/bytes.js';
import { scratchFolder } from '../support/cli.js';
import { seededRandom } from '../support/faulty-wire.js';
import { call, dataOf, PATIENCE, startNodeCommand } from './node-process.js';
import { copyJob, numbered } from './remote.js';

const KILLS = 200;
/** More than one block of the spool. */
const LINES = 450;
const PHASES = ['input', 'execution', 'printing'];

const dataFor = (name) => numbered(LINES, `DATA ${name}`);
const nameOf = (file) =>
  file
    .find((line) => line.includes('START JOB'))
    .slice(78, 86)
    .trim();

// Each restart serves two purposes: it delivers what the last kill left, and is itself killed on the next job.
test(
  `after SIGKILL at ${KILLS} points, every acknowledged job yields its whole output`,
  { timeout: 1_800_000 },
  async () => {
    const folder = scratchFolder();
    const random = seededRandom(1130);
    const [acknowledged, delivered] = [new Set(), new Set()];

    for (let round = 0; round <= KILLS; round++) {
      const [name, phase, fraction] = [`JOB${round}`, PHASES[round % PHASES.length], random()];
      const cards = copyJob(name, dataFor(name));
      const node = await startNodeCommand(folder);
      const kill = () => node.child.kill('SIGKILL');
      // The counts reach past the last card and line, to the ends of the files and what follows them.
      let countdown = Math.floor(fraction * 1.1 * LINES) + 1;
      let isSent = false;
      const remote = await call(node, (event, { files, lines }) => {
        const isEnd = (device) => event.kind === 'end' && deviceOf(event.stream) === device;
        if (isEnd('printer')) {
          const file = files.at(-1);
          expect(dataOf(file)).toEqual(dataFor(nameOf(file)));
          delivered.add(nameOf(file));
        }
        if (!isSent) return;
        if (isEnd('reader')) acknowledged.add(name);
        if (phase === 'input' && (isEnd('reader') || (event.kind === 'read' && --countdown === 0))) kill();
        if (phase === 'execution' && isEnd('reader')) setTimeout(kill, 200 * fraction ** 2);
        const isOwnLine = event.kind === 'print' && lines.at(-1).startsWith(`DATA ${name} `);
        if (phase === 'printing' && (delivered.has(name) || (isOwnLine && --countdown === 0))) kill();
      });
      let failure;
      void remote.end.then((reason) => (failure = reason));
      await vi.waitUntil(() => failure || [...acknowledged].every((job) => delivered.has(job)), PATIENCE);
      expect(failure).toBeUndefined();
      if (round === KILLS) break;
      isSent = true;
      remote.workstation.read(cards.map(card));
      expect(await remote.end).toMatch(/hung up|reset|broken pipe/);
      expect(await node.status).toBeNull();
    }
    expect(acknowledged.size).toBeGreaterThanOrEqual(Math.floor((2 * KILLS) / 3));
  },
);
