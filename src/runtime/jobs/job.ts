// What passes between an initiator and the execution of one job.
import type { CodePage } from '../../cards/codepage.js';
import type { DataSets } from '../spool/data-sets.js';
import type { OutputKind } from '../spool/model.js';
import type { Site } from './site.js';

/** SYSOUT records. Cards for the internal reader count as punched. */
export interface Usage {
  readonly lines: number;
  readonly cards: number;
}

/** The step that passes one of these ends abnormally, and the job with it. */
export interface Limits extends Partial<Usage> {
  readonly seconds?: number;
}

export interface JobEnvironment {
  readonly dataSets: DataSets;
  readonly codePage: CodePage;
  readonly now: () => Date;
  /** Writes to the operator and to the job's log. */
  readonly tell: (message: string) => void;
  /** Without one, no data set outlasts the job. */
  readonly site?: Site;
  readonly limits?: Limits;
  /** Called whenever the job's usage has grown. */
  readonly progress?: (usage: Usage) => void;
  /** The SYSOUT classes that are punched. */
  readonly punchClasses?: string;
}

export type SysoutDevice = OutputKind | 'reader';

export interface SysoutOptions {
  readonly forms?: string;
  readonly copies: number;
  readonly dest?: string;
  readonly isHeld: boolean;
  readonly fcb?: string;
  readonly ucs?: string;
}

export interface Sysout extends SysoutOptions {
  readonly dataSet: number;
  /** `STEP.DDNAME`. */
  readonly name: string;
  readonly sysoutClass: string;
  readonly device: SysoutDevice;
}

/** With `changesDataSets`, the job must never run again, so its end has to survive a power failure. */
export type Finish = (changesDataSets: boolean) => void;

export interface JobResult {
  /** The JCL, and what became of each step. */
  readonly listing: readonly string[];
  /** In the order of their DD statements. Some may be empty. */
  readonly outputs: readonly Sysout[];
  /** The job's changes to permanent data sets take effect if and only if `finish` ends the job on the spool. */
  commit(finish: Finish): void;
}
