import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Families } from '../../src/runtime/hasp/families.js';
import { openSite } from '../../src/runtime/jobs/site.js';
import { Spool } from '../../src/runtime/spool/spool.js';
import { scratchFolder } from '../support/cli.js';
import { copyJob, heldExecutor, Remote, startNode } from './remote.js';

const LOOP = copyJob('LOOP', [], 'SYSOUT=(A,INTRDR)', 'DSN=LOOP.JCL,DISP=SHR');
const TOO_DEEP = 'MORE THAN 1000 GENERATIONS OF JOBS THROUGH THE INTERNAL READER';

function loopSite() {
  const folder = scratchFolder({ 'datasets/LOOP.JCL': LOOP.join('\n') });
  return { folder, site: () => openSite(folder, () => false) };
}

test('a job that submits itself is stopped after 1,000 generations', () => {
  const { node, log } = startNode({ site: loopSite().site() });
  const remote = new Remote(node).submit(LOOP);
  expect(log.filter((line) => line.includes('BEGINNING EXEC'))).toHaveLength(1001);
  expect(log).toContain(`JOB 1002 -- ${TOO_DEEP}`);
  expect(remote.messages()).toEqual(['JOB 1 ON RM1.RD1 -- LOOP', `JOB 1002 DELETED -- ${TOO_DEEP}`]);
  expect(node.spool.jobsToRun()).toEqual([]);
});

test('generations are counted across a restart', () => {
  const { folder, site } = loopSite();
  const runOneJob = (cards) => {
    const executor = heldExecutor();
    const { node } = startNode({ spool: new Spool(join(folder, 'spool.db')), site: site(), executor });
    if (cards) new Remote(node).submit(cards);
    executor.finishStep();
    const [{ details }] = node.spool.jobsToRun();
    node.close();
    return details.descent;
  };
  expect(runOneJob(LOOP)).toEqual({ ancestor: 1, generation: 1 });
  expect(runOneJob()).toEqual({ ancestor: 1, generation: 2 });
});

test('one job may have 10,000 descendants, whatever other jobs have', () => {
  const families = new Families();
  const add = (ancestor) => families.add({ ancestor, generation: 13 });
  expect(Array.from({ length: 10_000 }, () => add(1)).filter(Boolean)).toEqual([]);
  expect([add(2), add(1)]).toEqual([
    undefined,
    'MORE THAN 10000 DESCENDANTS OF ONE JOB THROUGH THE INTERNAL READER',
  ]);
});
