// USING and DROP.
import { asFlaw, Flaw } from '../flaw.js';
import type { Statement } from '../statement.js';
import type { Operand } from '../syntax/expression.js';
import type { Assembler } from './assembler.js';
import { REGISTERS, RANGE } from './base-registers.js';
import { type Evaluator, withUnknownRelocation } from './evaluator.js';
import type { Value } from './section.js';
import { ABSOLUTE, sectionOf } from './value.js';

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
    evaluator.standAt(section, counter);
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
