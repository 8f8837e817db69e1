// Joins cards into statements and finds their fields.
import type { TextDeck } from '../../cards/text.js';
import { Flaw, NAME_FIELD } from '../flaw.js';
import { codeAt, isBlank, PERIOD, skip, STAR } from './characters.js';
import { foldCase, upperCase } from './letter-case.js';
import type { CardFormat, SourceStatement } from './source-statement.js';

const BLANKS = /[ \0]*/y;
const FIELD = /[^ \0]*/y;
const LOWER_CASE = /[a-\uffff]/;

function isContinued(card: string, format: CardFormat): boolean {
  return format.continuation !== undefined && !isBlank(codeAt(card, format.end));
}

export function readStatement(deck: TextDeck, firstCard: number, format: CardFormat): SourceStatement {
  const { lines } = deck;
  const { begin, end, continuation = end } = format;
  let last = firstCard;
  let text = lines[last].slice(begin - 1, end);
  let flaw: Flaw | undefined;
  while (isContinued(lines[last], format) && last + 1 < lines.length) {
    const card = lines[++last];
    if (skip(BLANKS, card, begin - 1) < Math.min(continuation - 1, card.length)) {
      const message = `column ${end + 1} continues this statement, but the next card has text before column ${continuation}`;
      flaw ??= new Flaw(26, message, NAME_FIELD);
    }
    if (skip(BLANKS, card, begin - 1) >= Math.min(end + 1, card.length)) {
      flaw ??= new Flaw(
        26,
        `column ${end + 1} continues this statement, but the next card is blank`,
        NAME_FIELD,
      );
    }
    text += card.slice(continuation - 1, end);
  }

  const first = codeAt(text, 0);
  const isRemark = first === STAR || (first === PERIOD && codeAt(text, 1) === STAR);
  const nameEnd = isRemark ? 0 : skip(FIELD, text, 0);
  const operationStart = isRemark ? text.length : skip(BLANKS, text, nameEnd);
  const operationEnd = skip(FIELD, text, operationStart);
  const operation = text.slice(operationStart, operationEnd);
  const isFolded = LOWER_CASE.test(operation);
  // The card after REPRO is data, whatever it looks like.
  if ((isFolded ? upperCase(operation) : operation) === 'REPRO' && last + 1 < lines.length) last++;
  const statement = {
    deck,
    format,
    firstCard,
    cardCount: last - firstCard + 1,
    statementCount: 1,
    text,
    isComment: nameEnd === 0 && operation === '',
    name: text.slice(0, nameEnd),
    operation,
    operationStart,
    operandStart: skip(BLANKS, text, operationEnd),
    flaw,
  };
  return isFolded ? foldCase(statement) : statement;
}

function readComments(deck: TextDeck, firstCard: number, count: number, format: CardFormat): SourceStatement {
  return {
    deck,
    format,
    firstCard,
    cardCount: count,
    statementCount: count,
    text: '*',
    isComment: true,
    name: '',
    operation: '',
    operationStart: 1,
    operandStart: 1,
    flaw: undefined,
  };
}

function isCommentCard(card: string, format: CardFormat): boolean {
  return codeAt(card, format.begin - 1) === STAR && !isContinued(card, format);
}

export function readStatements(deck: TextDeck, format: CardFormat, firstCard: number = 0): SourceStatement[] {
  const { lines } = deck;
  const statements: SourceStatement[] = [];
  // Half of a real program is comments. Only where sequence numbers are checked can one of them be flagged.
  let isSequenced = false;
  for (let card = firstCard; card < lines.length;) {
    let end = card;
    while (!isSequenced && end < lines.length && isCommentCard(lines[end], format)) end++;
    const statement =
      end > card ? readComments(deck, card, end - card, format) : readStatement(deck, card, format);
    isSequenced ||= statement.operation === 'ISEQ';
    statements.push(statement);
    card += statement.cardCount;
  }
  return statements;
}
