import { splitSublist } from '../source/operands.js';

/** The value of one operand of a macro call. */
export class Argument {
  private sublist: readonly Argument[] | undefined;

  /**
   * XF sees sublists and symbols only where they are written out in a call, or handed on whole from one.
   * What substitution has put together is a plain string, whatever it looks like.
   */
  constructor(
    readonly text: string,
    readonly isWrittenOut: boolean,
    entries?: readonly Argument[],
  ) {
    this.sublist = entries;
  }

  /** An operand that is no sublist is its own only entry; an omitted one has none. */
  get entries(): readonly Argument[] {
    if (this.sublist) return this.sublist;
    const texts = this.isWrittenOut ? splitSublist(this.text) : undefined;
    this.sublist = texts?.map((text) => new Argument(text, true)) ?? (this.text === '' ? [] : [this]);
    return this.sublist;
  }

  /** Counted from 1. */
  entry(number: number): Argument {
    const { entries } = this;
    return number <= entries.length ? entries[number - 1] : OMITTED;
  }
}

export const OMITTED = new Argument('', true);
