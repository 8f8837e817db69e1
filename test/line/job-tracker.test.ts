import { expect, test } from 'vitest';
import { jobNamesOf, jobNumberOfIdCard, jobOnReader, separatorOf } from '../../src/runtime/line/job-marks.js';
import { JobTracker } from '../../src/runtime/line/job-tracker.js';
import { bytesOf, cardsOf, ebcdic } from '../support/bytes.js';
import { idCard, lineOf, separatorLine } from './fake-host.js';

test('a JOB card within DD DATA, or before a DLM, is data', () => {
  const cards = cardsOf(
    ...['//A JOB', '//* JOB', '//IN DD *', '//B JOB (1),X', '//IN DD DATA', '//NO JOB', '/*'],
    ...['//IN DD DATA,', "//  DLM='$$'", '/*', '//NO JOB', '$$', '//C   JOB', '//D JOBS', 'E JOB'],
  );
  expect(jobNamesOf(cards)).toEqual(['A', 'B', 'C']);
});

test("HASP's and JES2's separators name the job, even on a 120-column printer", () => {
  expect(separatorOf(separatorLine('END', 123, 'PAY#1').slice(0, 120))).toEqual({
    mark: 'END',
    number: 123,
    name: 'PAY#1',
  });
  expect(separatorOf('****A  START  JOB   12  HELLO     A. PERSON             ROOM')).toEqual({
    mark: 'START',
    number: 12,
    name: 'HELLO',
  });
  expect(separatorOf('****A   END   JOB 9999  EIGHTCHR  ')).toEqual({
    mark: 'END',
    number: 9999,
    name: 'EIGHTCHR',
  });
  expect(separatorOf('START JOB 12 HELLO')).toBeUndefined();
});

test('console messages give the number of a job that has been read', () => {
  for (const message of [
    '$10.30.00 JOB   12 ON RM1.RD1 -- HELLO    A. PERSON',
    '10.30.00 JOB   12  $HASP100 HELLO    ON R1.RD1',
  ]) {
    expect(jobOnReader(ebcdic(message))).toEqual({ number: 12, name: 'HELLO' });
  }
});

test("an ID card gives the job's number, and no other card is one", () => {
  expect(jobNumberOfIdCard(idCard(907))).toBe(907);
  expect(jobNumberOfIdCard(bytesOf('6A*60 6A 91*8 6A 6A 70*8 6A'))).toBe(10);
  expect(cardsOf('', 'jjjjjjjjjj', '0'.repeat(80)).map(jobNumberOfIdCard)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

const IDLE = [{ kind: 'idle' }, { kind: 'idle' }];
const file = (stream, events) => [{ kind: 'request', stream }, ...events, { kind: 'end', stream }];
const sent = (...names) =>
  file(
    0x93,
    names.map((name) => ({ kind: 'read', stream: 0x93, card: ebcdic(`//${name} JOB`, 80) })),
  );
const printed = (...lines) =>
  file(
    0x94,
    lines.map((text) => ({ kind: 'print', stream: 0x94, line: lineOf(text) })),
  );
const output = (number, name, end = 'END') =>
  printed(separatorLine('START', number, name), separatorLine(end, number, name));
const announced = (number, name) => [
  { kind: 'message', text: ebcdic(`JOB ${number} ON RM1.RD1 -- ${name}`) },
];

/** Whether the output is complete after each stage and an idle line. */
function progress(names, ...stages) {
  const tracker = new JobTracker(names);
  return stages.map((events) => {
    for (const event of [...events, ...IDLE]) tracker.take(event);
    return tracker.isComplete;
  });
}

test('output of other jobs does not count, and each of two namesakes needs its own', () => {
  const stages = [sent('A', 'A'), output(1, 'OTHER'), output(2, 'A'), output(2, 'A'), output(3, 'A')];
  expect(progress(['A', 'A'], ...stages)).toEqual([false, false, false, false, true]);
});

test('an earlier job of the same name is told apart by time or by number', () => {
  const [request, ...rest] = output(1, 'A');
  expect(progress(['A'], [request], sent('A'), rest, output(2, 'A'))).toEqual([false, false, false, true]);
  const stages = [[...sent('A'), ...announced(2, 'A')], output(1, 'A'), output(2, 'A')];
  expect(progress(['A'], ...stages)).toEqual([false, false, true]);
});

test('an interrupted printout and an open punch file are waited for', () => {
  const [request, end] = file(0x95, []);
  const stages = [sent('A'), output(1, 'A', 'CONT'), [...output(1, 'A'), request], [end]];
  expect(progress(['A'], ...stages)).toEqual([false, false, false, true]);
});

test('without separators, print files are counted', () => {
  expect(progress(['A', 'B'], printed('OLD'), sent('A', 'B'), printed('X'), printed('Y'))).toEqual([
    false,
    false,
    false,
    true,
  ]);
});

test('a printout of messages alone is not taken for the job', () => {
  const tracker = new JobTracker(['A']);
  const print = (...lines) => {
    tracker.take({ kind: 'request', stream: 0x94 });
    for (const text of lines)
      tracker.take({ kind: 'print', stream: 0x94, line: { control: 0x09, text: ebcdic(text) } });
    tracker.take({ kind: 'end', stream: 0x94 });
  };
  tracker.take({ kind: 'read', stream: 0x93, card: cardsOf('//a job')[0] });
  print('JOB 1 ON RM1.RD1 -- A', 'JOB 1 HELD');
  expect(tracker.waitingFor).toEqual(['A']);
  print('JOB 1 RELEASED', '//A JOB');
  expect(tracker.waitingFor).toEqual([]);
});
