// Feeds decks to the card readers, one file at a time.
import type { Card } from '../../cards/card.js';
import type { LineEvent } from '../line/events.js';
import { deviceOf } from '../line/records.js';
import type { CardUnit, Machine } from '../machine/machine.js';

export interface CardFile {
  readonly cards: readonly Card[];
  /** Where the cards came from, for messages. */
  readonly file: string;
  readonly firstCard: number;
}

/** Puts a file in the hopper, and presses START again when that runs empty, which marks the end of the file. */
export function loadFile<C>(reader: CardUnit<C>, cards: readonly C[]): void {
  reader.onHopperEmpty = () => reader.start();
  reader.load(cards);
  reader.start();
}

/** The card units that the program has been testing since `time`. */
export function watchedSince<C>({ readers }: Machine<C>, time: number): CardUnit<C>[] {
  return readers.filter((reader) => reader.lastSensed > time);
}

export class ReaderDesk<C> {
  readonly waiting: CardFile[] = [];
  /** The reader of the file whose end the host has yet to acknowledge. */
  inUse?: CardUnit<C>;

  constructor(private readonly onLoad: (file: CardFile) => void) {}

  get hasWork(): boolean {
    return this.waiting.length > 0 || this.inUse !== undefined;
  }

  /** The file whose turn it is. */
  get next(): CardFile | undefined {
    return this.inUse ? undefined : this.waiting.at(0);
  }

  take(event: LineEvent): void {
    if (event.kind === 'end' && deviceOf(event.stream) === 'reader') this.inUse = undefined;
  }

  /** `cards` are those of the next file, as that reader needs them. */
  loadNext(reader: CardUnit<C>, cards: readonly Card[]): void {
    const next = this.waiting.shift();
    if (next) this.onLoad({ ...next, cards });
    this.inUse = reader;
    reader.takeOut();
    loadFile(
      reader,
      cards.map((card) => reader.keypunch(card)),
    );
  }

  describe(): string | undefined {
    if (this.inUse)
      return `the ${this.inUse.name} has ${this.inUse.cardsLeft} cards left of a job that is not yet sent`;
    return this.hasWork
      ? 'no reader is asking for cards: was the deck loaded from a reader that it was built for?'
      : undefined;
  }
}
