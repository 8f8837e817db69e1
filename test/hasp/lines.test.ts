import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EventClock } from '../../src/runtime/clock/event-clock.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { MAX_STRANGERS, SIGN_ON_TIME, Switchboard } from '../../src/runtime/hasp/switchboard.js';
import { inlineExecutor } from '../../src/runtime/jobs/inline-executor.js';
import { deviceOf } from '../../src/runtime/line/records.js';
import { submitJobs } from '../../src/runtime/line/submission.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { signOnCard } from '../../src/runtime/line/workstation.js';
import { Spool } from '../../src/runtime/spool/spool.js';
import { card } from '../support/bytes.js';
import { scratchFolder } from '../support/cli.js';
import { codePage, copyJob, generated, Remote, startNode } from './remote.js';

/** A node behind its switchboard, in emulated time. */
function exchange(options) {
  const clock = new EventClock();
  const { node, log } = startNode(options);
  const switchboard = new Switchboard(node, clock, { log: (text) => log.push(text) });
  const connect = (host = '192.0.2.1') => {
    const [near, far] = wirePair(clock);
    switchboard.serve(near, `${host}:1024`, 'incoming');
    return far;
  };
  const visit = (remote, jobs, { password, host } = {}) => {
    const result = { files: [] };
    let lines = [];
    submitJobs(connect(host), clock, {
      signOn: signOnCard(remote, password),
      files: [jobs.flat().map(card)],
      timeout: 60 * SECOND,
      hostName: 'the node',
      event: (event) => {
        if (event.kind === 'print') lines.push(codePage.decode(event.line.text).trimEnd());
        if (event.kind !== 'end' || deviceOf(event.stream) !== 'printer') return;
        result.files.push(lines.filter((line) => line.startsWith('DATA')));
        lines = [];
      },
      finished: (failure) =>
        Object.assign(result, { failure: failure?.message, seconds: clock.now / SECOND }),
    });
    return result;
  };
  const stranger = (host) => {
    const [wire, state] = [connect(host), { isClosed: false }];
    wire.listen({ received: () => undefined, closed: () => (state.isClosed = true) });
    return Object.assign(state, { send: (bytes) => wire.send(bytes) });
  };
  return { node, log, clock, visit, stranger };
}

const JOB = [copyJob('A', ['DATA'])];

test('99 remotes at once each run 20 jobs, and each gets exactly its own output', () => {
  const { node, log, clock, visit } = exchange({ executor: () => inlineExecutor });
  const dataOf = (remote) => Array.from({ length: 20 }, (_, job) => [`DATA ${remote} ${job}`]);
  const visits = Array.from({ length: 99 }, (_, index) =>
    visit(
      index + 1,
      dataOf(index + 1).map((data, job) => copyJob(`JOB${job}`, data)),
    ),
  );
  clock.advance(60 * SECOND);
  visits.forEach(({ files, failure }, index) =>
    expect([files, failure]).toEqual([dataOf(index + 1), undefined]),
  );
  expect(log.findIndex((text) => / PRINTING /.test(text))).toBeGreaterThan(
    log.findLastIndex((text) => / STARTED /.test(text)),
  );
  expect(node.snapshot().jobs).toEqual([]);
});

describe('passwords', () => {
  const signOn = (node, name, password = '') => new Remote(node, name.padEnd(9) + password).session;

  test('a line with one takes no other, and no console shows it', () => {
    const { node, log } = startNode();
    expect(node.command('$start lne3, qxz3')).toEqual(['OK']);
    for (const password of ['', 'QXZ', 'QXZ33'])
      expect(signOn(node, 'REMOTE3', password).refusal).toBe('invalid password');
    expect(signOn(node, 'REMOTE3', 'qxz3').name).toBe('REMOTE3');
    expect(signOn(node, 'REMOTE4').name).toBe('REMOTE4');
    expect(log).toContain('LINE3 -- INVALID PASSWORD');
    expect(log.join()).not.toMatch(/QXZ/i);
  });

  test('among shared lines, a password picks its line, and a wrong one gets none', () => {
    const { node, log } = startNode({ settings: generated() });
    node.command('$S LNE2,TWO');
    expect(signOn(node, 'REMOTE1', 'ONE').refusal).toBe('invalid password');
    signOn(node, 'REMOTE1', 'TWO');
    signOn(node, 'REMOTE2');
    expect(log.slice(-2)).toEqual(['REMOTE1 STARTED ON LINE2', 'REMOTE2 STARTED ON LINE1']);
  });

  test('they outlast a restart, until the line is started without one', () => {
    const path = `${scratchFolder()}/spool.db`;
    const before = startNode({ spool: new Spool(path) }).node;
    before.command('$S LNE1-99,SECRET');
    before.close();
    const { node } = startNode({ spool: new Spool(path) });
    expect(signOn(node, 'REMOTE57').refusal).toBe('invalid password');
    node.command('$S LNE57');
    expect(signOn(node, 'REMOTE57').name).toBe('REMOTE57');
  });

  test('guesses from one address are taken two seconds apart, however many calls it makes', () => {
    const { node, clock, visit } = exchange();
    node.command('$S LNE1,SECRET');
    const guesses = ['A', 'B', 'C', 'D'].map((password) => visit(1, JOB, { password }));
    const elsewhere = visit(2, JOB, { host: '192.0.2.2' });
    clock.advance(30 * SECOND);
    expect(guesses.map(({ failure }) => failure)).toEqual(
      Array(4).fill(expect.stringMatching(/INVALID PASSWORD/)),
    );
    guesses.forEach(({ seconds }, index) => expect(seconds).toBeGreaterThanOrEqual(2 * (index + 1)));
    expect([elsewhere.files, elsewhere.seconds < 2]).toEqual([[['DATA']], true]);
    const right = visit(1, JOB, { password: 'SECRET' });
    clock.advance(30 * SECOND);
    expect(right.files).toEqual([['DATA']]);
  });
});

describe('lines', () => {
  test('a drained line takes no call, and an active one drains when its remote goes', () => {
    const { node, log } = startNode({ settings: generated('RMT01=02010100153443', 'LINE02=03101') });
    const { session } = new Remote(node);
    node.command('$P LNE2');
    expect(node.command('$DLNE2')).toEqual([
      'LINE2 031 DRAINING',
      'RM1.RD1 031 INACTIVE',
      'RM1.PR1 031 INACTIVE',
      'RM1.PU1 031 INACTIVE',
    ]);
    session.close('signed off');
    expect(log.at(-1)).toBe('LINE2 IS DRAINED');
    expect(new Remote(node).session.refusal).toBe('no line is free for REMOTE1');
    expect(new Remote(node, 'REMOTE3').session.refusal).toBe('REMOTE3 is not one of REMOTE1 to REMOTE2');
  });

  test('$E hangs up', () => {
    const { node, log, clock, visit } = exchange();
    const waiting = visit(1, [['//A JOB TYPRUN=HOLD']]);
    clock.advance(5 * SECOND);
    expect(node.command('$E LNE1')).toEqual(['OK']);
    clock.advance(SECOND);
    expect(log).toContain('REMOTE1 DISCONNECTED -- the operator restarted the line');
    expect(waiting.failure).toContain('hung up');
  });

  test('garbage costs only its own connection', () => {
    const { clock, visit, stranger } = exchange();
    const framing = fc.constantFrom(
      [0x01, 0x2d],
      [0x10, 0x02, 0x80, 0x8f, 0xcf],
      [0x10, 0x26],
      [0x32, 0x3d],
      [0xf0, 0xc1],
    );
    fc.assert(
      fc.property(fc.array(fc.oneof(framing, fc.array(fc.nat(255)))), (pieces) => {
        const [caller, honest] = [stranger(), visit(1, JOB)];
        for (const piece of pieces) caller.send(Uint8Array.from(piece));
        clock.advance(5 * SECOND);
        expect([honest.files, honest.failure]).toEqual([[['DATA']], undefined]);
      }),
      { numRuns: 30 },
    );
  });

  test('silent calls are few and do not last, and a flood pushes out only its own', () => {
    const { clock, visit, stranger } = exchange();
    const patient = stranger('192.0.2.9');
    const flood = Array.from({ length: 2 * MAX_STRANGERS }, () => stranger());
    const honest = visit(1, JOB);
    clock.advance(5 * SECOND);
    expect([honest.files, patient.isClosed]).toEqual([[['DATA']], false]);
    expect(flood.filter(({ isClosed }) => !isClosed).length).toBeLessThan(MAX_STRANGERS);
    clock.advance(SIGN_ON_TIME);
    expect([patient, ...flood].every(({ isClosed }) => isClosed)).toBe(true);
  });
});

describe('messages', () => {
  test('wait on the spool for a remote that is signed off, and come once', () => {
    const path = `${scratchFolder()}/spool.db`;
    const before = startNode({ spool: new Spool(path) }).node;
    before.command("$dm4,'If your job''s output is deleted, resubmit'");
    new Remote(before, 'REMOTE2').command('$D M4,Jobs remaining after 5PM');
    before.close();
    const { node } = startNode({ spool: new Spool(path) });
    const remote = new Remote(node, 'REMOTE4');
    expect(remote.messages()).toEqual([
      "0,'IF YOUR JOB'S OUTPUT IS DELETED, RESUBMIT'",
      '2,JOBSREMAININGAFTER5PM',
    ]);
    remote.session.close('signed off');
    expect(new Remote(node, 'REMOTE4').messages()).toEqual([]);
  });

  test.each([
    ['a terminal', undefined, { isHardwareTerminal: true }],
    ['a workstation with no console', generated('RMT01=**010100153441'), {}],
  ])('are printed for %s, and a receipt goes with the printout', (_, settings, line) => {
    const remote = new Remote(startNode({ settings }).node, 'REMOTE1', line).submit(['/*$DA']);
    expect(remote.messages()).toEqual([]);
    remote.session.nextPrintFile(1).abort();
    expect([remote.pages(), remote.pages()]).toEqual([[['NO ACTIVE JOBS']], undefined]);
    const pages = remote.submit(JOB[0]).pages();
    expect([pages[0], pages[3], remote.pages()]).toEqual([['JOB 1 ON RM1.RD1 -- A'], ['DATA'], undefined]);
  });

  test('a session says what RMTnn makes of its terminal', () => {
    const settings = generated('&BSC3780=YES', '&TPBFSIZ=512', 'RMT02=**020200154739');
    const { session } = new Remote(startNode({ settings }).node, 'REMOTE2', { isHardwareTerminal: true });
    expect(session).toMatchObject({
      printers: 1,
      printerWidth: 144,
      definition: { terminal: '3780', bufferSize: 512, hasSpaceCompression: true, isTransparent: true },
    });
  });
});
