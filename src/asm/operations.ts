// What an operation field can name, apart from a library macro.
import { type Instruction, INSTRUCTIONS } from './instructions.js';
import type { MacroDefinition, Step } from './macro/definition.js';

// prettier-ignore
const DIRECTIVES = [
  'CCW', 'CNOP', 'COM', 'CSECT', 'CXD', 'DC', 'DROP', 'DS', 'DSECT', 'DXD', 'EJECT', 'END', 'ENTRY', 'EQU',
  'EXTRN', 'LTORG', 'MNOTE', 'ORG', 'POP', 'PRINT', 'PUNCH', 'PUSH', 'REPRO', 'SPACE', 'START', 'TITLE',
  'USING', 'WXTRN',
] as const;

// prettier-ignore
const CONTROLS = [
  'ACTR', 'AGO', 'AIF', 'ANOP', 'COPY', 'GBLA', 'GBLB', 'GBLC', 'ICTL', 'ISEQ', 'LCLA', 'LCLB', 'LCLC', 'MACRO',
  'MEND', 'MEXIT', 'OPSYN', 'SETA', 'SETB', 'SETC',
] as const;

export type DirectiveName = (typeof DIRECTIVES)[number];
export type ControlName = (typeof CONTROLS)[number];

/** An assembler instruction that is carried out after macros are expanded. */
export interface Directive {
  readonly kind: 'directive';
  readonly name: DirectiveName;
}

/** An instruction to the source reader or the macro processor. */
export interface Control {
  readonly kind: 'control';
  readonly name: ControlName;
}

export type Operation = Instruction | Directive;
export type Meaning = Operation | Control | MacroDefinition;

export const BUILT_IN: ReadonlyMap<string, Meaning> = new Map<string, Meaning>([
  ...INSTRUCTIONS,
  ...DIRECTIVES.map((name): [string, Meaning] => [name, { kind: 'directive', name }]),
  ...CONTROLS.map((name): [string, Meaning] => [name, { kind: 'control', name }]),
  // Older spellings for a backward branch.
  ['AGOB', { kind: 'control', name: 'AGO' }],
  ['AIFB', { kind: 'control', name: 'AIF' }],
]);

/** The built-in operations, as OPSYN and macro definitions change them in the course of one assembly. */
export class OperationTable {
  private readonly meanings = new Map(BUILT_IN);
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
