// One visit of a workstation to a host: sign on, send the jobs, take their output, sign off.
import type { Card } from '../../cards/card.js';
import { DEFAULT_CODE_PAGE, trimBlanks } from '../../cards/codepage.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import { type Scheduler, SECOND, type Timer } from '../clock/scheduler.js';
import type { LineEvent } from './events.js';
import { awaitedJobs } from './job-routes.js';
import { JobTracker } from './job-tracker.js';
import { deviceOf, streamName } from './records.js';
import type { LineOptions } from './transceiver.js';
import type { Wire } from './wire.js';
import { Workstation } from './workstation.js';

export interface SubmissionOptions extends LineOptions {
  readonly signOn: Card;
  readonly files: readonly (readonly Card[])[];
  /** How long the line may carry neither cards nor output. */
  readonly timeout: number;
  /** For messages. */
  readonly hostName: string;
  /** Runs before the block is acknowledged. An InputError from it ends the visit, and the host keeps the file. */
  readonly event: (event: LineEvent) => void;
  /** Told of each job that is not waited for, with the index of its file. */
  readonly note?: (message: string, file: number) => void;
  readonly finished: (failure: InputError | undefined) => void;
}

const MAX_NAMES_SHOWN = 5;

class Submission {
  private readonly workstation: Workstation;
  private readonly tracker = new JobTracker();
  private stage: 'signingOn' | 'clearing' | 'working' | 'done' = 'signingOn';
  private timer?: Timer;
  private progressAt: number;
  private filesSent = 0;
  private lastMessage?: string;
  private isSignedOff = false;
  private failure?: InputError;

  constructor(
    wire: Wire,
    private readonly scheduler: Scheduler,
    private readonly options: SubmissionOptions,
  ) {
    for (const [file, cards] of options.files.entries()) {
      const { names, notes } = awaitedJobs(cards, options.signOn);
      this.tracker.expect(names);
      for (const message of notes) options.note?.(message, file);
    }
    this.progressAt = scheduler.now;
    this.watch();
    this.workstation = new Workstation(wire, scheduler, {
      ...options,
      event: (event) => this.take(event),
      ended: (reason) => this.end(reason),
    });
  }

  private take(event: LineEvent): void {
    try {
      this.options.event(event);
    } catch (error) {
      if (error instanceof InputError) this.failure = error;
      throw error;
    }
    this.tracker.take(event);
    if (event.kind === 'message') this.lastMessage = DEFAULT_CODE_PAGE.decode(trimBlanks(event.text));
    else if (event.kind !== 'idle') this.progressAt = this.scheduler.now;
    if (event.kind === 'signOff') this.isSignedOff = true;
    if (event.kind === 'signedOn') this.stage = 'clearing';
    if (event.kind === 'end' && deviceOf(event.stream) === 'reader') this.filesSent++;
    // Output that was already waiting is asked for first, so that it cannot be taken for these jobs'.
    if (event.kind === 'idle' && this.stage === 'clearing') {
      this.stage = 'working';
      for (const cards of this.options.files) this.workstation.read(cards);
    }
    if (this.tracker.isComplete && this.filesSent === this.options.files.length) {
      this.stage = 'done';
      this.workstation.signOff();
    }
  }

  private watch(): void {
    const { timeout } = this.options;
    const rest = this.progressAt + timeout - this.scheduler.now;
    if (rest > 0) this.timer = this.scheduler.after(rest, () => this.watch());
    else this.workstation.hangUp(`nothing came for ${counted(timeout / SECOND, 'second')}`);
  }

  private end(reason: string): void {
    this.timer?.cancel();
    const { hostName, finished } = this.options;
    // A deck may end with /*SIGNOFF, and then the host does not wait for the line to go idle.
    const hasEverything = this.isSignedOff && this.awaited() === undefined;
    if (this.failure || this.stage === 'done' || hasEverything) return finished(this.failure);
    if (this.stage !== 'signingOn') {
      return finished(
        new InputError(`${hostName}: ${reason}, while waiting for ${this.awaited() ?? 'an idle line'}`),
      );
    }
    const refusal = this.lastMessage?.replace(/^SIGN-ON REFUSED: /, '');
    const cause = this.isSignedOff ? `the host refused${refusal ? `: ${refusal}` : ''}` : reason;
    finished(new InputError(`cannot sign on to ${hostName}: ${cause}`));
  }

  private awaited(): string | undefined {
    const { openStreams, waitingFor } = this.tracker;
    if (this.filesSent < this.options.files.length) return 'the host to take the jobs';
    if (openStreams.length > 0) return `the end of the file on ${openStreams.map(streamName).join(' and ')}`;
    if (waitingFor.length === 0) return undefined;
    const others = waitingFor.length - MAX_NAMES_SHOWN;
    const names = waitingFor.slice(0, MAX_NAMES_SHOWN).join(', ');
    return `the output of ${names}${others > 0 ? ` and ${counted(others, 'more job')}` : ''}`;
  }
}

/** Calls `finished` exactly once, with the line closed. */
export function submitJobs(wire: Wire, scheduler: Scheduler, options: SubmissionOptions): void {
  new Submission(wire, scheduler, options);
}
