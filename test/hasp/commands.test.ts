import { expect, test } from 'vitest';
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
