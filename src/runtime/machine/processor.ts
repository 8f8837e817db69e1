// Runs a CPU against the clock and the devices, and passes over idle loops.
//
// Between two events the machine is deterministic. So if registers, interrupt levels and all of storage recur
// and no command has changed a device, the same period will repeat until the next event. Whole periods are
// then skipped, which leaves every register, count and time as executing them would have.
import { counted } from '../../diagnostics/format.js';
import type { EventClock } from '../clock/event-clock.js';
import { MILLISECOND, SECOND } from '../clock/scheduler.js';
import type { CpuState, Probe } from './machine.js';
import type { Mechanism } from './mechanism.js';

/** A search for a loop starts with this much time, and each failure multiplies it. */
const FIRST_WINDOW = MILLISECOND;
const WINDOW_GROWTH = 4;
const LONGEST_WINDOW = 4 * SECOND;
/** With an event nearer than this, a search would cost more than it could save. */
const SHORTEST_LULL = 6 * MILLISECOND;
/** A busy loop can pass the watched address very often, and each comparison reads storage. */
const COMPARISONS_PER_WINDOW = 4;

export enum Outcome {
  TimeUp,
  AtWatch,
  /** A device has changed, or the CPU waits or is held, so the next event may be another. */
  Disturbed,
}

export interface Observer {
  readonly onTrace?: (line: string) => void;
  readonly onWait?: () => void;
  readonly probe?: Probe;
}

export interface ProcessorParts {
  readonly clock: EventClock;
  readonly storage: Uint8Array | Uint16Array;
  readonly devices: readonly Mechanism[];
  readonly observer: Observer;
  readonly skipsIdleLoops: boolean;
}

export abstract class Processor {
  state: CpuState = 'waiting';
  instructions = 0;
  skippedInstructions = 0;
  protected readonly clock: EventClock;
  protected readonly observer: Observer;
  private window = FIRST_WINDOW;
  private nextSearch = 0;
  private readonly live: Buffer;
  private readonly copy: Buffer;

  constructor(private readonly parts: ProcessorParts) {
    const { clock, observer, storage } = parts;
    this.clock = clock;
    this.observer = observer;
    this.live = Buffer.from(storage.buffer, storage.byteOffset, storage.byteLength);
    this.copy = Buffer.alloc(this.live.length);
  }

  run(span: number, until?: () => boolean): void {
    if (!Number.isFinite(span)) throw new RangeError(`a machine cannot run for ${span} microseconds`);
    const { clock } = this;
    const end = clock.now + span;
    this.fireEvents();
    while (clock.now < end && !this.observer.probe?.isHolding && !until?.()) {
      this.advance(Math.min(end, clock.nextDue));
      this.fireEvents();
    }
    this.wake();
  }

  /** Ends a wait if an interrupt is due. */
  protected abstract wake(): void;

  /** With `isWatching` it stops early where the registers may be as `noteRegisters` found them. */
  protected abstract runTo(limit: number, isWatching: boolean): Outcome;

  /** Notes all that a program can change, other than storage and the devices. */
  protected abstract noteRegisters(): void;

  protected abstract haveRegistersRecurred(): boolean;

  private fireEvents(): void {
    if (this.clock.nextDue > this.clock.now) return;
    this.clock.fireDue();
    this.searchSoon();
    if (this.state === 'idling') this.state = 'running';
  }

  /** Runs to `limit`, before which no event is due, or until a command changes a device. */
  private advance(limit: number): void {
    const { clock } = this;
    this.wake();
    if (this.state === 'waiting') {
      clock.now = limit;
      return this.searchSoon();
    }
    this.state = 'running';
    while (clock.now < limit) {
      // The program first has to finish with whatever has just happened.
      if (this.runTo(Math.min(limit, this.nextSearch), false) === Outcome.Disturbed) return this.searchSoon();
      if (clock.now >= limit) return;
      const maySkip = this.parts.skipsIdleLoops && !this.observer.probe?.isCounting;
      const isWorthSeeking = maySkip && clock.nextDue - clock.now >= SHORTEST_LULL;
      const outcome = isWorthSeeking
        ? this.seekLoop(Math.min(limit, clock.now + this.window), limit)
        : undefined;
      if (outcome === Outcome.Disturbed || this.isIdling) return this.searchSoon();
      this.window = Math.min(this.window * WINDOW_GROWTH, LONGEST_WINDOW);
      this.nextSearch = clock.now + this.window;
    }
  }

  private get isIdling(): boolean {
    return this.state === 'idling';
  }

  private searchSoon(): void {
    this.window = FIRST_WINDOW;
    this.nextSearch = this.clock.now + FIRST_WINDOW;
  }

  private seekLoop(windowEnd: number, limit: number): Outcome {
    const { instructions } = this;
    const start = this.clock.now;
    this.noteRegisters();
    this.copy.set(this.live);
    for (let comparison = 0; comparison < COMPARISONS_PER_WINDOW; comparison++) {
      const outcome = this.runTo(windowEnd, true);
      if (outcome !== Outcome.AtWatch) return outcome;
      if (this.haveRegistersRecurred() && this.copy.equals(this.live)) {
        this.skipPeriods(start, this.instructions - instructions, limit);
        return this.runTo(limit, false);
      }
    }
    return Outcome.TimeUp;
  }

  private skipPeriods(start: number, length: number, limit: number): void {
    const { clock } = this;
    const period = clock.now - start;
    const periods = Math.max(0, Math.floor((limit - clock.now) / period));
    for (const device of this.parts.devices) {
      if (device.lastSensed > start) device.lastSensed += periods * period;
      if (device.lastCommanded > start) device.lastCommanded += periods * period;
    }
    clock.now += periods * period;
    this.instructions += periods * length;
    this.skippedInstructions += periods * length;
    this.state = 'idling';
    this.observer.onTrace?.(
      `idle loop of ${counted(length, 'instruction')}, ${counted(periods, 'more turn')}`,
    );
  }
}
