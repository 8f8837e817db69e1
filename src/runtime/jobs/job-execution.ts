// Takes one job through its steps on an executor, within its limits, until it ends or is stopped.
import { countRecords } from '../spool/blocks.js';
import type { DataSetStore, Job } from '../spool/model.js';
import type { Reservation } from './datasets/locks.js';
import type { Finish, JobEnvironment, JobResult, Sysout, Usage } from './job.js';
import { JobRun } from './job-run.js';
import { AbendCode, type JobExecutor, type StepFailure, type StepOutcome, type StepRequest } from './step.js';

const MAX_NAMES_TOLD = 5;

type Done = (result: JobResult | StepFailure) => void;

export class JobExecution {
  readonly usage: { -readonly [Kind in keyof Usage]: number } = { lines: 0, cards: 0 };
  private current?: { readonly run: JobRun; readonly steps: ReturnType<JobRun['steps']> };
  private reservation?: Reservation;
  private isWaiting = false;
  /** Undefined before the start and after the end. */
  private done?: Done;
  private outcome?: StepOutcome | StepFailure;
  private cancellation?: StepOutcome;
  private isAdvancing = false;
  private isStepRunning = false;
  private millisecondsUsed = 0;

  constructor(
    private readonly job: Job,
    private readonly environment: JobEnvironment,
    private readonly executor: JobExecutor,
  ) {}

  /** `done` is called once, perhaps before this returns. */
  start(done: Done): void {
    this.done = done;
    this.advance();
  }

  /** Ends the job abnormally. Its output so far is kept. */
  cancel(reason: string = 'THE OPERATOR CANCELLED THE JOB', abend: string = AbendCode.cancelled): void {
    if (!this.done || this.cancellation) return;
    this.cancellation = { abend, messages: [reason], endsJob: true };
    if (this.isStepRunning) this.outcome = this.cancellation;
    else if (this.isWaiting) this.current?.run.giveUp(reason);
    this.isWaiting = false;
    this.stopStep();
    this.advance();
  }

  /** Leaves the job as if it had never started, but for its work on the spool. */
  abandon(): void {
    this.done = undefined;
    this.stopStep();
    this.releaseDataSets();
  }

  private releaseDataSets(): void {
    const { reservation } = this;
    this.reservation = undefined;
    if (reservation) this.environment.site?.locks.release(reservation);
  }

  private stopStep(): void {
    if (this.isStepRunning) this.executor.close();
    this.isStepRunning = false;
  }

  /** A loop rather than a chain of callbacks, since an executor may answer at once. */
  private advance(): void {
    if (this.isAdvancing) return;
    let result: JobResult | StepFailure | undefined;
    this.isAdvancing = true;
    try {
      while (this.done && !this.isStepRunning && !this.isWaiting && !result) result = this.resume();
    } catch (failure) {
      this.stopStep();
      this.releaseDataSets();
      result = { failure };
    }
    this.isAdvancing = false;
    const { done } = this;
    if (!result) return;
    this.done = undefined;
    done?.(result);
  }

  private resume(): JobResult | undefined {
    if (!this.current) {
      this.begin();
      return undefined;
    }
    const { run, steps } = this.current;
    const { outcome } = this;
    this.outcome = undefined;
    if (outcome && 'failure' in outcome) throw outcome.failure;
    const next = outcome ? steps.next(outcome) : steps.next();
    if (next.done)
      return { listing: run.listing, outputs: run.outputs, commit: (finish) => this.commit(run, finish) };
    if (this.cancellation) this.outcome = this.cancellation;
    else if (this.done) this.runStep(next.value);
    return undefined;
  }

  private begin(): void {
    const { job, environment } = this;
    const run = new JobRun(job, environment);
    this.current = { run, steps: run.steps() };
    const wake = (): void => {
      this.isWaiting = false;
      this.advance();
    };
    this.reservation = { claims: run.interpret(), wake };
    const awaited = environment.site?.locks.reserve(this.reservation) ?? [];
    if (awaited.length === 0) return;
    this.isWaiting = true;
    environment.tell(`IEF099I JOB ${job.name} WAITING FOR DATA SETS`);
    for (const name of awaited.slice(0, MAX_NAMES_TOLD)) environment.tell(`IEF863I DSN=${name}`);
  }

  private commit(run: JobRun, finish: Finish): void {
    try {
      // Changes that are still pending would overwrite those of a later job, so that one must wait.
      if (!run.commit(finish)) this.reservation = undefined;
    } finally {
      this.releaseDataSets();
    }
  }

  private runStep(request: StepRequest): void {
    const { limits: { seconds, lines = Infinity, cards = Infinity } = {}, now } = this.environment;
    const start = now().getTime();
    const limits = {
      seconds: seconds === undefined ? undefined : Math.max(0, seconds - this.millisecondsUsed / 1000),
      lines: lines - this.usage.lines,
      cards: cards - this.usage.cards,
    };
    this.isStepRunning = true;
    this.executor.run({ ...request, limits }, this.meteredStore(request), (outcome) => {
      if (!this.isStepRunning) return;
      this.isStepRunning = false;
      this.millisecondsUsed += now().getTime() - start;
      this.outcome = outcome;
      this.advance();
    });
  }

  private meteredStore({ files }: StepRequest): DataSetStore {
    const { dataSets, progress } = this.environment;
    const devices = new Map<number, Sysout['device']>();
    for (const allocation of [...files.values()].flat()) {
      if (allocation.kind === 'sysout') devices.set(allocation.dataSet, allocation.device);
    }
    return {
      describe: (dataSet) => dataSets.describe(dataSet),
      readBlock: (dataSet, index) => dataSets.readBlock(dataSet, index),
      openOutput: (...call) => dataSets.openOutput(...call),
      appendBlock: (dataSet, block) => {
        // A step on this thread runs on after it is cancelled.
        if (!this.isStepRunning) return;
        dataSets.appendBlock(dataSet, block);
        const device = devices.get(dataSet);
        if (device === undefined || !this.isStepRunning) return;
        this.usage[device === 'print' ? 'lines' : 'cards'] += countRecords(block);
        progress?.(this.usage);
      },
    };
  }
}
