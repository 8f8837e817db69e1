import type { CarriageMove } from '../../cards/carriage.js';
import { MILLISECOND } from '../clock/scheduler.js';
import { Carriage } from '../machine/carriage.js';
import type { Printer } from '../machine/machine.js';
import { ebcdicOf, WHEEL_1132 } from './codes.js';
import { Device, IoFunction } from './device.js';

const CHARACTER_TIME = 11_200;
const SPACE_TIME = 30 * MILLISECOND;
const SKIP_LINE_TIME = 15 * MILLISECOND;

const COLUMNS = 120;
/** Eight words with a bit for each column. The program sets the last bit to say that they are complete. */
const SCAN_FIELD = 0x20;
const SCAN_FIELD_END = 0x27;

const EMITTER_RESPONSE = 0x8000;
const SKIP_RESPONSE = 0x4000;
const SPACE_RESPONSE = 0x2000;
const CARRIAGE_BUSY = 0x1000;
const SCAN_CHECK = 0x0800;
const PRINTER_BUSY = 0x0200;
/** By channel. It has no brushes for 7, 8, 10 and 11. */
const CHANNEL_INDICATORS = [0, 0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0, 0, 0x02, 0, 0, 0x01];

const Control = { start: 0x80, stop: 0x40, startCarriage: 0x04, stopCarriage: 0x02, space: 0x01 } as const;

/** The 1132 Printer. As each character comes round on the wheels, the program marks the columns that get it. */
export class Printer1132 extends Device implements Printer {
  readonly name = '1132';
  readonly area = 6;
  readonly interruptLines = [
    { responses: EMITTER_RESPONSE | SKIP_RESPONSE | SPACE_RESPONSE, level: 1, identity: 0x8000 },
  ];
  onPrint?: (text: string) => void;
  onMove?: (move: CarriageMove) => void;
  private readonly carriage = new Carriage();
  private readonly printing = this.newAlarm();
  private readonly spacing = this.newAlarm();
  private readonly skipping = this.newAlarm();
  private readonly struck = new Array<string>(COLUMNS).fill(' ');
  private linesSkipped = 0;
  private channelIndicator = CHANNEL_INDICATORS[this.carriage.channel];

  private get isCarriageBusy(): boolean {
    return this.spacing.isSet || this.skipping.isSet;
  }

  /** The wheels turn all the time. */
  private get character(): string {
    return WHEEL_1132[Math.floor(this.attachment.clock.now / CHARACTER_TIME) % WHEEL_1132.length];
  }

  indicators(): number {
    const busy = (this.isCarriageBusy ? CARRIAGE_BUSY : 0) | (this.printing.isSet ? PRINTER_BUSY : 0);
    return busy | this.channelIndicator;
  }

  command(action: IoFunction, modifier: number, address: number): boolean {
    if (action === IoFunction.Read) this.attachment.write(address, ebcdicOf(this.character) << 8);
    else if (action === IoFunction.Control) this.control(modifier);
    return true;
  }

  private control(modifier: number): void {
    if (modifier & Control.start && !this.printing.isSet) this.atNextCharacter(() => this.emit());
    if (modifier & Control.stop) {
      this.printing.cancel();
      this.reportLine();
    }
    if (modifier & Control.stopCarriage && this.skipping.isSet) this.stopCarriage();
    if (!(modifier & (Control.space | Control.startCarriage)) || this.isCarriageBusy) return;
    this.reportLine();
    this.linesSkipped = 0;
    if (modifier & Control.space) this.space();
    else this.skipLine();
  }

  private atNextCharacter(action: () => void): void {
    this.printing.set(CHARACTER_TIME - (this.attachment.clock.now % CHARACTER_TIME), action);
  }

  private emit(): void {
    const { character } = this;
    this.respond(EMITTER_RESPONSE);
    this.atNextCharacter(() => {
      if (this.attachment.read(SCAN_FIELD_END) & 1) this.strike(character);
      else this.respond(SCAN_CHECK);
      this.emit();
    });
  }

  private strike(character: string): void {
    for (let first = 0; first < COLUMNS; first += 16) {
      let marks = this.attachment.read(SCAN_FIELD + first / 16);
      for (let column = first; marks !== 0 && column < COLUMNS; column++, marks = (marks << 1) & 0xffff) {
        if (!(marks & 0x8000)) continue;
        if (this.struck[column] !== ' ') this.reportLine();
        this.struck[column] = character;
      }
    }
  }

  private reportLine(): void {
    const text = this.struck.join('').trimEnd();
    this.struck.fill(' ');
    if (text !== '') this.onPrint?.(text);
  }

  private advance(): void {
    this.carriage.space();
    this.channelIndicator = CHANNEL_INDICATORS[this.carriage.channel];
  }

  private space(): void {
    this.spacing.set(SPACE_TIME, () => {
      this.advance();
      this.respond(SPACE_RESPONSE);
    });
    this.onMove?.({ kind: 'space', lines: 1 });
  }

  /** The carriage runs on, interrupting at each punch in the tape, until the program stops it. */
  private skipLine(): void {
    this.skipping.set(SKIP_LINE_TIME, () => {
      this.advance();
      this.linesSkipped++;
      if (this.channelIndicator !== 0) this.respond(SKIP_RESPONSE);
      this.skipLine();
    });
  }

  private stopCarriage(): void {
    this.skipping.cancel();
    const isAtPunch = this.linesSkipped > 0 && this.channelIndicator !== 0;
    const { channel } = this.carriage;
    this.onMove?.(isAtPunch ? { kind: 'skip', channel } : { kind: 'space', lines: this.linesSkipped });
  }
}
