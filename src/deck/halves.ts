// A 96-column card travels through HASP as two 80-column halves (HASP manual, sections 4.23 and 11.9).
import { type Card, CARD_COLUMNS, cardOf, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { DEFAULT_CODE_PAGE, EBCDIC_BLANK } from '../cards/codepage.js';
import { type Complain, refuse } from '../cards/deck.js';
import { CardSequence } from '../cards/sequence.js';
import { HALF } from '../sys3cnvt/load-cards.js';

const NUMBER_DIGITS = 4;

export interface JoinedDeck {
  readonly cards: Card[];
  /** For each of those, the index of the first card that it came from. */
  readonly sources: number[];
}

export function isHalf(card: Card): boolean {
  return card.length === CARD_COLUMNS && card[HALF.markOffset] === HALF.mark;
}

/** The offsets of whatever is punched in the columns that a half leaves blank. */
export function strayColumns(half: Card): number[] {
  const isUnused = (at: number): boolean => at < HALF.offset || at >= HALF.offset + HALF.columns;
  return [...half.subarray(0, HALF.markOffset).keys()].filter(
    (at) => isUnused(at) && half[at] !== EBCDIC_BLANK,
  );
}

/** The mark alone could be chance in a binary deck. */
export function startsWithHalf(cards: readonly Card[]): boolean {
  return cards.length > 0 && isHalf(cards[0]) && strayColumns(cards[0]).length === 0;
}

/** The workstation goes by the low bit of column 80. */
export function isFirstHalf(half: Card): boolean {
  return half[CARD_COLUMNS - 1] % 2 === 1;
}

export function identificationOf(half: Card): string {
  return DEFAULT_CODE_PAGE.decode(half.subarray(HALF.markOffset + 1));
}

function numberOf(half: Card): number | undefined {
  const digits = identificationOf(half).slice(-NUMBER_DIGITS);
  return /^\d+$/.test(digits) ? Number(digits) : undefined;
}

export function joinHalves(first: Card, second: Card): Card {
  const card = cardOf([], SYSTEM3_CARD_COLUMNS);
  [first, second].forEach((half, index) =>
    card.set(half.subarray(HALF.offset, HALF.offset + HALF.columns), index * HALF.columns),
  );
  return card;
}

function arePair(first: Card, second: Card): boolean {
  if (!isHalf(second) || !isFirstHalf(first) || isFirstHalf(second)) return false;
  const number = numberOf(first);
  return number === undefined || numberOf(second) === (number + 1) % 10 ** NUMBER_DIGITS;
}

/** Does to RMTGEN's punch output what the starter system does. Other cards stay as they are. */
export function joinDeck(halves: readonly Card[], file: string, complain: Complain = refuse): JoinedDeck {
  const joined: JoinedDeck = { cards: [], sources: [] };
  for (let index = 0; index < halves.length; index++) {
    const [first, second] = [halves[index], halves.at(index + 1)];
    joined.sources.push(index);
    if (!isHalf(first)) {
      joined.cards.push(cardOf(first, SYSTEM3_CARD_COLUMNS));
    } else if (second && arePair(first, second)) {
      joined.cards.push(joinHalves(first, second));
      index++;
    } else {
      complain('this half of a 96-column card has not got its other half', { file, line: index + 1 });
      joined.cards.push(isFirstHalf(first) ? joinHalves(first, cardOf()) : joinHalves(cardOf(), first));
    }
  }
  return joined;
}

export function checkHalfNumbers(halves: readonly Card[], file: string, complain: Complain): void {
  const sequence = new CardSequence(10 ** NUMBER_DIGITS, 1);
  halves.forEach((card, index) => {
    const flaw = isHalf(card) && sequence.take(numberOf(card));
    if (flaw) complain(flaw, { file, line: index + 1 });
  });
}
