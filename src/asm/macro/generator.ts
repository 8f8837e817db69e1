// The macro processor, after "OS/VS-DOS/VS-VM/370 Assembler Language" (GC33-4010), part IV. In goes edited open
// code; out come numbered statements with no macro call or variable symbol left in them. Expansion ends because
// ACTR bounds the branches of each call, and LIMITS bounds the depth of calls and the steps of all together.
import type { CodePage } from '../../cards/codepage.js';
import { asFlaw, Flaw, OPERATION_FIELD } from '../flaw.js';
import { SUPPLEMENTARY_INSTRUCTIONS } from '../instructions.js';
import { LimitExceeded, LIMITS } from '../limits.js';
import type { Numbering } from '../numbering.js';
import type { Operation } from '../operations.js';
import type { Report } from '../report.js';
import { isSymbol } from '../source/characters.js';
import type { Invocation, Statement } from '../statement.js';
import type { OperandField } from '../syntax/operand-field.js';
import { compileCall, keywordArguments, positionalArguments } from './call.js';
import { type Action, compileControl } from './control.js';
import { type Body, continuationFlaw, type MacroDefinition, type Step } from './definition.js';
import { type Environment, Frame } from './frame.js';
import { Globals } from './globals.js';
import type { LibraryCache } from './library.js';
import { LookAhead } from './look-ahead.js';
import { compileModel, textOf } from './model.js';
import type { Meaning, OperationTable } from './operation-table.js';
import { Recorder } from './recorder.js';

/** Where the statements go. */
export interface StatementSink {
  /** The value of &SYSECT. */
  readonly sectionName: string;
  /** Set by the END statement. */
  readonly hasEnded: boolean;
  assemble(statement: Statement, operation: Operation): void;
}

export interface GeneratorContext {
  readonly operations: OperationTable;
  readonly library: LibraryCache;
  readonly report: Report;
  readonly sink: StatementSink;
  readonly system: Environment['system'];
  readonly numbering: Numbering;
}

export class Generator implements Environment {
  readonly codePage: CodePage;
  readonly system: Environment['system'];
  readonly lookAhead: LookAhead;
  private current: Step | undefined = undefined;
  private invocation: Invocation | undefined = undefined;
  private readonly recorder: Recorder;
  private readonly globals = new Globals();
  private depth = 0;
  private stepsLeft: number = LIMITS['conditional assembly steps'];
  private charactersLeft: number = LIMITS['characters of generated operands'];
  private callCount = 0;
  /** Once a macro runs out of ACTR, so do all the calls around it. */
  private isUnwinding = false;

  constructor(
    private readonly openCode: Body,
    private readonly context: GeneratorContext,
  ) {
    this.codePage = context.library.codePage;
    this.system = context.system;
    this.recorder = new Recorder(context.numbering, context.report, this.codePage);
    this.lookAhead = new LookAhead(openCode.steps, context.operations, this.codePage);
  }

  /** The statement being worked on, to say where a limit was met. */
  get position(): Statement | undefined {
    return this.current && this.recorder.unassembled(this.current.source, this.invocation);
  }

  /** False if ACTR cut open code short. The flaws of `compulsory` count even if it is never reached. */
  generate(compulsory: readonly Step[]): boolean {
    const { steps, scope } = this.openCode;
    const frame = new Frame(this, this.globals.cellsFor(scope, undefined));
    const { sink } = this.context;
    for (let next = 0; next < steps.length && !sink.hasEnded;) {
      const step = steps[next++];
      const { kind } = step;
      if (kind !== 'model') this.recorder.list(step, undefined);
      if (kind === 'inert' || kind === 'comment') continue;
      this.current = step;
      this.isUnwinding = false;
      next = this.perform(step, this.openCode, frame) ?? next;
    }
    this.recorder.listUnflagged(compulsory);
    return !frame.hasGivenUp;
  }

  flag(frame: Frame, flaw: Flaw): void {
    if (this.current)
      this.context.report.flag(this.recorder.unassembled(this.current.source, frame.invocation), flaw);
  }

  private expand({ body, isFromLibrary }: MacroDefinition, frame: Frame): void {
    const { steps } = body;
    const { length } = steps;
    const { sink } = this.context;
    this.invocation = frame.invocation;
    for (let next = 0; next < length;) {
      const step = (this.current = steps[next++]);
      if (--this.stepsLeft < 0) throw new LimitExceeded('conditional assembly steps');
      const { action } = step;
      if (action !== undefined) {
        next = action(frame) ?? next;
        continue;
      }
      if (isFromLibrary && step.flaws)
        this.recorder.flagOnce(step, this.recorder.unassembled(step.source, frame.invocation));
      if (step.kind === 'comment') {
        this.recorder.list(step, frame.invocation);
      } else if (step.kind !== 'inert') {
        next = this.perform(step, body, frame) ?? next;
        if (this.isUnwinding || sink.hasEnded) break;
      }
    }
    this.isUnwinding ||= frame.hasGivenUp;
  }

  /** Gives the index of the step to branch to, if any. */
  private perform(step: Step, body: Body, frame: Frame): number | undefined {
    const { kind } = step;
    const { numbering } = this.context;
    const countBefore = numbering.count;
    try {
      if (kind !== 'model') return (step.action ?? this.compile(step, body))(frame);
      this.performModel(step, body, frame);
    } catch (error) {
      const flaw = asFlaw(error);
      if (kind === 'model' && numbering.count === countBefore) this.recorder.list(step, frame.invocation);
      this.flag(frame, flaw);
    }
    return undefined;
  }

  private compile(step: Step, body: Body): Action {
    const action = compileControl(step, body, this.codePage);
    // A flawed step must take the long way in every assembly, to be flagged.
    if (!step.flaws) step.action = action;
    return action;
  }

  private performModel(step: Step, { scope }: Body, frame: Frame): void {
    const { source } = step;
    const { invocation } = frame;
    const { context } = this;
    const written = context.operations.findFor(step) ?? this.findElsewhere(source.operation, frame);
    if (written?.kind === 'macro') return this.call(written, step, scope, frame);

    const model = step.model ?? compileModel(source, scope, this.codePage);
    const isSubstituted = !model.isPlain;
    // Most of open code is passed only once, and keeping its trees would only burden the garbage collector.
    if (isSubstituted || invocation) step.model = model;
    // Open code is listed both before and after substitution.
    if (isSubstituted && !invocation) this.recorder.list(step, undefined);
    const name = isSubstituted ? textOf(model.name, frame).trimEnd() : textOf(model.name, frame);
    const mnemonic = written ? source.operation : textOf(model.operation, frame).trim();
    const operand =
      typeof model.operand === 'function'
        ? this.generatedOperand(textOf(model.operand, frame))
        : model.operand;
    const operation = written?.kind === 'control' ? undefined : (written ?? this.findGenerated(mnemonic));
    if (!operation) throw unknownOperation(source.operation, mnemonic);
    const number = context.numbering.next();
    context.numbering.count += source.statementCount - 1;
    const statement = {
      number,
      source,
      invocation,
      isSubstituted,
      name,
      mnemonic,
      operation,
      operand,
      placement: undefined,
    };
    this.recorder.record(step, statement);
    const tooLong = continuationFlaw(source);
    if (tooLong) context.report.flag(statement, tooLong);
    context.sink.assemble(statement, operation);
  }

  private generatedOperand(text: string): OperandField {
    if ((this.charactersLeft -= text.length) < 0) throw new LimitExceeded('characters of generated operands');
    return this.context.library.operands.fieldOf(text.trimStart());
  }

  private call(macro: MacroDefinition, step: Step, scope: Body['scope'], caller: Frame): void {
    const { source } = step;
    // Like XF with NOMCALL, the listing leaves out the calls that macros make.
    if (!caller.invocation) this.recorder.list(step, undefined);
    const call = step.call ?? compileCall(source, scope, this.codePage);
    if (caller.invocation || !call.isPlain) step.call = call;
    if (this.depth >= LIMITS['macro nesting depth']) throw new LimitExceeded('macro nesting depth');
    const frame = new Frame(
      this,
      this.globals.cellsFor(macro.body.scope, caller),
      { macro: macro.name, source, caller: caller.invocation, calls: undefined },
      positionalArguments(call, caller),
      keywordArguments(call, macro, caller),
      ++this.callCount,
      this.context.sink.sectionName,
    );
    this.depth++;
    this.expand(macro, frame);
    this.depth--;
    this.current = step;
    this.invocation = caller.invocation;
  }

  private findElsewhere(mnemonic: string, frame: Frame): Meaning | undefined {
    if (!isSymbol(mnemonic) || !this.current) return undefined;
    const { library, operations, report } = this.context;
    const macro = library.macro(mnemonic, operations);
    const invocation = {
      macro: mnemonic,
      source: this.current.source,
      caller: frame.invocation,
      calls: undefined,
    };
    for (const { source, flaws = [] } of macro?.flawed ?? []) {
      const statement = {
        ...this.recorder.unassembled(source, invocation),
        number: this.context.numbering.count + 1,
      };
      for (const flaw of flaws) report.flag(statement, flaw);
    }
    const meaning = macro?.definition ?? SUPPLEMENTARY_INSTRUCTIONS.get(mnemonic);
    if (meaning) operations.define(mnemonic, meaning);
    return meaning;
  }

  private findGenerated(mnemonic: string): Operation | undefined {
    const meaning = this.context.operations.find(mnemonic) ?? SUPPLEMENTARY_INSTRUCTIONS.get(mnemonic);
    return meaning?.kind === 'instruction' || meaning?.kind === 'directive' ? meaning : undefined;
  }
}

function unknownOperation(written: string, generated: string): Flaw {
  if (written === '') return new Flaw(53, 'the statement has a name but no operation', OPERATION_FIELD);
  if (!written.includes('&')) {
    return new Flaw(78, `${written} is no instruction and no library has such a macro`, OPERATION_FIELD);
  }
  if (generated === '') return new Flaw(102, 'the generated operation is blank', OPERATION_FIELD);
  return new Flaw(
    101,
    `"${generated}" cannot be generated: it is no machine or assembler instruction`,
    OPERATION_FIELD,
  );
}
