// Sections, and the values that are relative to them.

export const DOUBLEWORD = 8;

export class Section {
  readonly relocation: Relocation = [{ section: this, isNegative: false }];
  /** The location counter and its highest value, from the start of the section. */
  counter = 0;
  length = 0;
  /** Its assembled address, known after the first pass. */
  origin = 0;
  /** 0 for a DSECT, until a Q-type constant makes it an external dummy section. */
  esdid = 0;
  /** The boundary of an external dummy section. */
  alignment = DOUBLEWORD;

  constructor(
    public kind: 'control' | 'dummy' | 'common' | 'DXD' | 'EXTRN' | 'WXTRN',
    readonly name: string,
  ) {}

  at(offset: number): Value {
    return { number: this.origin + offset, relocation: this.relocation };
  }
}

export interface Address {
  readonly section: Section;
  readonly offset: number;
}

export interface RelocationTerm {
  readonly section: Section;
  readonly isNegative: boolean;
}

export type Relocation = readonly RelocationTerm[];

export interface Value {
  readonly number: number;
  readonly relocation: Relocation;
}
