// Feeds decks to the card readers, one file at a time.
import type { PunchedCard } from '../../cards/card.js';
import type { LineEvent } from '../line/events.js';
import { deviceOf } from '../line/records.js';
import type { CardUnit, Machine } from '../machine/machine.js';

/** Puts a file in the hopper, and presses START again when that runs empty, which marks the end of the file. */
export function loadFile(reader: CardUnit, cards: readonly PunchedCard[]): void {
  reader.onHopperEmpty = () => reader.start();
  reader.load(cards);
  reader.start();
}

export class ReaderDesk {
  private readonly waiting: (readonly PunchedCard[])[] = [];
  /** The reader of the file whose end the host has yet to acknowledge. */
  private inUse?: CardUnit;

  constructor(private readonly machine: Machine) {}

  get hasWork(): boolean {
    return this.waiting.length > 0 || this.inUse !== undefined;
  }

  isUsing(unit: CardUnit): boolean {
    return this.inUse === unit;
  }

  add(deck: readonly PunchedCard[]): void {
    this.waiting.push(deck);
  }

  take(event: LineEvent): void {
    if (event.kind === 'end' && deviceOf(event.stream) === 'reader') this.inUse = undefined;
  }

  /** The readers that the program has been testing since `time`. One that cannot punch comes first. */
  watchedSince(time: number): CardUnit[] {
    const watched = this.machine.readers.filter((reader) => reader.lastSensed > time);
    return watched.sort((first, second) => Number(first.canPunch) - Number(second.canPunch));
  }

  get wantsReader(): boolean {
    return this.waiting.length > 0 && this.inUse === undefined;
  }

  loadNext(reader: CardUnit): void {
    this.inUse = reader;
    reader.takeOut();
    loadFile(reader, this.waiting.shift() ?? []);
  }

  describe(): string | undefined {
    if (this.inUse)
      return `the ${this.inUse.name} has ${this.inUse.cardsLeft} cards left of a job that is not yet sent`;
    return this.hasWork
      ? 'no reader is asking for cards: was the deck loaded from a reader that it was built for?'
      : undefined;
  }
}
