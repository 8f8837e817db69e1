// Helpers for the benchmarks. Every figure is a ratio of two things measured in the same run.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');
export const HASPKIT = [process.execPath, join(ROOT, 'dist/haspkit.cjs')];

/** With extra certificates to load, Node itself takes three times as long to start, which would skew a ratio. */
export const PLAIN_ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A folder that is removed when the benchmark ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'haspkit-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function median(values) {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}

/** Milliseconds for the whole process, which must succeed. */
export function timeProcess([command, ...args], options = {}) {
  const start = process.hrtime.bigint();
  const { status, error, stderr } = spawnSync(command, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    ...options,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? stderr}`);
  return Number(process.hrtime.bigint() - start) / 1e6;
}

/** The median of each measurement. They take turns, so that a change in load touches all alike. */
export function medians(rounds, ...measurements) {
  const results = Array.from({ length: rounds }, () => measurements.map((measure) => measure()));
  return measurements.map((_, index) => median(results.map((round) => round[index])));
}

export function showRatio(what, value, against, unit, target) {
  const figures = `${value.toFixed(0)} / ${against.toFixed(0)} ${unit}`;
  console.log(`${what}: ${(value / against).toFixed(2)} (${figures}; target ${target})`);
}
