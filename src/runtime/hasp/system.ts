import type { Card } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { messageOf } from '../../diagnostics/format.js';
import type { Scheduler } from '../clock/scheduler.js';
import type { Site } from '../jobs/site.js';
import { SpoolError } from '../spool/model.js';
import type { Spool } from '../spool/spool.js';
import type { Console } from './console.js';
import type { Devices, Unit } from './devices.js';
import type { Families } from './families.js';
import type { Initiator } from './initiator.js';
import type { Network } from './network.js';
import type { HaspSettings } from './settings.js';
import type { InitiatorWork } from './work.js';

export const SPOOL_FULL = 'SPOOL VOLUMES ARE FULL';

/** Who enters a command. */
export interface CommandSource {
  /** The route code of the console or reader. */
  readonly remote: number;
  readonly authority: number;
  readonly isReader: boolean;
}

export interface Execution {
  readonly initiators: readonly Initiator[];
  readonly running: readonly InitiatorWork[];
  /** Takes note of a job that has entered the execution queue, or been deleted in it. */
  admit(id: number): void;
  /** No job starts while `action` runs. */
  withoutDispatch<Result>(action: () => Result): Result;
}

/** What a node is given to work with, and hands on to its processors as it is. */
export class HaspResources {
  readonly spool: Spool;
  readonly codePage: CodePage;
  readonly now: () => Date;
  /** Time estimates and local output need one. */
  readonly clock?: Scheduler;
  readonly site?: Site;

  constructor(given: HaspResources) {
    this.spool = given.spool;
    this.codePage = given.codePage;
    this.now = given.now;
    this.clock = given.clock;
    this.site = given.site;
  }
}

/** What HASP's processors share. */
export interface HaspSystem extends HaspResources {
  readonly settings: HaspSettings;
  readonly devices: Devices;
  readonly execution: Execution;
  readonly console: Console;
  readonly families: Families;
  /** Jobs that are purged when their present activity ends. */
  readonly purging: Set<number>;
  readonly network?: Network;
  /** After $P, no initiator, printer or punch starts on a job. */
  isDrained: boolean;
  /** Writes on the central console. */
  log(message: string): void;
  /** Writes on a remote's console, or keeps the message until it signs on. */
  tellRemote(remote: number, message: string): void;
  /** Gives the responses. `device` names the source, if the command is to be shown on the central console. */
  enterCommand(text: string, source: CommandSource, device?: string): string[];
  /** Brings the priorities up to date. */
  age(): void;
  /** Says that there may be a job to run, room to run it, or output to send. */
  post(): void;
  punchAccountingCard(card: Card): void;
  /** $P HASP. */
  withdraw(): void;
}

/** Writes on the central console and on the console of the remote concerned. */
export function announce(system: HaspSystem, message: string, remote?: number): void {
  system.log(message);
  if (remote) system.tellRemote(remote, message);
}

export function describeFailure(error: unknown): string {
  if (error instanceof SpoolError && error.isFull) return SPOOL_FULL;
  return `ERROR -- ${messageOf(error).toUpperCase()}`;
}

/** To be called when a unit has been stopped, and when it has finished a piece of work. */
export function noteIfDrained(system: HaspSystem, unit: Unit): void {
  if (unit.isDrained && !unit.isActive) system.log(`${unit.name} IS DRAINED`);
}
