import { expect, test } from 'vitest';
import { formatHoles, punchCard } from '../../src/cards/punches.js';
import { openPrivateNode } from '../../src/runtime/hasp/private-node.js';
import { card } from '../support/bytes.js';
import { codePage, copyJob, heldExecutor, readAll, Remote, runJob, startNode } from './remote.js';

const ORBIT = ["//ORBIT JOB (7808,E305),'J. JACKSON'", ...copyJob('', ['X'], 'SYSOUT=B').slice(1)];

test('separator lines have the columns of section 12.5.2', () => {
  const pages = new Remote(startNode().node).submit(ORBIT).pages();
  const columns = (line, ...ends) => ends.map((end, index) => line.slice(ends[index - 1] ?? 0, end));
  expect(columns(pages[0][0], 17, 22, 31, 35, 40, 51, 61, 65, 69, 74, 78, 86, 90, 115, 200).join('|')).toBe(
    'HASP-II...HASPKIT|.....|START JOB|   1|.....|01.05.09 PM| 07 MAR 73|....|ROOM| E305|....|ORBIT   |....|' +
      'J. JACKSON...............|HASP-II...HASPKIT',
  );
  expect(pages.at(-1)).toEqual(Array(3).fill(pages[0][0].replace('START JOB', '..END JOB')));
});

test('the log, the statistics and the JCL come in the order of the manual', () => {
  expect(runJob(ORBIT).log.split('\n')).toEqual([
    'H A S P   S Y S T E M   L O G',
    '',
    '13.05.09 JOB 1 ON RM1.RD1 -- ORBIT J. JACKSON',
    '13.05.09 JOB 1 -- ORBIT -- BEGINNING EXEC - INIT 1 - CLASS A',
    '13.05.09 JOB 1 END EXECUTION',
    '',
    'HASP-II JOB STATISTICS -- 6 CARDS READ -- 0 LINES PRINTED -- 1 CARDS PUNCHED -- 0.00 MINUTES EXECUTION TIME',
    '',
    ...ORBIT.slice(0, -1).map((text, index) => `    ${index + 1}  ${text}`),
    '',
    'IEF142I ORBIT COPY - STEP WAS EXECUTED - COND CODE 0000',
  ]);
});

test("what the node writes suits the 1130's 120 columns and 48 characters", () => {
  for (const step of ['// EXEC PGM=NOSUCH', '// EXEC NOSUCH', '//1 EXEC PGM=A', '// EXEC PGM=IEBGENER']) {
    for (const line of runJob(['//A JOB', '/*OTHER', step]).log.split('\n')) {
      expect(line).toMatch(/^[A-Z0-9 =$.',()+*/&-]{0,120}$/);
    }
  }
});

test('the punch ID card of section 12.5.1 is all that is added to a deck', () => {
  const [idCard, ...rest] = new Remote(startNode().node).submit(ORBIT).deck();
  // As in JES2, a field's first and last columns have no digit. IBM's System/3 program tests column 1 for that.
  const fields = ['-5', '-3', '-0', '-5', '', '', '', '-1'];
  expect([...punchCard(idCard)].map(formatHoles)).toEqual(
    fields.flatMap((digit) => ['12-11', ...Array(8).fill(`12-11${digit}`), '12-11']),
  );
  expect(rest).toEqual([card('X')]);
});

test('ASA control', () => {
  const { data } = runJob(copyJob('A', ['1A', ' B', '0C', '+_', '-D', 'XE', '1F'], 'SYSOUT=A,DCB=RECFM=FBA'));
  expect(data).toEqual([['A', 'B', '', 'C\r_', '', '', 'D', 'E'], ['F']]);
});

test('machine control', () => {
  const line = (control, text) => card(text.padStart(2)).with(0, control);
  const cards = [
    [0x8b, 'X'],
    [0x09, 'A'],
    [0x01, 'B'],
    [0x11, '_'],
    [0x0b, 'X'],
    [0x03, 'X'],
    [0xff, 'C'],
    [0x89, 'D'],
    [0x09, 'E'],
  ];
  const { data } = runJob(
    copyJob(
      'A',
      cards.map((item) => line(...item)),
      'SYSOUT=*,RECFM=FM',
    ),
  );
  expect(data).toEqual([['A', 'B\r_', '', '', 'C', 'D'], ['E']]);
});

test('lines are cut to the printer', () => {
  expect(runJob(copyJob('A', ['X'.repeat(80)]), { printerWidth: 72 }).data).toEqual([['X'.repeat(72)]]);
});

test('print and punch become ready together, when the last step has ended', () => {
  const executor = heldExecutor();
  const remote = new Remote(startNode({ executor }).node).submit([...ORBIT, '// EXEC PGM=IEFBR14']);
  executor.finishStep();
  expect([remote.pages(), remote.deck()]).toEqual([undefined, undefined]);
  executor.finishStep();
  expect([remote.pages().length, remote.deck().length]).toEqual([3, 2]);
});

test('output stays until it is acknowledged, and starts again after an abort', () => {
  const { node, log } = startNode();
  const first = new Remote(node).submit(ORBIT);
  const sent = readAll(first.session.nextPrintFile(1));
  first.session.close('line lost');
  const second = new Remote(node);
  const again = second.session.nextPrintFile(1);
  expect(readAll(again)).toEqual(sent);
  again.complete();
  expect(log).not.toContain('JOB 1 IS PURGED');
  second.deck();
  expect(log.at(-1)).toBe('JOB 1 IS PURGED');
  expect(second.pages()).toBeUndefined();
});

test('two printers take different jobs', () => {
  const { session } = new Remote(startNode({ printers: 2 }).node).submit([
    ...copyJob('A', []),
    ...copyJob('B', []),
  ]);
  const names = [1, 2].map((unit) => codePage.decode(readAll(session.nextPrintFile(unit))[1].text)[78]);
  expect(names).toEqual(['A', 'B']);
});

test('a private node has run a job when its reader ends, and takes its remotes from its options', () => {
  const options = { codePage, now: () => new Date(0), log: () => undefined };
  const node = openPrivateNode({ ...options, bufferSize: 512, punches: 0 });
  const remote = new Remote(node).submit(ORBIT);
  expect([remote.session.bufferSize, remote.pages().length, remote.deck()]).toEqual([512, 3, undefined]);
  node.close();
});
