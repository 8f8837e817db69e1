// USING and DROP.
import { asFlaw, Flaw } from '../flaw.js';
import type { Statement } from '../statement.js';
import type { Operand } from '../syntax/expression.js';
import type { Assembler } from './assembler.js';
import { REGISTERS, RANGE } from './base-registers.js';
import type { Evaluator } from './evaluator.js';
import type { Value } from './section.js';
import { isComplex } from './value.js';

function registerOf(evaluator: Evaluator, operand: Operand | undefined): number {
  if (!operand) throw new Flaw(195, 'a register is missing');
  const register = evaluator.registerOf(operand.value, operand.offset, 195, 'register');
  if (register >= 0 && register < REGISTERS) return register;
  throw new Flaw(195, `there is no register ${register}`, operand.offset);
}

function baseAddress(evaluator: Evaluator, { value, offset }: Operand): Value {
  let base: Value;
  try {
    base = evaluator.valueOf(value, offset);
  } catch (error) {
    throw asFlaw(error).followedBy(
      new Flaw(217, 'the relocatability of the base address is unknown', offset),
    );
  }
  if (!isComplex(base)) return base;
  throw new Flaw(217, 'the base address is complexly relocatable', offset);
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
    const placement = assembler.place(statement);
    if (placement) placement.address2 = value;
    let { number } = value;
    registers.forEach((operand, index) => {
      const register = registerOf(evaluator, operand);
      if (register === 0 && index > 0)
        throw new Flaw(195, 'register 0 can only be the first', operand?.offset);
      // As a base the machine takes register 0 for zero, whatever the statement says.
      if (register === 0) number = 0;
      bases.contents[register] = { number: number + index * RANGE, relocation: value.relocation };
    });
  });
}

/** As in XF, a faulty operand is passed over, but a register that is not in use ends the statement. */
function drop(
  { evaluator, bases, report }: Assembler,
  statement: Statement,
  operand: Operand | undefined,
): void {
  let register: number;
  try {
    register = registerOf(evaluator, operand);
  } catch (error) {
    return report.flag(statement, asFlaw(error));
  }
  if (!bases.contents[register])
    throw new Flaw(195, `register ${register} is not in use as a base`, operand?.offset);
  bases.contents[register] = undefined;
}

export function assembleDrop(assembler: Assembler, statement: Statement): void {
  const operands = statement.operand.asExpressions();
  assembler.later(statement, () => {
    if (operands.every((operand) => !operand)) assembler.bases.contents.fill(undefined);
    else for (const operand of operands) drop(assembler, statement, operand);
  });
}
