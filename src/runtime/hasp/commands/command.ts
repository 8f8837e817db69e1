import type { CommandSource, HaspSystem } from '../system.js';

/** A command in its internal form: capitals, no blanks outside apostrophes, and the short verb. */
export interface CommandRequest {
  /** The first starts with the letter that picked the command, as the `N` or `NAMES` of `$DN`. */
  readonly operands: readonly string[];
  readonly system: HaspSystem;
  readonly source: CommandSource;
}

/** Gives the responses. */
export type Command = (request: CommandRequest) => string[];

export const OK = 'OK';

export class InvalidOperand extends Error {
  constructor(readonly operand: string) {
    super(`invalid operand ${operand}`);
    this.name = 'InvalidOperand';
  }
}

export function invalid(operand: string = ''): never {
  throw new InvalidOperand(operand);
}

export interface Range {
  readonly first: number;
  readonly last: number;
}

/** `j` or `j-jj`. If the second is not the greater, it alone is meant. */
export function rangeOf(text: string): Range | undefined {
  const match = /^(\d{1,4})(?:-(\d{1,4}))?$/.exec(text);
  if (!match) return undefined;
  const last = Number(match[2] ?? match[1]);
  return { first: Math.min(Number(match[1]), last), last };
}

export function isWithin({ first, last }: Range, number: number): boolean {
  return number >= first && number <= last;
}
