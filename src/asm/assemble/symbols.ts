import type { Value } from './section.js';
import { placed, ZERO } from './value.js';

/** An ordinary symbol, or a literal. */
export interface Definition {
  readonly name: string;
  value: Value;
  length: number;
  /** The number of the statement that defines it. */
  statement: number;
  /** Kept only for a listing. Each is a statement and an offset, so a term that is evaluated twice counts once. */
  references: Set<number> | undefined;
}

const OFFSETS = 2 ** 8;

/** The number of the statement of each reference, in order. */
export function referringStatements({ references = new Set() }: Definition): number[] {
  return Array.from(references, (reference) => Math.floor(reference / OFFSETS)).sort((a, b) => a - b);
}

export class SymbolTable {
  readonly definitions = new Map<string, Definition>();

  /** For the cross-reference: names that were used without a definition, and second definitions. */
  readonly undefinedNames = new Map<string, Definition>();
  readonly duplicates: Definition[] = [];

  constructor(readonly keepsReferences: boolean) {}

  undefinedNamed(name: string): Definition {
    const entry = this.undefinedNames.get(name) ?? {
      name,
      value: ZERO,
      length: 1,
      statement: 0,
      references: undefined,
    };
    this.undefinedNames.set(name, entry);
    return entry;
  }

  noteReference(definition: Definition, statement: number, offset: number = 0): void {
    if (!this.keepsReferences) return;
    const references = (definition.references ??= new Set());
    references.add(statement * OFFSETS + (offset % OFFSETS));
  }

  /** Called between the passes, once the sections have their origins. */
  place(): void {
    for (const definition of this.definitions.values()) definition.value = placed(definition.value);
    for (const duplicate of this.duplicates) duplicate.value = placed(duplicate.value);
  }
}
