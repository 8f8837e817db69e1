// Compiles the statements of conditional assembly: SETx, AIF, AGO, ANOP, ACTR, MEXIT and MEND.
import type { CodePage } from '../../cards/codepage.js';
import { asFlaw, Flaw, NAME_FIELD } from '../flaw.js';
import { AMPERSAND, OPEN, PERIOD } from '../source/characters.js';
import type { SourceStatement } from '../source/source-statement.js';
import { type Conditional, ConditionalScanner, type Reference } from '../syntax/conditional.js';
import { compileNumber, compileText, compileTruth, withinLength } from './expressions.js';
import type { Frame, SetValue } from './frame.js';
import { type Compiled, compileIndex } from './references.js';
import type { Scope, SetType } from './scope.js';

/** Gives the index of the step to branch to, if it branches. */
export type Action = Compiled<number | undefined>;

interface Surroundings {
  readonly labels: ReadonlyMap<string, number>;
  readonly scope: Scope;
}

/** As the step to branch to, ends the macro. */
const EXIT = 2 ** 30 - 1;

function compileValue(type: SetType, node: Conditional): Compiled<SetValue> {
  if (type === 'A') return compileNumber(node);
  if (type === 'B') {
    const truth = compileTruth(node);
    return (frame) => (truth(frame) ? 1 : 0);
  }
  const text = compileText(node);
  return (frame) => withinLength(frame, text(frame), 105);
}

function parseTarget(name: ConditionalScanner): Reference | undefined {
  try {
    const target = name.code === AMPERSAND ? name.reference() : undefined;
    return name.isAtEnd() ? target : undefined;
  } catch (error) {
    const { number, message } = asFlaw(error);
    throw new Flaw(number, message, NAME_FIELD);
  }
}

function compileAssignment(type: SetType, name: ConditionalScanner, operand: ConditionalScanner): Action {
  const target = parseTarget(name);
  if (target?.variable.kind !== 'set' || target.variable.type !== type) {
    throw new Flaw(
      31,
      `SET${type} needs the name of a variable declared by LCL${type} or GBL${type}`,
      NAME_FIELD,
    );
  }
  const { slot } = target.variable;
  const index = target.variable.dimension > 0 && compileIndex(compileNumber, target.variable, target);
  const value = compileValue(type, wholeOperand(operand));
  if (!index) {
    return (frame) => {
      const result = value(frame);
      (frame.cells[slot] ??= [result])[0] = result;
      return undefined;
    };
  }
  return (frame) => {
    const at = index(frame);
    const result = value(frame);
    if (at >= 0) (frame.cells[slot] ??= [])[at] = result;
    return undefined;
  };
}

function wholeOperand(operand: ConditionalScanner): Conditional {
  const node = operand.expression();
  if (!operand.isAtEnd()) throw new Flaw(32, `${operand.found()} has no place in this operand`, operand.at);
  return node;
}

function compileBranch(
  body: Surroundings,
  operand: ConditionalScanner,
  onUndefined?: (flaw: Flaw) => void,
): Action {
  const start = operand.at;
  const label = operand.take(PERIOD) ? `.${operand.word()}` : '.';
  if (label === '.' || !operand.isAtEnd())
    throw new Flaw(73, 'expected a sequence symbol such as .NEXT', start);
  const target = body.labels.get(label);
  if (target === undefined) {
    const message = `the sequence symbol ${label} is not defined`;
    onUndefined?.(new Flaw(76, message, start));
    return (frame) => {
      frame.flag(new Flaw(90, message, start));
      return body.scope.isMacro ? EXIT : undefined;
    };
  }
  return (frame) => (--frame.branchesLeft >= 0 ? target : giveUp(frame));
}

function giveUp(frame: Frame): number {
  frame.flag(new Flaw(118, 'more branches were taken than ACTR allows (4096 unless it is set)'));
  frame.hasGivenUp = true;
  return EXIT;
}

/** `onUndefined` hears of a branch that leads nowhere, which is an error only if it is taken. */
export function compileControl(
  step: { readonly kind: string; readonly source: SourceStatement },
  body: Surroundings,
  codePage: CodePage,
  onUndefined?: (flaw: Flaw) => void,
): Action {
  const { kind, source } = step;
  const scan = (text: string): ConditionalScanner => new ConditionalScanner(text, codePage, body.scope);
  const operand = scan(source.text.slice(source.operandStart));
  if (kind === 'SETA' || kind === 'SETB' || kind === 'SETC') {
    return compileAssignment(kind[3] as SetType, scan(source.name), operand);
  }
  if (source.name !== '' && !source.name.startsWith('.')) {
    throw new Flaw(16, `only a sequence symbol can name ${source.operation}`, NAME_FIELD);
  }
  switch (kind) {
    case 'AIF': {
      if (operand.code !== OPEN) throw new Flaw(59, 'AIF needs a condition in parentheses');
      const condition = compileTruth(operand.expression());
      const branch = compileBranch(body, operand, onUndefined);
      return (frame) => (condition(frame) ? branch(frame) : undefined);
    }
    case 'AGO':
      return compileBranch(body, operand, onUndefined);
    case 'ACTR': {
      const count = compileNumber(wholeOperand(operand));
      return (frame) => void (frame.branchesLeft = count(frame));
    }
    case 'MEXIT':
    case 'MEND':
      return () => EXIT;
    default:
      return () => undefined;
  }
}
