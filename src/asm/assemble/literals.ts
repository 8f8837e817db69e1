// Literals, and the pools that LTORG and END make of them.
import { Flaw } from '../flaw.js';
import type { Statement } from '../statement.js';
import type { Constant } from '../syntax/constant.js';
import { refersToLocation } from '../syntax/expression.js';
import type { LiteralTerm } from '../syntax/instruction.js';
import { OperandField } from '../syntax/operand-field.js';
import type { Assembler } from './assembler.js';
import { declareExternals, encodeConstant } from './constants.js';
import { layOut } from './layout.js';
import type { Literal } from './literal-pools.js';
import { type Address, DOUBLEWORD } from './section.js';
import { roundUp } from './sections.js';
import type { Definition } from './symbols.js';
import { ZERO } from './value.js';

function dependsOnLocation({ duplication, length, addresses }: Constant): boolean {
  const expressions = [duplication, length, ...addresses.flatMap(({ value, first }) => [value, first])];
  return expressions.some((expression) => expression && refersToLocation(expression));
}

export function useLiteral(
  assembler: Assembler,
  user: Statement,
  term: LiteralTerm,
  userAddress: Address,
): Definition {
  const { text, constant } = term;
  const { waiting } = assembler.literals;
  const key = dependsOnLocation(constant) ? `${text} ${user.number} ${constant.offset}` : text;
  let literal = waiting.get(key);
  if (!literal) {
    assembler.evaluator.standAt(userAddress.section, userAddress.offset);
    const layout = layOut(assembler.evaluator, constant, 'DC');
    if (layout.duplication === 0)
      throw new Flaw(161, 'a literal cannot have a duplication factor of zero', constant.offset);
    const size = Math.ceil((layout.duplication * layout.bits) / 8);
    const { length } = layout;
    literal = {
      name: text,
      value: ZERO,
      length,
      statement: 0,
      references: undefined,
      layout,
      size,
      user,
      userAddress,
    };
    waiting.set(key, literal);
  }
  assembler.symbols.noteReference(literal, user.number);
  return literal;
}

/** The largest of 8, 4, 2 and 1 that divides the size. Placed in that order, all literals are aligned. */
function segmentOf({ size }: Literal): number {
  return Math.min(size & -size, DOUBLEWORD);
}

/** Places the waiting literals at the location counter. */
export function makePool(assembler: Assembler): void {
  const { waiting, pooled } = assembler.literals;
  const section = assembler.openSection();
  const literals = [...waiting.values()].sort((a, b) => segmentOf(b) - segmentOf(a));
  waiting.clear();
  assembler.moveTo(roundUp(section.counter, DOUBLEWORD));
  for (const literal of literals) {
    const { user, layout, size } = literal;
    const offset = section.counter;
    assembler.moveTo(offset + size);
    literal.value = section.at(offset);
    layout.firstBit = offset * 8;
    literal.statement = assembler.numbering.next();
    pooled.push(literal);
    declareExternals(assembler, layout.constant);
    const line: Statement = {
      ...user,
      number: literal.statement,
      operation: undefined,
      mnemonic: '',
      operand: new OperandField(literal.name, assembler.codePage),
      placement: undefined,
    };
    assembler.numbering.list(line);
    // A fault in the literal is shown on the card that has it.
    const statement = { ...user, number: literal.statement };
    assembler.later(statement, () => {
      const start = assembler.reserve(line, section, offset, size, 0);
      const target = { statement, section, base: start - offset, location: literal.userAddress };
      encodeConstant(assembler, target, layout);
    });
  }
}
