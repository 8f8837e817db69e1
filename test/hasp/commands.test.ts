import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { card } from '../support/bytes.js';
import { copyJob, heldExecutor, Remote, startNode } from './remote.js';

const UTILIZATION = '0 PERCENT SPOOL UTILIZATION';

/** Job 1 has run, 2 is running, and 3 and 4 wait. */
function busyRemote() {
  const executor = heldExecutor();
  const remote = new Remote(startNode({ executor }).node, 'REMOTE4').submit([
    ...copyJob('PUNCHJOB', ['X'], 'SYSOUT=B'),
    ...copyJob('JOHNSJB', []),
    ...['//BILLSJB JOB CLASS=B', '/*ROUTE PRINT REMOTE9'],
    ...copyJob('JOHNSJB', []),
  ]);
  executor.finishStep();
  return remote;
}

test('$DA shows what is executing, printing and punching', () => {
  const remote = busyRemote();
  remote.session.nextPunchFile(1);
  for (const command of ['$DA', '$d active', '$STATUS', '$DISPLAY A']) {
    expect(remote.command(command)).toEqual([
      'JOB 2 JOHNSJB EXECUTING A PRIO 9',
      'JOB 1 PUNCHJOB ON RM4.PU1 PRIO 9',
    ]);
  }
  expect(remote.command('$DN,PUN')).toEqual([UTILIZATION]);
});

const WAITING = [
  'JOB 4 JOHNSJB AWAITING EXEC A PRIO 9 DUPLICATE',
  'JOB 3 BILLSJB AWAITING EXEC B PRIO 9',
  'JOB 1 PUNCHJOB AWAITING PRINT 4 PRIO 9',
  'JOB 1 PUNCHJOB AWAITING PUNCH 4 PRIO 9',
];

test.each([
  ['$DN', WAITING],
  ['$D N,4,PRT', [WAITING[2]]],
  ['$D N,5-9,XEQ', [WAITING[1]]],
  ['$DN,XEQ A', [WAITING[0]]],
  ['$DN,0-2', []],
  ['$DN,HOLD', []],
  ['$DQ', ['1 XEQ A', '1 XEQ B', '1 PRT 4', '1 PUN 4']],
  ['$BACKLOG,PUN', ['1 PUN 4']],
])('%s', (command, responses) => {
  expect(busyRemote().command(command)).toEqual([...responses, UTILIZATION]);
});

test.each([
  ['$DA', 'NO ACTIVE JOBS'],
  ['$X YZZY PLUGH', '$XYZZYPL INVALID COMMAND'],
  ['hello', 'HELLO INVALID COMMAND'],
  ['$DN,SOMETHING', 'SOMETHIN INVALID OPERAND'],
])('%s on an idle node', (command, response) => {
  expect(new Remote(startNode().node).command(command)).toEqual([response]);
});

/** All are remote 4's. Job 1 has run, 2 is running, 3 waits, and 4, a second TWIN, is held. */
function busyNode() {
  const executor = heldExecutor();
  const { node, log } = startNode({ executor });
  const owner = new Remote(node, 'REMOTE4').submit(
    ['DONE', 'RUNNING', 'TWIN', 'TWIN TYPRUN=HOLD'].flatMap((name) => copyJob(name, ['X'])),
  );
  executor.finishStep();
  return { node, log, executor, owner, other: new Remote(node, 'REMOTE5') };
}

describe('the central operator', () => {
  test.each([
    ['$D JOBS 2-3,9', 'JOB 2 RUNNING EXECUTING A PRIO 9', 'JOB 3 TWIN AWAITING EXEC A PRIO 9'],
    ['$LOCATE JOB 3-1', 'JOB 1 DONE AWAITING PRINT 4 PRIO 9'],
    ["$IDJ 'done'", 'JOB 1 DONE AWAITING PRINT 4 PRIO 9'],
    ["$D'NOSUCH'", 'NOSUCH NOT FOUND'],
    ['$DJ9', 'JOB(S) NOT FOUND'],
    ['$DJ', 'J INVALID OPERAND'],
    ['$RELEASE JOBS 3-4', 'JOB 3 NOT HELD', 'JOB 4 RELEASED'],
    ['$A ALL', 'QUEUE NOT HELD'],
    ['$HOLD JOB 1', 'JOB 1 DONE AWAITING PRINT 4 PRIO 9 HOLD'],
    [
      "$C'TWIN'",
      'MULTIPLE JOBS WITH TWIN',
      'JOB 3 TWIN AWAITING EXEC A PRIO 9',
      'JOB 4 TWIN AWAITING EXEC A PRIO 9 HOLD',
    ],
    ['$DELETE JOB 1', 'JOB 1 DONE AWAITING PRINT 4 PRIO 9 PURGE'],
    ['$E J2-3', 'JOB 2 RUNNING EXECUTING A PRIO 9', 'JOB 3 NOT RESTARTABLE'],
    ['$ALTER JOB3,P=+9', 'JOB 3 TWIN AWAITING EXEC A PRIO 15'],
    ['$TJ3,P=-2,C=z', 'JOB 3 TWIN AWAITING EXEC Z PRIO 7'],
    ['$TJ2,P=1', 'JOB 2 RUNNING EXECUTING A PRIO 9'],
    ['$TI1,ABCDEFGHI', 'ABCDEFGH INVALID OPERAND'],
    ['$DEFINE', 'INIT 1 (ACTIVE)=*'],
    ['$P HASP', 'HASP NOT DORMANT'],
    ['$DISPLAY UNITS', 'READER1 *** INACTIVE', 'INTRDR1 *** INACTIVE', 'CONSOLE *** ACTIVE'],
    ['$D RM3', 'RM3.RD1 *** INACTIVE', 'RM3.PR1 *** INACTIVE', 'RM3.PU1 *** INACTIVE'],
    ['$D LINE100', 'LINE100 NOT FOUND'],
    ['$D R', 'NO OUTSTANDING REPLY IDS'],
    ['$T FCB8', '$TFCB8 INVALID COMMAND'],
    ['$S TPE1,180', 'TPE1 INVALID OPERAND'],
    ['$R ALL,J1,MARS', 'MARS INVALID OPERAND'],
  ])('%s', (command, ...responses) => {
    expect(busyNode().node.command(command)).toEqual(responses);
  });

  test('$H ALL holds the jobs that are there, and $A ALL frees only those', () => {
    const { node, owner } = busyNode();
    node.command('$H ALL');
    owner.submit(copyJob('LATER', []));
    const held = () =>
      node
        .snapshot()
        .jobs.filter(({ isHeld }) => isHeld)
        .map(({ number }) => number);
    expect([held(), owner.pages()]).toEqual([[2, 3, 4, 1], undefined]);
    expect([node.command('$A A'), held()]).toEqual([['OK'], [4]]);
  });

  test('$C purges output, ends a running job, and lists one that has not run', () => {
    const { node, owner } = busyNode();
    node.command('$C J1-4');
    const printouts = [owner.pages(), owner.pages(), owner.pages()];
    expect(printouts.map((pages) => [pages.length, pages[1].at(-1)])).toEqual([
      [3, 'IEF450I RUNNING COPY - ABEND S222'],
      ...Array(2).fill([3, 'JOB DELETED BY HASP OR CANCELLED BY OPERATOR BEFORE EXECUTION']),
    ]);
    expect(node.snapshot().jobs).toEqual([]);
  });

  test('$C for a reader lists the job that it is reading', () => {
    const remote = new Remote(startNode().node);
    const reader = remote.session.openReader(1);
    reader.write(copyJob('A', ['X']).map(card));
    remote.command('$C RM1.RD1');
    reader.end();
    expect(remote.pages()[1].at(-1)).toMatch(/^JOB DELETED BY HASP/);
  });

  test('$P lets a job run to its end, and purges it', () => {
    const { node, log, executor } = busyNode();
    node.command('$PJ2');
    executor.finishStep();
    expect(log).toContain('JOB 2 IS PURGED');
  });

  test("$E and OS's cancel run a job again from its start", () => {
    const { node, log, executor, owner } = busyNode();
    node.command("$E 'RUNNING'");
    expect(node.command('C RUNNING')).toEqual(['IEE301I RUNNING CANCEL COMMAND ACCEPTED']);
    executor.finishStep();
    expect(log.filter((text) => text.startsWith('JOB 2 -- RUNNING -- BEGINNING'))).toHaveLength(2);
    owner.pages();
    expect(owner.pages().slice(2, -1)).toEqual([['X']]);
  });

  test('$R moves one job, or all that is for one place, even while it runs', () => {
    const { node, executor, owner, other } = busyNode();
    node.command('$ROUTE PRT,J1,RMT5');
    expect([owner.pages(), other.pages()[0][0]]).toEqual([undefined, expect.stringContaining('DONE')]);
    node.command('$r all, rmt 4, rm5.pr1');
    executor.finishStep();
    expect([owner.pages(), other.pages()[0][0]]).toEqual([undefined, expect.stringContaining('RUNNING')]);
  });

  test('$TJ sets the next job number, and numbers in use are passed over', () => {
    const { node, owner } = busyNode();
    node.command('$CJ1');
    expect(node.command('$SET JOB NO. TO 1')).toEqual(['OK']);
    owner.messages();
    expect(owner.submit(['//A JOB', '//B JOB']).messages()).toEqual([
      'JOB 1 ON RM4.RD1 -- A',
      'JOB 5 ON RM4.RD1 -- B',
    ]);
  });

  test('$T CON1 picks the messages that are shown, and all are remembered', () => {
    const { node, log } = startNode();
    node.command('$T CON1,RESET');
    node.command('$T CON1,1,MAIN');
    log.length = 0;
    new Remote(node).submit(copyJob('A', []));
    expect(log).toEqual(['JOB 1 -- A -- BEGINNING EXEC - INIT 1 - CLASS A']);
    expect(node.console.messagesAfter(0).at(-1).text).toBe('JOB 1 END EXECUTION');
  });

  test('any text gets an answer, and the jobs still come to an end', () => {
    const verbs = fc.constantFrom(...[...'ABCDEFHINPRSTZ'].map((letter) => `$${letter}`));
    const words = [
      'A',
      'J1',
      'J2-4',
      "'TWIN'",
      "'",
      'RM4.PR1',
      'RM4.RD1',
      'LNE4',
      'I1',
      'M4',
      'ALL',
      'RMT4',
      'F=A',
      'P=3',
      'D',
      '2',
      '',
      'CON1',
    ];
    const command = fc.tuple(
      verbs,
      fc.array(fc.oneof(fc.constantFrom(...words), fc.string()), { maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(command, { maxLength: 30, size: 'max' }), (commands) => {
        const { node, log, owner } = busyNode();
        const file = owner.session.nextPrintFile(1);
        for (const [verb, operands] of commands) {
          expect(node.command(verb + operands.join())[0]).toMatch(/^(?!ERROR -- )/);
          file.read();
        }
        owner.session.close('signed off');
        // The first lists the jobs that have not run, and the second purges the listings.
        for (let twice = 0; twice < 2; twice++) node.command('$CJ1-9999');
        expect([node.snapshot().jobs, log.filter((text) => text.startsWith('ERROR'))]).toEqual([[], []]);
      }),
      { numRuns: 40 },
    );
  });
});

describe('a remote', () => {
  const central = [
    '$AA',
    '$HA',
    '$EJ2',
    "$E'RUNNING'",
    '$TJ3,P=1',
    '$TJ7',
    '$PI',
    '$SI',
    '$TI1,B',
    '$P',
    '$PHASP',
    '$S',
    'C RUNNING',
  ];
  const devices = [...'BCEFINPSZ'].flatMap((verb) =>
    ['RM4.PR1', 'RDR1', 'LNE5', 'LNE1-9', 'CON1'].map((device) => `$${verb}${device}`),
  );

  test("is refused what table 1.1.3 denies it, and changes nothing of another's", () => {
    const { node, other } = busyNode();
    const before = node.snapshot();
    const responses = (commands) =>
      commands.flatMap((command) =>
        other.command(command).map((text) => text.replace(/^.* INVALID/, 'INVALID')),
      );
    const expectAll = (commands, response) =>
      expect(responses(commands)).toEqual(commands.map(() => response));
    expectAll(central, 'INVALID COMMAND');
    expectAll(
      [...devices, '$TRM4.PR1,S=N', '$TCON,15,LOG', '$TRM5.RD1,A=7', '$RALL,RMT4,RMT5', '$RALL,LOCAL,RMT5'],
      'INVALID OPERAND',
    );
    expectAll([...[...'ACDHP'].map((verb) => `$${verb}J1-9999`), '$RALL,J1,RMT5'], 'JOB(S) NOT FOUND');
    expectAll(
      [...'ACHP'].map((verb) => `$${verb}'TWIN'`),
      'TWIN NOT FOUND',
    );
    expect(node.snapshot()).toEqual(before);
    expect(other.command("$D'DONE'")).toEqual(['JOB 1 DONE AWAITING PRINT 4 PRIO 9']);
  });

  test('owns a job for as long as its print or punch is routed there', () => {
    const { owner, other } = busyNode();
    expect(owner.command('$R PUN,J3,RMT5')).toEqual(['OK']);
    expect(other.command('$HJ3')).toEqual(['JOB 3 TWIN AWAITING EXEC A PRIO 9 HOLD']);
    owner.command('$R PRT,RMT4,RMT5');
    expect(owner.command('$CJ3')).toEqual(['JOB(S) NOT FOUND']);
  });
});
