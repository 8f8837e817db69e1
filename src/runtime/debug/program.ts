// One program's cards and labels, set against a machine's storage. A loader and its program share addresses,
// and so do overlays, so a card counts as being at its address only while storage there looks like its code.
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { hexOf } from '../../deck/decoded.js';
import {
  type ProgramCard,
  type ProgramMap,
  type ProgramSymbol,
  UNKNOWN_BYTE,
} from '../../object/symbol-file.js';
import { PSEUDO_END } from '../../sys3cnvt/load-cards.js';

export type Storage = Uint8Array | Uint16Array;

/** A card that takes storage. Addresses are the machine's own. */
export interface PlacedCard {
  readonly program: Program;
  /** Among all of the program's cards, and among those that are placed. */
  readonly index: number;
  readonly order: number;
  readonly start: number;
  readonly end: number;
  readonly labels: Label[];
}

export interface Label {
  readonly name: string;
  readonly value: number;
  readonly kind: ProgramSymbol['kind'];
  /** The card that holds the address. */
  readonly home?: PlacedCard;
}

/** Programs change their own instructions and REP cards patch them, so this many bytes each side have a say. */
const NEIGHBOURING_BYTES = 24;
/** A longer gap between two cards may hold something else. */
const LONGEST_GAP = 16;
/** The text that holds this is never loaded. */
const PSEUDO_END_CODE = hexOf(DEFAULT_CODE_PAGE.encode(PSEUDO_END.mark));

export class Program {
  readonly name: string;
  readonly cards: readonly ProgramCard[];
  readonly placed: PlacedCard[] = [];
  readonly labels = new Map<string, Label>();
  private readonly unit: number;

  constructor(
    { name, cards, symbols }: ProgramMap,
    private readonly storage: Storage,
  ) {
    this.name = name;
    this.cards = cards;
    this.unit = storage.BYTES_PER_ELEMENT;
    cards.forEach(({ address, length = 0, code }, index) => {
      if (address === undefined || code?.includes(PSEUDO_END_CODE)) return;
      const [start, end] = [Math.floor(address / this.unit), Math.ceil((address + length) / this.unit)];
      this.placed.push({ program: this, index, order: this.placed.length, start, end, labels: [] });
    });
    for (const symbol of symbols) this.addLabel(symbol);
  }

  cardsAt(address: number): PlacedCard[] {
    return this.placed.filter(({ start, end }) => start <= address && address < end);
  }

  hasCode({ index }: PlacedCard): boolean {
    return this.cards[index].code !== undefined;
  }

  /** An 1130 subroutine is named by the word for its return address, which is assembled as zero or not at all. */
  isReturnWord({ index, start, end }: PlacedCard, address: number): boolean {
    const word = this.cards[index].code?.slice(4 * (address - start)).slice(0, 4);
    return this.unit === 2 && (word === '0000' || (word === undefined && end - start === 1));
  }

  /** From 0 to 1: how much of the code around a card is in storage. Zeros prove nothing. */
  likeness(card: PlacedCard): number {
    const tally = { known: 0, same: 0 };
    this.compare(card, tally);
    for (const step of [-1, 1]) {
      const enough = tally.known + NEIGHBOURING_BYTES;
      for (
        let next = this.neighbour(card, step);
        next && tally.known < enough;
        next = this.neighbour(next, step)
      )
        this.compare(next, tally);
    }
    return tally.known === 0 ? 1 : tally.same / tally.known;
  }

  /** `LABEL+3`, from the nearest label in the same stretch of the program. */
  nameOf(card: PlacedCard, address: number): string | undefined {
    for (let at: PlacedCard | undefined = card; at; at = this.neighbour(at, -1)) {
      const label = at.labels
        .filter(({ value }) => value <= address)
        .sort((a, b) => b.value - a.value)
        .at(0);
      if (label) return label.name + offsetText(address - label.value);
    }
    return undefined;
  }

  private neighbour(card: PlacedCard, step: number): PlacedCard | undefined {
    const other = this.placed[card.order + step] as PlacedCard | undefined;
    if (!other) return undefined;
    // Two cards can share a word of the 1130.
    const gap = step > 0 ? other.start - card.end : card.start - other.end;
    return gap >= 1 - this.unit && gap <= LONGEST_GAP ? other : undefined;
  }

  private compare({ index }: PlacedCard, tally: { known: number; same: number }): void {
    const { address = 0, code = '' } = this.cards[index];
    for (let offset = 0; offset < code.length / 2; offset++) {
      const byte = code.slice(2 * offset, 2 * offset + 2);
      if (byte === UNKNOWN_BYTE || byte === '00') continue;
      tally.known++;
      if (parseInt(byte, 16) === this.byteAt(address + offset)) tally.same++;
    }
  }

  private byteAt(address: number): number {
    if (this.unit === 1) return this.storage[address];
    return (this.storage[address >> 1] >> (address & 1 ? 0 : 8)) & 0xff;
  }

  /** Of several overlays, a label belongs to the one whose card is nearest to its definition. */
  private addLabel({ name, kind, card, value: bytes }: ProgramSymbol): void {
    const value = kind === 'number' ? bytes : Math.floor(bytes / this.unit);
    const distance = ({ index }: PlacedCard): number => Math.abs(index - card);
    const home =
      kind === 'address'
        ? this.cardsAt(value)
            .sort((a, b) => distance(a) - distance(b))
            .at(0)
        : undefined;
    const label = { name, value, kind, home };
    this.labels.set(name, label);
    // A name that an EQU gives to some distant place says less than the place's own.
    if (home?.index === card) home.labels.unshift(label);
    else home?.labels.push(label);
  }
}

/** It starts with a digit, so that it can be typed back in without being taken for a symbol. */
function offsetText(offset: number): string {
  return offset === 0
    ? ''
    : `+${offset
        .toString(16)
        .toUpperCase()
        .replace(/^(?=\D)/, '0')}`;
}
