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

export const NO_OPERANDS: InstructionOperands = { operands: [], literal: undefined };

/** A literal is also noted in `found`. */
function parseOperandOrLiteral(cursor: Cursor, found: { literal: LiteralTerm | undefined }): Operand {
  const offset = cursor.at;
  if (!cursor.take(EQUALS)) return parseOperand(cursor);
  if (found.literal) throw new Flaw(214, 'an instruction can have only one literal', offset);
  const constant = parseConstant(cursor);
  found.literal = { kind: 'literal', text: cursor.text.slice(offset, cursor.at), constant };
  if (cursor.code !== COMMA && !cursor.isAtEnd())
    throw new Flaw(161, 'a literal must be the whole operand', cursor.at);
  return { offset, value: found.literal, first: undefined, second: undefined };
}

export function parseInstructionOperands(cursor: Cursor): InstructionOperands {
  if (cursor.isAtEnd()) return NO_OPERANDS;
  const found = { operands: NO_OPERANDS.operands, literal: undefined };
  found.operands = cursor.list(parseOperandOrLiteral, found);
  cursor.expectEnd();
  return found;
}
