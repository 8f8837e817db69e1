// The cards of an 1130, as HASP manual section 11.4 instructs its operator.
import type { Card } from '../../cards/card.js';
import type { LineEvent } from '../line/events.js';
import { jobNamesOf } from '../line/job-marks.js';
import type { JobTracker } from '../line/job-tracker.js';
import type { Machine } from '../machine/machine.js';
import type { PunchDesk } from './punch-desk.js';
import { ReaderDesk, watchedSince } from './reader-desk.js';
import type { Routine } from './routine.js';
import { SharedUnit } from './shared-unit.js';

export class Ibm1130Routine<C> implements Routine {
  private readonly readerDesk = new ReaderDesk<C>();
  private readonly sharedUnit: SharedUnit<C>;

  constructor(
    private readonly machine: Machine<C>,
    private readonly punchDesk: PunchDesk<C>,
    private readonly tracker: JobTracker,
  ) {
    this.sharedUnit = new SharedUnit(machine, punchDesk, this.readerDesk);
  }

  get hasWork(): boolean {
    return this.readerDesk.hasWork;
  }

  submit(cards: readonly Card[], file: string): void {
    this.tracker.expect(jobNamesOf(cards));
    this.readerDesk.waiting.push({ cards, file, firstCard: 1 });
  }

  readTyped(text: string): void {
    this.sharedUnit.readTyped(text);
  }

  take(event: LineEvent): void {
    this.readerDesk.take(event);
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

  describe(): string | undefined {
    return this.readerDesk.describe();
  }
}
