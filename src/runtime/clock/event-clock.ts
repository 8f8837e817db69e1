import type { Scheduler, Timer } from './scheduler.js';

interface Event {
  readonly due: number;
  readonly action: () => void;
}

/** Emulated time. A CPU adds to `now` until it reaches `nextDue`, and then calls `fireDue`. */
export class EventClock implements Scheduler {
  now = 0;
  nextDue = Infinity;
  /** Latest first, so that the next event is popped. There are only ever a handful. */
  private readonly events: Event[] = [];

  /** Events that are due at the same time fire in the order in which they were scheduled. */
  after(delay: number, action: () => void): Timer {
    if (!(delay >= 0)) throw new RangeError(`an event cannot be scheduled ${delay} microseconds ahead`);
    const event = { due: this.now + delay, action };
    let index = this.events.length;
    while (index > 0 && this.events[index - 1].due <= event.due) index--;
    this.replace(index, 0, event);
    return {
      cancel: () => {
        const position = this.events.indexOf(event);
        if (position >= 0) this.replace(position, 1);
      },
    };
  }

  fireDue(): void {
    while (this.nextDue <= this.now) this.replace(-1, 1)[0].action();
  }

  /** Lets time pass with no CPU running. */
  advance(duration: number): void {
    const end = this.now + duration;
    while (this.nextDue <= end) {
      this.now = Math.max(this.now, this.nextDue);
      this.fireDue();
    }
    this.now = end;
  }

  private replace(index: number, count: number, ...added: Event[]): Event[] {
    const removed = this.events.splice(index, count, ...added);
    this.nextDue = this.events.at(-1)?.due ?? Infinity;
    return removed;
  }
}
