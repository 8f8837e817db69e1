// The statements, other than DC and DS, that take up storage or work with the location counter.
import { writeNumber } from '../../object/layout.js';
import { Flaw } from '../flaw.js';
import type { Statement } from '../statement.js';
import type { Operand } from '../syntax/expression.js';
import type { Assembler } from './assembler.js';
import { addRelocation, relocateValue } from './constants.js';
import { DOUBLEWORD, type Section, type Value } from './section.js';
import { ABSOLUTE, isComplex, placed, sectionOf, ZERO } from './value.js';

const NO_OPERATION = 0x07;

/** Takes `length` bytes on a boundary of that size, and has the second pass fill them in. */
function assembleAligned(
  assembler: Assembler,
  statement: Statement,
  length: number,
  fill: (index: number, offset: number, section: Section) => void,
): void {
  const section = assembler.openSection();
  const before = section.counter;
  const offset = assembler.locate(length);
  assembler.defineName(statement, section.at(offset), length);
  assembler.moveTo(offset + length);
  assembler.later(statement, () => {
    assembler.evaluator.standAt(section, offset);
    fill(assembler.reserve(statement, section, offset, length, offset - before), offset, section);
  });
}

export function assembleCxd(assembler: Assembler, statement: Statement): void {
  assembleAligned(assembler, statement, 4, (index, offset, section) => {
    addRelocation(assembler, { statement, section, base: index - offset }, offset, {
      target: 0,
      type: 'CXD',
      length: 4,
      negative: false,
    });
  });
}

function requiredOperands(statement: Statement, count: number): Operand[] {
  const operands = statement.operand.asExpressions();
  const given = operands.filter((operand) => operand !== undefined);
  if (operands.length === count && given.length === count) return given;
  throw new Flaw(operands.length > count ? 211 : 177, `${statement.mnemonic} takes ${count} operands`);
}

export function assembleCcw(assembler: Assembler, statement: Statement): void {
  const { evaluator, text } = assembler;
  assembleAligned(assembler, statement, DOUBLEWORD, (index, offset, section) => {
    const [command, data, flags, count] = requiredOperands(statement, 4);
    const code = evaluator.inRange(command, 0xff, 183, 'command code');
    const address = evaluator.valueOf(data.value, data.offset);
    const flagBits = evaluator.inRange(flags, 0xff, 183, 'flag byte', -0x80);
    const byteCount = evaluator.inRange(count, 0xffff, 184, 'count', -0x8000);
    if (address.relocation === ABSOLUTE && address.number >>> 24 !== 0) {
      throw new Flaw(
        241,
        `the data address is ${address.number}, which does not fit in 24 bits`,
        data.offset,
      );
    }
    if (flagBits & 3)
      assembler.report.flag(statement, new Flaw(244, 'the last two flag bits must be zero', flags.offset));
    text.bytes[index] = code;
    writeNumber(text.bytes, index + 1, 3, address.number);
    text.bytes[index + 4] = flagBits;
    writeNumber(text.bytes, index + 6, 2, byteCount);
    relocateValue(
      assembler,
      { statement, section, base: index - offset },
      offset + 1,
      3,
      address,
      data.offset,
    );
  });
}

export function assembleCnop(assembler: Assembler, statement: Statement): void {
  const section = assembler.openSection();
  const before = section.counter;
  const start = assembler.locate(2);
  assembler.defineName(statement, section.at(start), 1);
  const operands = requiredOperands(statement, 2);
  const [byte, boundary] = operands.map(({ value, offset }) =>
    assembler.evaluator.numberOf(value, offset, 179, 'operand'),
  );
  if (boundary !== 4 && boundary !== 8)
    throw new Flaw(180, 'the boundary must be 4 or 8', operands[1].offset);
  if (![0, 2, 4, 6].includes(byte)) throw new Flaw(181, 'the first operand must be 0, 2, 4 or 6');
  if (byte >= boundary) throw new Flaw(182, 'the first operand must be less than the second');
  const length = (byte - start) & (boundary - 1);
  assembler.moveTo(start + length);
  assembler.later(statement, () => {
    const index = assembler.reserve(statement, section, start, length, start - before);
    for (let at = 0; at < length; at += 2) assembler.text.bytes[index + at] = NO_OPERATION;
  });
}

export function assembleOrg(assembler: Assembler, statement: Statement): void {
  const section = assembler.openSection();
  const before = assembler.locate(1);
  assembler.defineName(statement, section.at(before), 1);
  const placement = assembler.place(statement, section, before);
  let after = before;
  if (placement) assembler.later(statement, () => (placement.address2 = section.at(after)));
  const [operand, ...rest] = statement.operand.asExpressions();
  if (rest.some(Boolean)) throw new Flaw(211, 'ORG takes one operand');
  const value = operand ? assembler.evaluator.valueOf(operand.value, 0) : section.at(section.length);
  if (value.relocation === ABSOLUTE)
    throw new Flaw(174, 'ORG needs an address in this section, not an absolute value');
  if (sectionOf(value) !== section) throw new Flaw(173, 'ORG needs an address in this section');
  if (value.number < 0) throw new Flaw(172, 'ORG goes back past the start of the section');
  assembler.moveTo(value.number);
  after = value.number;
}

function listValue(assembler: Assembler, statement: Statement, value: Value): void {
  const placement = assembler.place(statement);
  if (placement) assembler.later(statement, () => (placement.address2 = placed(value)));
}

export function assembleEqu(assembler: Assembler, statement: Statement): void {
  const { evaluator } = assembler;
  assembler.locate(1);
  if (statement.name === '') throw new Flaw(163, 'EQU needs a name');
  let value = ZERO;
  let length = 1;
  try {
    const operands = statement.operand.asExpressions();
    // The type serves conditional assembly alone.
    const { 0: first, 1: lengthOperand } = operands;
    if (!first) throw new Flaw(177, 'EQU needs a value');
    if (operands.length > 3) throw new Flaw(211, 'EQU takes at most a value, a length and a type');
    value = evaluator.valueOf(first.value, 0);
    if (isComplex(value)) {
      value = ZERO;
      throw new Flaw(213, 'the value is complexly relocatable');
    }
    length = lengthOperand
      ? evaluator.inRange(lengthOperand, 0xffff, 65, 'length')
      : evaluator.lengthOf(first.value);
  } finally {
    assembler.defineName(statement, value, length);
    listValue(assembler, statement, value);
  }
}
