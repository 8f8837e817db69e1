// The work that a reader, printer, punch, line or initiator has in hand, as the rest of HASP may see and
// steer it. The processors that do the work depend on the devices, so the devices know them only by these.
import type { LineDefinition } from '../../gen/haspgen/lines.js';
import type { Job, Output, OutputKind, Route } from '../spool/model.js';

export interface JobOnReader extends Pick<Job, 'id' | 'number' | 'name' | 'priority'> {
  readonly routes: Record<OutputKind, Route>;
  isHeld: boolean;
  delete(reason: string): void;
}

export interface ReaderWork {
  readonly job?: JobOnReader;
  abort(reason: string): void;
}

export interface InitiatorWork {
  readonly job: Job;
  /** After $E the job goes back to its queue when it ends. */
  isToRestart: boolean;
  cancel(options: { keepsOutput: boolean }): void;
  abandon(): void;
}

/** Why the operator has taken a job off a device, as the console says it. */
export type Stop = 'DELETED' | 'RESTARTED' | 'SUSPENDED';

export interface OutputWork {
  readonly device: { readonly name: string };
  readonly output: Output;
  /** The forms that the operator has been asked to load. */
  wantedForms?: string;
  takeOff(reason: Stop): void;
  repeat(): void;
  space(pages: number): void;
  abort(): void;
}

export interface LineWork {
  readonly remote: number;
  readonly name: string;
  readonly lineDefinition: LineDefinition;
  readonly driver: { wake(): void };
  tell(message: string): void;
  hangUp(reason: string): void;
  close(reason: string): void;
}
