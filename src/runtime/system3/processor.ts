import { hex } from '../../diagnostics/format.js';
import { Outcome, Processor, type ProcessorParts } from '../machine/processor.js';
import { type Cpu, Exit } from './cpu.js';
import { Answer, type Device } from './device.js';
import { disassemble } from './disassembler.js';
import { haltCode } from './halts.js';
import { CYCLE_TIME, lengthOf, LEVEL_IARS, MAIN_LEVEL, Op, operationOf } from './instructions.js';

const NOT_WATCHED = -1;
/** Keeps the CPU's count of cycles a small integer. */
const LONGEST_SPAN = 100_000_000;
const PSR_LETTERS = 'BFDHLE';

/** The rest of the machine, as the CPU sees it. */
export interface Bus {
  readonly switches: number;
  /** The most urgent level that has an enabled request, or else the main program's. */
  readonly urgentLevel: number;
  deviceFor(q: number): Device | undefined;
}

/** Joins the 5410 to its devices: interrupt levels, halts, processor checks and the trace. */
export class Processor5410 extends Processor {
  /** What the display shows while a level is halted. */
  haltCode?: string;
  /** Why the PROCESSOR CHECK light is on. Only a reset ends it. */
  check?: string;
  private haltedLevel?: number = MAIN_LEVEL;
  private readonly noted = {
    iar: 0,
    xr2: 0,
    arr: 0,
    xr1: 0,
    psr: 0,
    iars: new Uint16Array(LEVEL_IARS.length),
  };

  constructor(
    private readonly cpu: Cpu,
    private readonly bus: Bus,
    parts: Omit<ProcessorParts, 'storage'>,
  ) {
    super({ ...parts, storage: cpu.storage });
  }

  get isHalted(): boolean {
    return this.check !== undefined || this.haltedLevel !== undefined;
  }

  start(): void {
    this.haltCode = this.haltedLevel = undefined;
    this.wake();
  }

  protected wake(): void {
    if (this.state === 'waiting' && !this.check && this.selectLevel()) this.state = 'running';
  }

  protected noteRegisters(): void {
    const { iar, arr, xr1, xr2, psr, iars } = this.cpu;
    Object.assign(this.noted, { iar, arr, xr1, xr2, psr });
    this.noted.iars.set(iars);
  }

  /** The level cannot change while the devices do not. */
  protected haveRegistersRecurred(): boolean {
    const { cpu, noted } = this;
    if (cpu.iar !== noted.iar || cpu.arr !== noted.arr || cpu.psr !== noted.psr) return false;
    return (
      cpu.xr1 === noted.xr1 &&
      cpu.xr2 === noted.xr2 &&
      cpu.iars.every((iar, level) => iar === noted.iars[level])
    );
  }

  protected runTo(limit: number, isWatching: boolean): Outcome {
    const { clock, cpu, observer } = this;
    const watchedIar = isWatching ? this.noted.iar : NOT_WATCHED;
    const watchedXr2 = this.noted.xr2;
    if (!this.selectLevel()) return this.stop();
    while (clock.now < limit) {
      if (observer.probe?.stopsHere()) return Outcome.Disturbed;
      observer.onTrace?.(this.traceLine());
      const span =
        observer.onTrace || observer.probe
          ? 1
          : Math.ceil(Math.min((limit - clock.now) / CYCLE_TIME, LONGEST_SPAN)) | 0;
      const exit = cpu.execute(span, watchedIar, watchedXr2);
      clock.now += cpu.cycles * CYCLE_TIME;
      this.instructions += cpu.executed;
      if (exit === Exit.InputOutput) {
        if (this.inputOutput()) return Outcome.Disturbed;
      } else if (exit === Exit.Halt) {
        this.haltCode = haltCode(this.byteAt(cpu.exitAddress + 1), cpu.exitOperand);
        this.haltedLevel = cpu.level;
        return this.stop();
      } else if (exit !== Exit.Paused) {
        return this.fail(exit);
      }
      if (cpu.iar === watchedIar && cpu.xr2 === watchedXr2) return Outcome.AtWatch;
    }
    return Outcome.TimeUp;
  }

  /** A level runs for as long as it is the most urgent, and goes on where it stopped. Answers whether it can. */
  private selectLevel(): boolean {
    const { cpu } = this;
    const level = this.bus.urgentLevel;
    if (level !== cpu.level) {
      cpu.switchTo(level);
      this.observer.onTrace?.(level === MAIN_LEVEL ? 'main program' : `interrupt level ${level}`);
    }
    return level !== this.haltedLevel;
  }

  private stop(): Outcome {
    this.state = 'waiting';
    this.observer.onWait?.();
    return Outcome.Disturbed;
  }

  private fail(exit: Exit): Outcome {
    const { cpu } = this;
    const [code, q] = [0, 1].map((offset) => hex(this.byteAt(cpu.exitAddress + offset), 2));
    cpu.iar = cpu.exitAddress;
    if (exit === Exit.InvalidOperation) this.check = `the invalid operation ${code}`;
    else if (exit === Exit.InvalidQ) this.check = `the invalid Q byte ${q} of operation ${code}`;
    else this.check = `an address outside its ${cpu.storage.length / 1024}K of storage`;
    return this.stop();
  }

  /** Answers false only if every device is just as it was. */
  private inputOutput(): boolean {
    const { cpu } = this;
    const { storage, exitAddress, exitOperand: operand } = cpu;
    const operation = operationOf(storage[exitAddress]);
    const q = this.byteAt(exitAddress + 1);
    const device = this.bus.deviceFor(q);
    if (operation === Op.SNS && (device || q === 0)) {
      const status = device ? device.sense(q & 15) : this.bus.switches;
      if (device) device.lastSensed = this.clock.now;
      storage[operand] = status;
      storage[(operand - 1) & 0xffff] = status >> 8;
      return false;
    }
    if (!device) {
      this.fail(Exit.InvalidQ);
      return true;
    }
    if (operation === Op.TIO || operation === Op.APL) {
      device.lastSensed = this.clock.now;
      if (!device.test(q & 15)) return false;
      if (operation === Op.TIO) cpu.arr = cpu.iar;
      cpu.iar = operation === Op.TIO ? operand : exitAddress;
      return device.afterTest?.(q & 15) ?? false;
    }
    const answer =
      operation === Op.SIO
        ? device.startIo(q & 15, operand)
        : device.loadIo(q & 15, (this.byteAt(operand - 1) << 8) | storage[operand]);
    if (answer === Answer.Held) {
      cpu.iar = exitAddress;
      device.lastSensed = this.clock.now;
    } else {
      device.lastCommanded = this.clock.now;
    }
    return answer === Answer.Changed;
  }

  private byteAt(address: number): number {
    return this.cpu.storage[address & 0xffff] ?? 0;
  }

  /** The next instruction, and the registers as it finds them. */
  private traceLine(): string {
    const { iar, arr, xr1, xr2, psr } = this.cpu;
    const bytes = Uint8Array.from({ length: lengthOf(this.byteAt(iar)) }, (_, at) => this.byteAt(iar + at));
    const code = Array.from(bytes, (byte) => hex(byte, 2)).join('');
    const flags = Array.from(PSR_LETTERS, (letter, index) => (psr & (0x20 >> index) ? letter : '-')).join('');
    const registers = `XR1 ${hex(xr1, 4)} XR2 ${hex(xr2, 4)} ARR ${hex(arr, 4)} ${flags}`;
    return `${hex(iar, 4)}  ${code.padEnd(12)}  ${disassemble(iar, bytes).padEnd(25)}  ${registers}`;
  }
}
