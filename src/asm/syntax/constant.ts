// The operands of DC, DS and DXD, and literals: duplication, type, modifiers, nominal values.
import { Flaw } from '../flaw.js';
import { isDigit, MINUS, OPEN, PERIOD, PLUS, QUOTE } from '../source/characters.js';
import { checkEncodable, type Cursor } from './cursor.js';
import {
  type Expression,
  parseNumber,
  type Operand,
  parseExpression,
  parseOperand,
  parseSymbol,
} from './expression.js';

export interface ConstantType {
  readonly letter: string;
  readonly family: 'string' | 'decimal' | 'fixed' | 'floating' | 'address';
  /** The implied length; 0 where the nominal value decides. */
  readonly length: number;
  readonly alignment: number;
  readonly minLength: number;
  readonly maxLength: number;
  /** What each nominal value must look like. */
  readonly pattern: RegExp | undefined;
}

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)$/;
const SCIENTIFIC = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?$/;

function type(
  letter: string,
  family: ConstantType['family'],
  [length, minLength, maxLength]: readonly number[],
  pattern?: RegExp,
): [string, ConstantType] {
  return [
    letter,
    { letter, family, length, alignment: Math.min(length || 1, 8), minLength, maxLength, pattern },
  ];
}

const TYPES = new Map([
  type('C', 'string', [0, 1, 256]),
  type('X', 'string', [0, 1, 256], /^[0-9A-F]+$/),
  type('B', 'string', [0, 1, 256], /^[01]+$/),
  type('P', 'decimal', [0, 1, 16], DECIMAL),
  type('Z', 'decimal', [0, 1, 16], DECIMAL),
  type('F', 'fixed', [4, 1, 8], SCIENTIFIC),
  type('H', 'fixed', [2, 1, 8], SCIENTIFIC),
  type('E', 'floating', [4, 1, 8], SCIENTIFIC),
  type('D', 'floating', [8, 1, 8], SCIENTIFIC),
  type('L', 'floating', [16, 1, 16], SCIENTIFIC),
  type('A', 'address', [4, 1, 4]),
  type('Y', 'address', [2, 1, 2]),
  type('S', 'address', [2, 2, 2]),
  type('V', 'address', [4, 3, 4]),
  type('Q', 'address', [4, 1, 4]),
]);

export function constantType(letter: string): ConstantType | undefined {
  return TYPES.get(letter);
}

export interface Constant {
  readonly offset: number;
  readonly duplication: Expression | undefined;
  readonly type: ConstantType;
  readonly length: Expression | undefined;
  readonly isBitLength: boolean;
  readonly scale: Expression | undefined;
  readonly exponent: Expression | undefined;
  /** The nominal values: one of these two lists is empty, or both are. */
  readonly texts: readonly string[];
  readonly addresses: readonly Operand[];
}

const NONE: readonly never[] = [];
const [LENGTH_MODIFIER, SCALE_MODIFIER, EXPONENT_MODIFIER] = [...'LSE'].map((letter) => letter.charCodeAt(0));

function parseFactor(cursor: Cursor): Expression | undefined {
  const { code } = cursor;
  if (code !== OPEN) return isDigit(code) ? parseNumber(cursor) : undefined;
  cursor.advance();
  const factor = parseExpression(cursor);
  cursor.expectClose();
  return factor;
}

function parseModifier(cursor: Cursor, message: number, what: string): Expression {
  const sign = cursor.code;
  if (isDigit(sign)) return parseNumber(cursor);
  if (sign === MINUS || sign === PLUS) cursor.advance();
  const operand = parseFactor(cursor);
  if (!operand) throw new Flaw(message, `expected the ${what} but found ${cursor.found()}`, cursor.at);
  if (sign !== MINUS) return operand;
  return operand.kind === 'number'
    ? { kind: 'number', value: -operand.value }
    : { kind: 'unary', operator: '-', operand };
}

function parseTexts(cursor: Cursor, { letter, pattern }: ConstantType): readonly string[] {
  const start = cursor.at;
  const content = cursor.quoted();
  if (content === '')
    throw new Flaw(pattern === SCIENTIFIC ? 255 : 178, 'there is nothing between the quotes', start);
  checkEncodable(content, cursor.codePage, start);
  if (!pattern) return [content];
  const texts = content.includes(',') ? content.split(',') : [content];
  for (const text of texts) {
    if (pattern.test(text)) continue;
    throw new Flaw(pattern === SCIENTIFIC ? 255 : 236, `"${text}" is no value of type ${letter}`, start + 1);
  }
  return texts;
}

function parseAddress(cursor: Cursor, { letter }: ConstantType): Operand {
  if (letter === 'S') return parseOperand(cursor);
  const offset = cursor.at;
  const value = letter === 'V' || letter === 'Q' ? parseSymbol(cursor) : parseExpression(cursor);
  return { offset, value, first: undefined, second: undefined };
}

function parseAddresses(cursor: Cursor, type: ConstantType): readonly Operand[] {
  const addresses = cursor.list(() => parseAddress(cursor, type));
  cursor.expectClose();
  return addresses;
}

export function parseConstant(cursor: Cursor): Constant {
  const offset = cursor.at;
  const duplication = parseFactor(cursor);
  const type = TYPES.get(cursor.text.charAt(cursor.at));
  if (!type) throw new Flaw(198, `expected the type of a constant but found ${cursor.found()}`, cursor.at);
  const hasLength = cursor.advance() === LENGTH_MODIFIER;
  const isBitLength = hasLength && cursor.advance() === PERIOD && cursor.take(PERIOD);
  const length = hasLength ? parseModifier(cursor, 199, 'length') : undefined;
  const scale = cursor.take(SCALE_MODIFIER) ? parseModifier(cursor, 200, 'scale') : undefined;
  const exponent = cursor.take(EXPONENT_MODIFIER) ? parseModifier(cursor, 201, 'exponent') : undefined;
  if ((scale ?? exponent) && type.family !== 'fixed' && type.family !== 'floating') {
    throw new Flaw(scale ? 200 : 201, `type ${type.letter} takes no scale or exponent`, offset);
  }
  const isAddress = type.family === 'address';
  const texts = !isAddress && cursor.code === QUOTE ? parseTexts(cursor, type) : NONE;
  const addresses = isAddress && cursor.take(OPEN) ? parseAddresses(cursor, type) : NONE;
  return { offset, duplication, type, length, isBitLength, scale, exponent, texts, addresses };
}

export function parseConstants(cursor: Cursor): readonly Constant[] {
  if (cursor.isAtEnd()) throw new Flaw(177, 'the operand is missing');
  const constants = cursor.list(parseConstant);
  cursor.expectEnd();
  return constants;
}

export function digitsOf(text: string): string {
  return text.replace(/\D/g, '');
}

/** The length in bytes of one nominal value, where no modifier gives it. */
export function impliedLength({ letter, length }: ConstantType, text: string | undefined): number {
  if (length > 0 || text === undefined) return length || 1;
  if (letter === 'C') return text.length;
  if (letter === 'X') return Math.ceil(text.length / 2);
  if (letter === 'B') return Math.ceil(text.length / 8);
  return letter === 'Z' ? digitsOf(text).length : (digitsOf(text).length >> 1) + 1;
}
