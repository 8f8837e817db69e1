// A macro definition, or open code, as a list of steps. Each step is compiled when it is first needed, since
// one call of a large system macro passes through few of its statements.
import { asFlaw, Flaw, NAME_FIELD, OPERATION_FIELD } from '../flaw.js';
import { BUILT_IN, type ControlName, type BuiltIn } from '../operations.js';
import { codeAt, isSymbol, PERIOD } from '../source/characters.js';
import { macroOperandOf, operandOf, splitOperands } from '../source/operands.js';
import type { SourceStatement } from '../source/source-statement.js';
import { type Argument, writtenArgument } from './argument.js';
import type { Call } from './call.js';
import type { Action } from './control.js';
import type { Model } from './model.js';
import { Scope, type SetType } from './scope.js';

const MAX_CONTINUATIONS = 2;
const DECLARATIONS: ReadonlySet<string> = new Set(['GBLA', 'GBLB', 'GBLC', 'LCLA', 'LCLB', 'LCLC']);

export class Step {
  /** What was found wrong before any call. */
  flaws: Flaw[] | undefined = undefined;
  // The compiled forms. Whether a model statement is a macro call can differ between assemblies.
  action: Action | undefined = undefined;
  model: Model | undefined = undefined;
  call: Call | undefined = undefined;

  /** An inert step only shows in the listing of open code. */
  kind: 'model' | 'comment' | 'inert' | ControlName = 'inert';
  readonly builtIn: BuiltIn | undefined;

  constructor(readonly source: SourceStatement) {
    this.builtIn = source.isComment ? undefined : BUILT_IN.get(source.operation);
    if (source.flaw) this.flag(source.flaw);
  }

  flag(flaw: Flaw): void {
    (this.flaws ??= []).push(flaw);
  }

  /** Runs `check` and keeps its flaw, if any. */
  attempt(check: () => void): boolean {
    try {
      check();
      return true;
    } catch (error) {
      this.flag(asFlaw(error));
      return false;
    }
  }
}

/** Only macro calls and prototypes may go on for more cards. */
export function continuationFlaw({ cardCount }: SourceStatement): Flaw | undefined {
  if (cardCount <= 1 + MAX_CONTINUATIONS) return undefined;
  return new Flaw(
    69,
    `only a macro call can have more than ${MAX_CONTINUATIONS} continuation cards`,
    NAME_FIELD,
  );
}

export class Body {
  readonly steps: Step[] = [];
  /** The index of the step that each sequence symbol names. */
  readonly labels = new Map<string, number>();
  readonly scope: Scope;

  constructor(isMacro: boolean) {
    this.scope = new Scope(isMacro);
  }

  add(step: Step): void {
    const { kind, source } = step;
    if (kind !== 'inert' && codeAt(source.name, 0) === PERIOD) this.addLabel(step);
    if (kind !== 'model' && DECLARATIONS.has(kind)) this.declare(step);
    this.steps.push(step);
  }

  private declare(step: Step): void {
    const { kind, source } = step;
    for (const operand of operandOf(source).split(',')) {
      step.attempt(() => this.scope.declare(operand, kind[3] as SetType, kind[0] === 'G'));
    }
    step.kind = 'inert';
  }

  private addLabel(step: Step): void {
    const { name } = step.source;
    if (!isSymbol(name, 1)) step.flag(new Flaw(16, `"${name}" is no sequence symbol`, NAME_FIELD));
    if (this.labels.has(name))
      step.flag(new Flaw(74, `the sequence symbol ${name} is already defined`, NAME_FIELD));
    else this.labels.set(name, this.steps.length);
  }
}

export class MacroDefinition {
  readonly kind = 'macro';
  readonly name: string;
  readonly body = new Body(true);
  readonly keywordSlots = new Map<string, number>();
  readonly defaults: Argument[] = [];

  constructor(
    prototype: Step,
    /** The faulty statements of such a macro are flagged when a call reaches them. */
    readonly isFromLibrary: boolean,
  ) {
    const { source } = prototype;
    const { scope } = this.body;
    this.name = source.operation;
    if (!isSymbol(this.name))
      prototype.flag(new Flaw(43, `"${this.name}" cannot name a macro`, OPERATION_FIELD));
    if (source.name !== '') prototype.attempt(() => scope.addParameter('positional', source.name, 0));
    const operands = splitOperands(macroOperandOf(source));
    if (operands instanceof Flaw) {
      prototype.flag(operands);
      return;
    }
    let position = 0;
    for (const operand of operands) {
      const equals = operand.indexOf('=');
      if (equals >= 0)
        prototype.attempt(() => this.addKeyword(operand.slice(0, equals), operand.slice(equals + 1)));
      else if (operand === '') position++;
      else prototype.attempt(() => scope.addParameter('positional', operand, ++position));
    }
  }

  private addKeyword(name: string, standardValue: string): void {
    const slot = this.defaults.length;
    this.body.scope.addParameter('keyword', name, slot);
    this.keywordSlots.set(name.slice(1), slot);
    this.defaults.push(writtenArgument(standardValue));
  }
}
