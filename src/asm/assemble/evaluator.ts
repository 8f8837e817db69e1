import { asFlaw, Flaw } from '../flaw.js';
import type { Expression, Operand, SymbolTerm, Term } from '../syntax/expression.js';
import type { Binary } from '../syntax/grammar.js';
import type { Value } from './section.js';
import type { Definition, SymbolTable } from './symbols.js';
import { ABSOLUTE, absolute, combine, ZERO } from './value.js';

const MAX_RELOCATION_TERMS = 20;

export class UndefinedSymbol extends Flaw {
  constructor(readonly term: SymbolTerm) {
    super(188, `${term.name} is not defined`, term.offset);
  }
}

/** Where relocatability decides what is allowed, XF counts an undefined symbol as a severe error. */
export function withUnknownRelocation(flaws: Flaw): Flaw {
  let last = flaws;
  while (last.next) last = last.next;
  if (last instanceof UndefinedSymbol)
    last.next = new Flaw(217, 'the relocatability of the expression is unknown', flaws.offset);
  return flaws;
}

/** Gives ordinary expressions their values, in the setting of one statement. */
export class Evaluator {
  statementNumber = 0;
  /** The value and the length attribute of `*`. */
  location: Value = ZERO;
  locationLength = 1;
  /** The pool entry of the statement's literal. */
  literal: Definition | undefined;
  /** Where the expression in hand starts, for messages. */
  private offset = 0;

  constructor(private readonly symbols: SymbolTable) {}

  valueOf(expression: Expression, offset: number): Value {
    this.offset = offset;
    try {
      return this.evaluate(expression);
    } catch (error) {
      throw (error instanceof UndefinedSymbol && this.undefinedIn(expression, undefined)) || asFlaw(error);
    }
  }

  /** `message` is XF's number for a relocatable value in this place. */
  numberOf(expression: Expression, offset: number, message: number, what: string): number {
    if (expression.kind === 'number') return expression.value;
    const { number, relocation } = this.valueOf(expression, offset);
    if (relocation !== ABSOLUTE)
      throw new Flaw(message, `the ${what} is relocatable but must be absolute`, offset);
    return number;
  }

  /** An absolute operand of an assembler instruction, from 0 to `highest`. */
  inRange({ value, offset }: Operand, highest: number, message: number, what: string): number {
    const number = this.numberOf(value, offset, 179, what);
    if (number < 0 || number > highest)
      throw new Flaw(message, `the ${what} is ${number}, outside 0 to ${highest}`, offset);
    return number;
  }

  /** The length attribute of an expression is that of its leftmost term. */
  lengthOf(expression: Expression): number {
    switch (expression.kind) {
      case 'symbol':
        return this.find(expression).length;
      case 'binary':
        return this.lengthOf(expression.left);
      case 'unary':
        return this.lengthOf(expression.operand);
      case 'location':
        return this.locationLength;
      case 'literal':
        return this.literal?.length ?? 1;
      default:
        return 1;
    }
  }

  find(term: SymbolTerm): Definition {
    const definition = this.symbols.definitions.get(term.name);
    this.symbols.noteReference(definition ?? this.symbols.undefinedNamed(term.name), this.statementNumber);
    if (!definition) throw new UndefinedSymbol(term);
    return definition;
  }

  /** Puts a flaw for each undefined symbol of the expression in front of `rest`. */
  private undefinedIn(expression: Expression, rest: Flaw | undefined): Flaw | undefined {
    if (expression.kind === 'length') return this.undefinedIn(expression.of, rest);
    if (expression.kind === 'unary') return this.undefinedIn(expression.operand, rest);
    if (expression.kind === 'binary') {
      const flaws = this.undefinedIn(expression.left, this.undefinedIn(expression.right, rest));
      const isProduct = expression.operator === '*' || expression.operator === '/';
      return flaws && flaws !== rest && isProduct ? withUnknownRelocation(flaws) : flaws;
    }
    if (expression.kind !== 'symbol' || this.symbols.definitions.has(expression.name)) return rest;
    this.symbols.noteReference(this.symbols.undefinedNamed(expression.name), this.statementNumber);
    return Object.assign(new UndefinedSymbol(expression), { next: rest });
  }

  private evaluate(expression: Expression): Value {
    switch (expression.kind) {
      case 'symbol':
        return this.find(expression).value;
      case 'number':
        return absolute(expression.value);
      case 'binary':
        return this.evaluateBinary(expression);
      case 'location':
        return this.location;
      case 'length':
        return absolute(this.lengthOf(expression.of));
      case 'literal':
        return this.literal?.value ?? ZERO;
      case 'unary':
        return this.add(ZERO, this.evaluate(expression.operand), expression.operator === '-');
    }
  }

  private evaluateBinary({ operator, left, right }: Binary<Term>): Value {
    const first = this.evaluate(left);
    const second = this.evaluate(right);
    if (operator === '+' || operator === '-') return this.add(first, second, operator === '-');
    if (first.relocation !== ABSOLUTE || second.relocation !== ABSOLUTE) {
      throw new Flaw(217, 'a relocatable value cannot be multiplied or divided', this.offset);
    }
    // Division drops the remainder, and gives zero for a divisor of zero.
    return absolute(
      operator === '*' ? this.checked(first.number * second.number) : (first.number / second.number) | 0,
    );
  }

  private add(first: Value, second: Value, isSubtracted: boolean): Value {
    const number = this.checked(isSubtracted ? first.number - second.number : first.number + second.number);
    const relocation = combine(first.relocation, second.relocation, isSubtracted);
    if (relocation.length > MAX_RELOCATION_TERMS) {
      throw new Flaw(
        213,
        `more than ${MAX_RELOCATION_TERMS} relocatable terms are left unpaired`,
        this.offset,
      );
    }
    return { number, relocation };
  }

  private checked(number: number): number {
    if (number !== (number | 0)) throw new Flaw(235, 'the result does not fit in 32 bits', this.offset);
    return number | 0;
  }
}
