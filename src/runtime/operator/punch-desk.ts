// Supplies blank cards to the punch and divides its stacker into one deck for each punch file.
import { type Card, cardOf, SYSTEM3_CARD_COLUMNS } from '../../cards/card.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import type { LineEvent } from '../line/events.js';
import { jobNumberOfIdCard } from '../line/job-marks.js';
import { deviceOf } from '../line/records.js';
import type { CardUnit, Machine } from '../machine/machine.js';
import { tallyPunching } from './system3-cards.js';

const HANDFUL = 50;

export interface PunchDeskOptions {
  /** A deck starts with the host's 80-column ID card, if the host sent one. */
  readonly onDeck: (cards: Card[]) => void;
  readonly onRefusal?: (error: InputError) => void;
}

/** The line tells what cards each file has, and so where to divide the stacker. */
export class PunchDesk<C> {
  /** The unit that gets the blank cards. */
  unit: CardUnit<C>;
  hasBlankCards = false;
  private readonly stacked: C[] = [];
  private readonly endedFiles: Card[][] = [];
  private openFile: Card[] = [];

  constructor(
    { readers }: Machine<C>,
    private readonly options: PunchDeskOptions,
    noteProgress: () => void,
  ) {
    this.unit = readers.find(({ canPunch }) => canPunch) ?? readers[0];
    for (const { stacker } of readers) {
      stacker.onCard = (card, wasPunched) => {
        noteProgress();
        if (wasPunched) this.stacked.push(card);
      };
    }
  }

  /** Cards have come over the line that are not yet delivered. */
  get hasWork(): boolean {
    return this.endedFiles.length > 0 || this.openFile.length > 0;
  }

  get awaitsFirstCard(): boolean {
    return this.hasWork && this.stacked.length === 0;
  }

  take(event: LineEvent): void {
    if (!('stream' in event) || deviceOf(event.stream) !== 'punch') return;
    if (event.kind === 'punch') this.openFile.push(event.card);
    else if (event.kind !== 'grant' && this.openFile.length > 0) {
      this.endedFiles.push(this.openFile);
      this.openFile = [];
    }
  }

  supplyBlankCards(): void {
    const { unit } = this;
    const refill = (): void => {
      unit.load(Array.from({ length: HANDFUL }, () => unit.keypunch(cardOf())));
      unit.start();
    };
    if (this.hasBlankCards) return;
    this.hasBlankCards = true;
    unit.takeOut();
    unit.onHopperEmpty = refill;
    refill();
  }

  removeBlankCards(): void {
    this.hasBlankCards = false;
    this.unit.onHopperEmpty = undefined;
    this.unit.takeOut();
  }

  attend(): void {
    while (this.endedFiles.length > 0 && this.handOver(this.endedFiles[0])) this.endedFiles.shift();
  }

  /** Takes whatever has been punched, finished or not. */
  clear(): void {
    this.attend();
    if (this.stacked.length > 0) this.options.onDeck(this.interpret(this.stacked.splice(0)));
  }

  /** Answers false if the file is not all punched. */
  private handOver(sent: readonly Card[]): boolean {
    const { options, stacked } = this;
    if (this.unit.columns !== SYSTEM3_CARD_COLUMNS) {
      if (stacked.length < sent.length) return false;
      options.onDeck(this.interpret(stacked.splice(0, sent.length)));
      return true;
    }
    const tally = tallyPunching(sent, this.interpret(stacked));
    if (!tally) return false;
    const deck = this.interpret(stacked.splice(0, tally.cards));
    const hasIdCard = jobNumberOfIdCard(sent[0]) !== undefined;
    options.onDeck(hasIdCard ? deck.with(0, sent[0]) : deck);
    if (tally.altered.length > 0) {
      const cards = `${counted(tally.altered.length, 'card')}, from card ${tally.altered[0] - Number(hasIdCard)} on`;
      const advice = 'an object deck needs &S3OBJDK=1, a System/3 deck &S396COL=1, and other data &S31442=1';
      options.onRefusal?.(
        new InputError(`the 5424 has only 64 characters, and has altered ${cards}: ${advice}`),
      );
    }
    return true;
  }

  private interpret(cards: readonly C[]): Card[] {
    return cards.map((card, index) => this.unit.interpret(card, index + 1));
  }
}
