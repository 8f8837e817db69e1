// One run of a job, as OS/360's initiator would do it: read the JCL, then allocate, run and release each step.
import { readRecords } from '../spool/blocks.js';
import type { Job, OutputKind } from '../spool/model.js';
import { Allocator, JCL_DATA_SET } from './allocator.js';
import { isBypassed, type ReturnCode } from './jcl/condition.js';
import { type JclMessage, type JobPlan, planJob, type Step } from './jcl/plan.js';
import { JclError } from './jcl/statement.js';
import type { JobEnvironment, Sysout } from './job.js';
import type { StepOutcome, StepRequest } from './step.js';

interface JobResult {
  readonly listing: readonly string[];
  readonly sysout: Readonly<Record<OutputKind, readonly number[]>>;
  readonly outputs: readonly Sysout[];
}

/** Yields each step that is to run, and takes its outcome. */
export type JobRun<Result> = Generator<StepRequest, Result, StepOutcome>;

function listCard(number: number, text: string): string {
  const masked = text.replace(/(?<=[ ,]PASSWORD=)(\([^)]*\)|[^ ,]+)/, (password) =>
    '*'.repeat(password.length),
  );
  return `${String(number).padStart(5)}  ${masked}`;
}

function listMessage(heading: string, { message, card }: JclMessage): string[] {
  return ['', `${heading} ON CARD ${card.number} - ${message}`, listCard(card.number, card.text)];
}

class StepSequence {
  private readonly returned: ReturnCode[] = [];
  private hasAbended = false;

  constructor(
    private readonly job: Job,
    private readonly plan: JobPlan,
    private readonly allocator: Allocator,
    private readonly listing: string[],
    private readonly environment: JobEnvironment,
  ) {}

  *run(): JobRun<void> {
    const { codePage, now } = this.environment;
    for (const step of this.plan.steps) {
      const title = `${this.job.name} ${step.name || step.program}`;
      const excuse = this.reasonToBypass(step);
      if (excuse !== undefined) {
        this.listing.push(`IEF272I ${title} - STEP WAS NOT EXECUTED ${excuse}`);
        continue;
      }
      const files = this.allocator.allocate(step);
      const outcome = yield {
        program: step.program,
        parm: step.parm,
        codePage: codePage.name,
        date: now(),
        files,
      };
      this.allocator.release(step);
      this.record(step, title, outcome);
      if ('abend' in outcome && outcome.endsJob) return;
    }
  }

  private reasonToBypass({ condition }: Step): string | undefined {
    if (this.hasAbended && !condition.afterAbend) return 'BECAUSE OF AN ABEND';
    const isUnwanted =
      (condition.afterAbend === 'ONLY' && !this.hasAbended) ||
      isBypassed(this.plan.condition, this.returned) ||
      isBypassed(condition, this.returned);
    return isUnwanted ? 'BECAUSE OF CONDITION CODES' : undefined;
  }

  private record(step: Step, title: string, outcome: StepOutcome): void {
    this.listing.push(...outcome.messages);
    if ('abend' in outcome) {
      const message = `IEF450I ${title} - ABEND S${outcome.abend}`;
      this.hasAbended = true;
      this.listing.push(message);
      this.environment.tell(message);
    } else {
      const code = String(outcome.returnCode).padStart(4, '0');
      this.returned.push({ step: step.name, code: outcome.returnCode });
      this.listing.push(`IEF142I ${title} - STEP WAS EXECUTED - COND CODE ${code}`);
    }
  }
}

export function* runJob(job: Job, environment: JobEnvironment): JobRun<JobResult> {
  const { dataSets, codePage, tell } = environment;
  const input = new Map(dataSets.inputOf(job.id).map(({ name, id }) => [name, id]));
  const jclDataSet = input.get(JCL_DATA_SET);
  const cards = jclDataSet === undefined ? [] : [...readRecords(dataSets, jclDataSet)];
  const jcl = cards.map((card) => codePage.decode(card));
  const listing = jcl.map((text, index) => listCard(index + 1, text));
  const allocator = new Allocator(dataSets, job.id, input, environment.punchClasses);
  const result = { listing, sysout: allocator.sysout, outputs: allocator.outputs };
  if (job.details.isDeleted) {
    listing.push('', 'JOB DELETED BY HASP OR CANCELLED BY OPERATOR BEFORE EXECUTION');
    return result;
  }

  const plan = planJob(jcl);
  for (const warning of plan.warnings) listing.push(...listMessage('WARNING', warning));
  for (const error of plan.errors) listing.push(...listMessage('JCL ERROR', error));
  listing.push('');
  const conclude = (message: string): JobResult => {
    listing.push(message);
    tell(message);
    return result;
  };
  if (plan.errors.length > 0) return conclude(`IEF452I ${job.name} - JOB NOT RUN - JCL ERROR`);
  if (plan.isScanOnly) return conclude(`${job.name} - JOB NOT RUN - TYPRUN=SCAN FOUND NO JCL ERROR`);
  try {
    yield* new StepSequence(job, plan, allocator, listing, environment).run();
    return result;
  } catch (error) {
    if (!(error instanceof JclError)) throw error;
    listing.push(...listMessage('JCL ERROR', error), '');
    return conclude(`IEF453I ${job.name} - JOB FAILED - JCL ERROR`);
  }
}
