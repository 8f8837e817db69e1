import { hex } from '../../diagnostics/format.js';
import { SECOND } from '../clock/scheduler.js';
import { type Observer, Outcome, Processor } from '../machine/processor.js';
import type { Channel } from './channel.js';
import { type Cpu, Exit } from './cpu.js';
import { disassemble } from './disassembler.js';
import { hasSecondWord, Time } from './instructions.js';

const FIRST_VECTOR = 8;
const NOT_WATCHED = -1;
/** Keeps the CPU's count of time a small integer. */
const LONGEST_SPAN = 100 * SECOND;

/** Joins the 1131 to its channel: interrupts, waits and the trace. */
export class Processor1131 extends Processor {
  isAtInvalidOperation = false;
  private readonly noted = { iar: 0, acc: 0, rest: 0 };

  constructor(
    private readonly cpu: Cpu,
    private readonly channel: Channel,
    observer: Observer,
    skipsIdleLoops: boolean,
  ) {
    super({ clock: channel.clock, storage: cpu.storage, devices: channel.devices, observer, skipsIdleLoops });
  }

  resume(): void {
    this.state = 'running';
    this.isAtInvalidOperation = false;
  }

  protected wake(): void {
    if (this.state === 'waiting' && this.interrupt()) this.resume();
  }

  protected noteRegisters(): void {
    this.noted.iar = this.cpu.iar;
    this.noted.acc = this.cpu.acc;
    this.noted.rest = this.otherRegisters();
  }

  protected haveRegistersRecurred(): boolean {
    const { cpu, noted } = this;
    return cpu.iar === noted.iar && cpu.acc === noted.acc && this.otherRegisters() === noted.rest;
  }

  protected runTo(limit: number, isWatching: boolean): Outcome {
    const { channel, clock, cpu, observer } = this;
    const watchedIar = isWatching ? this.noted.iar : NOT_WATCHED;
    const watchedAcc = this.noted.acc;
    while (clock.now < limit) {
      if (this.interrupt()) continue;
      if (observer.probe?.stopsHere()) return Outcome.Disturbed;
      observer.onTrace?.(this.traceLine());
      const span =
        observer.onTrace || observer.probe ? 1 : Math.ceil(Math.min(limit - clock.now, LONGEST_SPAN)) | 0;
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

  private otherRegisters(): number {
    const { ext, carry, overflow } = this.cpu;
    return ext | (carry << 16) | (overflow << 17) | (this.channel.levelsInService << 18);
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
