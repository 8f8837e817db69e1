// What the spool holds. A job owns data sets; an output is the group of them that one device takes in one go.
import { InputError } from '../../diagnostics/diagnostic.js';

/** What the first byte of each record is: data, an ASA character or a channel command. */
export type Carriage = 'none' | 'asa' | 'machine';

export type OutputKind = 'print' | 'punch';

/** A job is in `input` until all of it is committed, and in `execution` until all its output is. */

/** `input` lasts until the job has run. A warm start discards `work`: what a run makes, or an unfinished file. */
export type DataSetRole = 'input' | 'work';

/** Names a device group or a user, as in `REMOTE1`, on this node unless another is given. */
export interface Route {
  readonly node?: string;
  readonly user: string;
}

/** `queue` is the hold of $H ALL, which $A ALL lifts. */
export type Hold = '' | 'job' | 'queue';

export interface JobDescription {
  readonly name: string;
  readonly jobClass: string;
  readonly priority: number;
  readonly hold: Hold;
  readonly origin: Route;
  readonly routes: Readonly<Record<OutputKind, Route>>;
  /** Milliseconds since 1970. */
  readonly enteredAt: number;
  readonly details: JobDetails;
}

/** Stored as JSON, since no queue is searched by it. A field that is added must be optional. */
export interface JobDetails {
  readonly programmer: string;
  readonly account: string;
  readonly room: string;
  readonly cardsRead: number;
  readonly estimates: { readonly minutes: number; readonly lines: number; readonly cards: number };
  /** Empty for standard forms. */
  readonly forms: string;
  readonly copies: number;
  /** Lines on a page; 0 for no limit. */
  readonly lineCount: number;
  /** What the job has used so far, in milliseconds and records. */
  readonly used: Readonly<Record<'reader' | 'execution' | OutputKind | 'lines' | 'cards', number>>;
  /** The priority came from the user, and stays for the output. */
  readonly hasFixedPriority: boolean;
  readonly wantsLog: boolean;
  /** The job log so far. */
  readonly log: readonly string[];
  /** The job was deleted or cancelled before it ran, so it is only listed. */
  readonly isDeleted: boolean;
  /** The job is to be sent to this place, and not run here. */
  readonly executeAt?: Route;
  /** Its number at the node where it was read, if it has been to another. */
  readonly originNumber?: number;
  /** Only if it came through the internal reader. */
  readonly descent?: Descent;
}

export interface Descent {
  /** The `id` of the nearest job in its line that came through another reader. */
  readonly ancestor: number;
  /** 1 for that job's own children. */
  readonly generation: number;
}

export interface Job extends JobDescription {
  /** Never used again, unlike the number. */
  readonly id: number;
  readonly number: number;
}

export interface DataSet {
  readonly id: number;
  readonly name: string;
  readonly carriage: Carriage;
  readonly blocks: number;
  readonly records: number;
}

/** A data set's place in an output. */
export interface OutputPart {
  readonly id: number;
  readonly forms: string;
  readonly copies: number;
}

interface OutputDescription {
  readonly kind: OutputKind;
  readonly route: Route;
  readonly forms: string;
  /** It waits for a device that is set to special forms. */
  readonly isSpecial: boolean;
}

export interface NewOutput extends OutputDescription {
  /** In the order of printing or punching. */
  readonly parts: readonly OutputPart[];
}

/** A place in an output, each field counted from 0. A section is one copy of one data set. */
export interface Checkpoint {
  readonly section: number;
  readonly page: number;
}

export interface Output extends OutputDescription {
  readonly id: number;
  readonly job: Job;
  /** Where an interrupted printout goes on. */
  readonly checkpoint?: Checkpoint;
}

/** The part of the spool that a running step sees. */
export interface DataSetStore {
  describe(dataSet: number): DataSet;
  /** Gives undefined past the last block. */
  readBlock(dataSet: number, index: number): Uint8Array | undefined;
  appendBlock(dataSet: number, block: Uint8Array): void;
  /** Readies a data set for writing; unless `keepsRecords`, it starts empty. */
  openOutput(dataSet: number, carriage: Carriage, keepsRecords: boolean): void;
}

/** The spool could not be read or written. The change that failed has left no trace. */
export class SpoolError extends InputError {
  constructor(
    message: string,
    file: string,
    readonly isFull: boolean = false,
  ) {
    super(message, { file });
    this.name = 'SpoolError';
  }
}
