import { type Card, CARD_COLUMNS } from '../../cards/card.js';
import { MILLISECOND } from '../clock/scheduler.js';
import { CardPath } from '../machine/card-path.js';
import type { CardUnit } from '../machine/machine.js';
import { CardDevice } from './card-device.js';
import { Answer, IoRegisters } from './device.js';

// Model 7: 400 cards a minute read, 160 columns a second punched.
const CARD_TIME = 150 * MILLISECOND;
const PUNCH_COLUMN_TIME = 6250;

const Start = { read: 1, punch: 2 } as const;
const Code = { punchCount: 0, notReady: 0, busy: 2, status: 3, data: 4 } as const;
const LAST_CARD = 0x40;
const NOT_READY = 0x08;

/** The 1442 Card Read Punch. It moves a whole card of EBCDIC by itself, and never interrupts. */
export class ReadPunch1442 extends CardDevice implements CardUnit<Card> {
  readonly name = '1442';
  readonly columns = CARD_COLUMNS;
  private readonly path = new CardPath<Card>(true);
  readonly stacker = this.path.stacker;
  private readonly registers = new IoRegisters();
  private readonly motion = this.newAlarm();
  private wasLastCard = false;

  get isReady(): boolean {
    return this.path.isReady;
  }

  get cardsLeft(): number {
    return this.path.cardsLeft;
  }

  load(cards: readonly Card[]): void {
    this.checkFit(cards);
    this.path.hopper.load(cards);
  }

  start(): void {
    if (!this.isBusy) this.path.start();
  }

  takeOut(): Card[] {
    const inHopper = this.path.hopper.takeAll();
    return this.isBusy ? inHopper : [...this.path.runOut(), ...inHopper];
  }

  readLoadCard(): Uint8Array {
    const card = this.path.atReadStation;
    if (!card || !this.isReady) throw new RangeError('the 1442 is not ready for program load');
    this.cardsRead++;
    this.feed();
    return card;
  }

  startIo(code: number): Answer {
    const { attachment, path } = this;
    if (this.isBusy || !path.isReady) return Answer.Held;
    const address = this.registers.values[Code.data];
    // The count register holds 128 less the columns.
    const columns = Math.min(128 - (this.registers.values[Code.punchCount] & 0x7f), CARD_COLUMNS);
    this.wasLastCard = false;
    this.motion.set(CARD_TIME + (code === Start.punch ? columns * PUNCH_COLUMN_TIME : 0), () => {
      if (code === Start.punch) {
        if (!path.atPunchStation) path.feed();
        const card = Uint8Array.from(path.atPunchStation ?? this.keypunch(new Uint8Array()));
        card.set(attachment.read(address, columns));
        path.punch(card);
      } else if (code === Start.read && path.atReadStation) {
        attachment.write(address, path.atReadStation);
        this.cardsRead++;
      }
      this.feed();
    });
    return Answer.Changed;
  }

  loadIo(code: number, value: number): Answer {
    return this.isBusy ? Answer.Held : this.registers.load(code, value);
  }

  sense(code: number): number {
    if (code !== Code.status) return this.registers.values[code];
    return (this.wasLastCard ? LAST_CARD : 0) | (this.isReady ? 0 : NOT_READY);
  }

  test(code: number): boolean {
    return code === Code.busy ? this.isBusy : code === Code.notReady && !this.isReady;
  }

  override reset(): void {
    super.reset();
    this.wasLastCard = false;
  }

  private feed(): void {
    this.wasLastCard = this.path.isAtLastCard;
    this.path.feed();
    if (this.path.needsCards) this.onHopperEmpty?.();
  }
}
