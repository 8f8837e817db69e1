import { type Card, cardOf } from '../../cards/card.js';
import { Device } from './device.js';

/** The System/3's units read and punch characters, so a card is its text. */
export abstract class CardDevice extends Device {
  abstract readonly columns: number;
  readonly canPunch = true;
  cardsRead = 0;
  onHopperEmpty?: () => void;

  keypunch(card: Card): Card {
    return cardOf(card, this.columns);
  }

  interpret(card: Card): Card {
    return card;
  }

  /** What program load puts at address 0. */
  abstract readLoadCard(): Uint8Array;

  protected checkFit(cards: readonly Card[]): void {
    const misfit = cards.find((card) => card.length !== this.columns);
    if (misfit) throw new RangeError(`a card of ${misfit.length} columns does not fit the ${this.name}`);
  }
}
