// The person at the machine. An operator presses keys, moves cards and paper, reads the typewriter and watches
// the line monitor, and nothing more: all that the workstation does comes from the program on its cards.
import type { CardUnit, Machine, RibbonColour } from '../machine/machine.js';
import { PrintDesk } from './print-desk.js';
import { PunchDesk, type PunchDeskOptions } from './punch-desk.js';
import { loadFile } from './reader-desk.js';

export const PATIENCE_SECONDS = { withHost: 120, alone: 3600 } as const;

export interface OperatorOptions extends PunchDeskOptions {
  /** How long the machine may go without progress, in emulated microseconds. */
  readonly patience: number;
  readonly onTyped: (text: string, colour: RibbonColour) => void;
  readonly onPrintout: (text: string) => void;
}

export type Verdict =
  | { readonly kind: 'working' }
  /** Everything that was asked for has been done. More work may follow. */
  | { readonly kind: 'done' }
  | { readonly kind: 'stuck'; readonly reason: string };

export abstract class Operator<C> {
  protected readonly printDesk: PrintDesk;
  protected readonly punchDesk: PunchDesk<C>;
  protected loadReader?: CardUnit<C>;
  private programCards = 0;
  private lastProgress = 0;

  constructor(
    readonly machine: Machine<C>,
    private readonly options: OperatorOptions,
  ) {
    const noteProgress = (): void => this.noteProgress();
    this.printDesk = new PrintDesk(machine, options.onPrintout, noteProgress);
    this.punchDesk = new PunchDesk(machine, options, noteProgress);
    machine.console.onLine = (text, colour) => this.readConsole(text, colour);
  }

  /**
   * Loads from the reader of that model, or else from the machine's first. Cards after the first
   * `programCards` are for the program to read or to leave.
   */
  boot(deck: readonly C[], model = '', programCards: number = deck.length): void {
    const { readers } = this.machine;
    const reader = readers.find(({ name }) => name.startsWith(model)) ?? readers[0];
    this.loadReader = reader;
    this.programCards = reader.cardsRead + programCards;
    loadFile(reader, deck);
    this.machine.programLoad(reader);
  }

  /** Looks at the machine and does what it needs. Call it several times in each second of emulated time. */
  abstract attend(): Verdict;

  hasBlankCardsIn(unit: CardUnit<C>): boolean {
    return this.punchDesk.hasBlankCards && this.punchDesk.unit === unit;
  }

  /** Hands over whatever is on the typewriter, the printers and the punch, finished or not. */
  clearUp(): void {
    const { unfinishedLine } = this.machine.console;
    if (unfinishedLine.trim() !== '') this.options.onTyped(unfinishedLine, 'black');
    this.clearDesks();
  }

  /** Leaves the typewriter alone, for a program that may go on. */
  clearDesks(): void {
    this.printDesk.clear();
    this.punchDesk.clear();
  }

  protected abstract readTyped(text: string): void;

  protected readConsole(text: string, colour: RibbonColour): void {
    if (text.trim() !== '') this.options.onTyped(text, colour);
    this.readTyped(text);
  }

  protected noteProgress(): void {
    this.lastProgress = this.machine.clock.now;
  }

  protected get timeWithoutProgress(): number {
    return this.machine.clock.now - this.lastProgress;
  }

  protected get isOutOfPatience(): boolean {
    return this.timeWithoutProgress > this.options.patience;
  }

  /** How far the load got, if it did not get to the end. */
  protected describeLoad(): string | undefined {
    const reader = this.loadReader;
    if (!reader?.cardsLeft || reader.cardsRead >= this.programCards) return undefined;
    return `loading stopped after card ${reader.cardsRead} of the deck`;
  }

  protected stuck(...causes: (string | undefined)[]): Verdict {
    return { kind: 'stuck', reason: [...causes, this.machine.describe()].filter(Boolean).join('; ') };
  }
}
