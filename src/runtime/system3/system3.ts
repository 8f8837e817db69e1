import type { Card } from '../../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { hex } from '../../diagnostics/format.js';
import { EventClock } from '../clock/event-clock.js';
import { SECOND } from '../clock/scheduler.js';
import type { Framing } from '../line/bsc.js';
import type { CardUnit, CpuState, Machine, Printer, Probe, Register } from '../machine/machine.js';
import { describePolling } from '../machine/polling.js';
import { Bsca } from './bsca.js';
import { type KeyboardModel, KeyboardPrinter } from './console.js';
import { Cpu } from './cpu.js';
import { Attachment, type Device } from './device.js';
import { describeHalt } from './halts.js';
import { MAIN_LEVEL, Psr } from './instructions.js';
import { Mfcu5424, type MfcuHopper } from './mfcu-5424.js';
import { Printer5203 } from './printer-5203.js';
import { type Bus, Processor5410 } from './processor.js';
import { ReadPunch1442 } from './read-punch-1442.js';

export const STORAGE_SIZES: readonly number[] = [8, 12, 16, 24, 32, 48, 64].map((size) => size * 1024);

export interface System3Options {
  /** Share it with a host in the same process. */
  readonly clock?: EventClock;
  /** One of STORAGE_SIZES. The default is the largest. */
  readonly storageBytes?: number;
  /** Bits a second; 4800 by default. */
  readonly lineSpeed?: number;
  /** `crc`, as on a real line, by default. */
  readonly framing?: Framing;
  /** By default the program's commands show which. */
  readonly keyboard?: KeyboardModel;
  /** The characters on the print chain and the keys. */
  readonly codePage?: CodePage;
  /** False executes every turn of an idle loop, with the same result. */
  readonly skipsIdleLoops?: boolean;
}

const Level = { console: 1, line: 2 } as const;

/** An IBM System/3 Model 10 with every device that a HASP workstation can use. */
export class System3 implements Machine<Card>, Bus {
  readonly name = 'System/3';
  readonly clock: EventClock;
  readonly storage: Uint8Array;
  readonly cpu: Cpu;
  readonly primaryHopper: MfcuHopper;
  readonly secondaryHopper: MfcuHopper;
  readonly readPunch1442: ReadPunch1442;
  readonly printer5203: Printer5203;
  readonly console: KeyboardPrinter;
  readonly line: Bsca;
  readonly readers: readonly (MfcuHopper | ReadPunch1442)[];
  readonly printers: readonly Printer[];
  readonly units: readonly Device[];
  /** The four address and data knobs, which SNS 00 reads. */
  switches = 0;
  onTrace?: (line: string) => void;
  onWait?: () => void;
  probe?: Probe;
  private readonly processor: Processor5410;
  /** By device address and M bit, which are the top five bits of a Q byte. */
  private readonly byAddress = new Array<Device | undefined>(32).fill(undefined);

  constructor(options: System3Options = {}) {
    const { storageBytes = 0x10000, lineSpeed = 4800, framing = 'crc', skipsIdleLoops = true } = options;
    const { clock = new EventClock(), codePage = DEFAULT_CODE_PAGE, keyboard } = options;
    if (!STORAGE_SIZES.includes(storageBytes)) throw new RangeError(`no System/3 has ${storageBytes} bytes`);
    if (!(lineSpeed > 0 && lineSpeed <= SECOND)) throw new RangeError(`no line runs at ${lineSpeed} bit/s`);
    this.clock = clock;
    this.cpu = new Cpu(storageBytes);
    this.storage = this.cpu.storage;
    const attachment = new Attachment(clock, this.storage);
    const { hoppers } = new Mfcu5424(attachment);
    this.primaryHopper = this.attach(hoppers[0], 0xf0);
    this.secondaryHopper = this.attach(hoppers[1], 0xf8);
    this.readPunch1442 = this.attach(new ReadPunch1442(attachment), 0x50);
    this.printer5203 = this.attach(new Printer5203(attachment, codePage), 0xe0);
    this.console = this.attach(new KeyboardPrinter(attachment, codePage, keyboard), 0x10, 0x18);
    this.line = this.attach(new Bsca(attachment, lineSpeed, framing), 0x80);
    this.readers = [...hoppers, this.readPunch1442];
    this.printers = [this.printer5203];
    this.units = [...this.readers, this.printer5203, this.console, this.line];
    const parts = { clock, devices: this.units, observer: this, skipsIdleLoops };
    this.processor = new Processor5410(this.cpu, this, parts);
  }

  get state(): CpuState {
    return this.processor.state;
  }

  get isBusy(): boolean {
    return this.units.some((unit) => unit.isBusy);
  }

  get isHalted(): boolean {
    return this.processor.isHalted;
  }

  /** The two characters on the display, while the program is at an HPL. */
  get haltCode(): string | undefined {
    return this.processor.haltCode;
  }

  get isAtInvalidOperation(): boolean {
    return this.processor.check !== undefined;
  }

  get instructions(): number {
    return this.processor.instructions;
  }

  get skippedInstructions(): number {
    return this.processor.skippedInstructions;
  }

  get registers(): Register[] {
    const { iar, arr, xr1, xr2, psr } = this.cpu;
    const addresses = Object.entries({ IAR: iar, ARR: arr, XR1: xr1, XR2: xr2 });
    return [
      ...addresses.map(([name, value]) => ({ name, value, digits: 4 })),
      { name: 'PSR', value: psr, digits: 2 },
    ];
  }

  get urgentLevel(): number {
    if (this.line.isInterrupting) return Level.line;
    return this.console.isInterrupting ? Level.console : MAIN_LEVEL;
  }

  deviceFor(q: number): Device | undefined {
    return this.byAddress[q >> 3];
  }

  /** The real 1442 has no program load: this stands for the instructions that an operator keys in. */
  programLoad(reader: CardUnit<Card>): void {
    const device = this.readers.find((own) => own === reader);
    if (!device) throw new RangeError(`that ${reader.name} belongs to another machine`);
    for (const unit of this.units) unit.reset();
    this.storage.set(device.readLoadCard());
    const { cpu, processor } = this;
    cpu.switchTo(MAIN_LEVEL);
    cpu.iar = 0;
    cpu.psr = Psr.Equal;
    processor.check = undefined;
    processor.start();
  }

  start(): void {
    this.processor.start();
  }

  run(span: number, until?: () => boolean): void {
    this.processor.run(span, until);
  }

  describe(): string {
    const { iar, level } = this.cpu;
    const place = `IAR ${hex(iar, 4)}${level === MAIN_LEVEL ? '' : ` on interrupt level ${level}`}`;
    return [`the System/3 ${this.describeState()} (${place})`, ...describePolling(this)].join('; ');
  }

  private describeState(): string {
    const { check, haltCode, state } = this.processor;
    if (check) return `has stopped with a processor check at ${check}`;
    if (haltCode !== undefined) return `has halted with code ${describeHalt(haltCode)}`;
    return `is ${state === 'idling' ? 'idling in a loop' : state}`;
  }

  private attach<D extends Device>(device: D, ...qBytes: number[]): D {
    for (const q of qBytes) this.byAddress[q >> 3] = device;
    return device;
  }
}
