// Finds where operands end without parsing them, which has to be done before variable symbols are replaced.
import { Flaw } from '../flaw.js';
import {
  AMPERSAND,
  CLOSE,
  codeAt,
  COMMA,
  isBlank,
  isDigit,
  isLetter,
  OPEN,
  QUOTE,
  skip,
  STAR,
  wordEnd,
} from './characters.js';
import { cardAt, cardStart, type SourceStatement } from './source-statement.js';

const UP_TO_BLANK_OR_QUOTE = /[^ \0']*/y;
const UP_TO_PUNCTUATION = /[^,()']*/y;

/** Tells the quote of L'SYMBOL, or of N'&LIST in a subscript, from one that opens a string. */
export function isAttributeQuote(text: string, at: number, depth: number): boolean {
  if (at === 0) return false;
  const letter = text[at - 1];
  const next = codeAt(text, at + 1);
  const isReference =
    letter === 'L'
      ? isLetter(next) || next === AMPERSAND || next === STAR
      : depth > 0 && next === AMPERSAND && 'KNIST'.includes(letter);
  if (!isReference || at === 1) return isReference;
  const before = text.charCodeAt(at - 2);
  return !isLetter(before) && !isDigit(before) && before !== AMPERSAND;
}

/** The index of the quote that closes the string opened at `start`, or the text's length. */
export function closingQuote(text: string, start: number): number {
  let subscripts = 0;
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      if (subscripts === 0 || !isAttributeQuote(text, at, subscripts)) return at;
    } else if (subscripts > 0) {
      subscripts += code === OPEN ? 1 : code === CLOSE ? -1 : 0;
    } else if (code === AMPERSAND) {
      const end = wordEnd(text, at + 1);
      if (end > at + 1 && codeAt(text, end) === OPEN) [at, subscripts] = [end, 1];
    }
  }
  return text.length;
}

/** The index of the blank that ends the operand field. */
export function operandEnd(text: string, start: number): number {
  const stop = skip(UP_TO_BLANK_OR_QUOTE, text, start);
  if (codeAt(text, stop) !== QUOTE) return Math.min(stop, text.length);
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > CLOSE) continue;
    if (isBlank(code)) return at;
    if (code === OPEN) depth++;
    else if (code === CLOSE) depth--;
    else if (code === QUOTE && !isAttributeQuote(text, at, depth)) at = closingQuote(text, at);
  }
  return text.length;
}

export function operandOf({ text, operandStart }: SourceStatement): string {
  return text.slice(operandStart, operandEnd(text, operandStart));
}

/** The operand field of a macro call or prototype, where a comma and a blank go on at the next card. */
export function macroOperandOf(source: SourceStatement): string {
  if (source.cardCount === 1) return operandOf(source);
  const { text } = source;
  let field = '';
  for (let start = source.operandStart; ;) {
    // The remarks of the card before must not be taken as leading up to a quote.
    const end = start + operandEnd(text.slice(start), 0);
    field += text.slice(start, end);
    const nextCard = cardAt(source, end - 1) + 1;
    if (end === start || codeAt(text, end - 1) !== COMMA || nextCard >= source.cardCount) return field;
    start = cardStart(source, nextCard);
  }
}

/** Splits at the commas outside strings and parentheses; a flaw if those are not paired. */
export function splitOperands(field: string): string[] | Flaw {
  const operands: string[] = [];
  let start = 0;
  let depth = 0;
  for (let at = 0; at < field.length && depth >= 0; at++) {
    at = skip(UP_TO_PUNCTUATION, field, at);
    const code = codeAt(field, at);
    if (code === OPEN) depth++;
    else if (code === CLOSE) depth--;
    else if (code === COMMA && depth === 0) {
      operands.push(field.slice(start, at));
      start = at + 1;
    } else if (code === QUOTE && !isAttributeQuote(field, at, depth)) {
      at = closingQuote(field, at);
      if (at === field.length) return new Flaw(35, 'the quotes are not paired');
    }
  }
  if (depth !== 0) return new Flaw(24, 'the parentheses are not paired, or there is a blank between them');
  operands.push(field.slice(start));
  return operands;
}

/** The entries of `(A,B,C)`; undefined for anything else, such as `(A)+(B)`. */
export function splitSublist(operand: string): string[] | undefined {
  if (codeAt(operand, 0) !== OPEN || !operand.endsWith(')')) return undefined;
  const entries = splitOperands(operand.slice(1, -1));
  return entries instanceof Flaw ? undefined : entries;
}
