// USING and DROP, and the choice of a base register for an address.
import { hex } from '../../diagnostics/format.js';
import { asFlaw, Flaw } from '../flaw.js';
import type { Statement } from '../statement.js';
import type { Operand } from '../syntax/expression.js';
import type { Assembler } from './assembler.js';
import { type Evaluator, withUnknownRelocation } from './evaluator.js';
import { ABSOLUTE, sectionOf, type Value } from './value.js';

const REGISTERS = 16;
const RANGE = 4096;

export class BaseRegisters {
  contents = new Array<Value | undefined>(REGISTERS).fill(undefined);
  /** What PUSH USING has kept. */
  readonly saved: (Value | undefined)[][] = [];

  /** Base and displacement as a halfword. The smallest displacement wins, and then the highest register. */
  resolve(address: Value, offset: number): number {
    const { number, relocation } = address;
    let base = 0;
    let least = relocation === ABSOLUTE && number >= 0 ? Math.min(number, RANGE) : RANGE;
    for (let register = 0; register < REGISTERS; register++) {
      const content = this.contents[register];
      if (content?.relocation !== relocation) continue;
      const displacement = number - content.number;
      if (displacement >= 0 && displacement <= least) {
        base = register;
        least = displacement;
      }
    }
    if (least < RANGE) return (base << 12) | least;
    const section = sectionOf(address);
    if (!section && relocation !== ABSOLUTE)
      throw new Flaw(213, 'the address is complexly relocatable', offset);
    const where = section ? ` in ${section.name || 'the unnamed section'}` : '';
    throw new Flaw(209, `no USING covers the address ${hex(number >>> 0, 6)}${where}`, offset);
  }
}

/** Base and displacement as a halfword, from `value(base)`. */
export function explicitAddress(
  evaluator: Evaluator,
  { value, offset }: Operand,
  base: Operand['value'],
): number {
  const displacement = evaluator.numberOf(value, offset, 228, 'displacement');
  const register = evaluator.numberOf(base, offset, 226, 'base register');
  if (displacement < 0 || displacement >= RANGE)
    throw new Flaw(208, `the displacement is ${displacement}, outside 0 to 4095`, offset);
  if (register < 0 || register >= REGISTERS)
    throw new Flaw(230, `there is no base register ${register}`, offset);
  return (register << 12) | displacement;
}

function registerOf(evaluator: Evaluator, operand: Operand | undefined): number {
  if (!operand) throw new Flaw(195, 'a register is missing');
  return evaluator.inRange(operand, REGISTERS - 1, 195, 'register');
}

function baseAddress(evaluator: Evaluator, { value, offset }: Operand): Value {
  try {
    return evaluator.valueOf(value, offset);
  } catch (error) {
    throw withUnknownRelocation(asFlaw(error));
  }
}

export function assembleUsing(assembler: Assembler, statement: Statement): void {
  const { evaluator, bases } = assembler;
  const section = assembler.openSection();
  const { counter } = section;
  const [base, ...registers] = statement.operand.asExpressions();
  if (!base || registers.length === 0)
    throw new Flaw(195, 'USING takes an address and one or more registers');
  assembler.later(statement, () => {
    evaluator.location = section.at(counter);
    const value = baseAddress(evaluator, base);
    const { number, relocation } = value;
    if (relocation !== ABSOLUTE && !sectionOf(value))
      throw new Flaw(213, 'the base address is complexly relocatable');
    const placement = assembler.place(statement);
    if (placement) placement.address2 = value;
    registers.forEach((operand, index) => {
      bases.contents[registerOf(evaluator, operand)] = { number: number + index * RANGE, relocation };
    });
  });
}

export function assembleDrop(assembler: Assembler, statement: Statement): void {
  const { evaluator, bases } = assembler;
  const operands = statement.operand.asExpressions();
  assembler.later(statement, () => {
    if (operands.every((operand) => !operand)) return void bases.contents.fill(undefined);
    for (const operand of operands) {
      const register = registerOf(evaluator, operand);
      if (!bases.contents[register]) {
        assembler.report.flag(
          statement,
          new Flaw(195, `register ${register} is not in use as a base`, operand?.offset),
        );
      }
      bases.contents[register] = undefined;
    }
  });
}
