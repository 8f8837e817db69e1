// The size of a constant, which the first pass must know.
import { Flaw } from '../flaw.js';
import type { Statement } from '../statement.js';
import { type Constant, impliedLength } from '../syntax/constant.js';
import type { Expression } from '../syntax/expression.js';
import type { Evaluator } from './evaluator.js';
import { ADDRESS_SPACE } from './sections.js';

export interface Layout {
  readonly constant: Constant;
  /** Where it starts, counted from the start of the section. A literal learns that when it is pooled. */
  firstBit: number;
  readonly duplication: number;
  /** The length modifier, in bits. */
  readonly explicitBits: number | undefined;
  /** The size of all nominal values, taken once. */
  readonly bits: number;
  /** The length attribute. */
  readonly length: number;
  readonly scale: number;
  readonly exponent: number;
}

interface LayoutContext {
  readonly evaluator: Evaluator;
  flagEarly(statement: Statement, error: unknown): void;
}

interface Modifier {
  /** XF's number for a value out of range. */
  readonly message: number;
  readonly what: string;
}

const MAX_STORAGE_LENGTH = 65535;

function modifier(
  evaluator: Evaluator,
  expression: Expression,
  { offset }: Constant,
  { message, what }: Modifier,
  lowest: number,
  highest: number,
): number {
  const number = evaluator.numberOf(expression, offset, 179, what);
  if (number >= lowest && number <= highest) return number;
  const range = `${lowest.toLocaleString('en-US')} to ${highest.toLocaleString('en-US')}`;
  throw new Flaw(message, `the ${what} is ${number}, outside the limits of ${range}`, offset);
}

const DUPLICATION = { message: 206, what: 'duplication factor' };
const LENGTH = { message: 199, what: 'length' };
const BIT_LENGTH = { message: 199, what: 'bit length' };
const SCALE = { message: 200, what: 'scale' };
const EXPONENT = { message: 201, what: 'exponent' };

function explicitBitsOf(evaluator: Evaluator, constant: Constant, use: 'DC' | 'DS'): number | undefined {
  const { type, length, isBitLength } = constant;
  if (!length) return undefined;
  const highest =
    use === 'DS' && (type.letter === 'C' || type.letter === 'X') ? MAX_STORAGE_LENGTH : type.maxLength;
  if (!isBitLength) return 8 * modifier(evaluator, length, constant, LENGTH, type.minLength, highest);
  if ('SVQ'.includes(type.letter))
    throw new Flaw(199, `type ${type.letter} takes no bit length`, constant.offset);
  return modifier(evaluator, length, constant, BIT_LENGTH, 1, 8 * highest);
}

/** A bad scale or exponent does not change the size, so the constant is assembled without it. */
function scaling(
  assembler: LayoutContext,
  statement: Statement,
  constant: Constant,
  expression: Expression,
  kind: Modifier,
  lowest: number,
  highest: number,
): number {
  try {
    return modifier(assembler.evaluator, expression, constant, kind, lowest, highest);
  } catch (error) {
    assembler.flagEarly(statement, error);
    return 0;
  }
}

/** A length modifier turns alignment off. */
export function boundaryOf({ length, type }: Constant): number {
  return length ? 1 : type.alignment;
}

/** With `use` DS, the nominal value may be left out and strings may be longer. */
export function layOut(
  assembler: LayoutContext,
  statement: Statement,
  constant: Constant,
  use: 'DC' | 'DS',
): Layout {
  const { evaluator } = assembler;
  const { type, texts, addresses, offset } = constant;
  const duplication = constant.duplication
    ? modifier(evaluator, constant.duplication, constant, DUPLICATION, 0, ADDRESS_SPACE - 1)
    : 1;
  const count = texts.length + addresses.length;
  if (count === 0 && use === 'DC' && duplication > 0)
    throw new Flaw(178, 'the constant has no nominal value', offset);
  const explicitBits = explicitBitsOf(evaluator, constant, use);
  const firstBits = explicitBits ?? 8 * impliedLength(type, texts.at(0));
  let bits = firstBits * Math.max(count, 1);
  if (explicitBits === undefined && type.length === 0 && count > 0) {
    const lengths = texts.map((text) => impliedLength(type, text));
    if (lengths.some((length) => length > type.maxLength)) {
      throw new Flaw(
        157,
        `a value of type ${type.letter} cannot be longer than ${type.maxLength} bytes`,
        offset,
      );
    }
    if (count > 1) bits = 8 * lengths.reduce((sum, length) => sum + length);
  }
  const isFixed = type.family === 'fixed';
  const scale = constant.scale
    ? scaling(
        assembler,
        statement,
        constant,
        constant.scale,
        SCALE,
        isFixed ? -187 : 0,
        isFixed ? 346 : type.length > 8 ? 28 : 14,
      )
    : 0;
  const exponent = constant.exponent
    ? scaling(assembler, statement, constant, constant.exponent, EXPONENT, -85, 75)
    : 0;
  return {
    constant,
    firstBit: 0,
    duplication,
    explicitBits,
    bits,
    length: Math.ceil(firstBits / 8),
    scale,
    exponent,
  };
}
