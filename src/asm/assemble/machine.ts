// Machine instructions.
import { counted } from '../../diagnostics/format.js';
import { asFlaw, Flaw } from '../flaw.js';
import type { Instruction, OperandField, RegisterRule, StorageField } from '../instructions.js';
import type { Statement } from '../statement.js';
import type { Operand } from '../syntax/expression.js';
import { literalOf, NO_OPERANDS } from '../syntax/instruction.js';
import type { Assembler, Task } from './assembler.js';
import { explicitAddress } from './base-registers.js';
import { useLiteral } from './literals.js';
import type { Section, Value } from './section.js';
import type { Definition } from './symbols.js';
import { absolute, ZERO } from './value.js';

/** For each rule, a bit for each register that it allows, and those in words. */
const REGISTER_RULES: Readonly<Record<RegisterRule, readonly [number, string]>> = {
  any: [0xffff, ''],
  even: [0x5555, 'an even register'],
  floating: [0x0055, 'floating-point register 0, 2, 4 or 6'],
  extended: [0x0011, 'floating-point register 0 or 4'],
};

/** One instruction, between the passes. */
class PendingInstruction implements Task {
  operands: readonly Operand[] | undefined = undefined;
  /** By the index of the operand. */
  literals: Definition[] | undefined = undefined;
  /** Where its bytes are in the object text. */
  private start = 0;

  constructor(
    private readonly assembler: Assembler,
    readonly statement: Statement,
    private readonly instruction: Instruction,
    private readonly section: Section,
    private readonly offset: number,
    private readonly fill: number,
  ) {}

  /** As in XF, an instruction with any error in it is all zeros. */
  run(): void {
    const { assembler, statement, operands } = this;
    const { evaluator } = assembler;
    const { code, length, fields } = this.instruction;
    this.start = assembler.reserve(statement, this.section, this.offset, length, this.fill);
    if (!operands) return;
    evaluator.standAt(this.section, this.offset);
    evaluator.locationLength = length;
    this.store(0, 16, code);
    let isSound = true;
    for (let index = 0; index < operands.length; index++) {
      evaluator.literal = this.literals?.[index];
      try {
        this.encodeOperand(fields[index], operands[index]);
      } catch (error) {
        assembler.report.flag(statement, asFlaw(error));
        isSound = false;
        const field = fields[index];
        if (field.kind === 'storage') this.listAddress(field.at, ZERO);
      }
    }
    if (!isSound) assembler.text.bytes.fill(0, this.start, this.start + length);
  }

  /** `at` counts half-bytes. */
  private store(at: number, bits: 4 | 8 | 16, value: number): void {
    const { bytes } = this.assembler.text;
    const index = this.start + (at >> 1);
    if (bits === 16) {
      bytes[index] = value >> 8;
      bytes[index + 1] = value;
    } else {
      bytes[index] |= bits === 4 && at % 2 === 0 ? value << 4 : value;
    }
  }

  private encodeOperand(field: OperandField, operand: Operand): void {
    if (field.kind === 'storage') return this.encodeStorage(field, operand);
    const { value, offset, first, second } = operand;
    const what = field.kind === 'register' ? 'register or mask' : 'immediate operand';
    if (first ?? second) throw new Flaw(216, `the ${what} cannot be followed by parentheses`, offset);
    const bits = field.kind === 'register' ? 4 : field.bits;
    const number = this.assembler.evaluator.numberOf(value, offset, 217, what);
    const highest = (field.kind === 'immediate' && field.highest) || (1 << bits) - 1;
    if (number < 0 || number > highest)
      throw new Flaw(219, `the ${what} is ${number}, outside 0 to ${highest}`, offset);
    if (field.kind === 'register' && field.rule !== 'any') {
      const [allowed, wanted] = REGISTER_RULES[field.rule];
      if (!((allowed >> number) & 1))
        throw new Flaw(218, `${this.statement.mnemonic} needs ${wanted}, not ${number}`, offset);
    }
    this.store(field.at, bits, number);
  }

  private encodeStorage({ at, alignment, extra }: StorageField, operand: Operand): void {
    const { evaluator, bases, report } = this.assembler;
    const { value, offset, first, second } = operand;
    if (second && !extra)
      throw new Flaw(216, 'this operand takes a base register but no index or length', offset);
    const base = extra ? second : first;
    let address: Value;
    let halfword: number;
    if (base) {
      halfword = explicitAddress(evaluator, operand, base);
      address = absolute(halfword & 0xfff);
    } else {
      address = evaluator.valueOf(value, offset);
      halfword = bases.resolve(address, offset);
    }
    this.store(at, 16, halfword);
    this.listAddress(at, address);
    const extraValue = extra ? this.extraValue(extra, operand) : 0;
    if (extra) this.store(extra.at, extra.bits, extraValue);
    // What an index or an explicit base register adds is unknown.
    if (address.number % alignment !== 0 && extraValue === 0 && !(base && halfword >> 12))
      report.flag(
        this.statement,
        new Flaw(220, `the operand is not on a ${alignment}-byte boundary`, offset),
      );
  }

  private listAddress(at: number, address: Value): void {
    const { placement } = this.statement;
    if (placement && at === 4) placement.address1 ??= address;
    else if (placement) placement.address2 ??= address;
  }

  private extraValue(
    { use, bits }: NonNullable<StorageField['extra']>,
    { value, offset, first }: Operand,
  ): number {
    const { evaluator } = this.assembler;
    if (use === 'length') {
      const length = first ? evaluator.numberOf(first, offset, 225, 'length') : evaluator.lengthOf(value);
      if (length < 0 || length > 1 << bits)
        throw new Flaw(224, `the length is ${length}, outside 0 to ${1 << bits}`, offset);
      return Math.max(length - 1, 0);
    }
    if (!first) return 0;
    const what = use === 'index' ? 'index register' : use;
    const number = evaluator.registerOf(first, offset, 223, what);
    if (number >>> bits !== 0)
      throw new Flaw(222, `the ${what} is ${number}, outside 0 to ${2 ** bits - 1}`, offset);
    return number;
  }
}

function checkOperandCount(
  { mnemonic }: Statement,
  { fields }: Instruction,
  operands: readonly Operand[],
): void {
  if (operands.length === fields.length) return;
  const missing = fields.at(operands.length);
  if (missing?.kind === 'immediate' && missing.isOptional) return;
  const message = `${mnemonic} takes ${counted(fields.length, 'operand')}, not ${operands.length}`;
  throw missing ? new Flaw(210, message) : new Flaw(211, message, operands[fields.length].offset);
}

export function assembleInstruction(
  assembler: Assembler,
  statement: Statement,
  instruction: Instruction,
): void {
  const section = assembler.openSection();
  const fill = section.counter & 1;
  const offset = section.counter + fill;
  if (statement.name !== '') assembler.defineName(statement, section.at(offset), instruction.length);
  assembler.moveTo(offset + instruction.length);
  const pending = new PendingInstruction(assembler, statement, instruction, section, offset, fill);
  assembler.tasks.push(pending);
  // What follows an instruction without operands is a remark.
  const operands = instruction.fields.length > 0 ? statement.operand.asInstruction() : NO_OPERANDS;
  checkOperandCount(statement, instruction, operands);
  for (let index = 0; index < operands.length; index++) {
    const literal = literalOf(operands[index]);
    if (!literal) continue;
    if (index < instruction.literalsFrom)
      throw new Flaw(
        214,
        `this operand of ${statement.mnemonic} cannot be a literal`,
        operands[index].offset,
      );
    (pending.literals ??= [])[index] = useLiteral(assembler, statement, literal, { section, offset });
  }
  pending.operands = operands;
}
