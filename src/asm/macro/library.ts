// Library members, read and edited once for all the assemblies that use one library.
import type { CodePage } from '../../cards/codepage.js';
import type { SourceLibrary } from '../../cards/library.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { formatLocation } from '../../diagnostics/format.js';
import { Flaw, OPERATION_FIELD } from '../flaw.js';
import { readStatements } from '../source/reader.js';
import { type SourceStatement, STANDARD_FORMAT } from '../source/source-statement.js';
import { OperandCache } from '../syntax/operand-field.js';
import type { MacroDefinition, Step } from './definition.js';
import { Editor } from './editor.js';
import type { OperationTable } from './operation-table.js';

export interface LibraryMacro {
  readonly definition: MacroDefinition;
  /** Such as its prototype. Each assembly that uses the macro reports these. */
  readonly flawed: readonly Step[];
}

export class LibraryCache {
  readonly operands: OperandCache;
  private readonly members = new Map<string, readonly SourceStatement[]>();
  private readonly macros = new Map<string, LibraryMacro>();

  constructor(
    private readonly library: SourceLibrary | undefined,
    readonly codePage: CodePage,
  ) {
    this.operands = new OperandCache(codePage);
  }

  member(name: string): readonly SourceStatement[] | undefined {
    const known = this.members.get(name);
    if (known) return known;
    try {
      const deck = this.library?.member(name);
      const statements = deck && readStatements(deck, STANDARD_FORMAT);
      if (statements) this.members.set(name, statements);
      return statements;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = error.location ? `${formatLocation(error.location)}: ` : '';
      throw new Flaw(
        68,
        `the library member ${name} cannot be used: ${place}${error.message}`,
        OPERATION_FIELD,
      );
    }
  }

  macro(name: string, operations: OperationTable): LibraryMacro | undefined {
    // After OPSYN on a conditional assembly instruction, the same member means something else.
    const isShared = !operations.hasOwnControls;
    const macro = (isShared ? this.macros.get(name) : undefined) ?? this.edit(name, operations);
    if (macro && isShared) this.macros.set(name, macro);
    return macro;
  }

  private edit(name: string, operations: OperationTable): LibraryMacro | undefined {
    const statements = this.member(name);
    if (!statements) return undefined;
    const fail = (number: number, problem: string): never => {
      throw new Flaw(number, `the library member ${name} ${problem}`, OPERATION_FIELD);
    };
    if (statements.find(({ isComment }) => !isComment)?.operation !== 'MACRO')
      fail(85, 'does not start with MACRO');
    const editor = new Editor(
      { operations, codePage: this.codePage, member: (copied) => this.member(copied) },
      true,
    );
    editor.edit(statements);
    const definition = editor.macros.at(0) ?? fail(55, 'has no MEND');
    if (definition.name !== name) fail(88, `defines the macro ${definition.name}`);
    return { definition, flawed: editor.openCode.steps.filter(({ flaws }) => flaws) };
  }
}

const caches = new WeakMap<SourceLibrary, LibraryCache>();

export function cacheFor(library: SourceLibrary | undefined, codePage: CodePage): LibraryCache {
  const known = library && caches.get(library);
  if (known?.codePage === codePage) return known;
  const cache = new LibraryCache(library, codePage);
  if (library) caches.set(library, cache);
  return cache;
}
