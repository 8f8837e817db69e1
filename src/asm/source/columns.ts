// ICTL and ISEQ, the two statements about the columns of the source deck.
import { CARD_COLUMNS } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { Flaw, NAME_FIELD } from '../flaw.js';
import { inLatin1 } from './characters.js';
import { operandOf } from './operands.js';
import type { CardFormat, SourceStatement } from './source-statement.js';

export function parseCardFormat(source: SourceStatement): CardFormat {
  const operand = operandOf(source);
  if (operand === '') throw new Flaw(48, 'ICTL needs an operand');
  const match = /^(\d+)(?:,(\d*)(?:,(\d+))?)?$/.exec(operand);
  const begin = Number(match?.[1]);
  const end = Number(match?.[2] || 71);
  const continuation = match?.[3] === undefined || end === CARD_COLUMNS ? undefined : Number(match[3]);
  const canContinue = continuation === undefined || (continuation > begin && continuation <= 40);
  if (!(begin >= 1 && begin <= 40 && end >= 41 && end <= CARD_COLUMNS && end >= begin + 5 && canContinue)) {
    throw new Flaw(
      19,
      'ICTL takes a begin column of 1-40, an end column of 41-80 and a continue column of 2-40',
    );
  }
  return { begin, end, continuation };
}

export class SequenceCheck {
  private columns: readonly [number, number] | undefined;
  private previous: Uint8Array | undefined;

  constructor(private readonly codePage: CodePage) {}

  set(source: SourceStatement): void {
    const operand = operandOf(source);
    this.columns = this.previous = undefined;
    if (operand === '' || operand === ',') return;
    const match = /^(\d+),(\d+)$/.exec(operand);
    const [left, right] = [Number(match?.[1]), Number(match?.[2])];
    const isOutside = left > source.format.end || right < source.format.begin;
    if (!(left >= 1 && left <= right && right <= CARD_COLUMNS && isOutside)) {
      throw new Flaw(19, 'ISEQ takes the first and last column of a field outside the statement');
    }
    this.columns = [left, right];
  }

  check({ deck, firstCard, cardCount }: SourceStatement): Flaw | undefined {
    if (!this.columns) return undefined;
    const [left, right] = this.columns;
    let flaw: Flaw | undefined;
    for (const card of deck.lines.slice(firstCard, firstCard + cardCount)) {
      const field = card.slice(left - 1, right);
      const number = this.codePage.encode(inLatin1(field), right - left + 1);
      if (this.previous && Buffer.compare(number, this.previous) <= 0) {
        flaw = new Flaw(25, `the card numbered "${field}" is out of sequence`, NAME_FIELD);
      }
      this.previous = number;
    }
    return flaw;
  }
}
