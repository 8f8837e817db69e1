import { asFlaw, Flaw } from '../flaw.js';
import type { Expression, Operand, SymbolTerm } from '../syntax/expression.js';
import type { Relocation, Section, Value } from './section.js';
import type { Definition, SymbolTable } from './symbols.js';
import { ABSOLUTE, combine, ZERO } from './value.js';

const MAX_RELOCATION_TERMS = 20;

const NOTHING: Definition = { name: '', value: ZERO, length: 1, statement: 0, references: undefined };

export class UndefinedSymbol extends Flaw {
  constructor(readonly term: SymbolTerm) {
    super(188, `${term.name} is not defined`, term.offset);
  }
}

/** Gives ordinary expressions their values, in the setting of one statement. */
export class Evaluator {
  statementNumber = 0;
  /** The length attribute of `*`. */
  locationLength = 1;
  /** The pool entry of the statement's literal. */
  literal: Definition | undefined = undefined;
  /** The other half of the value whose number was last given. Kept here, so that no step makes an object. */
  private relocation: Relocation = ABSOLUTE;
  /** What an undefined symbol counts as, while it is not to be a fault. */
  private standIn: Definition | undefined = undefined;
  private locationSection: Section | undefined = undefined;
  private locationOffset = 0;
  /** Where the expression in hand starts, for messages. */
  private offset = 0;

  constructor(private readonly symbols: SymbolTable) {}

  /** Makes `*` a place in a section. */
  standAt(section: Section, offset: number): void {
    this.locationSection = section;
    this.locationOffset = offset;
  }

  valueOf(expression: Expression, offset: number): Value {
    return { number: this.evaluate(expression, offset), relocation: this.relocation };
  }

  /** `message` is XF's number for a relocatable value in this place. */
  numberOf(expression: Expression, offset: number, message: number, what: string): number {
    if (expression.kind === 'number') return expression.value;
    const number = this.evaluate(expression, offset);
    if (this.relocation !== ABSOLUTE)
      throw new Flaw(message, `the ${what} is relocatable but must be absolute`, offset);
    return number;
  }

  /** As `numberOf`, but any fault of a register also draws `message`, which is the more severe. */
  registerOf(expression: Expression, offset: number, message: number, what: string): number {
    try {
      return this.numberOf(expression, offset, message, what);
    } catch (error) {
      const flaw = asFlaw(error);
      throw flaw.number === message
        ? flaw
        : flaw.followedBy(new Flaw(message, `the ${what} is unknown`, offset));
    }
  }

  /** An absolute operand of an assembler instruction, from `lowest` to `highest`. */
  inRange(
    { value, offset }: Operand,
    highest: number,
    message: number,
    what: string,
    lowest: number = 0,
  ): number {
    const number = this.numberOf(value, offset, 179, what);
    if (number < lowest || number > highest)
      throw new Flaw(message, `the ${what} is ${number}, outside ${lowest} to ${highest}`, offset);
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
    const { symbols } = this;
    const definition = symbols.definitions.get(term.name);
    if (symbols.keepsReferences)
      symbols.noteReference(
        definition ?? symbols.undefinedNamed(term.name),
        this.statementNumber,
        term.offset,
      );
    const found = definition ?? this.standIn;
    if (found === undefined) throw new UndefinedSymbol(term);
    return found;
  }

  /** Puts a flaw for each undefined symbol of the expression in front of `rest`. */
  private undefinedIn(expression: Expression, rest: Flaw | undefined): Flaw | undefined {
    if (expression.kind === 'length') return this.undefinedIn(expression.of, rest);
    if (expression.kind === 'unary') return this.undefinedIn(expression.operand, rest);
    if (expression.kind === 'binary')
      return this.undefinedIn(expression.left, this.undefinedIn(expression.right, rest));
    if (expression.kind !== 'symbol' || this.symbols.definitions.has(expression.name)) return rest;
    this.symbols.noteReference(
      this.symbols.undefinedNamed(expression.name),
      this.statementNumber,
      expression.offset,
    );
    return Object.assign(new UndefinedSymbol(expression), { next: rest });
  }

  private evaluate(expression: Expression, offset: number): number {
    this.offset = offset;
    try {
      return this.walk(expression);
    } catch (error) {
      throw (
        (error instanceof UndefinedSymbol && this.undefinedIn(expression, this.otherFlawIn(expression))) ||
        asFlaw(error)
      );
    }
  }

  /** XF goes on with an absolute zero for an undefined symbol, and may then find a worse fault. */
  private otherFlawIn(expression: Expression): Flaw | undefined {
    this.standIn = NOTHING;
    try {
      this.walk(expression);
      return undefined;
    } catch (error) {
      return asFlaw(error);
    } finally {
      this.standIn = undefined;
    }
  }

  private walk(expression: Expression): number {
    switch (expression.kind) {
      case 'number':
        this.relocation = ABSOLUTE;
        return expression.value;
      case 'symbol':
        return this.take(this.find(expression).value);
      case 'binary':
        return this.operate(expression.operator, this.walk(expression.left), expression.right);
      case 'location':
        this.relocation = this.locationSection?.relocation ?? ABSOLUTE;
        return (this.locationSection?.origin ?? 0) + this.locationOffset;
      case 'length':
        this.relocation = ABSOLUTE;
        return this.lengthOf(expression.of);
      case 'literal':
        return this.take(this.literal?.value ?? ZERO);
      case 'unary':
        return this.operate(expression.operator, this.take(ZERO), expression.operand);
    }
  }

  private take({ number, relocation }: Value): number {
    this.relocation = relocation;
    return number;
  }

  /** `first` is the number that was last given. */
  private operate(operator: string, first: number, right: Expression): number {
    const left = this.relocation;
    const second = this.walk(right);
    const { relocation } = this;
    let result: number;
    if (operator === '+' || operator === '-') {
      result = operator === '+' ? first + second : first - second;
      this.relocation = relocation === ABSOLUTE ? left : this.paired(left, relocation, operator === '-');
    } else if (left !== ABSOLUTE || relocation !== ABSOLUTE) {
      throw new Flaw(217, 'a relocatable value cannot be multiplied or divided', this.offset);
    } else {
      // Division drops the remainder, and gives zero for a divisor of zero.
      result = operator === '*' ? first * second : (first / second) | 0;
    }
    if (result !== (result | 0)) throw new Flaw(235, 'the result does not fit in 32 bits', this.offset);
    return result | 0;
  }

  private paired(left: Relocation, right: Relocation, isSubtracted: boolean): Relocation {
    const relocation = combine(left, right, isSubtracted);
    if (relocation.length <= MAX_RELOCATION_TERMS) return relocation;
    throw new Flaw(213, `more than ${MAX_RELOCATION_TERMS} relocatable terms are left unpaired`, this.offset);
  }
}
