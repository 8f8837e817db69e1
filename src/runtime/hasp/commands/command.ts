import type { HaspSystem } from '../system.js';

/** A command in its internal form: capitals, no blanks outside apostrophes, and the short verb. */
export interface CommandRequest {
  /** The first starts with the letter that picked the command, as the `N` or `NAMES` of `$DN`. */
  readonly operands: readonly string[];
  readonly system: HaspSystem;
}

/** Gives the responses. */
export type Command = (request: CommandRequest) => string[];

export class InvalidOperand extends Error {
  constructor(readonly operand: string) {
    super(`invalid operand ${operand}`);
    this.name = 'InvalidOperand';
  }
}
