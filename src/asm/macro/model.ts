// Compiles a model statement: one that, with its variable symbols replaced, goes on to be assembled.
import type { CodePage } from '../../cards/codepage.js';
import { asFlaw, Flaw, NAME_FIELD, OPERATION_FIELD } from '../flaw.js';
import { codeAt, PERIOD } from '../source/characters.js';
import { operandOf } from '../source/operands.js';
import type { SourceStatement } from '../source/source-statement.js';
import { ConditionalScanner, type Template } from '../syntax/conditional.js';
import { OperandField } from '../syntax/operand-field.js';
import { compileNumber, withinLength } from './expressions.js';
import type { Frame } from './frame.js';
import { type Compiled, compileTemplate } from './references.js';
import type { Scope } from './scope.js';

/** What follows these is a remark, in which an ampersand means nothing. */
const WITHOUT_OPERANDS: ReadonlySet<string> = new Set(['COM', 'CSECT', 'CXD', 'DSECT', 'EJECT', 'LTORG']);

/** A field without variable symbols stays a string. */
export type Field = string | Compiled<string>;

export interface Model {
  readonly name: Field;
  readonly operation: Field;
  readonly operand: OperandField | Compiled<string>;
  readonly isPlain: boolean;
}

export function textOf(field: Field, frame: Frame): string {
  return typeof field === 'string' ? field : withinLength(frame, field(frame), 105);
}

/** A sequence symbol is no part of the statement. */
export function nameOf({ name }: SourceStatement): string {
  return codeAt(name, 0) === PERIOD ? '' : name;
}

/** `place` replaces the offset of a flaw, for text that does not start the operand field. */
export function parseTemplate(text: string, scope: Scope, codePage: CodePage, place?: number): Template {
  try {
    return new ConditionalScanner(text, codePage, scope).template(false);
  } catch (error) {
    const { number, message, offset } = asFlaw(error);
    throw new Flaw(number, message, place ?? offset);
  }
}

function compileField(text: string, scope: Scope, codePage: CodePage, place?: number): Field {
  if (!text.includes('&')) return text;
  const template = parseTemplate(text, scope, codePage, place);
  return template.every((part) => typeof part === 'string') ? text : compileTemplate(compileNumber, template);
}

export function compileModel(source: SourceStatement, scope: Scope, codePage: CodePage): Model {
  const name = compileField(nameOf(source), scope, codePage, NAME_FIELD);
  const operation = compileField(source.operation, scope, codePage, OPERATION_FIELD);
  const text = operandOf(source);
  const field =
    text.includes('&') && !WITHOUT_OPERANDS.has(source.operation)
      ? compileField(text, scope, codePage)
      : text;
  const isPlain = typeof name === 'string' && typeof operation === 'string' && typeof field === 'string';
  return {
    name,
    operation,
    operand: typeof field === 'string' ? new OperandField(field, codePage) : field,
    isPlain,
  };
}
