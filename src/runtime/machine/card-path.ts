import { Hopper } from './hopper.js';
import type { Stacker } from './machine.js';

/** Hopper, read station, a punch station if there is one, and stacker. A feed moves every card one place. */
export class CardPath<C> {
  readonly hopper = new Hopper<C>();
  readonly stacker: Stacker<C> = {};
  atReadStation?: C;
  atPunchStation?: C;
  isReady = false;
  private isRunningOut = false;
  private wasPunched = false;

  constructor(private readonly hasPunchStation: boolean) {}

  get cardsLeft(): number {
    return this.hopper.count + (this.atReadStation ? 1 : 0);
  }

  /** The next feed takes the last card of the last-card sequence past the read station. */
  get isAtLastCard(): boolean {
    return this.isRunningOut && this.atReadStation !== undefined;
  }

  /** It has stopped for the operator to add cards or to say that there are no more. */
  get needsCards(): boolean {
    return !this.isReady && this.hopper.count === 0 && !this.isEmpty;
  }

  private get isEmpty(): boolean {
    return !this.atReadStation && !this.atPunchStation;
  }

  /** The START key. */
  start(): void {
    if (!this.atReadStation && this.hopper.count > 0) {
      this.isRunningOut = false;
      this.feed();
    } else if (this.isReady) {
      return;
    }
    this.isRunningOut = this.hopper.count === 0;
    this.isReady = !this.isEmpty;
  }

  /** Replaces the card at the punch station by what punching has made of it. */
  punch(card: C): void {
    this.atPunchStation = card;
    this.wasPunched = true;
  }

  feed(): void {
    const leaving = this.hasPunchStation ? this.atPunchStation : this.atReadStation;
    if (this.hasPunchStation) this.atPunchStation = this.atReadStation;
    this.atReadStation = this.isRunningOut ? undefined : this.hopper.take();
    if (this.isRunningOut ? this.isEmpty : this.hopper.count === 0) this.isReady = false;
    this.stack(leaving);
  }

  /** Non-process run-out. Gives back the card that was waiting to be read. */
  runOut(): C[] {
    const { atReadStation: unread, atPunchStation: leaving } = this;
    this.atReadStation = this.atPunchStation = undefined;
    this.isReady = false;
    this.stack(leaving);
    return unread ? [unread] : [];
  }

  private stack(card: C | undefined): void {
    const { wasPunched } = this;
    this.wasPunched = false;
    if (card) this.stacker.onCard?.(card, wasPunched);
  }
}
