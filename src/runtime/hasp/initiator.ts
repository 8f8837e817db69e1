// The execution processor (section 4.2): takes the best job from the queue, has its steps run, and queues
// its output.
import { type JobRun, runJob } from '../jobs/job-run.js';
import type { JobExecutor, StepFailure, StepOutcome } from '../jobs/step.js';
import { RecordWriter } from '../spool/blocks.js';
import { type Job, type NewOutput, type OutputKind, SpoolError } from '../spool/model.js';
import { jobLogLines } from './job-log.js';
import { outputPriority } from './priority.js';
import { routeCode } from './remotes.js';
import { reportFailure } from './spool-failure.js';
import { announce, type HaspSystem } from './system.js';
import { stamped } from './time.js';

export class Initiator {
  private run?: JobRun<void>;
  /** The result of the step in hand, once the executor has given it. */
  private result?: StepOutcome | StepFailure;
  private isAdvancing = false;
  private isClosed = false;
  private freeBytesAtStart = 0;
  /** Jobs that failed through no fault of their own, with the free space that is worth another try. */
  private readonly stalled = new Map<number, number>();

  constructor(
    private readonly system: HaspSystem,
    private readonly executor: JobExecutor,
    private readonly outputIsReady: (outputs: readonly NewOutput[]) => void,
  ) {}

  /** Starts work if there is any. */
  post(): void {
    if (this.isAdvancing || this.isClosed) return;
    try {
      for (const [job, bytes] of this.stalled)
        if (this.system.spool.freeBytes > bytes) this.stalled.delete(job);
      this.advance();
    } catch (error) {
      reportFailure(this.system, error);
    }
  }

  close(): void {
    this.isClosed = true;
    this.executor.close();
  }

  /** A loop rather than a chain of callbacks, since an executor may answer at once for thousands of steps. */
  private advance(): void {
    this.isAdvancing = true;
    try {
      while (!this.run || this.result) {
        const job =
          this.system.activity.executing ?? this.system.spool.nextJobToRun([...this.stalled.keys()]);
        if (!job) return;
        this.resume(job);
      }
    } finally {
      this.isAdvancing = false;
    }
  }

  private resume(job: Job): void {
    const { result, system } = this;
    this.result = undefined;
    this.run ??= this.execute(job);
    system.activity.executing = job;
    try {
      if (result && 'failure' in result) throw result.failure;
      const step = result ? this.run.next(result) : this.run.next();
      if (step.done) return this.release();
      this.executor.run(step.value, system.spool.dataSets, (outcome) => {
        this.result = outcome;
        this.post();
      });
    } catch (error) {
      this.release();
      this.stall(job, error);
    }
  }

  private release(): void {
    this.run = this.system.activity.executing = undefined;
  }

  /** The job stays on the spool, and lets others pass. */
  private stall(job: Job, error: unknown): void {
    const { system } = this;
    const remote = routeCode(job.origin);
    const needsRoom = error instanceof SpoolError && error.isFull;
    this.stalled.set(job.id, needsRoom ? this.freeBytesAtStart : Infinity);
    reportFailure(system, error, remote);
    const message = `JOB ${job.number} WILL RUN AGAIN WHEN ${needsRoom ? 'THERE IS ROOM' : 'THE NODE IS RESTARTED'}`;
    announce(system, message, remote);
    try {
      system.spool.dataSets.deleteWork(job.id);
    } catch (failure) {
      reportFailure(system, failure);
    }
  }

  private *execute(job: Job): JobRun<void> {
    const { spool, codePage, now } = this.system;
    const { dataSets } = spool;
    this.freeBytesAtStart = spool.freeBytes;
    const start = now();
    const log = [...job.details.log];
    const tell = (text: string): void => {
      const message = `JOB ${job.number} ${text}`;
      this.system.log(message);
      log.push(stamped(now(), message));
    };
    if (!job.details.isDeleted) tell(`-- ${job.name} -- BEGINNING EXEC - INIT 1 - CLASS ${job.jobClass}`);
    const { listing, sysout } = yield* runJob(job, { dataSets, codePage, now, tell });
    if (!job.details.isDeleted) tell('END EXECUTION');

    const written = (kind: OutputKind): { ids: number[]; records: number } => {
      const used = sysout[kind].map((id) => dataSets.describe(id)).filter(({ records }) => records > 0);
      return { ids: used.map(({ id }) => id), records: used.reduce((sum, { records }) => sum + records, 0) };
    };
    const [print, punch] = [written('print'), written('punch')];
    const milliseconds = now().getTime() - start.getTime();
    const report = { log, listing, linesPrinted: print.records, cardsPunched: punch.records, milliseconds };
    const jobLog = dataSets.create(job.id, 'work', 'JOB LOG');
    const writer = new RecordWriter(dataSets, jobLog);
    for (const line of jobLogLines(job, report)) writer.write(codePage.encode(line));
    writer.flush();

    const priority = job.details.hasFixedPriority ? job.priority : outputPriority(print.records);
    const outputs: NewOutput[] = [
      { kind: 'print', route: job.routes.print, priority, dataSets: [jobLog, ...print.ids] },
    ];
    if (punch.records > 0)
      outputs.push({ kind: 'punch', route: job.routes.punch, priority, dataSets: punch.ids });
    spool.finishExecution(job.id, outputs);
    this.outputIsReady(outputs);
  }
}
