import type { Statement } from '../statement.js';
import type { Layout } from './layout.js';
import type { Address } from './section.js';
import type { Definition } from './symbols.js';
import { placed } from './value.js';

export interface Literal extends Definition {
  readonly layout: Layout;
  readonly size: number;
  /** The first instruction that uses it, and that instruction's address, which is the literal's `*`. */
  readonly user: Statement;
  readonly userAddress: Address;
}

export class LiteralPools {
  /** Those that wait for a pool. */
  readonly waiting = new Map<string, Literal>();
  readonly pooled: Literal[] = [];

  place(): void {
    for (const literal of this.pooled) literal.value = placed(literal.value);
  }
}
