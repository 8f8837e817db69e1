// Ordinary expressions, and the operands that are made of them.
import { Flaw } from '../flaw.js';
import {
  CLOSE,
  COMMA,
  DIGIT_NINE,
  DIGIT_ZERO,
  EQUALS,
  isLetter,
  LETTER,
  LETTER_OR_DIGIT,
  MAX_SYMBOL_LENGTH,
  MINUS,
  OPEN,
  PLUS,
  QUOTE,
  skip,
  STAR,
} from '../source/characters.js';
import type { Cursor } from './cursor.js';
import { type ArithmeticOperator, type Item, type Tree, treeOf } from './grammar.js';

export interface SymbolTerm {
  readonly kind: 'symbol';
  readonly name: string;
  readonly offset: number;
}

export type Term =
  | SymbolTerm
  | { readonly kind: 'literal' }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'location' }
  | { readonly kind: 'length'; readonly of: Term };

export type Expression = Tree<Term>;

/** `value`, `value(first)`, `value(first,second)` or `value(,second)`. */
export interface Operand {
  readonly offset: number;
  readonly value: Expression;
  readonly first: Expression | undefined;
  readonly second: Expression | undefined;
}

const LOCATION: Term = { kind: 'location' };
const LETTER_L = 0x4c;
/** A symbol of a proper length, with no quote after it. */
const PLAIN_SYMBOL = new RegExp(
  `[${LETTER}][${LETTER_OR_DIGIT}]{0,${MAX_SYMBOL_LENGTH - 1}}(?![${LETTER_OR_DIGIT}'])`,
  'y',
);
/** By character code. */
const OPERATORS = new Array<ArithmeticOperator | undefined>(128).fill(undefined);
for (const operator of ['+', '-', '*', '/'] as const) OPERATORS[operator.charCodeAt(0)] = operator;
const MAX_NESTING = 6;
const MAX_TERMS = 20;
/** Bounds runs of signs, which the parser follows by recursion. */
const MAX_ITEMS = 400;

export function parseSymbol(cursor: Cursor): SymbolTerm {
  const offset = cursor.at;
  if (!isLetter(cursor.code)) {
    throw new Flaw(
      cursor.isAtEnd() || cursor.code === CLOSE ? 234 : 236,
      `expected a term but found ${cursor.found()}`,
      offset,
    );
  }
  const name = cursor.word();
  if (name.length > MAX_SYMBOL_LENGTH) throw new Flaw(187, `${name} is longer than 8 characters`, offset);
  return { kind: 'symbol', name, offset };
}

/** Small numbers are so common that all their uses share one term. */
const SMALL_NUMBERS = Array.from({ length: 256 }, (_, value): Term => ({ kind: 'number', value }));

export function parseNumber(cursor: Cursor): Term {
  const value = cursor.decimal();
  return value < SMALL_NUMBERS.length ? SMALL_NUMBERS[value] : { kind: 'number', value };
}

// term = symbol | * | L'symbol | L'* | X'...' | B'...' | C'...', where it is no decimal number
function parseTerm(cursor: Cursor): Term {
  const { text, at, code } = cursor;
  if (code === STAR && cursor.take(STAR)) return LOCATION;
  const end = skip(PLAIN_SYMBOL, text, at);
  if (end > at) {
    cursor.moveTo(end);
    return { kind: 'symbol', name: text.slice(at, end), offset: at };
  }
  if (code === EQUALS) throw new Flaw(214, 'a literal cannot stand here', at);
  if (cursor.isAtQuotedTerm()) return { kind: 'number', value: cursor.quotedTerm() };
  if (code !== LETTER_L || cursor.peek() !== QUOTE) return parseSymbol(cursor);
  cursor.advance(2);
  return { kind: 'length', of: cursor.take(STAR) ? LOCATION : parseSymbol(cursor) };
}

/** Reads up to the first character that cannot go on with the expression. */
export function parseExpression(cursor: Cursor): Expression {
  const start = cursor.at;
  let items: Item<Term>[] | undefined;
  let depth = 0;
  for (let terms = 1, { code } = cursor; ; terms++, code = cursor.moveTo(cursor.at + 1)) {
    for (; code === OPEN || code === PLUS || code === MINUS; code = cursor.advance()) {
      if (code === OPEN && ++depth > MAX_NESTING)
        throw new Flaw(233, `more than ${MAX_NESTING} levels of parentheses`, cursor.at);
      if ((items ??= []).push(OPERATORS[code] ?? '(') > MAX_ITEMS)
        throw new Flaw(168, 'the expression is too long', start);
    }
    const term = code >= DIGIT_ZERO && code <= DIGIT_NINE ? parseNumber(cursor) : parseTerm(cursor);
    if (terms > MAX_TERMS) throw new Flaw(168, `the expression has more than ${MAX_TERMS} terms`, start);
    items?.push(term);
    for (code = cursor.code; depth > 0 && code === CLOSE; code = cursor.advance()) {
      items?.push(')');
      depth--;
    }
    const operator = OPERATORS[code];
    if (operator === undefined) {
      if (depth > 0) cursor.expectClose();
      return items === undefined ? term : treeOf(items, start);
    }
    (items ??= [term]).push(operator);
  }
}

export function parseOperand(cursor: Cursor): Operand {
  const offset = cursor.at;
  const value = parseExpression(cursor);
  if (cursor.code !== OPEN) return { offset, value, first: undefined, second: undefined };
  const first = cursor.advance() === COMMA ? undefined : parseExpression(cursor);
  const second = cursor.take(COMMA) ? parseExpression(cursor) : undefined;
  cursor.expectClose();
  return { offset, value, first, second };
}

/** The operands of an assembler instruction. Any of them may be left out. */
export type ExpressionList = readonly (Operand | undefined)[];

function parseListEntry(cursor: Cursor): Operand | undefined {
  const offset = cursor.at;
  if (cursor.code === COMMA || cursor.isAtEnd()) return undefined;
  return { offset, value: parseExpression(cursor), first: undefined, second: undefined };
}

export function parseExpressionList(cursor: Cursor): ExpressionList {
  const list = cursor.list(parseListEntry);
  cursor.expectEnd();
  return list;
}

export function refersToLocation(expression: Expression): boolean {
  if (expression.kind === 'binary')
    return refersToLocation(expression.left) || refersToLocation(expression.right);
  if (expression.kind === 'unary') return refersToLocation(expression.operand);
  return expression.kind === 'location';
}
