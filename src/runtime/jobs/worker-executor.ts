// Runs steps in a process of their own. A thread would not do: V8 ends the whole process when one large
// allocation overruns a thread's heap, and a warm start would then run the same job again.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { deserialize } from 'node:v8';
import { packagePath } from '../files/files.js';
import type { DataSetStore } from '../spool/model.js';
import { AbendCode, type JobExecutor, type StepFailure, type StepOutcome, type StepRequest } from './step.js';
import { frame, LENGTH_BYTES, type Order, type WorkerMessage } from './worker-protocol.js';

export interface WorkerOptions {
  /** For each step. */
  readonly seconds?: number;
  readonly megabytes?: number;
  readonly script?: string;
}

const DEFAULT_SECONDS = 120;
/** Timers count no further than 24 days. */
const MAX_SECONDS = 2_000_000;
const DEFAULT_MEGABYTES = 1024;
const GRACE_MILLISECONDS = 5000;
const MAX_COMPLAINT_LENGTH = 8192;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';
/** Service managers signal the worker along with its node, which is no fault of the job. */
const STOP_SIGNALS: readonly (string | null)[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

interface RunningStep {
  readonly store: DataSetStore;
  readonly done: (result: StepOutcome | StepFailure) => void;
  readonly timer: NodeJS.Timeout;
  readonly isListed: boolean;
}

export class WorkerExecutor implements JobExecutor {
  private readonly limits: Required<WorkerOptions>;
  private worker?: ChildProcessWithoutNullStreams;
  private running?: RunningStep;

  constructor({
    seconds = DEFAULT_SECONDS,
    megabytes = DEFAULT_MEGABYTES,
    script = packagePath('dist', 'job-worker.cjs'),
  }: WorkerOptions = {}) {
    this.limits = { seconds, megabytes, script };
  }

  run(request: StepRequest, store: DataSetStore, done: RunningStep['done']): void {
    const seconds = Math.min(request.limits?.seconds ?? this.limits.seconds, MAX_SECONDS);
    const overdue = (): void =>
      this.abend(AbendCode.outOfTime, `THE STEP USED UP ITS ${Math.ceil(seconds)} SECONDS`);
    this.worker ??= this.start();
    this.running = {
      store,
      done,
      timer: setTimeout(overdue, seconds * 1000),
      isListed: request.listed !== undefined,
    };
    const order: Order = { request, giveUpAfter: Math.ceil(seconds * 1000) + GRACE_MILLISECONDS };
    this.worker.stdin.write(frame(order));
  }

  close(): void {
    this.stopWorker();
    clearTimeout(this.running?.timer);
    this.running = undefined;
  }

  private start(): ChildProcessWithoutNullStreams {
    const { megabytes, script } = this.limits;
    const worker = spawn(process.execPath, [`--max-old-space-size=${megabytes}`, script], {
      // A process group of its own lets a listed program, and whatever that starts, be stopped with it.
      detached: HAS_PROCESS_GROUPS,
    });
    let unread = Buffer.alloc(0);
    let complaint = '';
    worker.on('error', (failure) => this.worker === worker && this.fail(failure));
    worker.on('close', (status, signal) => this.worker === worker && this.lose(status, signal, complaint));
    // A broken pipe is followed by `close`, which knows more.
    worker.stdin.on('error', () => undefined);
    worker.stderr.on('data', (text: Buffer) => {
      if (complaint.length < MAX_COMPLAINT_LENGTH) complaint += text.toString();
    });
    worker.stdout.on('data', (bytes: Buffer) => {
      unread = Buffer.concat([unread, bytes]);
      // The worker waits after each message, so there is never a second one.
      if (unread.length < LENGTH_BYTES || unread.length < LENGTH_BYTES + unread.readUInt32BE()) return;
      const message = deserialize(unread.subarray(LENGTH_BYTES)) as WorkerMessage;
      unread = Buffer.alloc(0);
      if (this.worker === worker) this.answer(message);
    });
    return worker;
  }

  private answer(message: WorkerMessage): void {
    if ('outcome' in message) {
      if (this.running?.isListed) this.stopWorker();
      return this.finish(message.outcome);
    }
    const { running } = this;
    if (!running) return;
    // The call may cancel this step, and another may be running by the time that it returns.
    try {
      const result = (running.store[message.method] as (...values: unknown[]) => unknown)(...message.values);
      if (this.running === running) this.worker?.stdin.write(frame(result));
    } catch (failure) {
      if (this.running === running) this.fail(failure);
    }
  }

  private lose(status: number | null, signal: string | null, complaint: string): void {
    if (STOP_SIGNALS.includes(signal)) this.fail(new Error(`the step was stopped by ${signal}`));
    else if (/out of memory|allocation failed/i.test(complaint)) {
      this.abend(AbendCode.outOfStorage, `THE STEP NEEDS MORE THAN ${this.limits.megabytes} MEGABYTES`);
    } else this.abend(AbendCode.programCheck, `THE PROGRAM ENDED WITH ${signal ?? `STATUS ${status}`}`);
  }

  private abend(abend: string, message: string): void {
    this.stopWorker();
    this.finish({ abend, messages: [message] });
  }

  private fail(failure: unknown): void {
    this.stopWorker();
    this.finish({ failure });
  }

  private finish(result: StepOutcome | StepFailure): void {
    const { running } = this;
    this.running = undefined;
    clearTimeout(running?.timer);
    running?.done(result);
  }

  private stopWorker(): void {
    const pid = this.worker?.pid;
    this.worker = undefined;
    if (pid === undefined) return;
    try {
      process.kill(HAS_PROCESS_GROUPS ? -pid : pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  }
}
