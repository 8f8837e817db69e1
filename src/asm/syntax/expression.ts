// Ordinary expressions, and the operands that are made of them.
import { Flaw } from '../flaw.js';
import {
  CLOSE,
  COMMA,
  EQUALS,
  isDigit,
  isLetter,
  MAX_SYMBOL_LENGTH,
  MINUS,
  OPEN,
  PLUS,
  QUOTE,
  SLASH,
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
const MAX_NESTING = 6;
const MAX_TERMS = 20;
/** Bounds runs of signs, which the parser follows by recursion. */
const MAX_ITEMS = 400;

export function parseSymbol(cursor: Cursor): SymbolTerm {
  const offset = cursor.at;
  if (!isLetter(cursor.peek())) {
    throw new Flaw(
      cursor.isAtEnd() || cursor.peek() === CLOSE ? 234 : 236,
      `expected a term but found ${cursor.found()}`,
      offset,
    );
  }
  const name = cursor.word();
  if (name.length > MAX_SYMBOL_LENGTH) throw new Flaw(187, `${name} is longer than 8 characters`, offset);
  return { kind: 'symbol', name, offset };
}

// term = symbol | self-defining term | * | L'symbol | L'*
function parseTerm(cursor: Cursor): Term {
  const code = cursor.peek();
  if (isDigit(code)) return { kind: 'number', value: cursor.decimal() };
  if (cursor.take(STAR)) return LOCATION;
  if (code === EQUALS) throw new Flaw(214, 'a literal cannot stand here', cursor.at);
  if (cursor.peek(1) !== QUOTE) return parseSymbol(cursor);
  if (cursor.isAtQuotedTerm()) return { kind: 'number', value: cursor.quotedTerm() };
  if (code !== LETTER_L) return parseSymbol(cursor);
  cursor.at += 2;
  return { kind: 'length', of: cursor.take(STAR) ? LOCATION : parseSymbol(cursor) };
}

function operatorAt(cursor: Cursor): ArithmeticOperator | undefined {
  const code = cursor.peek();
  if (code === PLUS) return '+';
  if (code === MINUS) return '-';
  if (code === STAR) return '*';
  return code === SLASH ? '/' : undefined;
}

/** Reads up to the first character that cannot go on with the expression. */
export function parseExpression(cursor: Cursor): Expression {
  const start = cursor.at;
  const code = cursor.peek();
  let term = code === OPEN || code === PLUS || code === MINUS ? undefined : parseTerm(cursor);
  if (term && !operatorAt(cursor)) return term;
  const items: Item<Term>[] = [];
  let depth = 0;
  for (let terms = 1; ; terms++) {
    while (!term) {
      if (items.length > MAX_ITEMS) throw new Flaw(168, 'the expression is too long', start);
      if (cursor.take(PLUS)) items.push('+');
      else if (cursor.take(MINUS)) items.push('-');
      else if (!cursor.take(OPEN)) term = parseTerm(cursor);
      else if (++depth > MAX_NESTING)
        throw new Flaw(233, `more than ${MAX_NESTING} levels of parentheses`, cursor.at - 1);
      else items.push('(');
    }
    if (terms > MAX_TERMS) throw new Flaw(168, `the expression has more than ${MAX_TERMS} terms`, start);
    items.push(term);
    term = undefined;
    for (; depth > 0 && cursor.take(CLOSE); depth--) items.push(')');
    const operator = operatorAt(cursor);
    if (!operator) break;
    cursor.at++;
    items.push(operator);
  }
  if (depth > 0) cursor.expectClose();
  return treeOf(items, start);
}

export function parseOperand(cursor: Cursor): Operand {
  const offset = cursor.at;
  const value = parseExpression(cursor);
  if (!cursor.take(OPEN)) return { offset, value, first: undefined, second: undefined };
  const first = cursor.peek() === COMMA ? undefined : parseExpression(cursor);
  const second = cursor.take(COMMA) ? parseExpression(cursor) : undefined;
  cursor.expectClose();
  return { offset, value, first, second };
}

/** The operands of an assembler instruction. Any of them may be left out. */
export type ExpressionList = readonly (Operand | undefined)[];

export function parseExpressionList(cursor: Cursor): ExpressionList {
  const list: (Operand | undefined)[] = [];
  do {
    const offset = cursor.at;
    const isOmitted = cursor.peek() === COMMA || cursor.isAtEnd();
    list.push(
      isOmitted ? undefined : { offset, value: parseExpression(cursor), first: undefined, second: undefined },
    );
  } while (cursor.take(COMMA));
  cursor.expectEnd();
  return list;
}

export function refersToLocation(expression: Expression): boolean {
  if (expression.kind === 'binary')
    return refersToLocation(expression.left) || refersToLocation(expression.right);
  if (expression.kind === 'unary') return refersToLocation(expression.operand);
  return expression.kind === 'length' ? refersToLocation(expression.of) : expression.kind === 'location';
}
