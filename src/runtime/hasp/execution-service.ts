// Which job each initiator takes (section 11.1, part 1.8).
import { SECOND, type Timer } from '../clock/scheduler.js';
import { inlineExecutor } from '../jobs/inline-executor.js';
import { BLOCK_BYTES } from '../spool/blocks.js';
import { type Job, SpoolError } from '../spool/model.js';
import type { Initiator } from './initiator.js';
import { routeCode } from './remotes.js';
import { RunningJob } from './running-job.js';
import { ANY_CLASS } from './settings.js';
import { announce, describeFailure, type Execution, type HaspSystem, noteIfDrained } from './system.js';
import type { InitiatorWork } from './work.js';

/** Room may come from outside the node, which nothing announces. */
const RETRY_DELAY = 30 * SECOND;

export class ExecutionService implements Execution {
  /** Jobs that are deleted or cancelled, and have only to be listed. */
  private readonly toList = new Set<number>();
  /** Jobs that failed through no fault of their own, with the free space that is worth another try. */
  private readonly stalled = new Map<number, number>();
  private readonly delayed = new Set<number>();
  private retry?: Timer;
  private isDispatching = false;
  private isClosed = false;

  constructor(
    private readonly system: HaspSystem,
    readonly initiators: readonly Initiator[],
  ) {}

  get running(): InitiatorWork[] {
    return this.initiators.flatMap(({ running }) => running ?? []);
  }

  admit(id: number): void {
    if (this.system.spool.job(id)?.details.isDeleted) this.toList.add(id);
    this.stalled.delete(id);
    this.delayed.delete(id);
  }

  /** Starts what can be started. It is a loop, since an executor may finish thousands of jobs at once. */
  dispatch(): void {
    if (this.isDispatching) return;
    this.isDispatching = true;
    try {
      do
        for (const [job, bytes] of this.stalled)
          if (this.system.spool.freeBytes > bytes) this.stalled.delete(job);
      while (
        !this.isClosed &&
        (this.listDeletedJob() || this.initiators.some((initiator) => this.feed(initiator)))
      );
    } catch (error) {
      this.system.log(describeFailure(error));
    } finally {
      this.isDispatching = false;
    }
  }

  withoutDispatch<Result>(action: () => Result): Result {
    const { isDispatching } = this;
    this.isDispatching = true;
    try {
      return action();
    } finally {
      this.isDispatching = isDispatching;
    }
  }

  close(): void {
    this.isClosed = true;
    this.retry?.cancel();
    for (const { running, executor } of this.initiators) {
      running?.abandon();
      executor.close();
    }
  }

  private listDeletedJob(): boolean {
    const id = [...this.toList].find((candidate) => !this.stalled.has(candidate));
    if (id === undefined) return false;
    this.toList.delete(id);
    const job = this.system.spool.isStillToRun(id) ? this.system.spool.job(id) : undefined;
    if (!job) return true;
    const run: RunningJob = new RunningJob(this.system, job, inlineExecutor, (failure) => {
      if (failure !== undefined) this.toList.add(id);
      this.ended(run, failure);
    });
    run.start();
    return true;
  }

  private feed(initiator: Initiator): boolean {
    const { system } = this;
    const mayStart = !system.isDrained && this.running.length < system.settings.maxExecuting;
    const job = mayStart && initiator.status === 'INACTIVE' ? this.nextJobFor(initiator) : undefined;
    if (!job) return false;
    this.delayed.delete(job.id);
    const run: RunningJob = new RunningJob(system, job, initiator.executor, (failure) => {
      initiator.running = undefined;
      noteIfDrained(system, initiator);
      this.ended(run, failure);
    });
    initiator.running = run;
    run.start(initiator.id);
    return true;
  }

  private nextJobFor({ classes }: Initiator): Job | undefined {
    const { system } = this;
    const running = this.running.map(({ job }) => job);
    const except = [...running.map(({ id }) => id), ...this.stalled.keys()];
    system.age();
    for (const letter of classes) {
      const request = { jobClass: letter === ANY_CLASS ? undefined : letter, except, exceptNames: [] };
      const best = system.spool.nextJobToRun(request);
      if (!best) continue;
      if (!running.some(({ name }) => name === best.name)) return best;
      if (!this.delayed.has(best.id)) system.log(`JOB ${best.number} DUPLICATE JOB NAME - JOB DELAYED`);
      this.delayed.add(best.id);
      const other = system.spool.nextJobToRun({ ...request, exceptNames: running.map(({ name }) => name) });
      if (other) return other;
    }
    return undefined;
  }

  private ended(run: RunningJob, failure: unknown): void {
    if (failure !== undefined) this.stall(run, failure);
    this.system.post();
  }

  /** The job stays on the spool, and lets others pass. */
  private stall({ job, freeBytesAtStart }: RunningJob, error: unknown): void {
    const { system } = this;
    const needsRoom = error instanceof SpoolError && error.isFull;
    this.stalled.set(job.id, Infinity);
    try {
      system.spool.dataSets.deleteWork(job.id);
      if (needsRoom)
        this.stalled.set(job.id, Math.max(freeBytesAtStart, system.spool.freeBytes) + BLOCK_BYTES);
    } catch (failure) {
      system.log(describeFailure(failure));
    }
    const when = needsRoom ? 'THERE IS ROOM' : 'THE NODE IS RESTARTED';
    for (const message of [describeFailure(error), `JOB ${job.number} WILL RUN AGAIN WHEN ${when}`]) {
      announce(system, message, routeCode(job.origin));
    }
    if (needsRoom) this.retryLater();
  }

  private retryLater(): void {
    this.retry?.cancel();
    this.retry = this.system.clock?.after(RETRY_DELAY, () => {
      this.dispatch();
      if (this.stalled.size > 0) this.retryLater();
    });
  }
}
