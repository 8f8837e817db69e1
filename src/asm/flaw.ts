import { Severity } from '../diagnostics/diagnostic.js';

/** Stand in for an offset into the operand field when the fault is in another field. */
export const NAME_FIELD = -1;
export const OPERATION_FIELD = -2;

// Assembler XF's severities by message number. All others are errors.
const WARNINGS = new Set([
  25, 26, 67, 69, 74, 76, 80, 81, 104, 116, 120, 123, 124, 163, 164, 165, 171, 190, 192, 194, 203, 205, 220,
  225, 242, 254,
]);
const SEVERE = new Set([
  177, 180, 181, 182, 183, 184, 195, 210, 211, 214, 216, 217, 218, 221, 222, 223, 226, 230,
]);

/** Something wrong with one statement. Thrown, it ends the work on that statement or operand only. */
export class Flaw extends Error {
  /** Another fault of the same operand. */
  next: Flaw | undefined;

  constructor(
    /** The nnn of XF's message IFOnnn. */
    readonly number: number,
    message: string,
    /** Counted from the start of the operand field. */
    readonly offset: number = 0,
  ) {
    super(message);
  }

  /** Puts `flaw` at the end of the chain that starts here. */
  followedBy(flaw: Flaw): this {
    if (this.next) this.next.followedBy(flaw);
    else this.next = flaw;
    return this;
  }

  get severity(): number {
    if (WARNINGS.has(this.number)) return Severity.warning;
    return SEVERE.has(this.number) ? Severity.severe : Severity.error;
  }
}

/** For a `catch` that handles flaws and nothing else. */
export function asFlaw(error: unknown): Flaw {
  if (error instanceof Flaw) return error;
  throw error;
}
