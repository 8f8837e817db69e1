// Gathers an assembly's diagnostics and gives each its card, column and chain of macro calls.
import { type Diagnostic, type Location, type MacroCall, Severity } from '../diagnostics/diagnostic.js';
import { type Flaw, NAME_FIELD, OPERATION_FIELD } from './flaw.js';
import { LimitExceeded, LIMITS } from './limits.js';
import { locate } from './source/source-statement.js';
import { generatedImage, type Invocation, type Statement } from './statement.js';

export interface FlaggedStatement {
  readonly number: number;
  readonly diagnostic: Diagnostic;
}

function callsOf(invocation: Invocation): MacroCall[] {
  const { macro, source, caller } = invocation;
  return (invocation.calls ??= [{ macro, location: locate(source) }, ...(caller ? callsOf(caller) : [])]);
}

function indexOf(offset: number, operation: number, operand: number): number {
  if (offset === NAME_FIELD) return 0;
  return offset === OPERATION_FIELD ? operation : operand + offset;
}

function locationOf(statement: Statement, offset: number | undefined): Location {
  const { source } = statement;
  if (!statement.isSubstituted) {
    if (offset === undefined) return locate(source);
    return locate(source, indexOf(offset, source.operationStart, source.operandStart));
  }
  // The card is the model's, but the fault shows only in what was made from it.
  const { text, operation, operand } = generatedImage(statement);
  const column = offset === undefined ? undefined : indexOf(offset, operation, operand) + 1;
  return { ...locate(source), text, column };
}

export class Report {
  private readonly entries: FlaggedStatement[] = [];

  /** Diagnostics below `lowestSeverity` are dropped, as with XF's FLAG option. */
  constructor(private readonly lowestSeverity: number) {}

  flag(statement: Statement, flaw: Flaw): void {
    const { severity } = flaw;
    const id = `IFO${String(flaw.number).padStart(3, '0')}`;
    if (this.admits(severity)) this.add(statement, { severity, id, message: flaw.message }, flaw.offset);
    if (flaw.next) this.flag(statement, flaw.next);
  }

  /** The message of an MNOTE. */
  note(statement: Statement, severity: number, message: string): void {
    if (this.admits(severity)) this.add(statement, { severity, id: 'IFO197', message }, undefined);
  }

  /** Reports why the assembly cannot go on. */
  abandon(statement: Statement, message: string): void {
    this.add(statement, { severity: Severity.critical, message }, undefined);
  }

  /** For a fault that belongs to no statement of the source. */
  addAfter(number: number, diagnostic: Diagnostic): void {
    if (diagnostic.severity >= this.lowestSeverity) this.entries.push({ number, diagnostic });
  }

  inStatementOrder(): FlaggedStatement[] {
    return this.entries.toSorted((a, b) => a.number - b.number);
  }

  private admits(severity: number): boolean {
    if (this.entries.length >= LIMITS.diagnostics) throw new LimitExceeded('diagnostics');
    return severity >= this.lowestSeverity;
  }

  private add(statement: Statement, diagnostic: Diagnostic, offset: number | undefined): void {
    const calls = statement.invocation && { calls: callsOf(statement.invocation) };
    this.addAfter(statement.number, { ...diagnostic, location: locationOf(statement, offset), ...calls });
  }
}
