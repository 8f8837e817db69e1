// The cards of an 1130, as HASP manual section 11.4 instructs its operator.
import type { Card } from '../../cards/card.js';
import type { Machine } from '../machine/machine.js';
import type { PunchDesk } from './punch-desk.js';
import { type ReaderDesk, watchedSince } from './reader-desk.js';
import type { Routine } from './routine.js';
import { SharedUnit } from './shared-unit.js';

export class Ibm1130Routine<C> implements Routine {
  private readonly sharedUnit: SharedUnit<C>;

  constructor(
    private readonly machine: Machine<C>,
    private readonly punchDesk: PunchDesk<C>,
    private readonly readerDesk: ReaderDesk<C>,
  ) {
    this.sharedUnit = new SharedUnit(machine, punchDesk, readerDesk);
  }

  submit(cards: readonly Card[], file: string): void {
    this.readerDesk.waiting.push({ cards, file, firstCard: 1 });
  }

  readTyped(text: string): void {
    this.sharedUnit.readTyped(text);
  }

  attend(signOnTime: number): void {
    const { readerDesk, sharedUnit } = this;
    sharedUnit.attend();
    const { next } = readerDesk;
    const watched = watchedSince(this.machine, signOnTime);
    const reader = watched.find((unit) => !unit.canPunch) ?? watched.at(0);
    if (next && reader && (reader !== this.punchDesk.unit || sharedUnit.claimForReading()))
      readerDesk.loadNext(reader, next.cards);
  }
}
