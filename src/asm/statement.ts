import type { MacroCall } from '../diagnostics/diagnostic.js';
import type { Section, Value } from './assemble/section.js';
import type { Operation } from './operations.js';
import { operandEnd } from './source/operands.js';
import type { SourceStatement } from './source/source-statement.js';
import type { OperandField } from './syntax/operand-field.js';

/** A macro call in progress, and those around it. */
export interface Invocation {
  readonly macro: string;
  readonly source: SourceStatement;
  readonly caller: Invocation | undefined;
  /** The chain as diagnostics give it, made when the first one needs it. */
  calls: MacroCall[] | undefined;
}

/** What the listing shows to the left of a statement. The assembly phase fills it in. */
export class Placement {
  section: Section | undefined = undefined;
  offset = 0;
  /** Where the statement's bytes are in the object text, after `fill` bytes of alignment. */
  codeStart = 0;
  codeLength = 0;
  fill = 0;
  /** What a DS takes. */
  reservedLength = 0;
  address1: Value | undefined = undefined;
  address2: Value | undefined = undefined;
}

/** A numbered statement, with its variable symbols replaced. One without an operation is only listed. */
export interface Statement {
  readonly number: number;
  readonly source: SourceStatement;
  readonly invocation: Invocation | undefined;
  /** Whether the fields below differ from the source's. */
  readonly isSubstituted: boolean;
  readonly name: string;
  readonly mnemonic: string;
  readonly operation: Operation | undefined;
  readonly operand: OperandField;
  placement: Placement | undefined;
}

/** Lays the fields out in their model's columns, as far as they fit, and keeps the model's remarks. */
export function generatedImage(statement: Statement): { text: string; operation: number; operand: number } {
  const { source, name, mnemonic, operand } = statement;
  const head = `${name} `.padEnd(source.operationStart);
  const body = `${head}${mnemonic} `.padEnd(Math.min(source.operandStart, source.text.trimEnd().length + 1));
  const rest = source.text.slice(operandEnd(source.text, source.operandStart)).trimEnd();
  const remarks = rest.trimStart();
  const text = `${body}${operand.text} `.padEnd(source.text.trimEnd().length - remarks.length) + remarks;
  return { text: text.trimEnd(), operation: head.length, operand: body.length };
}
