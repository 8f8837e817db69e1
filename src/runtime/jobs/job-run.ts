// One run of a job, as OS/360's initiator would do it: read the JCL, then allocate, run and release each step.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { systemCause } from '../files/files.js';
import { readRecords } from '../spool/blocks.js';
import { type Job, SpoolError } from '../spool/model.js';
import { Allocator, JCL_DATA_SET } from './allocator.js';
import { findDataSet, PROCEDURE_LIBRARY } from './datasets/catalog.js';
import { JobDataSets } from './datasets/job-data-sets.js';
import { Journal } from './datasets/journal.js';
import { Library } from './datasets/library.js';
import type { Claims } from './datasets/locks.js';
import { isBypassed, type ReturnCode } from './jcl/condition.js';
import { type JobPlan, planJob } from './jcl/plan.js';
import { JclError } from './jcl/statement.js';
import type { Step } from './jcl/steps.js';
import type { Finish, JobEnvironment, Sysout } from './job.js';
import { listJcl, listMessage } from './listing.js';
import { AbendCode, type StepOutcome, type StepRequest } from './step.js';

/** After these not even COND=EVEN runs a step. */
const FINAL_ABENDS: readonly string[] = [AbendCode.cancelled, AbendCode.outOfTime, AbendCode.tooMuchOutput];

export class JobRun {
  readonly listing: string[] = [];
  private readonly jcl: readonly string[];
  private readonly named: JobDataSets;
  private readonly allocator: Allocator;
  /** Undefined if no step is to run. */
  private plan?: JobPlan;
  private readonly returned: ReturnCode[] = [];
  private hasAbended = false;
  private isOver = false;

  constructor(
    private readonly job: Job,
    private readonly environment: JobEnvironment,
  ) {
    const { dataSets, codePage, site } = environment;
    const input = new Map(dataSets.inputOf(job.id).map(({ name, id }) => [name, id]));
    const jcl = input.get(JCL_DATA_SET);
    this.jcl =
      jcl === undefined ? [] : Array.from(readRecords(dataSets, jcl), (card) => codePage.decode(card));
    this.named = new JobDataSets(site?.dataSetFolder, (message) => this.listing.push(message));
    this.allocator = new Allocator(job.id, input, this.named, environment);
  }

  get outputs(): readonly Sysout[] {
    return this.allocator.outputs;
  }

  /** Reads and lists the JCL. Gives the permanent data sets to reserve before the first step. */
  interpret(): Claims {
    const { job, jcl } = this;
    if (job.details.isDeleted) {
      this.list([...listJcl(jcl), '', 'JOB DELETED BY HASP OR CANCELLED BY OPERATOR BEFORE EXECUTION']);
      return new Map();
    }
    const plan = planJob(jcl, (name) => this.catalogedProcedure(name));
    this.list(listJcl(jcl, plan.expansions));
    for (const warning of plan.warnings) this.list(listMessage('WARNING', warning));
    for (const error of plan.errors) this.list(listMessage('JCL ERROR', error));
    this.list(['']);
    if (plan.errors.length > 0) this.announce(`IEF452I ${job.name} - JOB NOT RUN - JCL ERROR`);
    else if (plan.isScanOnly) this.announce(`${job.name} - JOB NOT RUN - TYPRUN=SCAN FOUND NO JCL ERROR`);
    else this.plan = plan;
    return this.allocator.claimsOf(this.plan?.steps ?? []);
  }

  /** For a job that is cancelled before it has its data sets. */
  giveUp(reason: string): void {
    this.plan = undefined;
    this.list([reason]);
    this.announce(`${this.job.name} - JOB NOT RUN - CANCELLED WHILE WAITING FOR DATA SETS`);
  }

  /** Yields each step that is to run, and takes its outcome. */
  *steps(): Generator<StepRequest, void, StepOutcome> {
    const { plan } = this;
    if (!plan) return;
    try {
      for (const step of plan.steps) yield* this.runStep(step, plan);
    } catch (error) {
      if (!(error instanceof JclError)) throw error;
      this.list([...listMessage('JCL ERROR', error), '']);
      this.announce(`IEF453I ${this.job.name} - JOB FAILED - JCL ERROR`);
    }
    this.named.endJob(this.hasAbended);
  }

  /** Gives false if the job has ended but its changes must wait for a restart. */
  commit(finish: Finish): boolean {
    const { site, dataSets, codePage, tell } = this.environment;
    if (!site) {
      finish(false);
      return true;
    }
    const journal = new Journal(site.dataSetFolder, this.job.id);
    try {
      this.named.stage(journal, site.dataSetFolder, dataSets, codePage);
      journal.prepare();
    } catch (error) {
      journal.discard();
      if (error instanceof SpoolError) throw error;
      const isFull = ['ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '');
      throw new SpoolError(`cannot write a data set: ${systemCause(error)}`, site.dataSetFolder, isFull);
    }
    try {
      finish(journal.hasChanges);
    } catch (error) {
      journal.discard();
      throw error;
    }
    try {
      journal.publish();
      return true;
    } catch (error) {
      tell(`DATA SETS STAY RESERVED UNTIL THE NODE IS RESTARTED - ${systemCause(error).toUpperCase()}`);
      return false;
    }
  }

  private catalogedProcedure(name: string): readonly string[] | undefined {
    const { site, dataSets, codePage } = this.environment;
    const image = findDataSet(site?.dataSetFolder, PROCEDURE_LIBRARY)?.image;
    if (image?.organization !== 'library') return undefined;
    const lines = new Library(image, dataSets, codePage).member(name)?.lines;
    return lines?.map((line) => line.replace(/[\u0100-\uffff]/g, '?'));
  }

  private *runStep(step: Step, plan: JobPlan): Generator<StepRequest, void, StepOutcome> {
    const { codePage, now, site } = this.environment;
    const { program, parm, condition } = step;
    const title = `${this.job.name} ${step.name || program}`;
    if (this.isOver || (this.hasAbended && !condition.afterAbend)) {
      return this.list([`IEF272I ${title} - STEP WAS NOT EXECUTED`]);
    }
    if (condition.afterAbend === 'ONLY' && !this.hasAbended) {
      return this.list([`IEF202I ${title} - STEP WAS NOT RUN BECAUSE OF COND=ONLY`]);
    }
    if (isBypassed(plan.condition, this.returned) || isBypassed(condition, this.returned)) {
      return this.list([`IEF202I ${title} - STEP WAS NOT RUN BECAUSE OF CONDITION CODES`]);
    }
    const files = this.allocator.allocate(step);
    const entry = site?.programs.get(program);
    const listed = site && entry && { ...entry, folder: join(site.scratchFolder, `${this.job.id}`) };
    if (listed) removeFolder(listed.folder);
    const outcome = yield { program, parm, codePage: codePage.name, date: now(), files, listed };
    if (listed) removeFolder(listed.folder);
    this.record(step, title, outcome);
    this.allocator.release(step, outcome);
  }

  private record(step: Step, title: string, outcome: StepOutcome): void {
    this.list(outcome.messages);
    if ('abend' in outcome) {
      this.hasAbended = true;
      this.isOver = outcome.endsJob ?? FINAL_ABENDS.includes(outcome.abend);
      this.announce(`IEF450I ${title} - ABEND S${outcome.abend}`);
    } else {
      const code = String(outcome.returnCode).padStart(4, '0');
      this.returned.push({ step: step.name, code: outcome.returnCode });
      this.list([`IEF142I ${title} - STEP WAS EXECUTED - COND CODE ${code}`]);
    }
  }

  private list(lines: readonly string[]): void {
    for (const line of lines) this.listing.push(line);
  }

  private announce(message: string): void {
    this.listing.push(message);
    this.environment.tell(message);
  }
}

function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  } catch {
    // What a program leaves behind is no reason to fail its job.
  }
}
