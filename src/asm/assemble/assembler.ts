// The state of the assembly phase. The first pass gives each statement its place and each symbol its value, and
// leaves a task for the second pass, which makes the object code once all symbols are known.
import type { Card } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import type { EndRecord } from '../../object/model.js';
import { asFlaw, Flaw, NAME_FIELD } from '../flaw.js';
import type { Numbering } from '../numbering.js';
import type { Report } from '../report.js';
import { isSymbol } from '../source/characters.js';
import { Placement, type Statement } from '../statement.js';
import { BaseRegisters } from './base-registers.js';
import { Evaluator, UndefinedSymbol } from './evaluator.js';
import { LiteralPools } from './literal-pools.js';
import { ObjectText } from './object-text.js';
import type { Section, Value } from './section.js';
import { ADDRESS_SPACE, roundUp, SectionTable } from './sections.js';
import { type Definition, SymbolTable } from './symbols.js';

/** What the first pass leaves of a statement to the second. */
export interface Task {
  readonly statement: Statement;
  run(): void;
}

export class Assembler {
  readonly sections = new SectionTable();
  readonly symbols: SymbolTable;
  readonly evaluator: Evaluator;
  readonly literals = new LiteralPools();
  readonly bases = new BaseRegisters();
  readonly text = new ObjectText();
  /** What PUNCH and REPRO make before the first section, which goes ahead of the ESD. */
  readonly leadingCards: Card[] = [];
  section: Section | undefined = undefined;
  deckName = '';
  entry: EndRecord['entry'] = undefined;
  /** The second item of identification on the END card. */
  sourceTranslator = '';
  hasEnded = false;
  /** How many times PUSH PRINT has not been popped. */
  savedPrintOptions = 0;
  /** The statement of the second pass. */
  current: Statement | undefined = undefined;
  readonly tasks: Task[] = [];

  constructor(
    readonly codePage: CodePage,
    readonly report: Report,
    readonly numbering: Numbering,
  ) {
    this.symbols = new SymbolTable(numbering.listed !== undefined);
    this.evaluator = new Evaluator(this.symbols);
  }

  /** The current section. Before any has been named, that is private code. */
  openSection(): Section {
    return (this.section ??= this.sections.add('control', ''));
  }

  /** Makes `*` the location counter, moved up to `boundary`, and returns that offset. */
  locate(boundary: number): number {
    const section = this.openSection();
    const offset = boundary === 1 ? section.counter : roundUp(section.counter, boundary);
    this.evaluator.standAt(section, offset);
    this.evaluator.locationLength = 1;
    return offset;
  }

  moveTo(offset: number): void {
    const section = this.openSection();
    if (offset >= ADDRESS_SPACE)
      throw new Flaw(246, 'the location counter reaches the limit of 16 megabytes');
    section.counter = offset;
    if (offset > section.length) section.length = offset;
  }

  /** Defines the statement's name, if it has one. */
  defineName(statement: Statement, value: Value, length: number): Definition | undefined {
    const { name } = statement;
    if (name === '') return undefined;
    if (isSymbol(name)) return this.define(statement, name, value, length, NAME_FIELD);
    this.report.flag(statement, invalidName(statement));
    return undefined;
  }

  /** Of two definitions, the first stays in force. */
  define(statement: Statement, name: string, value: Value, length: number, offset: number): Definition {
    const { definitions, duplicates } = this.symbols;
    const definition = { name, value, length, statement: statement.number, references: undefined };
    const earlier = definitions.get(name);
    if (earlier) {
      duplicates.push(definition);
      this.report.flag(
        statement,
        new Flaw(196, `${name} is already defined, in statement ${earlier.statement}`, offset),
      );
    } else {
      definitions.set(name, definition);
    }
    return definition;
  }

  /** Where the listing is to show the statement; undefined if there is no listing. */
  place(statement: Statement, section?: Section, offset: number = 0): Placement | undefined {
    if (!this.numbering.listed) return undefined;
    const placement = (statement.placement ??= new Placement());
    placement.section = section;
    placement.offset = offset;
    return placement;
  }

  /** In the second pass, makes room for a statement's code, after `fill` zero bytes that align it. */
  reserve(statement: Statement, section: Section, offset: number, length: number, fill: number): number {
    const start = this.text.reserve(section, offset - fill, fill + length) + fill;
    const placement = this.place(statement, section, offset);
    if (placement) {
      placement.codeStart = start;
      placement.codeLength = length;
      placement.fill = fill;
    }
    return start;
  }

  later(statement: Statement, run: () => void): void {
    this.tasks.push({ statement, run });
  }

  /** Flags what the first pass caught. Only the second can tell whether a missing symbol comes later. */
  flagEarly(statement: Statement, error: unknown): void {
    const flaw = asFlaw(error);
    if (!(flaw instanceof UndefinedSymbol)) return this.report.flag(statement, flaw);
    this.later(statement, () => this.report.flag(statement, this.withHindsight(flaw)));
  }

  private withHindsight(flaw: Flaw): Flaw {
    const found = flaw instanceof UndefinedSymbol && this.symbols.definitions.get(flaw.term.name);
    const message =
      found && `${found.name} must be defined before this use, not in statement ${found.statement}`;
    const revised = message ? new Flaw(231, message, flaw.offset) : flaw;
    if (found) this.symbols.noteReference(found, this.evaluator.statementNumber, flaw.offset);
    revised.next = flaw.next && this.withHindsight(flaw.next);
    return revised;
  }

  runSecondPass(): void {
    const end = this.sections.assignOrigins();
    this.symbols.place();
    this.literals.place();
    const last = this.tasks.at(-1)?.statement;
    if (last && end > ADDRESS_SPACE)
      this.report.flag(last, new Flaw(246, 'the control sections together pass 16 megabytes'));
    this.tasks.forEach((task) => {
      const { statement } = task;
      this.current = statement;
      this.evaluator.statementNumber = statement.number;
      try {
        task.run();
      } catch (error) {
        this.report.flag(statement, asFlaw(error));
      }
    });
  }
}

function invalidName({ name, isSubstituted }: Statement): Flaw {
  const message = `"${name}" is no symbol: it takes 1 to 8 upper-case letters and digits, the first a letter`;
  return new Flaw(isSubstituted ? 125 : 16, message, NAME_FIELD);
}
