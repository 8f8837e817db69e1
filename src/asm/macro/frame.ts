import type { CodePage } from '../../cards/codepage.js';
import type { Flaw } from '../flaw.js';
import type { Invocation } from '../statement.js';
import type { Argument } from './argument.js';
import type { Attributes } from './attributes.js';

/** SETB values are the numbers 0 and 1. */
export type SetValue = number | string;

/** A SET symbol's values by subscript; one that is no array uses index 0. A hole is 0 or the null string. */
export type Cell = (SetValue | undefined)[];

/** What compiled statements need of the assembly that runs them. They are shared between assemblies. */
export interface Environment {
  readonly codePage: CodePage;
  readonly system: Readonly<Record<'&SYSDATE' | '&SYSTIME' | '&SYSPARM', string>>;
  readonly lookAhead: { attributesOf(symbol: string): Attributes | undefined };
  /** Flags the statement that the frame is at, which then goes on with a default value. */
  flag(frame: Frame, flaw: Flaw): void;
}

const DEFAULT_ACTR = 4096;

/** The state of one macro call, or of open code. */
export class Frame {
  branchesLeft = DEFAULT_ACTR;
  /** Whether it ended by running out of branches. */
  hasGivenUp = false;

  constructor(
    readonly environment: Environment,
    /** By the slots of the scope. A local's cell is made when it is first set. */
    readonly cells: (Cell | undefined)[],
    readonly invocation: Invocation | undefined = undefined,
    /** The name field, then the positional operands. */
    readonly positional: readonly Argument[] = [],
    readonly keywords: readonly Argument[] = [],
    readonly callNumber: number = 0,
    readonly sectionName: string = '',
  ) {}

  flag(flaw: Flaw): void {
    this.environment.flag(this, flaw);
  }
}
