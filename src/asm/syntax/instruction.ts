// The operands of a machine instruction, which may be literals.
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

export const NO_OPERANDS: readonly Operand[] = [];

export function literalOf({ value }: Operand): LiteralTerm | undefined {
  return value.kind === 'literal' ? (value as LiteralTerm) : undefined;
}

function parseOperandOrLiteral(cursor: Cursor): Operand {
  const offset = cursor.at;
  if (!cursor.take(EQUALS)) return parseOperand(cursor);
  const constant = parseConstant(cursor);
  const value: LiteralTerm = { kind: 'literal', text: cursor.text.slice(offset, cursor.at), constant };
  if (cursor.code !== COMMA && !cursor.isAtEnd())
    throw new Flaw(161, 'a literal must be the whole operand', cursor.at);
  return { offset, value, first: undefined, second: undefined };
}

export function parseInstructionOperands(cursor: Cursor): readonly Operand[] {
  if (cursor.isAtEnd()) return NO_OPERANDS;
  const operands = cursor.list(parseOperandOrLiteral);
  cursor.expectEnd();
  return operands;
}
