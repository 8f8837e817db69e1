// Runs the CPU against the clock and the devices, and passes over idle loops.
//
// Between two events the machine is deterministic. So if registers, interrupt levels and all of storage recur
// and no command has changed a device, the same period will repeat until the next event. Whole periods are
// then skipped, which leaves every register, count and time as executing them would have.
import { counted, hex } from '../../diagnostics/format.js';
import type { EventClock } from '../clock/event-clock.js';
import { MILLISECOND, SECOND } from '../clock/scheduler.js';
import type { CpuState } from '../machine/machine.js';
import type { Channel } from './channel.js';
import { type Cpu, Exit } from './cpu.js';
import { disassemble } from './disassembler.js';
import { hasSecondWord, Time } from './instructions.js';
import { Snapshot } from './snapshot.js';

const FIRST_VECTOR = 8;
const NOT_WATCHED = -1;
/** A search for a loop starts with this much time, and each failure multiplies it. */
const FIRST_WINDOW = MILLISECOND;
const WINDOW_GROWTH = 4;
/** With an event nearer than this, a search would cost more than it could save. */
const SHORTEST_LULL = 6 * MILLISECOND;
/** A busy loop can pass the watched address very often, and each comparison reads storage. */
const COMPARISONS_PER_WINDOW = 4;
/** Keeps the CPU's count of time a small integer. */
const LONGEST_SPAN = 100 * SECOND;

enum Outcome {
  TimeUp,
  AtWatch,
  /** A device has changed or the CPU waits, so the next event may be another. */
  Disturbed,
}

interface Observer {
  readonly onTrace?: (line: string) => void;
  readonly onWait?: () => void;
}

export class Processor {
  state: CpuState = 'waiting';
  isAtInvalidOperation = false;
  instructions = 0;
  skippedInstructions = 0;
  private readonly snapshot: Snapshot;

  constructor(
    private readonly cpu: Cpu,
    private readonly channel: Channel,
    private readonly clock: EventClock,
    private readonly observer: Observer,
    private readonly skipsIdleLoops: boolean,
  ) {
    this.snapshot = new Snapshot(cpu, channel);
  }

  resume(): void {
    this.state = 'running';
    this.isAtInvalidOperation = false;
  }

  /** Ends a wait if an interrupt is due. */
  wake(): void {
    if (this.state === 'waiting' && this.interrupt()) this.resume();
  }

  /** Runs to `limit`, before which no event is due, or until a command changes a device. */
  advance(limit: number): void {
    const { clock } = this;
    this.wake();
    if (this.state === 'waiting') {
      clock.now = limit;
      return;
    }
    this.resume();
    for (let window = FIRST_WINDOW; clock.now < limit; window *= WINDOW_GROWTH) {
      // The program first has to finish with whatever has just happened.
      if (this.runTo(Math.min(limit, clock.now + window), NOT_WATCHED) === Outcome.Disturbed) return;
      if (!this.skipsIdleLoops || clock.now >= limit || clock.nextDue - clock.now < SHORTEST_LULL) continue;
      if (this.seekLoop(Math.min(limit, clock.now + window), limit) === Outcome.Disturbed) return;
    }
  }

  private seekLoop(windowEnd: number, limit: number): Outcome {
    this.snapshot.take();
    const { instructions } = this;
    const watchedIar = this.cpu.iar;
    for (let comparison = 0; comparison < COMPARISONS_PER_WINDOW; comparison++) {
      const outcome = this.runTo(windowEnd, watchedIar);
      if (outcome !== Outcome.AtWatch) return outcome;
      if (this.snapshot.hasRecurred()) {
        this.skipPeriods(this.instructions - instructions, limit);
        return this.runTo(limit, NOT_WATCHED);
      }
    }
    return Outcome.TimeUp;
  }

  private skipPeriods(length: number, limit: number): void {
    const { clock, snapshot } = this;
    const period = clock.now - snapshot.time;
    const periods = Math.max(0, Math.floor((limit - clock.now) / period));
    for (const device of this.channel.devices) {
      if (device.lastSensed > snapshot.time) device.lastSensed += periods * period;
      if (device.lastCommanded > snapshot.time) device.lastCommanded += periods * period;
    }
    clock.now += periods * period;
    this.instructions += periods * length;
    this.skippedInstructions += periods * length;
    this.state = 'idling';
    this.observer.onTrace?.(
      `idle loop of ${counted(length, 'instruction')}, ${counted(periods, 'more turn')}`,
    );
  }

  private runTo(limit: number, watchedIar: number): Outcome {
    const { channel, clock, cpu, observer } = this;
    const watchedAcc = this.snapshot.acc;
    while (clock.now < limit) {
      if (this.interrupt()) continue;
      observer.onTrace?.(this.traceLine());
      const span = observer.onTrace ? 1 : Math.ceil(Math.min(limit - clock.now, LONGEST_SPAN)) | 0;
      const exit = cpu.execute(span, watchedIar, watchedAcc);
      clock.now += cpu.elapsed;
      this.instructions += cpu.executed;
      if (exit === Exit.InputOutput) {
        if (channel.execute(cpu.ioccAddress)) return Outcome.Disturbed;
      } else if (exit === Exit.BranchOut) {
        channel.branchOut();
      } else if (exit !== Exit.Paused) {
        // The 1130 has no check for an invalid operation: it just waits, and START or an interrupt goes on.
        this.state = 'waiting';
        this.isAtInvalidOperation = exit === Exit.InvalidOperation;
        observer.onWait?.();
        return Outcome.Disturbed;
      }
      if (cpu.iar === watchedIar && cpu.acc === watchedAcc) return Outcome.AtWatch;
    }
    return Outcome.TimeUp;
  }

  /** An interrupt is a forced BSI through the level's vector. */
  private interrupt(): boolean {
    const { channel, cpu } = this;
    const level = channel.acceptInterrupt();
    if (level < 0) return false;
    const entry = cpu.storage[FIRST_VECTOR + level];
    channel.write(entry, cpu.iar);
    cpu.iar = (entry + 1) & (cpu.storage.length - 1);
    this.clock.now += Time.Interrupt;
    this.observer.onTrace?.(`interrupt on level ${level}`);
    return true;
  }

  /** The next instruction, and the registers as it finds them. */
  private traceLine(): string {
    const { iar, acc, ext, carry, overflow, storage } = this.cpu;
    const [word, second] = [storage[iar], this.channel.read(iar + 1)];
    const words = `${hex(word, 4)} ${hasSecondWord(word) ? hex(second, 4) : '    '}`;
    const indexes = [1, 2, 3].map((tag) => hex(storage[tag], 4)).join(' ');
    const flags = `${carry ? 'C' : '-'}${overflow ? 'O' : '-'}`;
    const registers = `ACC ${hex(acc, 4)} EXT ${hex(ext, 4)} XR ${indexes} ${flags}`;
    return `${hex(iar, 4)}  ${words}  ${disassemble(iar, word, second).padEnd(20)}  ${registers}`;
  }
}
