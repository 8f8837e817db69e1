import type { CodePage } from '../../cards/codepage.js';
import type { Job, Output } from '../spool/model.js';
import type { Spool } from '../spool/spool.js';

/** A job on a reader, which has its number but is not yet in a queue. */
export type JobBeingRead = Pick<Job, 'number' | 'name' | 'priority'>;

/** What is going on now. None of it is on the spool, since none of it outlives the node. */
export class Activity {
  /** By device name. */
  readonly readers = new Map<string, JobBeingRead>();
  readonly outputDevices = new Map<string, Output>();
  executing?: Job;

  get outputsInProgress(): number[] {
    return [...this.outputDevices.values()].map(({ id }) => id);
  }
}

/** What HASP's processors share. */
export interface HaspSystem {
  readonly spool: Spool;
  readonly codePage: CodePage;
  readonly activity: Activity;
  readonly now: () => Date;
  /** Writes on the central console. */
  readonly log: (message: string) => void;
  /** Writes on a remote's console, if it is signed on. */
  readonly tellRemote: (remote: number, message: string) => void;
  /** Says that there may be a job to run, room to run it, or output to send. */
  readonly post: () => void;
}

/** Writes on the central console and on the console of the remote concerned. */
export function announce(system: HaspSystem, message: string, remote?: number): void {
  system.log(message);
  if (remote !== undefined) system.tellRemote(remote, message);
}
