import { hex } from '../../diagnostics/format.js';
import { EventClock } from '../clock/event-clock.js';
import { SECOND } from '../clock/scheduler.js';
import type { CardUnit, CpuState, Machine, Printer, Probe, Register, Unit } from '../machine/machine.js';
import { describePolling } from '../machine/polling.js';
import type { CardDevice } from './card-device.js';
import { Channel, levelsIn } from './channel.js';
import { wordOfLoadColumn } from './codes.js';
import { KeyboardPrinter } from './console.js';
import { Cpu } from './cpu.js';
import { Printer1132 } from './printer-1132.js';
import { Printer1403 } from './printer-1403.js';
import { Processor1131 } from './processor.js';
import { ReadPunch1442 } from './read-punch-1442.js';
import { Reader2501 } from './reader-2501.js';
import { CommunicationsAdapter } from './sca.js';
import { Switches } from './switches.js';

export const STORAGE_SIZES: readonly number[] = [4096, 8192, 16384, 32768];

export interface Ibm1130Options {
  /** Share it with a host in the same process. */
  readonly clock?: EventClock;
  /** One of STORAGE_SIZES. The default is the largest. */
  readonly storageWords?: number;
  /** Bits a second; 2000 by default. */
  readonly lineSpeed?: number;
  /** How many characters the 1403 fetches for a line. By default the program's first lines show which. */
  readonly columns1403?: 120 | 132;
  /** False executes every turn of an idle loop, with the same result. */
  readonly skipsIdleLoops?: boolean;
}

/** An IBM 1130 with every device that a HASP workstation can use. */
export class Ibm1130 implements Machine {
  readonly name = '1130';
  readonly isHalted = false;
  readonly clock: EventClock;
  readonly storage: Uint16Array;
  readonly cpu: Cpu;
  readonly readPunch1442: ReadPunch1442;
  readonly reader2501: Reader2501;
  readonly printer1403: Printer1403;
  readonly printer1132: Printer1132;
  readonly console: KeyboardPrinter;
  readonly switches: Switches;
  readonly line: CommunicationsAdapter;
  readonly readers: readonly CardDevice[];
  readonly printers: readonly Printer[];
  readonly units: readonly Unit[];
  onTrace?: (line: string) => void;
  onWait?: () => void;
  probe?: Probe;
  private readonly channel: Channel;
  private readonly processor: Processor1131;

  constructor(options: Ibm1130Options = {}) {
    const { storageWords = 32768, lineSpeed = 2000, columns1403, skipsIdleLoops = true } = options;
    if (!STORAGE_SIZES.includes(storageWords)) throw new RangeError(`no 1130 has ${storageWords} words`);
    if (!(lineSpeed > 0 && lineSpeed <= SECOND)) throw new RangeError(`no line runs at ${lineSpeed} bit/s`);
    this.clock = options.clock ?? new EventClock();
    this.storage = new Uint16Array(storageWords);
    this.cpu = new Cpu(this.storage);
    const channel = new Channel(this.clock, this.cpu);
    this.readPunch1442 = channel.attach(new ReadPunch1442(channel));
    this.reader2501 = channel.attach(new Reader2501(channel));
    this.printer1403 = channel.attach(new Printer1403(channel, columns1403));
    this.printer1132 = channel.attach(new Printer1132(channel));
    this.console = channel.attach(new KeyboardPrinter(channel));
    this.switches = channel.attach(new Switches(channel));
    this.line = channel.attach(new CommunicationsAdapter(channel, lineSpeed));
    this.readers = [this.readPunch1442, this.reader2501];
    this.printers = [this.printer1403, this.printer1132];
    this.units = channel.devices;
    this.channel = channel;
    this.processor = new Processor1131(this.cpu, channel, this, skipsIdleLoops);
  }

  get state(): CpuState {
    return this.processor.state;
  }

  get isBusy(): boolean {
    return this.units.some((unit) => unit.isBusy);
  }

  get isAtInvalidOperation(): boolean {
    return this.processor.isAtInvalidOperation;
  }

  get instructions(): number {
    return this.processor.instructions;
  }

  get skippedInstructions(): number {
    return this.processor.skippedInstructions;
  }

  get registers(): Register[] {
    const { iar, acc, ext, carry, overflow } = this.cpu;
    const [, xr1, xr2, xr3] = this.storage;
    const words = Object.entries({ IAR: iar, ACC: acc, EXT: ext, XR1: xr1, XR2: xr2, XR3: xr3 });
    return [
      ...words.map(([name, value]) => ({ name, value, digits: 4 })),
      { name: 'C', value: carry, digits: 1 },
      { name: 'O', value: overflow, digits: 1 },
    ];
  }

  programLoad(reader: CardUnit): void {
    const device = this.readers.find((own) => own === reader);
    if (!device) throw new RangeError(`that ${reader.name} belongs to another machine`);
    this.channel.reset();
    this.storage.set(device.readLoadCard().map(wordOfLoadColumn));
    const { cpu } = this;
    cpu.iar = cpu.acc = cpu.ext = cpu.carry = cpu.overflow = 0;
    this.processor.resume();
  }

  start(): void {
    this.switches.pressStart();
    this.processor.resume();
  }

  run(span: number, until?: () => boolean): void {
    this.processor.run(span, until);
  }

  describe(): string {
    return [this.describePlace(), ...describePolling(this), ...this.describeInterrupts()].join('; ');
  }

  private describePlace(): string {
    const { iar, acc } = this.cpu;
    const registers = `IAR ${hex(iar, 4)}, ACC ${hex(acc, 4)}`;
    if (this.isAtInvalidOperation) {
      return `the 1130 has stopped at the invalid operation ${hex(this.channel.read(iar - 1), 4)} (${registers})`;
    }
    return `the 1130 is ${this.state === 'idling' ? 'idling in a loop' : this.state} (${registers})`;
  }

  private describeInterrupts(): string[] {
    const standing = this.channel.devices.flatMap(({ name, responses, interruptLines }) =>
      interruptLines
        .filter((line) => responses & line.responses)
        .map(({ level }) => `the program has not reset the ${name}'s interrupt on level ${level}`),
    );
    const levels = levelsIn(this.channel.levelsInService);
    return [...standing, ...levels.map((level) => `interrupt level ${level} is in service`)];
  }
}
