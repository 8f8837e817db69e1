// The 5424 Multi-Function Card Unit. A card goes from either hopper past the read station to that hopper's wait
// station. The next operation on the same hopper takes it past the punch and the print station to a stacker.
import { type Card, SYSTEM3_CARD_COLUMNS } from '../../cards/card.js';
import { characterOfPunches, punchesOfCharacter, readLoadMode } from '../../cards/column96.js';
import { MILLISECOND } from '../clock/scheduler.js';
import { Hopper } from '../machine/hopper.js';
import type { CardUnit, Stacker } from '../machine/machine.js';
import { CardDevice } from './card-device.js';
import { Answer, type Attachment, IoRegisters } from './device.js';

// Model A2: 500 cards a minute read, 120 punched or printed.
const READ_TIME = 120 * MILLISECOND;
const PUNCH_TIME = 500 * MILLISECOND;

const Action = { read: 1, punch: 2, print: 4 } as const;
const Code = { notReady: 0, status: 3, readData: 5, punchData: 6 } as const;
const N_CODE = 7;
const LOAD_MODE = 0x40;
const PUNCH_INVALID = 0x0020;
/** For the primary and the secondary wait station. */
const CARD_WAITING = [0x2000, 0x1000];

/** What the two hoppers share: the registers, and the one card path. */
export class Mfcu5424 {
  readonly registers = new IoRegisters();
  readonly hoppers: readonly MfcuHopper[];
  /** The actions that are under way. */
  actions = 0;
  isPunchInvalid = false;

  constructor(attachment: Attachment) {
    this.hoppers = ['primary', 'secondary'].map(
      (side) => new MfcuHopper(`5424 ${side} hopper`, this, attachment),
    );
  }

  get isBusy(): boolean {
    return this.hoppers[0].isBusy || this.hoppers[1].isBusy;
  }

  get status(): number {
    const waiting = CARD_WAITING.filter((_, side) => this.hoppers[side].hasCardWaiting);
    return waiting.reduce((bits, bit) => bits | bit, this.isPunchInvalid ? PUNCH_INVALID : 0);
  }
}

export class MfcuHopper extends CardDevice implements CardUnit<Card> {
  readonly columns = SYSTEM3_CARD_COLUMNS;
  readonly stacker: Stacker<Card> = {};
  isReady = false;
  private readonly hopper = new Hopper<Card>();
  private readonly motion = this.newAlarm();
  private waiting?: Card;

  constructor(
    readonly name: string,
    private readonly mfcu: Mfcu5424,
    attachment: Attachment,
  ) {
    super(attachment);
  }

  get cardsLeft(): number {
    return this.hopper.count;
  }

  get hasCardWaiting(): boolean {
    return this.waiting !== undefined;
  }

  load(cards: readonly Card[]): void {
    this.checkFit(cards);
    this.hopper.load(cards);
  }

  start(): void {
    this.isReady = this.hopper.count > 0;
  }

  takeOut(): Card[] {
    this.isReady = false;
    if (!this.isBusy) this.stackWaitingCard();
    return this.hopper.takeAll();
  }

  readLoadCard(): Uint8Array {
    const card = this.isReady ? this.hopper.take() : undefined;
    if (!card) throw new RangeError(`the ${this.name} is not ready for program load`);
    this.cardsRead++;
    this.stackWaitingCard();
    this.finishFeed(card);
    return readLoadMode(card);
  }

  startIo(code: number, control: number): Answer {
    const { attachment, mfcu } = this;
    const card = this.isReady && !mfcu.isBusy ? this.hopper.take() : undefined;
    if (!card) return Answer.Held;
    const { [Code.readData]: readData, [Code.punchData]: punchData } = mfcu.registers.values;
    mfcu.actions = code & N_CODE;
    mfcu.isPunchInvalid = false;
    this.motion.set(code & (Action.punch | Action.print) ? PUNCH_TIME : READ_TIME, () => {
      this.stackWaitingCard(code & Action.punch ? attachment.read(punchData, this.columns) : undefined);
      if (code & Action.read) {
        attachment.write(readData, control & LOAD_MODE ? readLoadMode(card) : card);
        this.cardsRead++;
      }
      this.finishFeed(card);
    });
    return Answer.Changed;
  }

  loadIo(code: number, value: number): Answer {
    return this.mfcu.isBusy ? Answer.Held : this.mfcu.registers.load(code & N_CODE, value);
  }

  sense(code: number): number {
    return (code & N_CODE) === Code.status ? this.mfcu.status : this.mfcu.registers.values[code & N_CODE];
  }

  /** The N code's bits ask about reading, punching and printing. A mere feed is busy only to all three. */
  test(code: number): boolean {
    const asked = code & N_CODE;
    if (asked === Code.notReady) return !this.isReady;
    return this.mfcu.isBusy && (asked === N_CODE || (asked & this.mfcu.actions) !== 0);
  }

  private stackWaitingCard(data?: Uint8Array): void {
    const card = this.waiting;
    this.waiting = undefined;
    if (card) this.stacker.onCard?.(data ? this.punch(card, data) : card, data !== undefined);
  }

  /** New holes join those that the card has. A byte that is none of the 64 characters gives its low six bits. */
  private punch(card: Card, data: Uint8Array): Card {
    this.mfcu.isPunchInvalid = data.some((byte) => punchesOfCharacter(byte) === undefined);
    const holesOf = (byte: number): number => punchesOfCharacter(byte) ?? byte & 0x3f;
    return card.map((byte, column) => characterOfPunches(holesOf(byte) | holesOf(data[column])));
  }

  private finishFeed(card: Card): void {
    this.waiting = card;
    if (this.hopper.count > 0) return;
    this.isReady = false;
    this.onHopperEmpty?.();
  }
}
