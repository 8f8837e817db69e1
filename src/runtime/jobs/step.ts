// What passes between the node and whatever runs a step. It is plain data, so that it can cross a pipe.
import type { CodePageName } from '../../cards/codepage.js';
import type { Carriage, DataSetStore } from '../spool/model.js';
import type { Image, Write } from './datasets/image.js';
import type { Limits, SysoutDevice } from './job.js';
import type { ListedProgram } from './program-list.js';

export type Allocation = { readonly carriage?: Carriage } & (
  | { readonly kind: 'dummy' }
  | { readonly kind: 'in-stream'; readonly dataSet: number }
  | { readonly kind: 'sysout'; readonly dataSet: number; readonly device: SysoutDevice }
  | {
      readonly kind: 'named';
      readonly image: Image;
      readonly member?: string;
      readonly isExtended: boolean;
      /** The data set of the spool that takes what is written. Without one it can only be read. */
      readonly area?: number;
    }
);

export interface ListedCall extends ListedProgram {
  /** Its working folder, which does not exist yet. */
  readonly folder: string;
}

export interface StepRequest {
  readonly program: string;
  readonly parm: string;
  readonly codePage: CodePageName;
  readonly date: Date;
  /** Each ddname's concatenation. */
  readonly files: ReadonlyMap<string, readonly Allocation[]>;
  /** What is left of the job's limits. */
  readonly limits?: Limits;
  /** Present if the node's owner lists the program. */
  readonly listed?: ListedCall;
}

/** OS/360's system completion codes. */
export const AbendCode = {
  recordTooLong: '002',
  cannotOpen: '013',
  programCheck: '0C1',
  cancelled: '222',
  outOfTime: '322',
  tooMuchOutput: '722',
  programNotFound: '806',
  outOfStorage: '80A',
  memberExists: 'B14',
} as const;

/** `messages` go to the job's listing. */
export type StepOutcome = { readonly messages: readonly string[] } & (
  | { readonly returnCode: number; readonly writes: readonly Write[] }
  | { readonly abend: string; readonly endsJob?: boolean }
);

/** The spool failed under the step, which says nothing about the job. */
export interface StepFailure {
  readonly failure: unknown;
}

export interface JobExecutor {
  /** Runs one step at a time. `done` is called once, perhaps before this returns. */
  run(request: StepRequest, store: DataSetStore, done: (result: StepOutcome | StepFailure) => void): void;
  /** Abandons a running step, whose `done` is then never called. The next `run` starts afresh. */
  close(): void;
}

export class Abend extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
    this.name = 'Abend';
  }
}
