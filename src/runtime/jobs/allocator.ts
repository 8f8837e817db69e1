// Gives each DD statement of a step its data set, and keeps a job's temporary data sets between steps.
import type { DataSets } from '../spool/data-sets.js';
import type { OutputKind } from '../spool/model.js';
import { CATALOG } from './catalog.js';
import type { Dd, NamedDataSet } from './jcl/dd.js';
import type { Step } from './jcl/plan.js';
import { JclError } from './jcl/statement.js';
import type { Sysout } from './job.js';
import type { Allocation } from './step.js';

export const JCL_DATA_SET = 'JCL';

/** The name on the spool of the data behind the DD statement that starts on a card. */
export function inStreamName(card: number): string {
  return `CARD ${card}`;
}

export class Allocator {
  readonly sysout: Record<OutputKind, number[]> = { print: [], punch: [] };
  readonly outputs: Sysout[] = [];
  private readonly temporaries = new Map<string, number>();

  constructor(
    private readonly dataSets: DataSets,
    private readonly job: number,
    private readonly input: ReadonlyMap<string, number>,
    private readonly punchClasses: string = 'BK',
  ) {}

  allocate(step: Step): Map<string, Allocation[]> {
    const files = new Map<string, Allocation[]>();
    for (const [ddname, dds] of step.dds) {
      const name = `${step.name}.${ddname}`;
      files.set(
        ddname,
        dds.map((dd) => ({ ...this.allocateOne(dd, name), carriage: dd.carriage })),
      );
    }
    return files;
  }

  release(step: Step): void {
    for (const { target } of [...step.dds.values()].flat()) {
      if (target.kind !== 'named' || target.disposition !== 'delete') continue;
      const dataSet = this.temporaries.get(target.name);
      if (dataSet !== undefined) this.dataSets.delete(dataSet);
      this.temporaries.delete(target.name);
    }
  }

  private allocateOne(dd: Dd, name: string): Allocation {
    const { target, card } = dd;
    if (target.kind === 'named') return this.allocateNamed(target, dd);
    if (target.kind === 'sysout') {
      const dataSet = this.dataSets.create(this.job, 'work', name, target.sysoutClass);
      const { sysoutClass, options, isForReader } = target;
      const device = isForReader ? 'reader' : this.punchClasses.includes(sysoutClass) ? 'punch' : 'print';
      if (device !== 'reader') this.sysout[device].push(dataSet);
      this.outputs.push({ ...options, dataSet, name, sysoutClass, device });
      return { kind: 'sysout', dataSet, device };
    }
    if (target.kind !== 'in-stream') return { kind: 'dummy' };
    const dataSet = this.input.get(inStreamName(card.number));
    if (dataSet === undefined) throw new JclError('THE IN-STREAM DATA IS MISSING', card);
    return { kind: 'in-stream', dataSet };
  }

  private allocateNamed({ name, member, status, disposition }: NamedDataSet, { card }: Dd): Allocation {
    if (CATALOG.has(name)) {
      if (status === 'OLD' && disposition !== 'delete') return { kind: 'library', name, member };
      throw new JclError(`${name} CAN ONLY BE READ, WITH DISP=SHR`, card);
    }
    let dataSet = this.temporaries.get(name);
    if (dataSet === undefined) {
      if (status === 'OLD') throw new JclError(`DATA SET ${name} NOT FOUND`, card);
      if (disposition === 'keep' && !name.startsWith('&&')) {
        throw new JclError(`THIS NODE CANNOT KEEP ${name} AFTER THE JOB. PASS A TEMPORARY DATA SET`, card);
      }
      dataSet = this.dataSets.create(this.job, 'work', name);
      this.temporaries.set(name, dataSet);
    } else if (status === 'NEW') throw new JclError(`DATA SET ${name} ALREADY EXISTS`, card);
    if (member !== undefined) throw new JclError(`A TEMPORARY DATA SET HAS NO MEMBERS`, card);
    return { kind: 'temporary', dataSet, isExtended: status === 'MOD' };
  }
}
