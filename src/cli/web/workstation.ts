// The page's workstation. It outlasts its machines: each PROGRAM LOAD starts with a fresh one.
import type { Deck } from '../../cards/deck.js';
import { type Diagnostic, InputError } from '../../diagnostics/diagnostic.js';
import { counted, formatDiagnostic } from '../../diagnostics/format.js';
import { SECOND } from '../../runtime/clock/scheduler.js';
import { Desk } from '../../runtime/web/desk.js';
import type { LineView } from '../../runtime/web/line-view.js';
import type { ConsoleKey, MachineState, Speed } from '../../runtime/web/protocol.js';
import type { Controls } from '../../runtime/web/workstation-view.js';
import { JobOutput } from '../job-output.js';
import { setUp1130 } from '../../runtime/setup/ibm1130-setup.js';
import { type OperateOptions, patienceOf } from '../run/operate.js';
import { isSystem3Deck, setUpSystem3 } from '../../runtime/setup/system3-setup.js';
import { report, say } from '../terminal.js';
import { type AnyAttendance, Attendance, type Post } from './attendance.js';
import type { Exchange } from './exchange.js';

const NOTICES_KEPT = 3;

/** A deck, with the options that are right for it alone. */
export interface Load extends Pick<OperateOptions, 'reader' | 'punch' | 'storage' | 'submit'> {
  readonly deck: Deck;
  readonly machine?: '1130' | 'system3';
}

export interface WorkstationOptions extends Pick<
  OperateOptions,
  'codepage' | 'check' | 'framing' | 'output' | 'timeout' | 'trace'
> {
  readonly exchange?: Exchange;
  /** Gets the frames, unless the other end of the line shows them. */
  readonly lineView?: LineView;
  readonly speed: Speed;
  /** Takes what keeps a machine from going on, such as output that cannot be saved. */
  readonly fail: (error: unknown) => void;
}

function isLoadDeck(deck: Deck): boolean {
  return deck.cards.length > 0 && (deck.code === 'holes' || isSystem3Deck(deck));
}

export class Workstation implements Controls {
  readonly desk: Desk;
  speed: Speed;
  notices: string[] = [];
  private readonly files?: JobOutput;
  private attendance?: AnyAttendance;
  private nextLoad?: Load;

  constructor(private readonly options: WorkstationOptions) {
    const { codepage: codePage, output: folder } = options;
    this.desk = new Desk(codePage);
    this.speed = options.speed;
    if (folder !== undefined) this.files = new JobOutput({ folder, codePage });
  }

  get machineState(): MachineState | undefined {
    return this.attendance?.state;
  }

  /** A deck that cannot be loaded leaves the present machine running. */
  boot(load: Load): void {
    const attendance = this.install(load);
    this.attendance?.leave();
    [this.attendance, this.nextLoad, this.notices] = [attendance, load, []];
    if (this.options.trace === 'cpu') attendance.machine.onTrace = say;
    attendance.attend().catch(this.options.fail);
  }

  press(key: ConsoleKey): void {
    if (key !== 'load') return this.attended()[key]();
    if (!this.nextLoad)
      throw new InputError('there is no deck to load: build one, or drop one on the hopper');
    this.boot(this.nextLoad);
  }

  type(text: string): void {
    this.notices = [];
    this.attended().type(text);
  }

  /** What is no job, but may be a program, waits for PROGRAM LOAD. */
  takeDeck(deck: Deck): string {
    const cards = `${counted(deck.cards.length, 'card')} of ${deck.name}`;
    this.notices = [];
    try {
      this.attended().read(deck);
      return `Taken for the reader: ${cards}.`;
    } catch (error) {
      if (!(error instanceof InputError) || !isLoadDeck(deck)) throw error;
    }
    // A fault in the deck shows now, and not when the key is pressed.
    this.install({ deck });
    this.nextLoad = { deck };
    return `Taken as a program: ${cards}. Press PROGRAM LOAD.`;
  }

  /** For cards that can only be meant for the program. */
  read(deck: Deck): void {
    this.attended().read(deck);
  }

  close(): void {
    this.attendance?.leave();
  }

  private attended(): AnyAttendance {
    if (!this.attendance)
      throw new InputError('no program is loaded: build one, or drop a load deck on the hopper');
    return this.attendance;
  }

  private install(load: Load): AnyAttendance {
    const { deck, machine = isSystem3Deck(deck) ? 'system3' : '1130' } = load;
    const { codepage, check, framing, exchange } = this.options;
    const options = { ...load, codepage, check, framing, host: exchange !== undefined, note: say };
    const [name, post] = [deck.name.replace(/^.*[/\\]/, ''), this.postFor(load)];
    return machine === 'system3'
      ? new Attendance(setUpSystem3(deck, options), name, post)
      : new Attendance(setUp1130(deck, options), name, post);
  }

  private notice(diagnostic: Diagnostic): void {
    report([diagnostic]);
    this.notices = [...this.notices, formatDiagnostic(diagnostic)[0]].slice(-NOTICES_KEPT);
  }

  private postFor({ reader, punch }: Load): Post {
    const { desk, files } = this;
    const { exchange, lineView, timeout, trace, codepage: codePage } = this.options;
    return {
      desk,
      exchange,
      speed: () => this.speed,
      operatorOptions: {
        codePage,
        reader,
        punch,
        patience: patienceOf({ timeout, host: exchange !== undefined }),
        onTyped: (text, colour) => desk.addTyped({ text, colour }),
        onPrintout: (text) => {
          desk.addPrintout(text);
          files?.savePrintout(text);
        },
        onDeck: (cards) => {
          desk.addDeck(cards);
          files?.saveDeck(cards);
        },
        onRefusal: (error) => this.notice(error.toDiagnostic()),
        onWarning: (warning) => this.notice(warning),
        onEvent: (event) => files?.learnNames(event),
        onFrame: (sender, frame) =>
          lineView?.hear({
            seconds: (this.attendance?.machine.clock.now ?? 0) / SECOND,
            line: '',
            sender,
            frame,
          }),
        trace: trace === 'line' ? say : undefined,
      },
    };
  }
}
