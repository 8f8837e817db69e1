// Numbers and lists the steps that the macro processor passes, and flags what the editor found wrong with them.
import type { CodePage } from '../../cards/codepage.js';
import type { Numbering } from '../numbering.js';
import type { Report } from '../report.js';
import type { SourceStatement } from '../source/source-statement.js';
import type { Invocation, Statement } from '../statement.js';
import { OperandField } from '../syntax/operand-field.js';
import type { Step } from './definition.js';

export class Recorder {
  private readonly noOperand: OperandField;
  private readonly flagged = new Set<Step>();

  constructor(
    private readonly numbering: Numbering,
    private readonly report: Report,
    codePage: CodePage,
  ) {
    this.noOperand = new OperandField('', codePage);
  }

  /** The statement as it is written, under the latest number. */
  unassembled(source: SourceStatement, invocation: Invocation | undefined): Statement {
    return {
      number: this.numbering.count,
      source,
      invocation,
      isSubstituted: false,
      name: source.name,
      mnemonic: source.operation,
      operation: undefined,
      operand: this.noOperand,
      placement: undefined,
    };
  }

  /** Numbers a statement that makes no code. */
  list(step: Step, invocation: Invocation | undefined): void {
    const { numbering } = this;
    numbering.next();
    if (numbering.listed || step.flaws) this.record(step, this.unassembled(step.source, invocation));
    numbering.count += step.source.statementCount - 1;
  }

  /** Lists those of the steps whose flaws have not been flagged yet. */
  listUnflagged(steps: readonly Step[]): void {
    for (const step of steps) if (step.flaws?.length && !this.flagged.has(step)) this.list(step, undefined);
  }

  /** The flaws of a source macro are flagged with its definition, not in each call. */
  record(step: Step, statement: Statement): void {
    this.numbering.list(statement);
    if (step.flaws && !statement.invocation) this.flagOnce(step, statement);
  }

  flagOnce(step: Step, statement: Statement): void {
    if (this.flagged.has(step)) return;
    this.flagged.add(step);
    for (const flaw of step.flaws ?? []) this.report.flag(statement, flaw);
  }
}
