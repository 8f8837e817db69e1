// The operator of a remote workstation, as HASP manual sections 11.4 and 11.9 instruct one.
import type { Card } from '../../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { InputError, Severity } from '../../diagnostics/diagnostic.js';
import { SECOND } from '../clock/scheduler.js';
import type { LineEvent } from '../line/events.js';
import { awaitedJobs } from '../line/job-routes.js';
import { JobTracker } from '../line/job-tracker.js';
import { monitorLine } from '../line/monitor.js';
import { streamName } from '../line/records.js';
import type { LineOptions } from '../line/transceiver.js';
import type { Wire } from '../line/wire.js';
import type { Machine } from '../machine/machine.js';
import { ConsolePrinter } from './console-printer.js';
import { Ibm1130Routine } from './ibm1130-routine.js';
import { Operator, type OperatorOptions, type Verdict } from './operator.js';
import { type CardFile, ReaderDesk } from './reader-desk.js';
import type { Routine, RoutineOptions } from './routine.js';
import { SignOnWatch } from './sign-on-watch.js';
import { System3Routine } from './system3-routine.js';

export interface RemoteOperatorOptions
  extends OperatorOptions, RoutineOptions, Pick<LineOptions, 'trace' | 'onFrame'> {
  readonly onEvent?: (event: LineEvent) => void;
}

/** Longer than a workstation takes to send a command and a host to answer it. */
const SETTLING_TIME = 1.5 * SECOND;
/** Long enough to print and punch what the workstation had buffered when the line dropped. */
const DRAINING_TIME = 3 * SECOND;
/** Longer than a program takes from one card, line or character to the next, and than an operator looks away. */
const DEVICE_PAUSE = 0.2 * SECOND;
/** The 1130's log of line errors, and the System/3's error codes. */
const ERROR_REPORT = /^SCA LOG|^0[1-5][0-9A-F]{6}$/;

export class RemoteOperator<C> extends Operator<C> {
  private readonly routine: Routine;
  private readonly readerDesk = new ReaderDesk<C>((file) => this.expectOutput(file));
  private readonly signOnWatch = new SignOnWatch();
  private readonly consolePrinter?: ConsolePrinter;
  private readonly tracker = new JobTracker();
  private readonly unansweredRequests = new Set<number>();
  private readonly linesToType: string[] = [];
  private signOnTime?: number;
  private hangUp?: string;
  private hostIsIdle = false;
  private lastDeviceWork = -Infinity;
  /** Typing is progress, unless all that the workstation types is its log of line errors. */
  private expectsTyping = false;

  constructor(
    machine: Machine<C>,
    private readonly remoteOptions: RemoteOperatorOptions,
  ) {
    super(machine, remoteOptions);
    if (machine.name === '1130') {
      this.routine = new Ibm1130Routine(machine, this.punchDesk, this.readerDesk);
    } else {
      this.routine = new System3Routine(
        machine,
        this.punchDesk,
        this.readerDesk,
        this.tracker,
        remoteOptions,
      );
      this.consolePrinter = new ConsolePrinter(remoteOptions.codePage ?? DEFAULT_CODE_PAGE);
      this.printDesk.divert = (text) => this.readIfMessage(text);
    }
  }

  /** The adapter is listening, or both ends only exchange acknowledgements while the devices are at rest. */
  get isWaitingForHost(): boolean {
    const { clock, line } = this.machine;
    if (line.isListening) return true;
    const isAtRest = clock.now - this.lastDeviceWork >= DEVICE_PAUSE && !this.hasBusyDevice;
    return this.hostIsIdle && !this.hasLostLine && isAtRest;
  }

  get isSignedOn(): boolean {
    return this.signOnTime !== undefined;
  }

  get hasLostLine(): boolean {
    return this.hangUp !== undefined;
  }

  connect(wire: Wire): void {
    const { line } = this.machine;
    const { trace, onFrame } = this.remoteOptions;
    line.onHangUp = (reason) => (this.hangUp ??= `the line has dropped: ${reason}`);
    line.connect(
      monitorLine(this.signOnWatch.watching(wire), { event: (event) => this.take(event), trace, onFrame }),
    );
  }

  /** The cards go in after sign-on, when a reader is free. The work is not done until their output is in. */
  submit(cards: readonly Card[], file = 'the job'): void {
    this.routine.submit(cards, file);
    this.noteProgress();
  }

  /** The line is typed after sign-on, or punched and read if there is no keyboard. */
  type(text: string): void {
    this.linesToType.push(text);
    this.noteProgress();
  }

  attend(): Verdict {
    const { machine, printDesk, punchDesk } = this;
    if (machine.console.isBusy && this.isSignedOn && this.expectsTyping) this.noteProgress();
    if (this.hasBusyDevice) this.lastDeviceWork = machine.clock.now;
    printDesk.attend();
    punchDesk.attend();
    if (machine.isHalted && !machine.printers.some(({ isBusy }) => isBusy))
      return this.stuck(this.describeLoad());
    if (this.signOnTime !== undefined) this.serve(this.signOnTime);
    else if (machine.state !== 'running' && !machine.isBusy && this.describeLoad())
      return this.stuck(this.describeLoad());

    const devicesHaveWork = printDesk.hasWork || punchDesk.hasWork || this.readerDesk.hasWork;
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
    this.routine.readTyped?.(text);
    if (ERROR_REPORT.test(text)) this.expectsTyping = false;
  }

  private get hasBusyDevice(): boolean {
    const { units, line } = this.machine;
    return units.some((unit) => unit !== line && unit.isBusy);
  }

  private expectOutput({ cards, file }: CardFile): void {
    const { names, notes } = awaitedJobs(cards, this.signOnWatch.card);
    this.tracker.expect(names);
    for (const message of notes)
      this.remoteOptions.onWarning?.({ severity: Severity.note, message, location: { file } });
  }

  private readIfMessage(printed: string): boolean {
    if (!this.consolePrinter?.isMessage(printed)) return false;
    this.readConsole(printed, 'black');
    if (this.expectsTyping) this.noteProgress();
    return true;
  }

  private serve(signOnTime: number): void {
    const text = this.machine.console.linesToType === 0 ? this.linesToType.shift() : undefined;
    if (text !== undefined) this.typeNow(text);
    this.routine.attend(signOnTime);
  }

  private typeNow(text: string): void {
    const { onRefusal } = this.remoteOptions;
    this.expectsTyping = true;
    try {
      if (this.routine.punchCommand?.(text)) return;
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
    for (const watcher of [
      this.tracker,
      this.readerDesk,
      this.printDesk,
      this.punchDesk,
      this.consolePrinter,
    ])
      watcher?.take(event);
    this.remoteOptions.onEvent?.(event);
  }

  private describeWork(): string[] {
    if (!this.isSignedOn) return [this.describeLoad() ?? 'the workstation has not signed on'];
    const { openStreams, waitingFor } = this.tracker;
    return [
      this.readerDesk.describe(),
      this.punchDesk.hasWork && 'cards that the host sent have not been punched',
      ...openStreams.map((stream) =>
        this.unansweredRequests.has(stream)
          ? `the request to start ${streamName(stream)} has no answer: is there such a device?`
          : `the file for ${streamName(stream)} is unfinished`,
      ),
      waitingFor.length > 0 && `the output of ${waitingFor.join(', ')} has not come`,
    ].filter((cause) => typeof cause === 'string');
  }
}
