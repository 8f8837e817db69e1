import { BUILT_IN, type BuiltIn } from '../operations.js';
import type { MacroDefinition, Step } from './definition.js';

export type Meaning = BuiltIn | MacroDefinition;

/** The built-in operations, as OPSYN and macro definitions change them in the course of one assembly. */
export class OperationTable {
  private readonly meanings = new Map<string, Meaning>(BUILT_IN);
  /** Whether OPSYN has changed how a macro definition reads. */
  hasOwnControls = false;

  private hasOwnBuiltIns = false;

  /** As `find`, but most often without a look-up. */
  findFor({ builtIn, source }: Step): Meaning | undefined {
    return builtIn && !this.hasOwnBuiltIns ? builtIn : this.meanings.get(source.operation);
  }

  find(mnemonic: string): Meaning | undefined {
    return this.meanings.get(mnemonic);
  }

  define(mnemonic: string, meaning: Meaning | undefined): void {
    this.hasOwnControls ||= meaning?.kind === 'control' || this.find(mnemonic)?.kind === 'control';
    this.hasOwnBuiltIns ||= BUILT_IN.has(mnemonic);
    if (meaning) this.meanings.set(mnemonic, meaning);
    else this.meanings.delete(mnemonic);
  }
}
