// The variable symbols of one macro definition, or of open code. As in XF, a declaration counts whether or not
// control ever reaches it, so every reference can be bound to its slot before the first call.
import { Flaw } from '../flaw.js';
import { isSymbol } from '../source/characters.js';

export type SetType = 'A' | 'B' | 'C';

export interface SetVariable {
  readonly kind: 'set';
  readonly name: string;
  readonly type: SetType;
  readonly isGlobal: boolean;
  /** 0 for a variable that is not an array. */
  readonly dimension: number;
  readonly slot: number;
  readonly maxSubscripts: number;
}

export interface Parameter {
  readonly kind: 'positional' | 'keyword';
  readonly name: string;
  /** Among the positional operands, of which the name field is number 0, or among the keywords. */
  readonly slot: number;
  readonly maxSubscripts: number;
}

export type SystemName = '&SYSDATE' | '&SYSTIME' | '&SYSPARM' | '&SYSECT' | '&SYSNDX';

export type Variable =
  | SetVariable
  | Parameter
  | { readonly kind: 'system'; readonly name: SystemName; readonly maxSubscripts: number }
  | { readonly kind: 'syslist'; readonly name: string; readonly maxSubscripts: number };

const system = (name: SystemName): Variable => ({ kind: 'system', name, maxSubscripts: 0 });
const EVERYWHERE = [system('&SYSDATE'), system('&SYSTIME'), system('&SYSPARM')];
const IN_MACROS: readonly Variable[] = [
  ...EVERYWHERE,
  system('&SYSECT'),
  system('&SYSNDX'),
  { kind: 'syslist', name: '&SYSLIST', maxSubscripts: 2 },
];

const MAX_DIMENSION = 32767;

function isVariableSymbol(text: string): boolean {
  return text.startsWith('&') && isSymbol(text, 1);
}

export class Scope {
  readonly setVariables: SetVariable[] = [];
  private readonly variables = new Map<string, Variable>();

  constructor(readonly isMacro: boolean) {
    for (const variable of isMacro ? IN_MACROS : EVERYWHERE) this.variables.set(variable.name, variable);
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name);
  }

  addParameter(kind: Parameter['kind'], name: string, slot: number): void {
    if (!isVariableSymbol(name)) throw new Flaw(39, `"${name}" is no variable symbol`);
    const earlier = this.find(name)?.kind;
    if (earlier === 'system' || earlier === 'syslist')
      throw new Flaw(1, `${name} is a system variable symbol`);
    if (earlier) throw new Flaw(2, `the parameter ${name} appears twice`);
    this.variables.set(name, { kind, name, slot, maxSubscripts: 1 });
  }

  /** `operand` is `&NAME` or `&NAME(dimension)`. */
  declare(operand: string, type: SetType, isGlobal: boolean): void {
    const opening = operand.indexOf('(');
    const name = opening < 0 ? operand : operand.slice(0, opening);
    if (!isVariableSymbol(name)) throw new Flaw(29, `"${operand}" is no variable symbol`);
    const dimension = opening < 0 ? 0 : Number(/\((\d+)\)$/.exec(operand)?.[1]);
    if (opening >= 0 && !(dimension >= 1 && dimension <= MAX_DIMENSION)) {
      throw new Flaw(30, `the dimension of ${name} must be a number from 1 to ${MAX_DIMENSION}`);
    }
    const earlier = this.find(name)?.kind;
    if (earlier === 'set') throw new Flaw(5, `${name} is already declared`);
    if (earlier === 'system' || earlier === 'syslist')
      throw new Flaw(3, `${name} is a system variable symbol`);
    if (earlier) throw new Flaw(4, `${name} is already a parameter`);
    const slot = this.setVariables.length;
    const variable: SetVariable = {
      kind: 'set',
      name,
      type,
      isGlobal,
      dimension,
      slot,
      maxSubscripts: dimension && 1,
    };
    this.setVariables.push(variable);
    this.variables.set(name, variable);
  }
}
