// Runs many assemblies, on this thread and on workers, each of which takes the next job that is left.
import { statSync } from 'node:fs';
import { packagePath } from '../../runtime/files/files.js';
import { type Job, jobRunner, type Outcome, type Settings } from './job.js';
import { tuneV8 } from './tuning.js';

/** A worker must start, warm up and parse the macros again, which pays only with this much source to do. */
const BYTES_A_THREAD = 32_000_000;
const MAX_THREADS = 8;

export interface Share {
  readonly settings: Settings;
  readonly jobs: readonly Job[];
  /** The index of the next job, in shared memory. */
  readonly next: Int32Array;
}

type Finished = readonly [index: number, outcome: Outcome];

export function* workThrough({ jobs, next }: Share, run: (job: Job) => Outcome): Generator<Finished> {
  for (let index = Atomics.add(next, 0, 1); index < jobs.length; index = Atomics.add(next, 0, 1)) {
    yield [index, run(jobs[index])];
  }
}

function sizeOf({ source }: Job): number {
  try {
    return statSync(source).size;
  } catch {
    // The job itself will say what is wrong.
    return 0;
  }
}

async function threadsFor(jobs: readonly Job[]): Promise<number> {
  const { availableParallelism } = await import('node:os');
  const bytes = jobs.reduce((sum, job) => sum + sizeOf(job), 0);
  return Math.min(Math.floor(bytes / BYTES_A_THREAD), availableParallelism(), MAX_THREADS);
}

/** Calls `onOutcome` for each job, in the order of the jobs. */
export async function runBatch(
  settings: Settings,
  jobs: readonly Job[],
  threads: number | undefined,
  onOutcome: (outcome: Outcome) => void,
): Promise<void> {
  tuneV8(jobs.length);
  const run = jobRunner(settings);
  // A lone source is spared the loading of Node's modules for threads.
  if (jobs.length === 1) return onOutcome(run(jobs[0]));
  const { Worker } = await import('node:worker_threads');
  const share = { settings, jobs, next: new Int32Array(new SharedArrayBuffer(4)) };
  const early = new Map<number, Outcome>();
  let delivered = 0;
  const accept = ([index, outcome]: Finished): void => {
    early.set(index, outcome);
    for (let ready = early.get(delivered); ready; ready = early.get(delivered)) {
      early.delete(delivered++);
      onOutcome(ready);
    }
  };
  const workerCount = Math.min(threads ?? (await threadsFor(jobs)), jobs.length) - 1;
  const workers = Array.from({ length: workerCount }, () => {
    const worker = new Worker(packagePath('dist', 'asm-worker.cjs'), { workerData: share });
    return new Promise((resolve, reject) =>
      worker.on('message', accept).on('error', reject).on('exit', resolve),
    );
  });
  const ownShare = async (): Promise<void> => {
    for (const finished of workThrough(share, run)) {
      accept(finished);
      if (workers.length > 0) await new Promise(setImmediate);
    }
  };
  await Promise.all([ownShare(), ...workers]);
}
