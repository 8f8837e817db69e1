// The operator of a remote workstation, as HASP manual section 11.4 instructs one.
import type { Card } from '../../cards/card.js';
import { punchCard } from '../../cards/punches.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { SECOND } from '../clock/scheduler.js';
import type { LineEvent } from '../line/events.js';
import { jobNamesOf } from '../line/job-marks.js';
import { JobTracker } from '../line/job-tracker.js';
import { monitorLine } from '../line/monitor.js';
import { streamName } from '../line/records.js';
import type { Wire } from '../line/wire.js';
import type { Machine } from '../machine/machine.js';
import { Operator, type OperatorOptions, type Verdict } from './operator.js';
import { ReaderDesk } from './reader-desk.js';
import { SharedUnit } from './shared-unit.js';

export interface RemoteOperatorOptions extends OperatorOptions {
  readonly onEvent?: (event: LineEvent) => void;
  /** A line could not be typed. */
  readonly onRefusal?: (error: InputError) => void;
  readonly trace?: (text: string) => void;
}

/** Longer than a workstation takes to send a command and a host to answer it. */
const SETTLING_TIME = 1.5 * SECOND;
/** Long enough to print and punch what the workstation had buffered when the line dropped. */
const DRAINING_TIME = 3 * SECOND;

export class RemoteOperator extends Operator {
  private readonly readerDesk: ReaderDesk;
  private readonly sharedUnit?: SharedUnit;
  private readonly tracker = new JobTracker();
  private readonly unansweredRequests = new Set<number>();
  private readonly linesToType: string[] = [];
  private signOnTime?: number;
  private hangUp?: string;
  private hostIsIdle = false;
  /** Typing is progress, unless all that the workstation types is its log of line errors. */
  private expectsTyping = false;

  constructor(
    machine: Machine,
    private readonly remoteOptions: RemoteOperatorOptions,
  ) {
    super(machine, remoteOptions);
    this.readerDesk = new ReaderDesk(machine);
    this.sharedUnit = this.punchDesk && new SharedUnit(machine, this.punchDesk, this.readerDesk);
  }

  /** The adapter is listening, or both ends only exchange acknowledgements while the devices are at rest. */
  get isWaitingForHost(): boolean {
    const { units, line } = this.machine;
    if (line.isListening) return true;
    return this.hostIsIdle && !this.hasLostLine && units.every((unit) => unit === line || !unit.isBusy);
  }

  get isSignedOn(): boolean {
    return this.signOnTime !== undefined;
  }

  get hasLostLine(): boolean {
    return this.hangUp !== undefined;
  }

  connect(wire: Wire): void {
    const { line } = this.machine;
    line.onHangUp = (reason) => (this.hangUp ??= `the line has dropped: ${reason}`);
    line.connect(monitorLine(wire, { event: (event) => this.take(event), trace: this.remoteOptions.trace }));
  }

  /** The cards go in after sign-on, when a reader is free. The work is not done until their output is in. */
  submit(cards: readonly Card[]): void {
    this.tracker.expect(jobNamesOf(cards));
    this.readerDesk.add(cards.map(punchCard));
    this.noteProgress();
  }

  /** The line is typed after sign-on. */
  type(text: string): void {
    this.linesToType.push(text);
    this.noteProgress();
  }

  attend(): Verdict {
    const { machine, printDesk, punchDesk } = this;
    if (machine.console.isBusy && this.isSignedOn && this.expectsTyping) this.noteProgress();
    printDesk.attend();
    punchDesk?.attend();
    if (this.signOnTime !== undefined) this.serve(this.signOnTime);
    else if (machine.state !== 'running' && !machine.isBusy && this.describeLoad())
      return this.stuck(this.describeLoad());

    const devicesHaveWork = printDesk.hasWork || punchDesk?.hasWork || this.readerDesk.hasWork;
    const isTyping = this.linesToType.length > 0 || machine.console.linesToType > 0;
    const isSettled =
      this.isSignedOn && !devicesHaveWork && !isTyping && this.timeWithoutProgress >= SETTLING_TIME;
    if (isSettled && this.tracker.isComplete) return { kind: 'done' };
    if (this.hangUp !== undefined && this.timeWithoutProgress >= DRAINING_TIME) {
      const isAllIn = this.tracker.waitingFor.length + this.tracker.openStreams.length === 0;
      return isSettled && isAllIn ? { kind: 'done' } : this.stuck(this.hangUp, ...this.describeWork());
    }
    return this.isOutOfPatience ? this.stuck(...this.describeWork()) : { kind: 'working' };
  }

  protected readTyped(text: string): void {
    this.sharedUnit?.readTyped(text);
    if (/^SCA LOG/.test(text)) this.expectsTyping = false;
  }

  private serve(signOnTime: number): void {
    const { machine, readerDesk, sharedUnit } = this;
    const text = machine.console.linesToType === 0 ? this.linesToType.shift() : undefined;
    if (text !== undefined) this.typeNow(text);
    sharedUnit?.attend();
    const reader = readerDesk.wantsReader ? readerDesk.watchedSince(signOnTime).at(0) : undefined;
    if (reader && (reader !== this.punchDesk?.unit || sharedUnit?.claimForReading()))
      readerDesk.loadNext(reader);
  }

  private typeNow(text: string): void {
    const { onRefusal } = this.remoteOptions;
    this.expectsTyping = true;
    try {
      this.machine.console.type(text, (wasTaken) => {
        if (!wasTaken) onRefusal?.(new InputError(`the workstation did not take the line "${text}"`));
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onRefusal?.(error);
    }
  }

  private take(event: LineEvent): void {
    this.hostIsIdle = event.kind === 'idle';
    if (event.kind !== 'idle') {
      this.noteProgress();
      this.expectsTyping = true;
    }
    if (event.kind === 'request') this.unansweredRequests.add(event.stream);
    else if ('stream' in event) this.unansweredRequests.delete(event.stream);
    if (event.kind === 'signedOn') this.signOnTime ??= this.machine.clock.now;
    if (event.kind === 'signOff') this.hangUp ??= 'the host has signed the workstation off';
    for (const watcher of [this.tracker, this.readerDesk, this.printDesk, this.punchDesk])
      watcher?.take(event);
    this.remoteOptions.onEvent?.(event);
  }

  private describeWork(): string[] {
    if (!this.isSignedOn) return [this.describeLoad() ?? 'the workstation has not signed on'];
    const { openStreams, waitingFor } = this.tracker;
    return [
      this.readerDesk.describe(),
      this.punchDesk?.hasWork && 'cards that the host sent have not been punched',
      ...openStreams.map((stream) =>
        this.unansweredRequests.has(stream)
          ? `the request to start ${streamName(stream)} has no answer: is there such a device?`
          : `the file for ${streamName(stream)} is unfinished`,
      ),
      waitingFor.length > 0 && `the output of ${waitingFor.join(', ')} has not come`,
    ].filter((cause) => typeof cause === 'string');
  }
}
