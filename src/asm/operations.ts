// What an operation field can name, apart from a library macro.
import { type Instruction, INSTRUCTIONS } from './instructions.js';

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
export type BuiltIn = Operation | Control;

export const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ...INSTRUCTIONS,
  ...DIRECTIVES.map((name): [string, BuiltIn] => [name, { kind: 'directive', name }]),
  ...CONTROLS.map((name): [string, BuiltIn] => [name, { kind: 'control', name }]),
  // Older spellings for a backward branch.
  ['AGOB', { kind: 'control', name: 'AGO' }],
  ['AIFB', { kind: 'control', name: 'AIF' }],
]);
