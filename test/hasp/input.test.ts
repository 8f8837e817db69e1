import { describe, expect, test } from 'vitest';
import { card } from '../support/bytes.js';
import { copyJob, heldExecutor, Remote, runJob, startNode } from './remote.js';

const NOTHING = '// EXEC PGM=IEFBR14';

describe('sign-on', () => {
  test.each([
    ['REMOTE1', 'REMOTE1'],
    ['REMOTE001', 'REMOTE1'],
    ['RMT1', 'REMOTE1'],
    ['REMOTE099PASSWORD', 'REMOTE99'],
  ])('%s is %s', (typed, name) => {
    const { node, log } = startNode();
    expect(new Remote(node, typed).session).toMatchObject({ name, bufferSize: 400 });
    expect(log).toEqual([`${name} STARTED ON LINE${name.slice('REMOTE'.length)}`]);
  });

  test.each(['REMOTE0', 'REMOTE100', 'TERM1', ''])('"%s" is refused', (name) => {
    const { node, log } = startNode();
    expect(new Remote(node, name).session).toHaveProperty('refusal');
    expect(log).toEqual(['LINE1 -- INVALID SIGNON']);
  });

  test('a remote is on one line at a time', () => {
    const { node } = startNode();
    const first = new Remote(node);
    expect(new Remote(node, 'RMT1').session.refusal).toBe('REMOTE1 is signed on to another line');
    first.session.close('signed off');
    expect(new Remote(node).session.name).toBe('REMOTE1');
  });
});

describe('JOB cards', () => {
  test("the manual's example, section 12.3.1", () => {
    const remote = new Remote(startNode({ executor: heldExecutor() }).node).submit([
      '//ORBIT   JOB (7808,E305,,2,200),                               CONTINUED',
      "//           'J. JACKSON',MSGLEVEL=1,CLASS=B",
      NOTHING,
    ]);
    expect(remote.messages()).toEqual(['JOB 1 ON RM1.RD1 -- ORBIT J. JACKSON']);
    expect(remote.command('$DA')).toEqual(['JOB 1 ORBIT EXECUTING B PRIO 9']);
  });

  test.each([
    [['//A JOB']],
    [['//A JOB ,SMITH']],
    [['//A JOB CLASS=A,MSGCLASS=X,NOTIFY=&SYSUID  A COMMENT, WITH A COMMA']],
    [
      [
        "//HERC01A JOB (SYS-PROG.1),'O''NEIL',MSGLEVEL=(1,1),",
        '//* BETWEEN',
        '//  REGION=0M,TIME=1440,COND=(0,NE)',
      ],
    ],
    [['//A JOB 1'.padEnd(71) + 'X00000010', '//    THE COMMENT GOES ON']],
  ])('%j runs', (jobCard) => {
    expect(runJob([...jobCard, NOTHING]).log).toContain('STEP WAS EXECUTED - COND CODE 0000');
  });

  test('a password is not printed', () => {
    expect(runJob(['//A JOB USER=ME,PASSWORD=SECRET', NOTHING]).log).toContain('PASSWORD=******\n');
  });

  test('accounting subfields drop the log, or are reported', () => {
    const { log, messages } = runJob(['//A JOB (1,2,,,,,MANY,N)', NOTHING]);
    expect(log).toMatch(/^ +1 {2}\/\/A JOB/);
    expect(messages).toContain('JOB 1 -- INVALID COPIES ON THE JOB CARD IGNORED');
  });

  test('the remote hears of a job only when all of it is on the spool', () => {
    const { node } = startNode();
    const remote = new Remote(node);
    const reader = remote.session.openReader(3);
    reader.write(['//A JOB', NOTHING].map(card));
    expect(remote.messages()).toEqual([]);
    expect(remote.command('$DA')).toEqual(['JOB 1 A ON RM1.RD3 PRIO 9']);
    reader.write(['//B JOB', NOTHING].map(card));
    reader.abort('line lost');
    expect(remote.messages()).toEqual([
      'JOB 1 ON RM1.RD3 -- A',
      'JOB 2 DELETED -- B WAS NOT READ TO ITS END (LINE LOST)',
    ]);
    expect(remote.command('$DN,PRT').slice(0, -1)).toEqual(['JOB 1 A AWAITING PRINT 1 PRIO 9']);
  });
});

describe('in-stream data', () => {
  test.each([
    ['*', ['ONE', '', 'TWO', '//* END'], ['ONE', '', 'TWO']],
    ['*', ['ONE', '/* A COMMENT'], ['ONE']],
    ['DATA', ['//B JOB', '//', '/*'], ['//B JOB', '//']],
    ['DATA,DLM=$$', ['/*SIGNOFF', '//B JOB', '$$'], ['/*SIGNOFF', '//B JOB']],
    ["*,DLM='A'''", ['/*', "A'"], ['/*']],
    ['DATA,', ['//  DLM=@@', '/*', '@@'], ['/*']],
  ])('DD %s', (operands, cards, printed) => {
    const { data, messages } = runJob(copyJob('A', cards, 'SYSOUT=A', operands));
    expect(data).toEqual([printed]);
    expect(messages).toHaveLength(1);
  });

  test('a delimiter that never comes is reported', () => {
    const { messages } = runJob(copyJob('A', ['X'], 'SYSOUT=A', 'DATA,DLM=$$'));
    expect(messages[1]).toBe('JOB 1 -- THE DELIMITER $$ NEVER CAME');
  });

  test('data without a DD statement becomes SYSIN, and blank cards do not', () => {
    const start = [
      '//A JOB',
      '',
      '// EXEC PGM=IEBGENER',
      '//SYSUT2 DD SYSOUT=A',
      '//SYSUT1 DD DDNAME=SYSIN',
      '',
    ];
    const { log, data } = runJob([...start, 'STRAY']);
    expect(log).toMatch(/5 {2}\/\/SYSIN +DD \* +GENERATED STATEMENT/);
    expect(log).toContain('7 CARDS READ');
    expect(data).toEqual([['STRAY']]);
  });
});

describe('control cards', () => {
  test('cards outside a job are skipped, with one message for each run of them', () => {
    const remote = new Remote(startNode().node).submit(['X', 'Y', '//A JOB', NOTHING, '//', '', NOTHING]);
    const skipping = 'RM1.RD1 SKIPPING FOR JOB CARD';
    expect(remote.messages()).toEqual([skipping, 'JOB 1 ON RM1.RD1 -- A', skipping]);
  });

  test('/*ROUTE sends print and punch to other remotes', () => {
    const { node } = startNode();
    const [first, second, third] = ['RMT1', 'RMT2', 'RMT3'].map((name) => new Remote(node, name));
    const [jobCard, ...rest] = copyJob('A', ['X'], 'SYSOUT=B');
    first.submit([jobCard, '/*ROUTE  PRINT REMOTE2', '/*ROUTE PUNCH RMT3', ...rest]);
    expect([first.pages(), first.deck(), second.deck(), third.pages()]).toEqual(Array(4).fill(undefined));
    expect(Math.min(second.wakes, third.wakes)).toBeGreaterThan(0);
    expect(second.pages()[0][0]).toContain('START JOB   1');
    expect(third.deck()[1]).toEqual(card('X'));
  });

  test.each(['/*ROUTE  PRINT REMOTE100', '/*ROUTE XEQ ELSEWHERE', '/*ROUTE'])(
    '%s deletes the job',
    (route) => {
      const { messages, log } = runJob(['//A JOB', route, NOTHING]);
      expect(messages.slice(1)).toEqual(['JOB 1 -- ILLEGAL /*ROUTE CARD', 'JOB 1 DELETED']);
      expect(log).toContain(`2  ${route}\n`);
      expect(log).toMatch(/JOB DELETED BY HASP OR CANCELLED BY OPERATOR BEFORE EXECUTION$/);
      expect(log).not.toContain('BEGINNING EXEC');
    },
  );

  test('/*MESSAGE reaches the operator behind the device or the job', () => {
    const { node, log } = startNode();
    new Remote(node).submit(['/*MESSAGE    HELLO', '//A JOB', '/*MESSAGE  MOUNT IT  ', NOTHING]);
    expect(log).toEqual(expect.arrayContaining(['RM1.RD1 HELLO', 'JOB 1 MOUNT IT']));
  });

  test('/*PRIORITY and the estimates order the queue', () => {
    const executor = heldExecutor();
    const remote = new Remote(startNode({ executor }).node).submit(['//FIRST JOB', NOTHING]);
    remote.submit([
      '//LONG JOB (1,2,10,6)',
      NOTHING,
      '//SHORT JOB',
      NOTHING,
      '/*PRIORITY     12',
      '//RUSH JOB',
      NOTHING,
    ]);
    expect(remote.command('$DN').slice(0, -1)).toEqual([
      'JOB 4 RUSH AWAITING EXEC A PRIO 12',
      'JOB 3 SHORT AWAITING EXEC A PRIO 9',
      'JOB 2 LONG AWAITING EXEC A PRIO 5',
    ]);
    executor.finishStep();
    expect(remote.command('$DA')).toEqual(['JOB 4 RUSH EXECUTING A PRIO 12']);
  });

  test('/*$ enters a command, and N in column 72 keeps it off the console', () => {
    const { node, log } = startNode();
    const remote = new Remote(node).submit(['/*$D A', '/*$DA'.padEnd(71) + 'N']);
    expect(remote.messages()).toEqual(['NO ACTIVE JOBS', 'NO ACTIVE JOBS']);
    expect(log.slice(1)).toEqual(['RM1.RD1 $D A']);
  });

  test('/*SIGNOFF ends the job before it and the session', () => {
    const remote = new Remote(startNode().node);
    remote.session.openReader(1).write(copyJob('A', ['X', '/*SIGNOFF']).map(card));
    expect(remote.session.isSigningOff).toBe(true);
    expect(remote.pages()[2]).toEqual(['X']);
  });

  test.each([
    [['//A JOB', '/*JOBPARM L=9'], 'JOB 1 -- CARD IGNORED (NOT SUPPORTED) -- /*JOBPARM L=9'],
    [['//A JOB', '/*$DA'], 'JOB 1 -- CARD IGNORED (COMMAND WITHIN A JOB) -- /*$DA'],
    [['//A JOB', '/*ROUTE PRINT LOCAL'], 'JOB 1 -- CARD IGNORED (NO LOCAL DEVICES) -- /*ROUTE PRINT LOCAL'],
    [['/*ROUTE PRINT RMT2'], 'RM1.RD1 -- CARD IGNORED (NOT WITHIN A JOB) -- /*ROUTE PRINT RMT2'],
    [['/*PRIORITY 16'], 'RM1.RD1 -- CARD IGNORED (PRIORITY IS NOT 0-15) -- /*PRIORITY 16'],
    [['/*PRIORITY 3', 'X'], 'RM1.RD1 -- CARD IGNORED (NO JOB CARD FOLLOWS) -- /*PRIORITY 3'],
    [['/*SIGNON       REMOTE1  SECRET'], 'RM1.RD1 -- CARD IGNORED (ALREADY SIGNED ON) -- /*SIGNON'],
  ])('%j is reported', (cards, message) => {
    expect(new Remote(startNode().node).submit(cards).messages()).toContain(message);
  });
});

describe('the limit on JCL cards', () => {
  const jobOf = (cards) => ['//BIG JOB', NOTHING, ...Array(cards - 2).fill('//* REMARK')];
  const REFUSAL = ['JOB 1 ON RM1.RD1 -- BIG', 'JOB 1 -- MORE THAN 20000 JCL CARDS', 'JOB 1 DELETED'];

  function reading(cards) {
    const { node } = startNode();
    const remote = new Remote(node);
    const reader = remote.session.openReader(1);
    const write = (more) => reader.write(more.map(card));
    write(cards);
    return { node, remote, reader, write };
  }

  test('a job at the limit runs', () => {
    expect(runJob(jobOf(20_000)).messages).toEqual(REFUSAL.slice(0, 1));
  });

  test('the card that passes it is refused at once, and a lost line takes nothing back', () => {
    const { remote, reader, write } = reading(jobOf(20_000));
    expect(remote.messages()).toEqual([]);
    write([NOTHING]);
    expect(remote.messages()).toEqual(REFUSAL);
    reader.abort('line lost');
    expect(remote.messages()).toEqual([]);
    expect(remote.pages().flat()).toContain('JOB DELETED BY HASP OR CANCELLED BY OPERATOR BEFORE EXECUTION');
  });

  test('the rest of the job is passed over, with its data and commands, and the next job runs', () => {
    const { node, remote, reader, write } = reading([...jobOf(20_000), '//IN DD DATA,']);
    expect(remote.messages()).toEqual(REFUSAL);
    remote.pages();
    write(['//  DLM=@@', '/*', '//INNER JOB', '@@', '/*$DA', 'STRAY', '//MORE DD *', 'DATA']);
    expect([node.spool.jobCount, node.command('$DJ1')]).toEqual([0, ['JOB(S) NOT FOUND']]);
    write(copyJob('NEXT', ['X']));
    reader.end();
    expect(remote.messages()).toEqual(['JOB 2 ON RM1.RD1 -- NEXT']);
    expect(remote.pages()[2]).toEqual(['X']);
  });
});
