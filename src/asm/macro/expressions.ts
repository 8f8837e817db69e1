// Compiles the expressions of conditional assembly into closures over a frame.
import { Flaw } from '../flaw.js';
import type { Conditional, ConditionalTerm, StringTerm } from '../syntax/conditional.js';
import type { ArithmeticOperator, Binary, Relation } from '../syntax/grammar.js';
import type { Frame } from './frame.js';
import {
  type Compiled,
  compileNumericAttribute,
  compileReferenceNumber,
  compileTemplate,
  compileTypeAttribute,
} from './references.js';

const MAX_STRING_LENGTH = 255;

function isText(node: Conditional): boolean {
  return node.kind === 'string' || (node.kind === 'attribute' && node.letter === 'T');
}

/** The value of a string that is no more than text in quotes. */
function constantText(node: Conditional): string | undefined {
  if (node.kind !== 'string' || node.template.length > 1 || (node.duplication ?? node.substring ?? node.next))
    return undefined;
  const text = node.template.at(0) ?? '';
  return typeof text === 'string' ? text : undefined;
}

function checked(frame: Frame, value: number): number {
  if (value === (value | 0)) return value | 0;
  frame.flag(new Flaw(110, 'the result does not fit in 32 bits'));
  return 0;
}

/** XF lets a product spill into the sign bit, which programs use to build masks. */
function product(frame: Frame, value: number): number {
  return checked(frame, value >= -(2 ** 32) && value < 2 ** 32 ? value | 0 : value);
}

function compileArithmetic(
  operator: ArithmeticOperator,
  left: Compiled<number>,
  right: Compiled<number>,
): Compiled<number> {
  switch (operator) {
    case '+':
      return (frame) => checked(frame, left(frame) + right(frame));
    case '-':
      return (frame) => checked(frame, left(frame) - right(frame));
    case '*':
      return (frame) => product(frame, left(frame) * right(frame));
    case '/':
      // Division by zero gives zero.
      return (frame) => (left(frame) / right(frame)) | 0;
  }
}

export function compileNumber(node: Conditional): Compiled<number> {
  if (isText(node)) throw new Flaw(21, 'a string stands where a number is needed');
  if (node.kind === 'number') {
    const { value } = node;
    return () => value;
  }
  if (node.kind === 'reference') return compileReferenceNumber(compileNumber, node);
  if (node.kind === 'attribute') return compileNumericAttribute(compileNumber, node);
  if (node.kind === 'unary' && node.operator !== 'NOT') {
    return compileArithmetic(node.operator, () => 0, compileNumber(node.operand));
  }
  if (node.kind === 'binary' && node.operator.length === 1) {
    return compileArithmetic(
      node.operator as ArithmeticOperator,
      compileNumber(node.left),
      compileNumber(node.right),
    );
  }
  throw new Flaw(32, 'a comparison or logical operator stands where a number is needed');
}

/** The shorter string is always the lower; strings of one length compare in EBCDIC. */
function collate(frame: Frame, left: string, right: string): number {
  if (left.length !== right.length) return left.length - right.length;
  const { toEbcdic } = frame.environment.codePage;
  for (let at = 0; at < left.length; at++) {
    const difference = toEbcdic[left.charCodeAt(at)] - toEbcdic[right.charCodeAt(at)];
    if (difference !== 0) return difference;
  }
  return 0;
}

function compileDifference(node: Binary<ConditionalTerm>): Compiled<number> {
  if (isText(node.left)) {
    const [left, right] = [compileText(node.left), compileText(node.right)];
    return (frame) => collate(frame, left(frame), right(frame));
  }
  const [left, right] = [compileNumber(node.left), compileNumber(node.right)];
  return (frame) => left(frame) - right(frame);
}

function compileRelation(relation: Relation, node: Binary<ConditionalTerm>): Compiled<boolean> {
  if (isText(node.left) && (relation === 'EQ' || relation === 'NE')) {
    const left = compileText(node.left);
    const wanted = relation === 'EQ';
    const constant = constantText(node.right);
    if (constant !== undefined)
      return wanted ? (frame) => left(frame) === constant : (frame) => left(frame) !== constant;
    const right = compileText(node.right);
    return (frame) => (left(frame) === right(frame)) === wanted;
  }
  const difference = compileDifference(node);
  const ifLow = relation === 'LT' || relation === 'LE' || relation === 'NE';
  const ifHigh = relation === 'GT' || relation === 'GE' || relation === 'NE';
  const ifEqual = relation === 'EQ' || relation === 'LE' || relation === 'GE';
  return (frame) => {
    const order = difference(frame);
    return order === 0 ? ifEqual : order < 0 ? ifLow : ifHigh;
  };
}

function isConnective(node: Conditional): node is Binary<ConditionalTerm> & { operator: 'AND' | 'OR' } {
  return node.kind === 'binary' && (node.operator === 'AND' || node.operator === 'OR');
}

/** Whether the value can only be 0 or 1. */
function isLogical(node: Conditional): boolean {
  if (isConnective(node)) return isLogical(node.left) && isLogical(node.right);
  if (node.kind === 'reference') return node.variable.kind === 'set' && node.variable.type === 'B';
  return node.kind === 'unary' ? node.operator === 'NOT' : node.kind === 'binary' && node.operator.length > 1;
}

/** Given numbers, XF's AND and OR work bit by bit. */
function compileBits(node: Conditional): Compiled<number> {
  if (isLogical(node)) {
    const truth = compileTruth(node);
    return (frame) => Number(truth(frame));
  }
  if (!isConnective(node)) return compileNumber(node);
  const [left, right] = [compileBits(node.left), compileBits(node.right)];
  return node.operator === 'AND'
    ? (frame) => left(frame) & right(frame)
    : (frame) => left(frame) | right(frame);
}

export function compileTruth(node: Conditional): Compiled<boolean> {
  if (!isLogical(node)) {
    const bits = compileBits(node);
    return (frame) => bits(frame) !== 0;
  }
  if (node.kind === 'unary') {
    const operand = compileTruth(node.operand);
    return (frame) => !operand(frame);
  }
  if (isConnective(node)) {
    const [left, right] = [compileTruth(node.left), compileTruth(node.right)];
    return node.operator === 'AND'
      ? (frame) => left(frame) && right(frame)
      : (frame) => left(frame) || right(frame);
  }
  if (node.kind === 'binary') return compileRelation(node.operator as Relation, node);
  const number = compileNumber(node);
  return (frame) => number(frame) !== 0;
}

function compileSubstring(whole: Compiled<string>, bounds: readonly Conditional[]): Compiled<string> {
  const [start, count] = bounds.map(compileNumber);
  return (frame) => {
    const text = whole(frame);
    const first = start(frame);
    const length = count(frame);
    if (first >= 1 && length >= 0 && first <= text.length) return text.slice(first - 1, first - 1 + length);
    if (first < 1) frame.flag(new Flaw(115, `a substring cannot start at ${first}`));
    else if (length < 0) frame.flag(new Flaw(116, `a substring cannot have the length ${length}`));
    else frame.flag(new Flaw(117, `the substring starts at ${first}, past the end of "${text}"`));
    return '';
  };
}

function compileDuplication(once: Compiled<string>, factor: Compiled<number>): Compiled<string> {
  return (frame) => {
    const count = factor(frame);
    if (count < 0) frame.flag(new Flaw(114, `a string cannot be repeated ${count} times`));
    // Any more would be cut off.
    return once(frame).repeat(Math.max(0, Math.min(count, MAX_STRING_LENGTH + 1)));
  };
}

function compileString({ template, substring, duplication, next }: StringTerm): Compiled<string> {
  const whole = compileTemplate(compileNumber, template);
  const part = substring ? compileSubstring(whole, substring) : whole;
  const head = duplication ? compileDuplication(part, compileNumber(duplication)) : part;
  if (!next) return head;
  const tail = compileString(next);
  return (frame) => head(frame) + tail(frame);
}

export function compileText(node: Conditional): Compiled<string> {
  if (node.kind === 'string') return compileString(node);
  if (node.kind === 'attribute' && node.letter === 'T') return compileTypeAttribute(compileNumber, node);
  throw new Flaw(21, 'a string in quotes is needed here');
}

/** Flags and cuts a string that is too long, so that no loop can grow one without end. */
export function withinLength(frame: Frame, text: string, message: 42 | 105): string {
  if (text.length <= MAX_STRING_LENGTH) return text;
  frame.flag(new Flaw(message, `the generated text is longer than ${MAX_STRING_LENGTH} characters`));
  return text.slice(0, MAX_STRING_LENGTH);
}
