import { placed, type Value } from './value.js';

/** An ordinary symbol, or a literal. */
export interface Definition {
  readonly name: string;
  value: Value;
  length: number;
  /** The number of the statement that defines it. */
  statement: number;
  /** Statement numbers, kept only for a listing. */
  references: number[] | undefined;
}

export class SymbolTable {
  readonly definitions = new Map<string, Definition>();

  constructor(private readonly keepsReferences: boolean) {}

  noteReference(definition: Definition, statement: number): void {
    if (!this.keepsReferences) return;
    const references = (definition.references ??= []);
    if (references.at(-1) !== statement) references.push(statement);
  }

  /** Called between the passes, once the sections have their origins. */
  place(): void {
    for (const definition of this.definitions.values()) definition.value = placed(definition.value);
  }
}
