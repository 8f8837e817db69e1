// Gives each DD statement of a step its data set, and disposes of them after the step.
import type { JobDataSets } from './datasets/job-data-sets.js';
import { type Image, isTemporary } from './datasets/image.js';
import type { Claims } from './datasets/locks.js';
import type { Dd, NamedDataSet } from './jcl/dd.js';
import { JclError } from './jcl/statement.js';
import type { Step } from './jcl/steps.js';
import type { JobEnvironment, Sysout } from './job.js';
import type { Allocation, StepOutcome } from './step.js';

export const JCL_DATA_SET = 'JCL';

/** The classes that HASP punches by default ($$B and $$K, section 7.1). */
const PUNCH_CLASSES = 'BK';
const OUTPUT_DDNAMES = ['SYSPRINT', 'SYSPUNCH', 'SYSUT2', 'SYSGO', 'SYSLIN'];

/** The name on the spool of the data behind the DD statement that starts on a card. */
export function inStreamName(card: number): string {
  return `CARD ${card}`;
}

export class Allocator {
  readonly outputs: Sysout[] = [];
  /** The spool's data sets that take what steps write to named data sets. */
  private readonly areas = new Set<number>();

  constructor(
    private readonly job: number,
    private readonly input: ReadonlyMap<string, number>,
    private readonly named: JobDataSets,
    private readonly environment: JobEnvironment,
  ) {}

  claimsOf(steps: readonly Step[]): Claims {
    const claims = new Map<string, 'shared' | 'exclusive'>();
    for (const step of steps) {
      for (const [ddname, dds] of step.dds) {
        for (const { target } of dds) {
          if (target.kind !== 'named' || isTemporary(target.name)) continue;
          const isChanged =
            this.mayWrite(step, ddname, target) || [target.normal, target.abnormal].includes('DELETE');
          if (isChanged || !claims.has(target.name))
            claims.set(target.name, isChanged ? 'exclusive' : 'shared');
        }
      }
    }
    return claims;
  }

  allocate(step: Step): Map<string, Allocation[]> {
    this.named.beginStep();
    // The step works on copies, so that one that fails leaves no trace.
    const copies = new Map<string, Image>();
    const allocateOne = (dd: Dd, ddname: string): Allocation => {
      const { target } = dd;
      if (target.kind !== 'named') return this.allocateUnnamed(dd, `${step.name}.${ddname}`);
      const { image, isReadOnly } = this.named.allocate(target, dd.card);
      const copy = copies.get(image.name) ?? { ...image, written: new Map(image.written) };
      copies.set(image.name, copy);
      const area = !isReadOnly && this.mayWrite(step, ddname, target) ? this.newArea(image.name) : undefined;
      return { kind: 'named', image: copy, member: target.member, isExtended: target.status === 'MOD', area };
    };
    return new Map(
      [...step.dds].map(([ddname, dds]) => [
        ddname,
        dds.map((dd) => ({ ...allocateOne(dd, ddname), carriage: dd.carriage })),
      ]),
    );
  }

  release(step: Step, outcome: StepOutcome): void {
    if (!('abend' in outcome)) for (const write of outcome.writes) this.named.record(write);
    for (const { target } of [...step.dds.values()].flat()) {
      if (target.kind === 'named') this.named.dispose(target, 'abend' in outcome);
    }
    const inUse = this.named.areasInUse;
    for (const area of this.areas) {
      if (inUse.has(area)) continue;
      this.environment.dataSets.delete(area);
      this.areas.delete(area);
    }
  }

  /** OS let a program write what it shared. Here the job then gets the data set to itself. */
  private mayWrite({ program }: Step, ddname: string, { status }: NamedDataSet): boolean {
    const listed = this.environment.site?.programs.get(program);
    return status !== 'SHR' || (listed ? ddname === listed.output : OUTPUT_DDNAMES.includes(ddname));
  }

  private newArea(name: string): number {
    const area = this.environment.dataSets.create(this.job, 'work', name);
    this.areas.add(area);
    return area;
  }

  private allocateUnnamed({ target, card }: Dd, name: string): Allocation {
    const { dataSets, punchClasses = PUNCH_CLASSES } = this.environment;
    if (target.kind === 'sysout') {
      const { sysoutClass, options, isForReader } = target;
      const dataSet = dataSets.create(this.job, 'work', name, sysoutClass);
      const device = isForReader ? 'reader' : punchClasses.includes(sysoutClass) ? 'punch' : 'print';
      this.outputs.push({ ...options, dataSet, name, sysoutClass, device });
      return { kind: 'sysout', dataSet, device };
    }
    if (target.kind !== 'in-stream') return { kind: 'dummy' };
    const dataSet = this.input.get(inStreamName(card.number));
    if (dataSet === undefined) throw new JclError('THE IN-STREAM DATA IS MISSING', card);
    return { kind: 'in-stream', dataSet };
  }
}
