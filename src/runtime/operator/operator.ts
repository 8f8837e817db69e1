// The person at the machine. An operator presses keys, moves cards and paper, reads the typewriter and watches
// the line monitor, and nothing more: all that the workstation does comes from the program on its cards.
import type { Card, PunchedCard } from '../../cards/card.js';
import type { CardUnit, Machine, RibbonColour } from '../machine/machine.js';
import { PrintDesk } from './print-desk.js';
import { PunchDesk } from './punch-desk.js';
import { loadFile } from './reader-desk.js';

export interface OperatorOptions {
  /** How long the machine may go without progress, in emulated microseconds. */
  readonly patience: number;
  readonly onTyped: (text: string, colour: RibbonColour) => void;
  readonly onPrintout: (text: string) => void;
  readonly onDeck: (cards: Card[]) => void;
}

export type Verdict =
  | { readonly kind: 'working' }
  /** Everything that was asked for has been done. More work may follow. */
  | { readonly kind: 'done' }
  | { readonly kind: 'stuck'; readonly reason: string };

export abstract class Operator {
  protected readonly printDesk: PrintDesk;
  protected readonly punchDesk?: PunchDesk;
  protected loadReader?: CardUnit;
  private lastProgress = 0;

  constructor(
    readonly machine: Machine,
    private readonly options: OperatorOptions,
  ) {
    const noteProgress = (): void => this.noteProgress();
    this.printDesk = new PrintDesk(machine, options.onPrintout, noteProgress);
    for (const reader of machine.readers) reader.stacker.onCard = noteProgress;
    const punch = machine.readers.find((reader) => reader.canPunch);
    this.punchDesk = punch && new PunchDesk(punch, options.onDeck, noteProgress);
    machine.console.onLine = (text, colour) => {
      if (text.trim() !== '') options.onTyped(text, colour);
      this.readTyped(text);
    };
  }

  /** Loads from the reader of that name, or else from the machine's first. */
  boot(deck: readonly PunchedCard[], readerName?: string): void {
    const { readers } = this.machine;
    const reader = readers.find(({ name }) => name === readerName) ?? readers[0];
    this.loadReader = reader;
    loadFile(reader, deck);
    this.machine.programLoad(reader);
  }

  /** Looks at the machine and does what it needs. Call it several times in each second of emulated time. */
  abstract attend(): Verdict;

  /** Hands over whatever is on the typewriter, the printers and the punch, finished or not. */
  clearUp(): void {
    const { unfinishedLine } = this.machine.console;
    if (unfinishedLine.trim() !== '') this.options.onTyped(unfinishedLine, 'black');
    this.printDesk.clear();
    this.punchDesk?.clear();
  }

  protected abstract readTyped(text: string): void;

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
    return reader?.cardsLeft ? `loading stopped after card ${reader.cardsRead} of the deck` : undefined;
  }

  protected stuck(...causes: (string | undefined)[]): Verdict {
    return { kind: 'stuck', reason: [...causes, this.machine.describe()].filter(Boolean).join('; ') };
  }
}
