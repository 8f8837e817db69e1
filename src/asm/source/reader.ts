// Joins cards into statements and finds their fields.
import type { TextDeck } from '../../cards/text.js';
import { Flaw, NAME_FIELD } from '../flaw.js';
import { codeAt, isBlank, skip, STAR } from './characters.js';
import { foldCase, upperCase } from './letter-case.js';
import type { CardFormat, SourceStatement } from './source-statement.js';

const BLANKS = /[ \0]*/y;
/** Unless it is a comment: the name and the operation, each with the blanks after it. */
const FIELDS = /^(?!\.?\*)(([^ \0]*)[ \0]*)([^ \0]*)[ \0]*/;
const LOWER_CASE = /[a-\uffff]/;

function isContinued(card: string, format: CardFormat): boolean {
  const { end, continuation } = format;
  return end < card.length && !isBlank(card.charCodeAt(end)) && continuation !== undefined;
}

function continuationFlawOf(card: string, { begin, end, continuation = end }: CardFormat): Flaw | undefined {
  if (skip(BLANKS, card, begin - 1) >= Math.min(continuation - 1, card.length)) return undefined;
  const message = `column ${end + 1} continues this statement, but the next card has text before column ${continuation}`;
  return new Flaw(26, message, NAME_FIELD);
}

export function readStatement(deck: TextDeck, firstCard: number, format: CardFormat): SourceStatement {
  const { lines } = deck;
  const { begin, end, continuation = end } = format;
  let last = firstCard;
  let text = lines[last].slice(begin - 1, end);
  let flaw: Flaw | undefined;
  while (isContinued(lines[last], format) && last + 1 < lines.length) {
    const card = lines[++last];
    flaw ??= continuationFlawOf(card, format);
    text += card.slice(continuation - 1, end);
  }

  const fields = FIELDS.exec(text);
  const name = fields?.[2] ?? '';
  const operation = fields?.[3] ?? '';
  const isFolded = LOWER_CASE.test(operation);
  // The card after REPRO is data, whatever it looks like.
  const hasDataCard = (isFolded ? upperCase(operation) : operation) === 'REPRO' && last + 1 < lines.length;
  if (hasDataCard) last++;
  const statement = {
    deck,
    format,
    firstCard,
    cardCount: last - firstCard + 1,
    statementCount: hasDataCard ? 2 : 1,
    text,
    isComment: name === '' && operation === '',
    name,
    operation,
    operationStart: fields ? fields[1].length : text.length,
    operandStart: fields ? fields[0].length : text.length,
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
