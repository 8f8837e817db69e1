import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');
const COMMAND = join(ROOT, 'dist/haspkit.cjs');

/** A folder holding `files`, removed when the test ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'haspkit-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command in `cwd` to its end. */
export function haspkit(cwd, args, options = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    encoding: 'utf8',
    timeout: 100_000,
    ...options,
  });
}

/** Starts the built command in `cwd`; it is stopped when the test ends. */
export function startHaspkit(cwd, args) {
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (data) => (output[stream] += data));
  const status = new Promise((resolve) => child.on('close', resolve));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await status;
  });

  /** Resolves with the match once either stream shows `pattern`. */
  const waitFor = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => {
        const match = pattern.exec(`${output.stdout}\n${output.stderr}`);
        if (match) resolve(match);
      };
      child.stdout.on('data', check);
      child.stderr.on('data', check);
      check();
      void status.then(() =>
        reject(new Error(`ended without ${pattern}:\n${output.stdout}${output.stderr}`)),
      );
    });
  return { child, output, status, waitFor };
}
