import { type Card, CARD_COLUMNS, type PunchedCard } from '../../cards/card.js';
import { interpretCard } from '../../cards/deck.js';
import { punchCard } from '../../cards/punches.js';
import { CardPath } from '../machine/card-path.js';
import type { CardUnit, Stacker } from '../machine/machine.js';
import { type Attachment, Device } from './device.js';

export const OPERATION_COMPLETE = 0x0800;
const ERROR = 0x2000;
const LAST_CARD = 0x1000;
const BUSY = 0x0002;
const NOT_READY = 0x0001;

/** What the 1442 and the 2501 have in common: the operator's side, and most of the status word. */
export abstract class CardDevice extends Device implements CardUnit {
  readonly columns = CARD_COLUMNS;
  cardsRead = 0;
  onHopperEmpty?: () => void;
  protected readonly path: CardPath<PunchedCard>;
  protected readonly motion = this.newAlarm();
  /** Error and last card: they describe an operation, and stay until the next. */
  private ending = 0;

  constructor(
    attachment: Attachment,
    readonly canPunch: boolean,
  ) {
    super(attachment);
    this.path = new CardPath(canPunch);
  }

  get stacker(): Stacker<PunchedCard> {
    return this.path.stacker;
  }

  get isReady(): boolean {
    return this.path.isReady;
  }

  get cardsLeft(): number {
    return this.path.cardsLeft;
  }

  keypunch(card: Card): PunchedCard {
    return punchCard(card);
  }

  interpret(card: PunchedCard, number: number): Card {
    return interpretCard(card, `the ${this.name}'s stacker`, number);
  }

  load(cards: readonly PunchedCard[]): void {
    const misfit = cards.find((card) => card.length !== CARD_COLUMNS);
    if (misfit) throw new RangeError(`a card of ${misfit.length} columns does not fit the ${this.name}`);
    this.path.hopper.load(cards);
  }

  start(): void {
    if (!this.motion.isSet) this.path.start();
  }

  takeOut(): PunchedCard[] {
    const inHopper = this.path.hopper.takeAll();
    return this.motion.isSet ? inHopper : [...this.path.runOut(), ...inHopper];
  }

  indicators(): number {
    if (this.motion.isSet) return this.ending | BUSY | NOT_READY;
    return this.ending | (this.path.isReady ? 0 : NOT_READY);
  }

  override reset(): void {
    super.reset();
    this.ending = 0;
  }

  /** Reads a card for program load, which causes no interrupt. */
  readLoadCard(): PunchedCard {
    const card = this.path.atReadStation;
    if (!card || !this.isReady) throw new RangeError(`the ${this.name} is not ready for program load`);
    this.cardsRead++;
    this.feed();
    if (this.path.needsCards) this.onHopperEmpty?.();
    return card;
  }

  /** A unit that is busy or not ready ignores a command, and does not interrupt. */
  protected begin(): boolean {
    if (this.motion.isSet || !this.path.isReady) return false;
    this.ending = 0;
    return true;
  }

  protected feed(): void {
    if (this.path.isAtLastCard) this.ending |= LAST_CARD;
    this.path.feed();
  }

  protected noteError(): void {
    this.ending |= ERROR;
  }

  /** Ends the operation with a feed. An error stops the unit until START is pressed. */
  protected complete(): void {
    this.feed();
    this.respond(OPERATION_COMPLETE);
    if (this.ending & ERROR) this.path.isReady = false;
    else if (this.path.needsCards) this.onHopperEmpty?.();
  }
}
