import { SECOND } from '../clock/scheduler.js';
import type { Framing } from '../line/bsc.js';
import type { Wire } from '../line/wire.js';
import type { LineAdapter } from '../machine/machine.js';
import { DataSet, type Ending } from './data-set.js';
import { Answer, type Attachment, Device, IoRegisters } from './device.js';

const TIMER = 2 * SECOND;
const DIALLING_TIME = 3 * SECOND;

const Start = { receive: 1, transmit: 2, dial: 4 } as const;
const Address = { stop: 1, transition: 2, current: 4 } as const;
const Test = { notReady: 0, operationEnd: 1, busy: 2, interrupt: 4 } as const;
const STATUS = 3;
const Control = { setsEnable: 0x80, enable: 0x40, timer: 0x04, interrupts: 0x02, reset: 0x01 } as const;

const TIMEOUT = 0x8000;
const BLOCK_CHECK = 0x4000;
const ABORTIVE_DISCONNECT = 0x0400;
const DATA_SET_READY = 0x0002;
const LINE_IN_USE = 0x0001;
const CHECKS: Readonly<Record<Ending, number>> = { good: 0, damaged: BLOCK_CHECK, timeout: TIMEOUT };

/** The Binary Synchronous Communications Adapter, with EBCDIC, transparency and auto-call. It uses level 2. */
export class Bsca extends Device implements LineAdapter {
  readonly name = 'communications adapter';
  onHangUp?: (reason: string) => void;
  private readonly registers = new IoRegisters();
  private readonly transfer = this.newAlarm();
  private readonly timer = this.newAlarm();
  private readonly dataSet: DataSet;
  private isEnabled = false;
  private allowsInterrupts = false;
  private isRequesting = false;
  private hasEnded = false;
  private checks = 0;

  constructor(attachment: Attachment, bitsPerSecond: number, framing: Framing) {
    super(attachment);
    this.dataSet = new DataSet(this.transfer, bitsPerSecond, framing);
    this.dataSet.onHangUp = (reason) => this.onHangUp?.(reason);
  }

  get isInterrupting(): boolean {
    return this.isRequesting && this.allowsInterrupts;
  }

  get isConnected(): boolean {
    return this.dataSet.isConnected;
  }

  get isListening(): boolean {
    return this.dataSet.isListening;
  }

  private get isReady(): boolean {
    return this.isEnabled && this.dataSet.isReady;
  }

  connect(wire: Wire): void {
    this.dataSet.connect(wire);
  }

  hangUp(): void {
    this.dataSet.hangUp();
  }

  /** The control byte alone is taken even during a transfer. */
  startIo(code: number, control: number): Answer {
    const isTransfer = code === Start.receive || code === Start.transmit || code === Start.dial;
    if (isTransfer && this.transfer.isSet) return Answer.Held;
    if (control & Control.setsEnable) this.isEnabled = (control & Control.enable) !== 0;
    if (!this.isEnabled) this.disable();
    this.allowsInterrupts = (control & Control.interrupts) !== 0;
    if (control & Control.reset) this.isRequesting = false;
    if (isTransfer) this.startTransfer(code);
    else if (control & Control.timer) this.timer.set(TIMER, () => this.end(this.checks));
    return Answer.Changed;
  }

  loadIo(code: number, value: number): Answer {
    return this.transfer.isSet ? Answer.Held : this.registers.load(code, value);
  }

  sense(code: number): number {
    if (code !== STATUS) return this.registers.values[code];
    return this.checks | (this.isReady ? DATA_SET_READY : 0) | (this.isConnected ? LINE_IN_USE : 0);
  }

  test(code: number): boolean {
    switch (code) {
      case Test.notReady:
        return !this.isReady || this.checks !== 0;
      case Test.operationEnd:
        return this.hasEnded;
      case Test.busy:
        return this.transfer.isSet;
      default:
        return code === Test.interrupt && this.isRequesting;
    }
  }

  override afterTest(code: number): boolean {
    if (code === Test.operationEnd) this.hasEnded = false;
    return code === Test.operationEnd;
  }

  override reset(): void {
    super.reset();
    this.disable();
    this.isEnabled = this.allowsInterrupts = this.isRequesting = this.hasEnded = false;
  }

  /** The wire stays connected, as a leased line would. */
  private disable(): void {
    this.dataSet.stop();
    this.timer.cancel();
    this.checks = 0;
  }

  private startTransfer(code: number): void {
    const { values } = this.registers;
    this.timer.cancel();
    this.checks = 0;
    this.hasEnded = false;
    if (code === Start.receive) return this.receive();
    // The call is answered if there is a wire, whatever the number.
    if (code === Start.dial)
      return this.transfer.set(DIALLING_TIME, () => this.end(this.isReady ? 0 : TIMEOUT));
    const length = (values[Address.transition] - values[Address.current]) & 0xffff;
    this.dataSet.transmit(this.attachment.read(values[Address.current], length), () => {
      values[Address.current] = values[Address.transition];
      if (values[Address.transition] === values[Address.stop]) this.end(0);
      else this.receive();
    });
  }

  /** A block that is too long is stored up to the stop address, without its ending. */
  private receive(): void {
    const { values } = this.registers;
    this.dataSet.receive((bytes, ending) => {
      const room = (values[Address.stop] - values[Address.current]) & 0xffff;
      const stored = Uint8Array.from(bytes).subarray(0, room);
      this.attachment.write(values[Address.current], stored);
      values[Address.current] += stored.length;
      this.end(CHECKS[ending] | (ending === 'timeout' && !this.isConnected ? ABORTIVE_DISCONNECT : 0));
    });
  }

  private end(checks: number): void {
    this.checks = checks;
    this.hasEnded = this.isRequesting = true;
  }
}
