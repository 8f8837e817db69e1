// One function of IEBUPDTE: applies its data cards and its DELETE and NUMBER statements to a member.
import { serialOf, type SourceCard, STATEMENT_COLUMNS, withSerial } from '../../../gen/source-card.js';
import { applyChanges, readChanges } from '../../../gen/updater.js';
import { ControlStatement } from './control.js';

export type Detail = ControlStatement | SourceCard;

const SERIAL_DIGITS = 8;

interface Numbering {
  readonly statement: ControlStatement;
  /** For INSERT=YES, the data cards that follow. */
  readonly inserted?: SourceCard[];
}

function numberOf(card: SourceCard): number {
  return /^\d+$/.test(serialOf(card)) ? Number(serialOf(card)) : NaN;
}

function numbered(card: SourceCard, number: number, statement: ControlStatement): SourceCard {
  if (number >= 10 ** SERIAL_DIGITS) throw statement.error(`THE NUMBERS GROW BEYOND ${SERIAL_DIGITS} DIGITS`);
  return { ...card, text: withSerial(card.text, String(number).padStart(SERIAL_DIGITS, '0')) };
}

function renumber(cards: readonly SourceCard[], { statement, inserted }: Numbering): SourceCard[] {
  const [first, increment] = [statement.number('NEW1', 0), statement.number('INCR')];
  if (first === undefined || increment === undefined) throw statement.error('NUMBER NEEDS NEW1 AND INCR');
  const from = statement.text('SEQ1', /^(\d+|ALL)$/) ?? 'ALL';
  const result = [...cards];
  let [start, end] = [0, cards.length];
  if (inserted) {
    start = cards.findIndex((card) => numberOf(card) === Number(from)) + 1;
    if (start === 0) throw statement.error(`NO CARD HAS THE NUMBER ${from}`);
    end = start + inserted.length;
    result.splice(start, 0, ...inserted);
    // The cards that follow are renumbered until the order is restored.
    while (end < result.length && numberOf(result[end]) <= first + (end - start - 1) * increment) end++;
  } else if (from !== 'ALL') {
    const to = statement.number('SEQ2', 0) ?? Number(from);
    start = cards.findIndex((card) => numberOf(card) >= Number(from));
    end = cards.findLastIndex((card) => numberOf(card) <= to) + 1;
    if (start < 0 || end <= start) throw statement.error('NO CARD IS IN THE RANGE TO NUMBER');
  }
  for (let at = start; at < end; at++)
    result[at] = numbered(result[at], first + (at - start) * increment, statement);
  return result;
}

/** The updater reads a DELETE card itself, in one fixed form. */
function deleteCard(statement: ControlStatement): SourceCard {
  statement.allow('SEQ1 SEQ2');
  const first = statement.text('SEQ1', /^\w{1,8}$/);
  if (first === undefined) throw statement.error('DELETE NEEDS SEQ1');
  const last = statement.text('SEQ2', /^\w{1,8}$/) ?? first;
  return { ...statement.card, text: `./ DELETE SEQ1=${first},SEQ2=${last}`.padEnd(STATEMENT_COLUMNS) };
}

/** Without `old`, the data cards are the whole member. A faulty card is a ControlError or an InputError. */
export function updateCards(details: readonly Detail[], old?: readonly SourceCard[]): readonly SourceCard[] {
  const data: SourceCard[] = [];
  const numberings: Numbering[] = [];
  let inserted: SourceCard[] | undefined;
  for (const detail of details) {
    if (!(detail instanceof ControlStatement)) {
      if (serialOf(detail) !== '') inserted = undefined;
      (inserted ?? data).push(detail);
    } else if (detail.operation === 'NUMBER') {
      detail.allow('SEQ1 SEQ2 NEW1 INCR INSERT');
      inserted = detail.text('INSERT', /^YES$/) === undefined ? undefined : [];
      numberings.push({ statement: detail, inserted });
    } else if (detail.operation === 'DELETE' && old) {
      inserted = undefined;
      data.push(deleteCard(detail));
    } else if (detail.operation !== 'ALIAS')
      throw detail.error(`THE OPERATION ${detail.operation} CANNOT BE USED HERE`);
  }
  // Later ranges go first, since all of them are given in the old numbers.
  return numberings.reduceRight(renumber, old ? applyChanges(old, readChanges(data)) : data);
}
