import { splitSublist } from '../source/operands.js';

/**
 * The value of one operand of a macro call. XF sees sublists, symbols and self-defining terms only where they
 * are written out in a call, or handed on whole from one. What substitution has put together is a plain string.
 */
export class Argument {
  constructor(
    readonly text: string,
    /** The start of the text, up to the first variable symbol of the call. */
    readonly written: string = text,
    /** Sublists have one level, so no entry is one itself. */
    readonly sublist: readonly Argument[] | undefined = undefined,
  ) {}

  /** An operand that is no sublist is its own only entry; an omitted one has none. */
  get entryCount(): number {
    return this.sublist?.length ?? (this.text === '' ? 0 : 1);
  }

  /** Counted from 1. */
  entry(number: number): Argument {
    if (number > this.entryCount) return OMITTED;
    return this.sublist ? this.sublist[number - 1] : this;
  }
}

export const OMITTED = new Argument('');

export function writtenArgument(text: string): Argument {
  const sublist = splitSublist(text)?.map((entry) => new Argument(entry));
  return new Argument(text, text, sublist);
}
