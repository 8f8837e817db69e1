import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { trimBlanks } from '../../src/cards/codepage.js';
import { decodeFile, encodeFile } from '../../src/runtime/jobs/datasets/stored-form.js';
import { Journal } from '../../src/runtime/jobs/datasets/journal.js';
import { inlineExecutor } from '../../src/runtime/jobs/inline-executor.js';
import { openSite } from '../../src/runtime/jobs/site.js';
import { scratchFolder } from '../support/cli.js';
import { codePage, copy, Runner } from './runner.js';

function setUp(files = {}) {
  const directory = scratchFolder();
  const folder = join(directory, 'datasets');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const contents = () =>
    Object.fromEntries(
      readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
        .map((path) => [relative(folder, path), readFileSync(path, 'utf8')]),
    );
  return { directory, folder, contents, runner: new Runner(directory) };
}

const allocate = (operands, program = 'IEFBR14') => [`// EXEC PGM=${program}`, `//X DD ${operands}`];

test('a data set that one job keeps, the next can extend, read and delete', () => {
  const { runner, contents } = setUp();
  expect(runner.run(copy('A', ['One ¬'], 'DSN=MY.DATA,DISP=(NEW,CATLG)')).log).toMatch(
    /IEF285I +MY.DATA +CATALOGED/,
  );
  runner.run(copy('A', ['two'], 'DSN=MY.DATA,DISP=MOD'));
  expect(contents()).toEqual({ 'MY.DATA': 'One ¬\ntwo\n' });
  expect(runner.run(copy('A', 'DSN=MY.DATA,DISP=(OLD,DELETE)')).text['A.SYSUT2']).toEqual(['One ¬', 'two']);
  expect(contents()).toEqual({});
});

test.each([
  ['NEW', false, 'IEFBR14', false],
  ['(NEW,KEEP)', false, 'IEFBR14', true],
  ['(NEW,PASS)', false, 'IEFBR14', false],
  ['MOD', false, 'IEFBR14', false],
  ['(MOD,DELETE)', true, 'IEFBR14', false],
  ['MOD', true, 'IEFBR14', true],
  ['(OLD,PASS)', true, 'IEFBR14', true],
  ['(SHR,DELETE)', true, 'IEFBR14', false],
  ['(NEW,CATLG)', false, 'MISSING', true],
  ['(NEW,CATLG,DELETE)', false, 'MISSING', false],
  ['(NEW,PASS)', false, 'MISSING', false],
  ['(NEW,DELETE,KEEP)', false, 'MISSING', true],
  ['(OLD,DELETE,KEEP)', true, 'MISSING', true],
  ['(OLD,KEEP,DELETE)', true, 'MISSING', false],
  ['(OLD,PASS)', true, 'MISSING', true],
])('DISP=%s, existing %s, PGM=%s: it remains: %s', (disp, exists, program, remains) => {
  const { runner, contents } = setUp(exists ? { D: 'OLD\n' } : {});
  runner.run(allocate(`DSN=D,DISP=${disp}`, program));
  expect('D' in contents()).toBe(remains);
});

test('what is passed is kept by its receiver, or by its conditional disposition after an abend', () => {
  const { runner, contents } = setUp();
  runner.run([
    ...copy('A', ['A'], 'DSN=A,DISP=(,PASS)'),
    ...copy('B', ['B'], 'DSN=B,DISP=(,PASS,CATLG)'),
    ...allocate('DSN=*.A.SYSUT2,DISP=(OLD,KEEP)'),
    '// EXEC PGM=MISSING',
  ]);
  expect(contents()).toEqual({ A: 'A\n', B: 'B\n' });
});

test('a step that cannot be allocated keeps nothing, and those before it stand', () => {
  const { runner, contents } = setUp({ TAKEN: '' });
  const { log } = runner.run([
    ...copy('A', ['A'], 'DSN=A,DISP=(,KEEP)'),
    ...copy('B', 'DSN=TAKEN,DISP=NEW', 'DSN=B,DISP=(,KEEP)'),
  ]);
  expect(log).toContain('JCL ERROR ON CARD 9 - DATA SET TAKEN ALREADY EXISTS');
  expect(contents()).toEqual({ A: 'A\n', TAKEN: '' });
});

test('a step that fails halfway leaves its output as it was', () => {
  const { runner, contents } = setUp({ D: 'OLD\n', 'LIB/A': 'A\n' });
  const { codes } = runner.run([...copy('A', ['NEW'], 'DSN=D,DISP=OLD'), '// DD DSN=LIB(NONE),DISP=SHR']);
  expect([codes, contents().D]).toEqual([['S013'], 'OLD\n']);
});

describe('libraries', () => {
  test('a folder of text and EBCDIC files is a library', () => {
    const { runner } = setUp({
      'my.lib/one.asm': 'a\tb\r\n',
      'my.lib/TWO': codePage.encode('IN EBCDIC', 80),
    });
    const { text } = runner.run([...copy('A', 'DSN=MY.LIB(ONE),DISP=SHR'), '// DD DSN=MY.LIB(TWO),DISP=SHR']);
    expect(text['A.SYSUT2']).toEqual(['a       b', 'IN EBCDIC']);
  });

  test('members are added and replaced, and MOD does not replace one', () => {
    const { runner, contents } = setUp({ 'LIB/one.txt': 'OLD\n' });
    const { codes } = runner.run([
      ...copy('A', ['1'], 'DSN=LIB(ONE),DISP=SHR'),
      ...copy('B', 'DSN=LIB(ONE),DISP=SHR', 'DSN=LIB(TWO),DISP=MOD'),
      ...copy('C', ['3'], 'DSN=LIB(TWO),DISP=MOD'),
    ]);
    expect([codes, contents()]).toEqual([[0, 0, 'SB14'], { 'LIB/one.txt': '1\n', 'LIB/TWO': '1\n' }]);
  });

  test('one job may delete a library and make it anew', () => {
    const { runner, contents } = setUp({ 'LIB/OLD': 'OLD\n' });
    runner.run([
      ...allocate('DSN=LIB,DISP=(OLD,DELETE)'),
      ...copy('A', ['NEW'], 'DSN=LIB(NEW),DISP=(,CATLG)'),
    ]);
    expect(contents()).toEqual({ 'LIB/NEW': 'NEW\n' });
  });

  test('directory blocks make a library, which cannot be written whole', () => {
    const { runner } = setUp();
    runner.run(allocate('DSN=LIB,DISP=(,CATLG),SPACE=(TRK,(1,1,5))'));
    expect(runner.run(copy('A', ['X'], 'DSN=LIB,DISP=OLD')).log).toContain(
      'LIB IS A LIBRARY, SO NAME A MEMBER',
    );
  });

  test("the node's SYS1.HASPSRC takes the place of the bundled one", () => {
    const { runner } = setUp({ 'SYS1.HASPSRC/OTHER': '' });
    const { codes, log } = runner.run(['// EXEC RMTGEN', '//OPTIONS DD *', ['$.RTPLOAD,1', '$.RMTEND']]);
    expect([codes, log]).toEqual([[24], expect.stringContaining('HASP SOURCE LIBRARY ERROR')]);
  });

  test('one that the owner has made read-only is neither written nor deleted', () => {
    const { runner, folder, contents } = setUp({ D: 'OLD\n' });
    chmodSync(join(folder, 'D'), 0o444);
    expect(runner.run(copy('A', ['X'], 'DSN=D,DISP=OLD')).codes).toEqual(['S013']);
    expect(runner.run(allocate('DSN=D,DISP=(OLD,DELETE)')).log).toContain('D CAN ONLY BE READ');
    expect(contents()).toEqual({ D: 'OLD\n' });
  });
});

describe('nothing outside datasets/ is reached', () => {
  test.each(["'../spool.db'", "'/A'", 'A..B', '.A', "'A/B'", 'A(../B)', 'A(B.C)', 'NINECHARS.A'])(
    'DSN=%s',
    (name) => {
      expect(setUp().runner.run(allocate(`DSN=${name},DISP=(,KEEP)`)).log).toContain('INVALID VALUE IN DSN=');
    },
  );

  test('through a symbolic link', () => {
    const { runner, folder, directory } = setUp({ 'LIB/A': '' });
    const outside = scratchFolder({ SECRET: 'PRIVATE\n' });
    symlinkSync(join(outside, 'SECRET'), join(folder, 'FILE'));
    symlinkSync(outside, join(folder, 'FOLDER'));
    symlinkSync(join(outside, 'SECRET'), join(folder, 'LIB', 'LINK'));
    for (const name of ['FILE', 'FOLDER(SECRET)', 'LIB(LINK)']) {
      const { log, text } = runner.run(copy('A', `DSN=${name},DISP=SHR`));
      expect([log, text['A.SYSUT2']]).toEqual([expect.stringContaining('IS A SYMBOLIC LINK'), []]);
      expect(log).not.toContain(directory.toUpperCase());
      runner.run(copy('A', ['X'], `DSN=${name},DISP=OLD`));
    }
    renameSync(folder, `${folder}.away`);
    symlinkSync(outside, folder);
    expect(runner.run(copy('A', 'DSN=SECRET,DISP=(OLD,DELETE)')).log).toContain('IS A SYMBOLIC LINK');
    expect(readFileSync(join(outside, 'SECRET'), 'utf8')).toBe('PRIVATE\n');
  });
});

describe('a job changes data sets once or not at all', () => {
  const BEFORE = { LOG: 'OLD\n', 'LIB/A': 'A\n' };
  const AFTER = { LOG: 'OLD\nNEW\n', 'LIB/B': 'B\n' };
  const JOB = [
    ...copy('A', ['NEW'], 'DSN=LOG,DISP=MOD'),
    ...allocate('DSN=LIB,DISP=(OLD,DELETE)'),
    ...copy('B', ['B'], 'DSN=LIB(B),DISP=(,CATLG)'),
  ];

  test('nothing changes if the job is abandoned, or the spool cannot end it', () => {
    const { runner, contents } = setUp(BEFORE);
    runner.start(JOB).execution.abandon();
    const { result } = runner.start(JOB);
    expect(() => result.commit(() => expect.fail('full'))).toThrow('full');
    expect(contents()).toEqual(BEFORE);
    runner.run(JOB);
    expect(contents()).toEqual(AFTER);
  });

  test.each([
    [true, BEFORE],
    [false, AFTER],
  ])('after a crash during the commit, with the job still to run: %s', (isStillToRun, expected) => {
    const running = setUp(BEFORE);
    let crashed;
    running.runner.start(JOB).result.commit(() => (crashed = running.contents()));
    const { directory, folder, contents } = setUp();
    for (const [name, content] of Object.entries(crashed)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    openSite(directory, () => isStillToRun);
    expect(contents()).toEqual(expected);
  });

  test.each([0, 1, 2])('publishing goes on after %i renames', (done) => {
    const { folder, contents } = setUp({ D: 'OLD\n' });
    const [target, pending] = [join(folder, 'D'), join(folder, '.pending-7')];
    const journal = new Journal(folder, 7);
    journal.remove(target);
    journal.putFile(target, [Buffer.from('NEW\n')]);
    journal.prepare();
    if (done > 0) renameSync(target, join(pending, '0'));
    if (done > 1) renameSync(join(pending, '1'), target);
    Journal.recover(folder, () => false);
    expect(contents()).toEqual({ D: 'NEW\n' });
  });
});

describe('jobs at the same time', () => {
  const append = (text, disp = 'MOD') => copy('A', [text], `DSN=D,DISP=${disp}`);
  const read = copy('A', 'DSN=D,DISP=SHR');

  test('readers share, and writers take turns in order', () => {
    const { runner, contents } = setUp({ D: '' });
    const jobs = [read, read, append('1', 'SHR'), append('2'), read].map((deck) => runner.start(deck));
    const ended = () => jobs.filter(({ result }) => result).length;
    expect(runner.told.slice(0, 2)).toEqual(['IEF099I JOB J WAITING FOR DATA SETS', 'IEF863I DSN=D']);
    const seen = jobs.map((job) => [ended(), runner.finish(job.result).text['A.SYSUT2']]);
    expect(seen).toEqual([
      [2, []],
      [2, []],
      [3, undefined],
      [4, undefined],
      [5, ['1', '2']],
    ]);
    expect(contents()).toEqual({ D: '1\n2\n' });
  });

  test('a job can be cancelled while it waits', () => {
    const { runner, contents } = setUp({ D: '' });
    const [first, second, third] = ['1', '2', '3'].map((text) => runner.start(append(text)));
    second.execution.cancel();
    expect(runner.finish(second.result).log).toMatch(/CANCELLED WHILE WAITING FOR DATA SETS$/);
    expect(third.result).toBeUndefined();
    runner.finish(first.result);
    runner.finish(third.result);
    expect(contents()).toEqual({ D: '1\n3\n' });
  });

  test('a cancelled job keeps what its finished steps wrote', () => {
    const { runner, contents } = setUp({ D: '' });
    const calls = [];
    const executor = { run: (...call) => calls.push(call), close: () => undefined };
    const job = runner.start([...append('1'), ...append('2'), '// EXEC PGM=IEFBR14,COND=EVEN'], { executor });
    inlineExecutor.run(...calls[0]);
    job.execution.cancel();
    expect([runner.finish(job.result).codes, contents()]).toEqual([[0, 'S222'], { D: '1\n' }]);
  });
});

test('any records come back from their file as they were, but for blanks at the end', () => {
  const text = fc.oneof(fc.stringMatching(/^[ @A1a¬é]{0,130}$/), fc.constant('#haspkit records none'));
  const record = fc.oneof(
    text.map((line) => codePage.encode(line)),
    fc.uint8Array({ minLength: 80, maxLength: 80 }),
    fc.uint8Array(),
  );
  const lists = fc.oneof(
    fc.array(record, { maxLength: 3 }),
    fc.array(text.map((line) => codePage.encode(line))),
  );
  const trimmed = (records) => Array.from(records, (each) => [...trimBlanks(each)]);
  fc.assert(
    fc.property(lists, fc.constantFrom('none', 'none', 'asa', 'machine'), (records, carriage) => {
      const file = Buffer.concat([...encodeFile({ carriage, read: () => records }, codePage)]);
      const back = decodeFile(file, 'D', codePage);
      expect([back.carriage ?? 'none', trimmed(back.read())]).toEqual([carriage, trimmed(records)]);
    }),
    { numRuns: 500 },
  );
});
