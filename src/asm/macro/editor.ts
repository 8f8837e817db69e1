// The first look at a deck, which XF calls editing: COPY members are read in, macro definitions are taken out,
// and ICTL, ISEQ and OPSYN take effect. None of that depends on conditional assembly.
import type { CodePage } from '../../cards/codepage.js';
import type { TextDeck } from '../../cards/text.js';
import { Flaw, NAME_FIELD, OPERATION_FIELD } from '../flaw.js';
import { SUPPLEMENTARY_INSTRUCTIONS } from '../instructions.js';
import { LimitExceeded, LIMITS } from '../limits.js';
import { codeAt, isSymbol, STAR } from '../source/characters.js';
import { parseCardFormat, SequenceCheck } from '../source/columns.js';
import { operandOf } from '../source/operands.js';
import { readStatement, readStatements } from '../source/reader.js';
import { type SourceStatement, STANDARD_FORMAT } from '../source/source-statement.js';
import { compileCall } from './call.js';
import { compileControl } from './control.js';
import { Body, continuationFlaw, MacroDefinition, Step } from './definition.js';
import { compileModel } from './model.js';
import type { OperationTable } from './operation-table.js';

const MAX_COPY_DEPTH = 5;

export interface EditorContext {
  readonly operations: OperationTable;
  readonly codePage: CodePage;
  /** The statements of a library member. One that cannot be read is a flaw. */
  member(name: string): readonly SourceStatement[] | undefined;
}

export class Editor {
  /** What stands outside macro definitions, with the definitions' own statements as inert steps. */
  readonly openCode = new Body(false);
  readonly macros: MacroDefinition[] = [];
  /** The steps of open code that show macro definitions. Their flaws count even if a branch passes them. */
  readonly definitionSteps: Step[] = [];
  /** Open code goes on after END, since a branch may pass it, but defines no more operations. */
  private isPastEnd = false;
  /** The MACRO statement of the definition being read, and that definition once its prototype is in. */
  private header: Step | undefined;
  private macro: MacroDefinition | undefined;
  private readonly sequence: SequenceCheck;
  private statementCount = 0;

  /** A library member ends with its first definition, and that is compiled only as far as it is used. */
  constructor(
    private readonly context: EditorContext,
    private readonly isLibraryMember: boolean,
  ) {
    this.sequence = new SequenceCheck(context.codePage);
  }

  /** Whether the input ran out inside a macro definition. */
  get lacksMend(): boolean {
    return this.header !== undefined;
  }

  editProgram(deck: TextDeck): void {
    let format = STANDARD_FORMAT;
    const first = deck.lines.length > 0 ? readStatement(deck, 0, format) : undefined;
    if (first?.operation === 'ICTL') {
      const step = new Step(first);
      step.attempt(() => (format = parseCardFormat(first)));
      this.openCode.add(step);
    }
    this.edit(readStatements(deck, format, first?.operation === 'ICTL' ? first.cardCount : 0));
    this.openCode.steps.forEach((step) => step.kind !== 'model' && this.compile(step, this.openCode));
  }

  edit(statements: readonly SourceStatement[], copyDepth: number = 0): void {
    for (let index = 0; index < statements.length; index++) {
      const source = statements[index];
      if (this.isLibraryMember && this.macros.length > 0) return;
      if (++this.statementCount > LIMITS.statements) throw new LimitExceeded('statements');
      const step = new Step(source);
      step.kind = this.kindOf(step);
      const disorder = copyDepth === 0 && this.sequence.check(source);
      if (disorder) step.flag(disorder);
      if (step.kind === 'COPY') this.copy(step, copyDepth);
      else if (this.header) this.addToDefinition(step);
      else if (step.kind === 'model' || step.kind === 'comment') this.openCode.add(step);
      else this.addToOpenCode(step);
    }
    if (copyDepth === 0)
      this.header?.flag(new Flaw(55, 'this macro definition has no MEND', OPERATION_FIELD));
  }

  private kindOf(step: Step): Step['kind'] {
    if (step.source.isComment) return codeAt(step.source.text, 0) === STAR ? 'comment' : 'inert';
    if (this.header && !this.macro) return 'model';
    const meaning = this.context.operations.findFor(step);
    if (meaning?.kind === 'control')
      return this.isPastEnd && (meaning.name === 'MACRO' || meaning.name === 'OPSYN')
        ? 'inert'
        : meaning.name;
    if (meaning?.kind === 'directive' && meaning.name === 'END' && !this.header) this.isPastEnd = true;
    return 'model';
  }

  /** Keeps a statement for the listing, and for its flaws. */
  private keepInert(step: Step): void {
    step.kind = 'inert';
    this.openCode.add(step);
    if (this.header) this.definitionSteps.push(step);
  }

  private copy(step: Step, depth: number): void {
    const name = operandOf(step.source);
    (this.macro?.body ?? this.openCode).add(step);
    step.kind = 'inert';
    if (this.macro && !this.isLibraryMember) this.keepInert(step);
    let member: readonly SourceStatement[] | undefined;
    step.attempt(() => {
      if (!isSymbol(name)) throw new Flaw(name === '' ? 50 : 49, 'COPY needs the name of a library member');
      if (depth >= MAX_COPY_DEPTH) throw new Flaw(61, `COPY is nested more than ${MAX_COPY_DEPTH} deep`);
      member = this.context.member(name);
      if (!member) throw new Flaw(68, `no library has a member ${name}`);
    });
    if (member) this.edit(member, depth + 1);
  }

  private addToOpenCode(step: Step): void {
    const { kind, source } = step;
    if (kind === 'MACRO' && isSymbol(source.name)) step.flag(new Flaw(16, 'MACRO takes no name', NAME_FIELD));
    else if (kind === 'MACRO') this.header = step;
    else if (kind === 'ISEQ') step.attempt(() => this.sequence.set(source));
    else if (kind === 'OPSYN' && !this.isLibraryMember) step.attempt(() => this.defineSynonym(source));
    else if (kind === 'ICTL') step.flag(new Flaw(12, 'ICTL must be the first statement', OPERATION_FIELD));
    else if (kind === 'MEND' || kind === 'MEXIT') {
      step.flag(new Flaw(23, `${kind} stands outside any macro definition`, OPERATION_FIELD));
    } else return this.openCode.add(step);
    this.keepInert(step);
  }

  private defineSynonym(source: SourceStatement): void {
    const { operations } = this.context;
    const operand = operandOf(source);
    if (!isSymbol(source.name)) throw new Flaw(13, 'OPSYN needs a symbol as its name', NAME_FIELD);
    const isDeletion = operand === '' || operand === ',';
    const known = isDeletion ? source.name : operand;
    const meaning = operations.find(known) ?? SUPPLEMENTARY_INSTRUCTIONS.get(known);
    if (!meaning) throw new Flaw(14, `${known} is no operation code`, isDeletion ? NAME_FIELD : 0);
    operations.define(source.name, isDeletion ? undefined : meaning);
  }

  private addToDefinition(step: Step): void {
    const { kind, source } = step;
    if (!this.macro) {
      if (!source.isComment) this.macro = new MacroDefinition(step, this.isLibraryMember);
      return this.keepInert(step);
    }
    if (kind === 'MACRO' || kind === 'ICTL' || kind === 'ISEQ' || kind === 'OPSYN') {
      step.flag(new Flaw(27, `${kind} cannot stand in a macro definition`, OPERATION_FIELD));
      return this.keepInert(step);
    }
    this.macro.body.add(step);
    // The listing's copy shares the list of flaws, to which compiling may still add.
    if (!this.isLibraryMember) {
      const listed = new Step(source);
      listed.flaws = step.flaws ??= [];
      this.keepInert(listed);
    }
    if (kind === 'MEND') this.endDefinition(this.macro, step);
  }

  private endDefinition(macro: MacroDefinition, mend: Step): void {
    const { operations } = this.context;
    this.header = this.macro = undefined;
    this.macros.push(macro);
    if (this.isLibraryMember) return;
    for (const step of macro.body.steps) this.compile(step, macro.body);
    if (operations.find(macro.name)?.kind !== 'macro') operations.define(macro.name, macro);
    else mend.flag(new Flaw(10, `the macro ${macro.name} is already defined`, OPERATION_FIELD));
  }

  /** Finds the faults of a statement even if it is never reached. One that has any is left out. */
  private compile(step: Step, body: Body): void {
    const { kind, source } = step;
    if (kind === 'inert' || kind === 'comment') return;
    const { codePage, operations } = this.context;
    const isCall = kind === 'model' && (operations.findFor(step)?.kind ?? 'macro') === 'macro';
    const isSound = step.attempt(() => {
      if (kind !== 'model') step.action = compileControl(step, body, codePage, (flaw) => step.flag(flaw));
      else if (isCall && !source.operation.includes('&'))
        step.call = compileCall(source, body.scope, codePage);
      else step.model = compileModel(source, body.scope, codePage);
    });
    if (!isSound) step.kind = 'inert';
    const tooLong = kind !== 'model' && continuationFlaw(source);
    if (tooLong) step.flag(tooLong);
  }
}
