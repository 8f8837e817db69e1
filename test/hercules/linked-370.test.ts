// Hercules is an independent System/370, with a loader of its own for object text.
import { spawn, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { haspkit, ROOT, scratchFolder } from '../support/cli.js';

const hasHercules = spawnSync('sh', ['-c', 'command -v hercules']).status === 0;

/** The second result is the last thing that the program stores. */
const RESULTS = /R:00000200:K:\w\w=(\w{8}) (?!0{8})(\w{8})/;

/** Gives the log, once it shows the results or a program check, or Hercules has ended. */
function runHercules(cwd) {
  const child = spawn('hercules', ['-d', '-f', 'hercules.cnf'], { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const ended = new Promise((resolve) => child.on('close', resolve));
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      log += data;
      if (RESULTS.test(log) || log.includes('HHCCP014I')) child.kill('SIGKILL');
    });
  }
  return ended.then(() => log);
}

test('three linked modules compute their results on Hercules', async (context) => {
  context.skip(!hasHercules, 'the command hercules is missing');
  const folder = scratchFolder();
  cpSync(join(ROOT, 'samples/linked-370'), folder, { recursive: true });
  for (const command of [
    'asm main.asm squares.asm arith.asm -o build',
    'preload sums.exec -I build -o build',
  ]) {
    const { status, stderr } = haspkit(folder, command.split(' '));
    expect(status, stderr).toBe(0);
  }

  // Hercules' automatic operator may start too late to see the wait, so the results are also polled.
  appendFileSync(join(folder, 'hercules.rc'), `${'pause 1\nr 200.8\n'.repeat(100)}quit\n`);
  const log = await runHercules(folder);
  expect(log).toMatch(RESULTS);
  const results = RESULTS.exec(log).slice(1);
  const sumOfSquares = [84, 210, 462, 1092, 2730].reduce((sum, number) => sum + number ** 2, 0);
  expect(results.map((word) => parseInt(word, 16))).toEqual([sumOfSquares, 42]);
});
