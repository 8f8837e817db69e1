import { MILLISECOND } from '../clock/scheduler.js';
import type { CarriageMove } from '../../cards/carriage.js';
import { Carriage } from '../machine/carriage.js';
import type { Printer } from '../machine/machine.js';
import { characterOf1403 } from './codes.js';
import { type Attachment, Device, IoFunction } from './device.js';
import { PrintWidth, WIDE } from './print-width.js';

// Model 7: 600 single-spaced lines a minute.
const TRANSFER_TIME = 2 * MILLISECOND;
const PRINT_TIME = 78 * MILLISECOND;
const CARRIAGE_START_TIME = 15 * MILLISECOND;
const LINE_TIME = 5 * MILLISECOND;

const TRANSFER_COMPLETE = 0x4000;
const PRINT_COMPLETE = 0x2000;
const CARRIAGE_COMPLETE = 0x1000;
const CHANNEL_INDICATORS: Readonly<Partial<Record<number, number>>> = { 9: 0x0010, 12: 0x0008 };
const CARRIAGE_BUSY = 0x0004;
const PRINTER_BUSY = 0x0002;

/** Shifted right by a channel's number, this is its bit in a skip's data word. */
const CHANNEL_0 = 0x1000;
const ALL_CHANNELS = 0x0fff;

/** The 1403 Printer. It fetches a line by itself, two characters to a word. */
export class Printer1403 extends Device implements Printer {
  readonly name = '1403';
  readonly area = 21;
  readonly interruptLines = [
    { responses: TRANSFER_COMPLETE | PRINT_COMPLETE | CARRIAGE_COMPLETE, level: 4, identity: 0x0800 },
  ];
  onPrint?: (text: string) => void;
  onMove?: (move: CarriageMove) => void;
  private readonly carriage = new Carriage();
  private readonly printing = this.newAlarm();
  private readonly moving = this.newAlarm();
  /** The paper cannot move until the hammers are done. */
  private heldMove?: () => void;
  private channelIndicator = 0;
  private width: PrintWidth;

  constructor(
    attachment: Attachment,
    private readonly columns?: number,
  ) {
    super(attachment);
    this.width = new PrintWidth(columns);
  }

  private get isCarriageBusy(): boolean {
    return this.moving.isSet || this.heldMove !== undefined;
  }

  indicators(): number {
    const carriage = this.isCarriageBusy ? CARRIAGE_BUSY : this.channelIndicator;
    return carriage | (this.printing.isSet ? PRINTER_BUSY : 0);
  }

  command(action: IoFunction, _modifier: number, address: number): boolean {
    switch (action) {
      case IoFunction.InitiateWrite:
        if (this.printing.isSet) return false;
        this.printing.set(TRANSFER_TIME, () => this.print(address));
        return true;
      case IoFunction.Control:
        return this.startCarriage(() => this.space());
      case IoFunction.Write: {
        const channels = this.attachment.read(address) & ALL_CHANNELS;
        return this.startCarriage(() => this.skip(channels));
      }
      default:
        return false;
    }
  }

  override reset(): void {
    super.reset();
    this.width = new PrintWidth(this.columns);
    this.heldMove = undefined;
  }

  private print(address: number): void {
    const codes = new Uint8Array(WIDE);
    for (let column = 0; column < WIDE; column += 2) {
      const pair = this.attachment.read(address + column / 2);
      codes[column] = pair >> 8;
      codes[column + 1] = pair;
    }
    let text = '';
    for (const code of codes.subarray(0, this.width.of(address, codes))) text += characterOf1403(code);
    this.respond(TRANSFER_COMPLETE);
    this.printing.set(PRINT_TIME, () => {
      const move = this.heldMove;
      this.heldMove = undefined;
      this.respond(PRINT_COMPLETE);
      move?.();
    });
    this.onPrint?.(text.trimEnd());
  }

  private startCarriage(move: () => void): boolean {
    if (this.isCarriageBusy) return false;
    if (this.printing.isSet) this.heldMove = move;
    else move();
    return true;
  }

  private space(): void {
    this.carriage.space();
    this.travel(1, { kind: 'space', lines: 1 });
  }

  /** A skip that names no channel would never stop, so it is taken as done at once. */
  private skip(channels: number): void {
    if (channels === 0) return this.travel(0, { kind: 'space', lines: 0 });
    const lines = this.carriage.skip((channel) => (channels & (CHANNEL_0 >> channel)) !== 0);
    this.travel(lines, { kind: 'skip', channel: this.carriage.channel });
  }

  private travel(lines: number, move: CarriageMove): void {
    this.channelIndicator = CHANNEL_INDICATORS[this.carriage.channel] ?? 0;
    this.moving.set(CARRIAGE_START_TIME + lines * LINE_TIME, () => this.respond(CARRIAGE_COMPLETE));
    this.onMove?.(move);
  }
}
