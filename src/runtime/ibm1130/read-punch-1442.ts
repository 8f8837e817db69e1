import { CARD_COLUMNS, type PunchedCard } from '../../cards/card.js';
import { MILLISECOND } from '../clock/scheduler.js';
import { CardDevice, OPERATION_COMPLETE } from './card-device.js';
import { type Attachment, IoFunction } from './device.js';

// Model 7: 400 cards a minute read, 160 columns a second punched.
const CARD_TIME = 150 * MILLISECOND;
const READ_COLUMN_TIME = MILLISECOND;
const READ_LEAD_TIME = 50 * MILLISECOND;
const READ_TAIL_TIME = CARD_TIME - READ_LEAD_TIME - CARD_COLUMNS * READ_COLUMN_TIME;
const PUNCH_COLUMN_TIME = 6250;

const READ_RESPONSE = 0x8000;
const PUNCH_RESPONSE = 0x4000;
const COLUMN_RESPONSES = READ_RESPONSE | PUNCH_RESPONSE;

const Control = { punch: 0x01, feed: 0x02, read: 0x04 } as const;
const Reset = { column: 0x01, operation: 0x02 } as const;
const ROWS = 0xfff0;
const LAST_COLUMN_TO_PUNCH = 0x0008;

/** The 1442 Card Read Punch. It interrupts for every column, and the program moves each one itself. */
export class ReadPunch1442 extends CardDevice {
  readonly name = '1442';
  readonly area = 2;
  readonly interruptLines = [
    { responses: COLUMN_RESPONSES, level: 0, identity: 0x8000 },
    { responses: OPERATION_COMPLETE, level: 4, identity: 0x2000 },
  ];
  private columnRead = 0;
  private columnToPunch?: number;

  constructor(attachment: Attachment) {
    super(attachment, true);
  }

  override acknowledge(modifier: number): boolean {
    const columns = modifier & Reset.column ? COLUMN_RESPONSES : 0;
    return this.withdraw(columns | (modifier & Reset.operation ? OPERATION_COMPLETE : 0));
  }

  command(action: IoFunction, modifier: number, address: number): boolean {
    switch (action) {
      case IoFunction.Read:
        this.attachment.write(address, this.columnRead);
        return false;
      case IoFunction.Write:
        this.columnToPunch = this.attachment.read(address);
        return true;
      case IoFunction.Control:
        return this.control(modifier);
      default:
        return false;
    }
  }

  private control(modifier: number): boolean {
    if (!(modifier & (Control.read | Control.punch | Control.feed)) || !this.begin()) return false;
    const card = this.path.atReadStation;
    if (modifier & Control.read && card) {
      this.motion.set(READ_LEAD_TIME, () => this.readColumn(card, 0));
    } else if (modifier & Control.punch) {
      this.motion.set(this.path.atPunchStation ? PUNCH_COLUMN_TIME : CARD_TIME, () => this.startPunching());
    } else {
      this.motion.set(CARD_TIME, () => this.complete());
    }
    return true;
  }

  private readColumn(card: PunchedCard, column: number): void {
    if (this.responses & READ_RESPONSE) this.noteError();
    if (column === CARD_COLUMNS) {
      this.motion.set(READ_TAIL_TIME, () => {
        this.cardsRead++;
        this.complete();
      });
      return;
    }
    this.columnRead = card[column];
    this.respond(READ_RESPONSE);
    this.motion.set(READ_COLUMN_TIME, () => this.readColumn(card, column + 1));
  }

  private startPunching(): void {
    if (!this.path.atPunchStation) this.feed();
    // The operator's own array is left alone: one blank card may stand for a whole box.
    const card = Uint16Array.from(this.path.atPunchStation ?? []);
    this.path.punch(card);
    this.punchColumn(card, 0);
  }

  private punchColumn(card: PunchedCard, column: number): void {
    this.columnToPunch = undefined;
    this.respond(PUNCH_RESPONSE);
    this.motion.set(PUNCH_COLUMN_TIME, () => {
      const data = this.columnToPunch;
      if (data === undefined) this.noteError();
      else card[column] |= data & ROWS;
      const isDone = data === undefined || data & LAST_COLUMN_TO_PUNCH || column === CARD_COLUMNS - 1;
      if (isDone) this.motion.set(CARD_TIME, () => this.complete());
      else this.punchColumn(card, column + 1);
    });
  }
}
