// The operands of a machine instruction, of which one may be a literal.
import { Flaw } from '../flaw.js';
import { COMMA, EQUALS } from '../source/characters.js';
import { type Constant, parseConstant } from './constant.js';
import type { Cursor } from './cursor.js';
import { type Operand, parseOperand } from './expression.js';

export interface LiteralTerm {
  readonly kind: 'literal';
  readonly text: string;
  readonly constant: Constant;
}

export interface InstructionOperands {
  readonly operands: readonly Operand[];
  readonly literal: LiteralTerm | undefined;
}

export function parseInstructionOperands(cursor: Cursor): InstructionOperands {
  const operands: Operand[] = [];
  let literal: LiteralTerm | undefined;
  if (cursor.isAtEnd()) return { operands, literal };
  do {
    const start = cursor.at;
    if (cursor.take(EQUALS)) {
      if (literal) throw new Flaw(214, 'an instruction can have only one literal', start);
      const constant = parseConstant(cursor);
      literal = { kind: 'literal', text: cursor.text.slice(start, cursor.at), constant };
      if (cursor.peek() !== COMMA && !cursor.isAtEnd())
        throw new Flaw(161, 'a literal must be the whole operand', cursor.at);
      operands.push({ offset: start, value: literal, first: undefined, second: undefined });
    } else {
      operands.push(parseOperand(cursor));
    }
  } while (cursor.take(COMMA));
  cursor.expectEnd();
  return { operands, literal };
}
