// Lets a machine's emulated time pass: as fast as the host allows, or held to the wall clock.
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { MILLISECOND } from '../clock/scheduler.js';
import type { Wire } from '../line/wire.js';
import type { Computer } from '../machine/machine.js';

/** How much emulated time passes between two looks of the operator. */
const SLICE = 100 * MILLISECOND;
/** Signals, sockets and the keyboard are served at least this often. */
const LONGEST_BURST_MS = 25;

export class Pacer {
  private lastYield = performance.now();
  /** The wall time that the machine has been run up to, while it keeps time. */
  private keptUntil?: number;
  private wakeUp?: () => void;

  constructor(private readonly machine: Computer) {}

  /** Ends a sleep early. */
  wake(): void {
    this.wakeUp?.();
  }

  /** The same wire, except that what arrives on it also ends a sleep. */
  waking(wire: Wire): Wire {
    return {
      listen: (listener) =>
        wire.listen({
          received: (bytes) => {
            listener.received(bytes);
            this.wake();
          },
          closed: (reason) => listener.closed(reason),
        }),
      send: (bytes) => wire.send(bytes),
      close: () => wire.close(),
    };
  }

  /** Runs a slice, or less if `until` comes true. */
  async sprint(until?: () => boolean): Promise<void> {
    this.keptUntil = undefined;
    this.machine.run(SLICE, until);
    if (performance.now() - this.lastYield < LONGEST_BURST_MS) return;
    await yieldToEvents();
    this.lastYield = performance.now();
  }

  /** Sleeps for up to a slice, then runs the machine for as long as has really passed. */
  async keepTime(until?: () => boolean): Promise<void> {
    const start = this.keptUntil ?? performance.now();
    await this.sleep(SLICE / MILLISECOND);
    this.keptUntil = this.lastYield = performance.now();
    // After a suspended process the machine goes on where it was, so that it sees no timeout.
    this.machine.run(Math.min(Math.round((this.lastYield - start) * MILLISECOND), 2 * SLICE), until);
  }

  /** Without a limit, until `wake`. */
  sleep(milliseconds?: number): Promise<void> {
    this.keptUntil = undefined;
    return new Promise((resolve) => {
      const timer = milliseconds === undefined ? undefined : setTimeout(resolve, milliseconds);
      this.wakeUp = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
