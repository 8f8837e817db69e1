// One job in the execution phase (section 4.2): has its steps run, writes its log, and queues its output.
import { cardOf } from '../../cards/card.js';
import { messageOf } from '../../diagnostics/format.js';
import { JobExecution } from '../jobs/job-execution.js';
import type { JobResult, Sysout } from '../jobs/job.js';
import { AbendCode, type JobExecutor } from '../jobs/step.js';
import { BLOCK_BYTES, readRecords, RecordWriter } from '../spool/blocks.js';
import { spoolFull } from '../spool/database.js';
import type { Job, OutputKind } from '../spool/model.js';
import { EstimateWatch } from './estimates.js';
import { descentFrom } from './families.js';
import { InputService, type ReaderOwner } from './input-service.js';
import { jobLogLines } from './job-log.js';
import { destinationOf, type DeviceSysout, outputsOf } from './job-outputs.js';
import { MAX_PRIORITY, outputPriority } from './priority.js';
import { purgeWaitingOutput } from './purge.js';
import { LOCAL, routeCode } from './remotes.js';
import type { HaspSystem } from './system.js';
import { stamped } from './time.js';
import type { InitiatorWork } from './work.js';

const OUT_OF_SPACE = 'B37';
/** With less than this to start with, a full spool is no fault of the job. */
const FAIR_ROOM_BYTES = 4 * BLOCK_BYTES;

export class RunningJob implements InitiatorWork {
  readonly freeBytesAtStart: number;
  isToRestart = false;
  private readonly execution: JobExecution;
  private readonly watch: EstimateWatch;
  private readonly log: string[];
  private readonly startedAt: number;
  private wantsOutput = true;

  /** `ended` is given what went wrong, if the job's output is not queued through a fault of the node. */
  constructor(
    private readonly system: HaspSystem,
    readonly job: Job,
    executor: JobExecutor,
    private readonly ended: (failure?: unknown) => void,
  ) {
    const { spool, codePage, now, site, settings } = system;
    this.freeBytesAtStart = spool.freeBytes;
    this.startedAt = now().getTime();
    this.log = [...job.details.log];
    const tell = (text: string): void => this.tell(text);
    this.watch = new EstimateWatch(system, job.details.estimates, tell, () =>
      this.execution.cancel('THE JOB RAN FOR LONGER THAN ITS ESTIMATE', AbendCode.outOfTime),
    );
    this.execution = new JobExecution(
      job,
      {
        dataSets: spool.dataSets.whenFull(() => this.runOutOfRoom()),
        codePage,
        now,
        tell,
        site,
        limits: this.watch.limits,
        progress: (usage) => this.watch.progress(usage),
        punchClasses: settings.punchClasses,
      },
      executor,
    );
  }

  /** A job that is only to be listed has no initiator. */
  start(initiator?: string): void {
    const { name, jobClass } = this.job;
    if (initiator) this.tell(`-- ${name} -- BEGINNING EXEC - INIT ${initiator} - CLASS ${jobClass}`);
    this.execution.start((result) => {
      this.watch.stop();
      let failure: unknown;
      try {
        if ('failure' in result) throw result.failure;
        if (initiator) this.tell('END EXECUTION');
        if (this.isToRestart) this.undo();
        else this.system.execution.withoutDispatch(() => this.finish(result));
      } catch (error) {
        this.execution.abandon();
        failure = error;
      }
      this.ended(failure);
    });
  }

  /** The log and the JCL are printed in any case. */
  cancel({ keepsOutput }: { keepsOutput: boolean }): void {
    this.wantsOutput &&= keepsOutput;
    this.execution.cancel();
  }

  abandon(): void {
    this.watch.stop();
    this.execution.abandon();
  }

  private tell(text: string): void {
    const message = `JOB ${this.job.number} ${text}`;
    this.system.log(message);
    this.log.push(stamped(this.system.now(), message));
  }

  /** A job that has the spool to itself and still fills it would never fit, so it ends with what it has. */
  private runOutOfRoom(): false {
    const { spool, execution } = this.system;
    const couldFitLater = !spool.outputs.isEmpty || execution.running.length > 1;
    if (couldFitLater || this.freeBytesAtStart < FAIR_ROOM_BYTES) throw spoolFull(spool.database.file);
    this.execution.cancel('THE OUTPUT OF THE JOB DOES NOT FIT ON THE SPOOL', OUT_OF_SPACE);
    return false;
  }

  private undo(): void {
    this.execution.abandon();
    this.system.spool.dataSets.deleteWork(this.job.id);
  }

  private finish(result: JobResult): void {
    const { system } = this;
    const { spool, settings } = system;
    // The operator may have routed or held the job meanwhile.
    const job = spool.job(this.job.id) ?? this.job;
    const isPurged = system.purging.has(job.id);
    const recordsOf = ({ dataSet }: Sysout): number => spool.dataSets.describe(dataSet).records;
    const written = result.outputs.filter((sysout) => recordsOf(sysout) > 0);
    const count = (kind: OutputKind): number =>
      written.reduce((sum, sysout) => sum + (sysout.device === kind ? recordsOf(sysout) : 0), 0);
    const [lines, cards] = [count('print'), count('punch')];
    const wanted = this.wantsOutput && !isPurged ? written : [];
    const sysouts = wanted.filter((sysout): sysout is DeviceSysout => sysout.device !== 'reader');
    for (const sysout of sysouts) {
      if (sysout.dest === undefined || destinationOf(system, job, sysout) !== undefined) continue;
      this.tell(`-- DEST=${sysout.dest} OF ${sysout.name} IS NOT KNOWN AND WAS IGNORED`);
    }

    const execution = system.now().getTime() - this.startedAt;
    const { priorityLimit = MAX_PRIORITY } = settings.remotes[routeCode(job.origin) - 1] ?? {};
    const { hasFixedPriority, used } = job.details;
    const finished = {
      ...job,
      priority: hasFixedPriority
        ? job.priority
        : Math.min(priorityLimit, outputPriority(settings.priorities, lines)),
      details: { ...job.details, log: [], used: { ...used, execution, lines, cards } },
    };
    result.commit((changesDataSets) => {
      // A crash between these jobs and the end of this one repeats them, which is better than losing them.
      for (const sysout of wanted) if (sysout.device === 'reader') this.submit(job, sysout.dataSet);
      const report = {
        log: this.log,
        listing: result.listing,
        linesPrinted: lines,
        cardsPunched: cards,
        milliseconds: execution,
      };
      spool.finishExecution(
        finished,
        outputsOf(system, finished, this.writeLog(jobLogLines(job, report)), sysouts),
        changesDataSets,
      );
    });
    if (isPurged) purgeWaitingOutput(system, finished);
  }

  /** The log may use the spool's reserve, since a job's other data sets go when it is queued. */
  private writeLog(lines: readonly string[]): number {
    const dataSets = this.system.spool.dataSets.whenFull(() => true);
    const dataSet = dataSets.create(this.job.id, 'work', 'JOB LOG');
    const writer = new RecordWriter(dataSets, dataSet);
    for (const line of lines) writer.write(this.system.codePage.encode(line));
    writer.flush();
    return dataSet;
  }

  /** The internal reader. Its cards have the routes and the rights of the job that wrote them. */
  private submit(job: Job, dataSet: number): void {
    const { system } = this;
    const tell = (message: string): void => void this.log.push(stamped(system.now(), message));
    const remote = routeCode(job.origin);
    const owner: ReaderOwner = {
      remote,
      origin: job.origin,
      routes: job.routes,
      tell,
      respond: tell,
      begun: (child) => {
        child.descent = descentFrom(job);
        const excess = system.families.add(child.descent);
        if (excess === undefined) return;
        child.delete(excess);
        // The logs that also say so are the last of very many.
        if (remote !== LOCAL) system.tellRemote(remote, `JOB ${child.number} DELETED -- ${excess}`);
      },
    };
    const input = new InputService(system, owner, system.devices.internalReader);
    try {
      for (const record of readRecords(system.spool.dataSets, dataSet)) input.write([cardOf(record)]);
      input.end();
    } catch (error) {
      // Running the job again would repeat the jobs that did get in, so its log tells of the others.
      input.abort(messageOf(error));
    }
  }
}
