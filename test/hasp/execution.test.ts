import { describe, expect, test } from 'vitest';
import { EventClock } from '../../src/runtime/clock/event-clock.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { copyJob, generated, heldExecutor, numbered, Remote, runJob, startNode } from './remote.js';

const job = (name) => copyJob(name, ['X']);

/** Three initiators, for the classes A, BA and CBA, whose steps end when the test says so. */
function threeInitiators(...parameters) {
  const executors = [];
  const executor = () => executors[executors.push(heldExecutor()) - 1];
  const { node, log } = startNode({ settings: generated(...parameters), executor });
  return { node, log, executors, remote: new Remote(node) };
}

describe('initiators', () => {
  test('take their classes in order, and priority counts within a class', () => {
    const { node, remote, executors } = threeInitiators();
    node.command('$P');
    remote.submit([
      ...job('A1'),
      ...job('A2 PRTY=12'),
      ...job('B1 CLASS=B'),
      ...job('C1 CLASS=C'),
      ...job('D1 CLASS=D'),
    ]);
    expect(node.command('$DA')).toEqual(['NO ACTIVE JOBS']);
    node.command('$S');
    expect(node.snapshot().initiators.map(({ job }) => job)).toEqual([2, 3, 4]);
    node.command('$PI2');
    expect(node.command('$DI')).toEqual(['INIT 1 (ACTIVE)=A', 'INIT 2 (DRAINING)=BA', 'INIT 3 (ACTIVE)=CBA']);
    executors[1].finishStep();
    expect(node.command('$DI2')).toEqual(['INIT 2 (DRAINED)=BA']);
    node.command('$DEFINE I2,DA');
    node.command('$SI2');
    expect(node.command('$DJ5')).toEqual(['JOB 5 D1 EXECUTING D PRIO 9']);
  });

  test('run no more jobs than &MAXXEQS', () => {
    const { node, remote } = threeInitiators('&MAXPART=3', '&MAXXEQS=2');
    remote.submit(['A', 'B', 'C'].flatMap(job));
    expect(node.command('$DA')).toHaveLength(2);
  });

  test('delay a job whose name is executing, and let others pass', () => {
    const { node, log, remote, executors } = threeInitiators();
    remote.submit(['A', 'A', 'B'].flatMap(job));
    expect(node.command('$DJ2-3')).toEqual([
      'JOB 2 A AWAITING EXEC A PRIO 9 DUPLICATE',
      'JOB 3 B EXECUTING A PRIO 9',
    ]);
    expect(log.filter((text) => text.includes('DUPLICATE'))).toEqual([
      'JOB 2 DUPLICATE JOB NAME - JOB DELAYED',
    ]);
    executors[0].finishStep();
    expect(node.command('$DJ2')).toEqual(['JOB 2 A EXECUTING A PRIO 9']);
  });
});

describe('priorities', () => {
  const priorities = (node) => node.snapshot().jobs.map(({ priority }) => priority);

  test("take the remote's increment, up to its limit", () => {
    const { node, remote } = threeInitiators('RMT01=**010103103443');
    remote.submit([...job('SMALL CLASS=Z'), ...job('LARGE (1,2,30,20),CLASS=Z')]);
    expect(priorities(node)).toEqual([10, 6 - 3 + 3]);
  });

  test('rise by &PRIRATE a day, from &PRILOW to &PRIHIGH', () => {
    let hours = 0;
    const now = () => new Date(hours * 3_600_000);
    const { node } = startNode({ settings: generated('&PRIRATE=3'), now });
    new Remote(node).submit([12, 9, 5, 4].flatMap((priority) => job(`A CLASS=Z,PRTY=${priority}`)));
    for (const [time, expected] of [
      [7.9, [12, 9, 5, 4]],
      [8, [12, 10, 6, 4]],
      [31, [12, 10, 8, 4]],
      [32, [12, 10, 9, 4]],
      [999, [12, 10, 10, 4]],
    ]) {
      hours = time;
      expect(priorities(node)).toEqual(expected);
    }
  });
});

describe('estimates', () => {
  test('of lines bring a message, and the job goes on', () => {
    const { log, data } = runJob(copyJob('A (1,2,,1)', numbered(1100)), { settings: generated() });
    expect(log).toContain('JOB 1 ESTIMATED LINES EXCEEDED BY 100\n');
    expect(data.flat()).toHaveLength(1100);
  });

  test('of cards cancel the job under &OUTPOPT=1', () => {
    const run = (count) =>
      runJob(copyJob('A (1,2,,,5)', numbered(count), 'SYSOUT=B'), { settings: generated('&OUTPOPT=1') });
    expect(run(5).log).toContain('COND CODE 0000');
    expect(run(6).log).toContain('ABEND S722');
  });

  test.each([
    [0, ['JOB 1 ESTIMATED TIME EXCEEDED', 'JOB 1 ESTIMATED TIME EXCEEDED BY 2 MINUTES']],
    [1, ['JOB 1 ESTIMATED TIME EXCEEDED', 'JOB 1 IEF450I A COPY - ABEND S322', 'JOB 1 END EXECUTION']],
    [4, []],
  ])('of time under &TIMEOPT=%i', (option, messages) => {
    const clock = new EventClock();
    const { node, log } = startNode({
      settings: generated(`&TIMEOPT=${option}`, '$TIMEXS=2'),
      executor: heldExecutor(),
      clock,
    });
    new Remote(node).submit(job('A (1,2,3)'));
    log.length = 0;
    clock.advance(179 * SECOND);
    expect(log).toEqual([]);
    clock.advance(150 * SECOND);
    expect(log).toEqual(messages);
  });
});

describe('input', () => {
  test.each([
    [['//A JOB TYPRUN=HOLD'], 'JOB 1 HELD'],
    [['//A JOB', '/*SETUP        TAPE1,TAPE2'], 'JOB 1 HELD FOR THE FOLLOWING VOLUMES -- TAPE1,TAPE2'],
    [['/*$T RM1.RD1,HOLD', '//A JOB'], 'JOB 1 HELD'],
  ])('%j holds the job until it is released', (cards, message) => {
    const remote = new Remote(startNode().node).submit([...cards, ...job('A').slice(1)]);
    expect([remote.messages().at(-1), remote.pages()]).toEqual([message, undefined]);
    expect(remote.command('$DN,HOLD')[0]).toBe('JOB 1 A AWAITING EXEC A PRIO 9 HOLD');
    expect(remote.command('$A JOB 1')).toEqual(['JOB 1 RELEASED']);
    expect(remote.pages()[2]).toEqual(['X']);
  });

  test("&RJOBOPT=YES deletes a job without HASP's accounting field", () => {
    const settings = generated('&RJOBOPT=YES');
    expect(runJob(job('A'), { settings }).messages.slice(1)).toEqual([
      'JOB 1 -- ILLEGAL JOB CARD',
      'JOB 1 DELETED',
    ]);
    expect(runJob(job('A (7808,E305,,2,200)'), { settings }).data).toEqual([['X']]);
  });

  test('&MAXJOBS refuses a reader until a job has gone', () => {
    const remote = new Remote(startNode({ settings: generated('&MAXJOBS=1') }).node).submit(job('A'));
    expect(remote.session.openReader(1)).toBeUndefined();
    remote.pages();
    expect(remote.session.openReader(1)).toBeDefined();
  });

  test("the internal reader's cards have the routes and the rights of the job that wrote them", () => {
    const { node } = startNode();
    new Remote(node, 'REMOTE2').submit(job('OTHERS TYPRUN=HOLD'));
    const cards = ['/*$CJ1', '/*$PHASP', ...job('CHILD'), '@@'];
    const remote = new Remote(node).submit(copyJob('PARENT', cards, 'SYSOUT=(A,INTRDR)', 'DATA,DLM=@@'));
    expect(remote.pages()[1].join('\n')).toMatch(
      /JOB\(S\) NOT FOUND\n.* \$PHASP INVALID COMMAND\n.* JOB 3 ON INTRDR1 -- CHILD/,
    );
    expect(remote.pages()[2]).toEqual(['X']);
    expect(node.command('$DJ1')).toEqual(['JOB 1 OTHERS AWAITING EXEC A PRIO 9 HOLD']);
  });
});
