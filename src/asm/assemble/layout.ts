// The size of a constant, which the first pass must know.
import { asFlaw, Flaw } from '../flaw.js';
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

/** A length modifier turns alignment off. */
export function boundaryOf({ length, type }: Constant): number {
  return length ? 1 : type.alignment;
}

function impliedBits({ type, texts, offset }: Constant): number {
  const lengths = texts.map((text) => impliedLength(type, text));
  if (lengths.every((length) => length <= type.maxLength))
    return 8 * lengths.reduce((sum, length) => sum + length);
  throw new Flaw(157, `a value of type ${type.letter} cannot be longer than ${type.maxLength} bytes`, offset);
}

/**
 * With `use` DS, the nominal value may be left out and strings may be longer. `name` takes its length attribute
 * from this constant, in time for the duplication factor to use it.
 */
export function layOut(
  evaluator: Evaluator,
  constant: Constant,
  use: 'DC' | 'DS',
  name?: { length: number },
): Layout {
  const { type, texts, addresses, offset } = constant;
  const explicitBits = explicitBitsOf(evaluator, constant, use);
  const firstBits = explicitBits ?? 8 * impliedLength(type, texts.at(0));
  const length = Math.ceil(firstBits / 8);
  if (name) name.length = length;
  const duplication = constant.duplication
    ? modifier(evaluator, constant.duplication, constant, DUPLICATION, 0, ADDRESS_SPACE - 1)
    : 1;
  const count = texts.length + addresses.length;
  if (count === 0 && use === 'DC' && duplication > 0)
    throw new Flaw(178, 'the constant has no nominal value', offset);
  const isImplied = explicitBits === undefined && type.length === 0 && count > 0;
  const bits = isImplied ? impliedBits(constant) : firstBits * (count || 1);
  return { constant, firstBit: 0, duplication, explicitBits, bits, length };
}

export interface Scaling {
  readonly scale: number;
  readonly exponent: number;
}

const UNSCALED: Scaling = { scale: 0, exponent: 0 };

/**
 * These do not change the size, so they wait for the second pass and may use later symbols. A bad one is flagged,
 * and the constant is assembled without it.
 */
export function scalingOf(evaluator: Evaluator, constant: Constant, flag: (flaw: Flaw) => void): Scaling {
  const { type, scale, exponent } = constant;
  if (!scale && !exponent) return UNSCALED;
  const valueOf = (
    expression: Expression | undefined,
    kind: Modifier,
    lowest: number,
    highest: number,
  ): number => {
    try {
      return expression ? modifier(evaluator, expression, constant, kind, lowest, highest) : 0;
    } catch (error) {
      flag(asFlaw(error));
      return 0;
    }
  };
  const [lowest, highest] = type.family === 'fixed' ? [-187, 346] : [0, type.length > 8 ? 28 : 14];
  return { scale: valueOf(scale, SCALE, lowest, highest), exponent: valueOf(exponent, EXPONENT, -85, 75) };
}
