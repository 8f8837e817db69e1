import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readProgramList } from '../../src/runtime/jobs/program-list.js';
import { WorkerExecutor } from '../../src/runtime/jobs/worker-executor.js';
import { scratchFolder } from '../support/cli.js';
import { copy, Runner } from './runner.js';

test('SYSOUT carries its class, forms, copies and destination', () => {
  const dds = ['SYSOUT=(J,,PAY),COPIES=3,DEST=REMOTE2', 'SYSOUT=B', 'SYSOUT=(A,INTRDR)', 'UNIT=INTRDR'];
  const deck = ['// EXEC PGM=IEFBR14', ...dds.map((operands, index) => `//D${index} DD ${operands}`)];
  expect(new Runner().run(deck, { punchClasses: 'J' }).outputs).toMatchObject([
    { sysoutClass: 'J', device: 'punch', forms: 'PAY', copies: 3, dest: 'REMOTE2' },
    { device: 'print', copies: 1 },
    { device: 'reader' },
    { device: 'reader' },
  ]);
});

test.each([
  ['lines', 'A'],
  ['cards', 'B'],
])('a limit of %s holds for the whole job, and ends it', (kind, sysout) => {
  const steps = ['A', 'B', 'C'].flatMap((name) => copy(name, ['1', '2'], `SYSOUT=${sysout}`, ',COND=EVEN'));
  const { codes, text } = new Runner().run(steps, { limits: { [kind]: 3 } });
  expect([codes, Object.values(text)]).toEqual([
    [0, 'S722'],
    [['1', '2'], ['1']],
  ]);
});

test('a job that is cancelled as its output arrives leaves the worker fit for the next', async () => {
  const runner = new Runner();
  const executor = new WorkerExecutor();
  onTestFinished(() => executor.close());
  const next = await new Promise((resolve) => {
    const progress = () => {
      job.execution.cancel();
      resolve(runner.start(copy('B', ['Y']), { executor }).ended);
    };
    const job = runner.start(copy('A', ['X']), { executor, progress });
  });
  expect(runner.finish(next).text['B.SYSUT2']).toEqual(['Y']);
});

describe('listed programs', () => {
  function setUp(script, options = '', parm = '&PARM') {
    const directory = scratchFolder({ 'mine.cjs': script });
    const line = `MINE ${options} "${process.execPath}" "${join(directory, 'mine.cjs')}" ${parm}`;
    const site = scratchFolder({ 'programs.conf': `# Ours\n${line}\n` });
    return { directory, site, runner: new Runner(site) };
  }
  const step = (operands = '') => [
    `//S EXEC PGM=MINE${operands}`,
    '//SYSPRINT DD SYSOUT=A',
    '//SYSIN DD *',
    ['In ¬'],
  ];
  const REPORT = `const fs = require('fs');
    fs.writeFileSync('litter', '');
    console.log(JSON.stringify([process.argv.slice(2), fs.readFileSync(0, 'utf8'), process.env.HOME]));
    console.error('a complaint');
    process.exitCode = 7;`;

  test('get their input, PARM as one argument and a bare environment, and give a return code', () => {
    const { runner, site } = setUp(REPORT);
    const { codes, text, log } = runner.run(step(",PARM='a b;$(c) *'"));
    expect([codes, JSON.parse(text['S.SYSPRINT'][0])]).toEqual([[7], [['a b;$(c) *'], 'In ¬\n', null]]);
    expect([log, readdirSync(join(site, '.scratch'))]).toEqual([expect.stringContaining('a complaint'), []]);
  });

  test('get no PARM unless the owner gives it a place', () => {
    const { text, log } = setUp(REPORT, '', 'fixed').runner.run(step(',PARM=X'));
    expect([JSON.parse(text['S.SYSPRINT'][0])[0], log]).toEqual([
      ['fixed'],
      expect.stringContaining('TAKES NO PARM'),
    ]);
  });

  test.each([
    ['S322', 'setInterval(() => {}, 1000)', 'SECONDS=1'],
    ['S722', 'setInterval(() => console.log("X".repeat(100)), 1)', 'KILOBYTES=1'],
    ['S0C1', 'process.kill(process.pid, "SIGKILL")', ''],
  ])('abend %s', (code, script, options) => {
    expect(setUp(script, options).runner.run(step()).codes).toEqual([code]);
  });

  test('one that is missing is abend 806', () => {
    expect(new Runner(scratchFolder({ 'programs.conf': 'MINE ./gone' })).run(step()).codes).toEqual(['S806']);
  });

  test.skipIf(process.platform === 'win32')('are stopped when their job is cancelled', async () => {
    const script = `const fs = require('fs');
      fs.writeFileSync(__dirname + '/draft', String(process.pid));
      fs.renameSync(__dirname + '/draft', __dirname + '/pid');
      setTimeout(() => {}, 300000);`;
    const { runner, directory } = setUp(script, 'SECONDS=300');
    const executor = new WorkerExecutor();
    onTestFinished(() => executor.close());
    const job = runner.start(step(), { executor });
    await vi.waitUntil(() => existsSync(join(directory, 'pid')), { timeout: 100_000 });
    const pid = Number(readFileSync(join(directory, 'pid'), 'utf8'));
    job.execution.cancel();
    expect(runner.finish(job.result).codes).toEqual(['S222']);
    // Where nothing reaps an orphan, it stays as a zombie.
    const isZombie = () =>
      existsSync(`/proc/${pid}`) && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    await vi.waitFor(() => isZombie() || expect(() => process.kill(pid, 0)).toThrow(), { timeout: 100_000 });
    expect(runner.finish(await runner.start(copy('A', ['X']), { executor }).ended).codes).toEqual([0]);
  });

  test.each([
    ['TOOLONGNAME /bin/x', 'no program name'],
    ['A sort', 'needs the path'],
    ['A SECONDS=0 /bin/x', 'SECONDS must be'],
    ['A TIME=1 /bin/x', 'the options are'],
    ['A /bin/x -o&PARM', 'a whole argument'],
    ['A "/bin/x', 'quotation marks'],
    ['B /bin/x', 'listed twice'],
  ])('programs.conf refuses %s', (line, message) => {
    expect(() => readProgramList(Buffer.from(`B /bin/y\n${line}\n`), 'programs.conf')).toThrow(
      expect.objectContaining({
        message: expect.stringContaining(message),
        location: expect.objectContaining({ line: 2 }),
      }),
    );
  });
});
