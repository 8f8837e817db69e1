// Supplies blank cards to the punch and divides its stacker into one deck for each punch file.
import { type Card, CARD_COLUMNS, type PunchedCard } from '../../cards/card.js';
import { interpretCard } from '../../cards/deck.js';
import type { LineEvent } from '../line/events.js';
import { deviceOf } from '../line/records.js';
import type { CardUnit } from '../machine/machine.js';

const HANDFUL = 50;

function blankCards(): PunchedCard[] {
  return Array.from({ length: HANDFUL }, () => new Uint16Array(CARD_COLUMNS));
}

/** The line tells how many cards each file has, and so where to divide the stacker. */
export class PunchDesk {
  hasBlankCards = false;
  private stacked: PunchedCard[] = [];
  private readonly endedFiles: number[] = [];
  private cardsInOpenFile = 0;

  constructor(
    readonly unit: CardUnit,
    private readonly deliver: (deck: Card[]) => void,
    noteProgress: () => void,
  ) {
    unit.stacker.onCard = (card, wasPunched) => {
      noteProgress();
      if (wasPunched) this.stacked.push(card);
    };
  }

  /** Cards have come over the line that are not yet delivered. */
  get hasWork(): boolean {
    return this.endedFiles.length > 0 || this.cardsInOpenFile > 0;
  }

  get awaitsFirstCard(): boolean {
    return this.hasWork && this.stacked.length === 0;
  }

  take(event: LineEvent): void {
    if (!('stream' in event) || deviceOf(event.stream) !== 'punch') return;
    if (event.kind === 'punch') this.cardsInOpenFile++;
    else if (event.kind !== 'grant' && this.cardsInOpenFile > 0) {
      this.endedFiles.push(this.cardsInOpenFile);
      this.cardsInOpenFile = 0;
    }
  }

  supplyBlankCards(): void {
    const refill = (): void => {
      this.unit.load(blankCards());
      this.unit.start();
    };
    if (this.hasBlankCards) return;
    this.hasBlankCards = true;
    this.unit.takeOut();
    this.unit.onHopperEmpty = refill;
    refill();
  }

  removeBlankCards(): void {
    this.hasBlankCards = false;
    this.unit.onHopperEmpty = undefined;
    this.unit.takeOut();
  }

  attend(): void {
    while (this.endedFiles.length > 0 && this.stacked.length >= this.endedFiles[0]) {
      this.hand(this.stacked.splice(0, this.endedFiles.shift()));
    }
  }

  /** Takes whatever has been punched, finished or not. */
  clear(): void {
    this.attend();
    if (this.stacked.length > 0) this.hand(this.stacked.splice(0));
  }

  private hand(cards: readonly PunchedCard[]): void {
    this.deliver(
      cards.map((card, index) => interpretCard(card, `the ${this.unit.name}'s stacker`, index + 1)),
    );
  }
}
