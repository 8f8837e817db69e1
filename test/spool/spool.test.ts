import { copyFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readRecords, RecordWriter } from '../../src/runtime/spool/blocks.js';
import { Spool } from '../../src/runtime/spool/spool.js';
import { copyJob, heldExecutor, readAll, Remote, startNode } from '../hasp/remote.js';
import { card } from '../support/bytes.js';
import { scratchFolder } from '../support/cli.js';
import { errorOf } from '../support/errors.js';

const spoolPath = () => join(scratchFolder(), 'spool.db');
const numbered = (count) => Array.from({ length: count }, (_, index) => `CARD ${index}`);

/** The files as a process that was killed now would leave them. */
function crashCopy(path) {
  const copy = spoolPath();
  for (const suffix of ['', '-wal']) copyFileSync(path + suffix, copy + suffix);
  return copy;
}

test('records of any length come back as they were written', () => {
  const spool = new Spool(undefined);
  const { id } = spool.beginJob();
  const lengths = fc.array(fc.oneof(fc.nat(200), fc.integer({ min: 32_000, max: 32_760 })));
  fc.assert(
    fc.property(lengths, (sizes) => {
      const records = sizes.map((size, index) => Buffer.alloc(size, index));
      const dataSet = spool.dataSets.create(id, 'input', 'DATA');
      const writer = new RecordWriter(spool.dataSets, dataSet);
      for (const record of records) writer.write(record);
      writer.flush();
      const read = [...readRecords(spool.dataSets, dataSet)];
      expect(read.map((record, index) => records[index].equals(record))).toEqual(records.map(() => true));
      expect(spool.dataSets.describe(dataSet).records).toBe(records.length);
    }),
  );
  spool.close();
});

test('a data set of no job outlasts a restart once it is kept', () => {
  const path = spoolPath();
  const before = new Spool(path);
  const [kept, unfinished] = ['KEPT', 'UNFINISHED'].map((name) => before.dataSets.create(null, 'work', name));
  before.dataSets.keep(kept);
  before.close();
  const after = new Spool(path);
  expect(after.dataSets.describe(kept).name).toBe('KEPT');
  expect(() => after.dataSets.describe(unfinished)).toThrow('is missing');
  after.close();
});

test('job numbers wrap round, pass those in use, and run out', () => {
  const spool = new Spool(undefined);
  const jobs = Array.from({ length: 9999 }, () => spool.beginJob());
  expect(errorOf(() => spool.beginJob())).toContain('it holds 9999 jobs');
  spool.deleteJob(jobs[4].id);
  expect(spool.beginJob()).toEqual({ id: 10_000, number: 5 });
  spool.close();
});

test('an empty spool gives its space back', () => {
  const path = spoolPath();
  const remote = new Remote(startNode({ spool: new Spool(path) }).node).submit(
    copyJob('A', numbered(30_000)),
  );
  expect(statSync(path).size + statSync(`${path}-wal`).size).toBeGreaterThan(2_000_000);
  remote.pages();
  expect(statSync(path).size).toBeLessThan(100_000);
  expect(statSync(`${path}-wal`).size).toBeLessThan(2_000_000);
});

describe('a warm start', () => {
  test('drops the job being read and keeps the one before it', () => {
    const path = spoolPath();
    const { session } = new Remote(startNode({ spool: new Spool(path) }).node);
    session.openReader(1).write([...copyJob('WHOLE', ['X']), ...copyJob('PART', numbered(2000))].map(card));
    const { node, log } = startNode({ spool: new Spool(crashCopy(path)) });
    expect(log).toEqual(['WARM START -- 1 JOB ON THE SPOOL']);
    const remote = new Remote(node);
    expect([remote.pages()[2], remote.pages()]).toEqual([['X'], undefined]);
    expect(remote.submit(copyJob('NEXT', [])).messages()).toEqual(['JOB 3 ON RM1.RD1 -- NEXT']);
  });

  test('runs an interrupted job again, with nothing doubled', () => {
    const [path, executor] = [spoolPath(), heldExecutor()];
    const { node } = startNode({ spool: new Spool(path), executor });
    new Remote(node).submit([...copyJob('A', numbered(2000)), '// EXEC PGM=IEFBR14']);
    executor.finishStep();
    const remote = new Remote(startNode({ spool: new Spool(crashCopy(path)) }).node);
    expect(remote.pages().slice(2, -1)).toEqual([numbered(2000)]);
  });

  test('sends again what was not acknowledged, and only that', () => {
    const path = spoolPath();
    const first = new Remote(startNode({ spool: new Spool(path) }).node).submit(
      copyJob('A', ['X'], 'SYSOUT=B'),
    );
    first.pages();
    const sent = readAll(first.session.nextPunchFile(1));
    const second = new Remote(startNode({ spool: new Spool(crashCopy(path)) }).node);
    expect([second.pages(), second.deck()]).toEqual([undefined, sent]);
  });
});

describe('a full spool', () => {
  const smallNode = () => startNode({ spool: new Spool(spoolPath(), { maxBytes: 600_000 }) });

  test('refuses the job, says so, and takes the next', () => {
    const { node, log } = smallNode();
    const remote = new Remote(node);
    const reader = remote.session.openReader(1);
    expect(() => reader.write(copyJob('BIG', numbered(10_000)).map(card))).toThrow('the spool is full');
    expect(() => reader.end()).toThrow('the spool is full');
    expect(remote.messages()).toEqual(['SPOOL VOLUMES ARE FULL', expect.stringMatching(/^JOB 1 DELETED/)]);
    expect(log).toContain('SPOOL VOLUMES ARE FULL');
    expect(remote.submit(copyJob('SMALL', ['X'])).pages()[2]).toEqual(['X']);
  });

  test('tells the remote before the line is dropped, and again at its next sign-on if it has not heard', () => {
    const { node } = smallNode();
    const first = new Remote(node);
    const reader = first.session.openReader(1);
    reader.write(copyJob('BIG', []).map(card));
    reader.write(numbered(10_000).map(card));
    expect(() => reader.write([card('MORE')])).toThrow('the spool is full');
    first.session.close('the spool is full');
    expect(new Remote(node).messages()).toEqual([
      'SPOOL VOLUMES ARE FULL',
      expect.stringMatching(/^JOB 1 DELETED/),
    ]);
  });

  test('ends a job whose output could never fit with abend B37', () => {
    const remote = new Remote(smallNode().node).submit(copyJob('A', numbered(3500)));
    const [, log, data] = remote.pages();
    expect(log.slice(-2)).toEqual([
      'THE OUTPUT OF THE JOB DOES NOT FIT ON THE SPOOL',
      'IEF450I A COPY - ABEND SB37',
    ]);
    expect(data).toEqual(numbered(data.length));
    expect(remote.submit(copyJob('B', ['X'])).pages()[2]).toEqual(['X']);
  });

  test('refuses a reader while not one block would fit', () => {
    const remote = new Remote(startNode({ spool: new Spool(undefined, { maxBytes: 1000 }) }).node);
    expect([remote.session.openReader(1), remote.messages()]).toEqual([
      undefined,
      ['SPOOL VOLUMES ARE FULL'],
    ]);
  });

  test('keeps a job whose output does not fit until there is room', () => {
    const remote = new Remote(smallNode().node);
    remote.submit(copyJob('A', numbered(2500))).submit(copyJob('B', numbered(2500)));
    expect(remote.messages().at(-1)).toBe('JOB 2 WILL RUN AGAIN WHEN THERE IS ROOM');
    expect(remote.command('$DN,XEQ')[0]).toBe('JOB 2 B AWAITING EXEC A PRIO 9');
    expect([remote.pages()[2], remote.pages()[2]]).toEqual([numbered(2500), numbered(2500)]);
  });
});

describe('a spool is refused, and left as it is,', () => {
  function expectRefusal(path, message) {
    const before = readFileSync(path);
    expect(errorOf(() => new Spool(path))).toMatch(message);
    expect(readFileSync(path).equals(before)).toBe(true);
  }

  function usedSpool() {
    const path = spoolPath();
    const { node } = startNode({ spool: new Spool(path) });
    new Remote(node).submit(copyJob('A', numbered(2000)));
    node.close();
    return path;
  }

  test('if it is no database', () => {
    const path = join(scratchFolder({ 'spool.db': 'my notes\n'.repeat(100) }), 'spool.db');
    expectRefusal(path, /spool\.db: error: this is not a haspkit spool$/);
  });

  test("if it is another program's database", () => {
    const path = spoolPath();
    new Database(path).exec('CREATE TABLE jobs (title)').close();
    expectRefusal(path, /this is not a haspkit spool/);
  });

  test('if its version is newer', () => {
    const path = usedSpool();
    new Database(path).exec('PRAGMA user_version = 99').close();
    expectRefusal(path, /a newer haspkit wrote this spool: it has version 99/);
  });

  test.each([
    ['it is cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
    ['a table is overwritten', (bytes) => bytes.fill(0xff, 4096, 16_384)],
    ['one column of one card has changed', (bytes) => bytes.with(bytes.lastIndexOf(card('CARD 1234')), 0)],
  ])('if %s', (_, damage) => {
    const path = usedSpool();
    writeFileSync(path, damage(readFileSync(path)));
    expectRefusal(path, /the spool is damaged/);
  });
});

test('a spool is open once at a time', () => {
  const path = spoolPath();
  new Spool(path).close();
  const spool = new Spool(path);
  expect(errorOf(() => new Spool(path))).toMatch(/another node is using this spool/);
  spool.close();
});
