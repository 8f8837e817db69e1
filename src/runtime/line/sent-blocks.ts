import { Bcb, encodeBlock, Fcs } from './block.js';

/** A block that the user of a link wants sent. */
export interface Outgoing {
  readonly records: readonly number[];
  /** A sign-on resets the count. A sign-off bypasses it, stops every stream, and gets no answer. */
  readonly purpose?: 'signOn' | 'signOff';
  /** Called once, when the other side is known to have the block. */
  readonly acknowledged?: () => void;
}

export interface SentBlock {
  readonly content: Uint8Array;
  acknowledged?: () => void;
}

/** Well under half of the 16 counts, so that a count names one block. */
const BLOCKS_KEPT = 6;

/** The sending side of the block count, with the last few blocks in case they must go again. */
export class SentBlocks {
  private count = 0;
  private recent: SentBlock[] = [];
  private backlog: SentBlock[] = [];

  number({ records, purpose, acknowledged }: Outgoing): SentBlock {
    if (purpose === 'signOff') return { content: encodeBlock(Bcb.bypass, 0, records) };
    const bcb = (purpose === 'signOn' ? Bcb.reset : Bcb.normal) | this.count;
    const block = { content: encodeBlock(bcb, Fcs.everything, records), acknowledged };
    if (purpose === undefined) {
      this.count = (this.count + 1) & Bcb.countMask;
      this.recent = [...this.recent.slice(1 - BLOCKS_KEPT), block];
    }
    return block;
  }

  confirm(block: SentBlock): void {
    const { acknowledged } = block;
    block.acknowledged = undefined;
    acknowledged?.();
  }

  /** A block outside the count is not repeated, since the receiver could not tell it from a new one. */
  sendAgain(block: SentBlock): void {
    if (this.recent.includes(block)) this.backlog.unshift(block);
  }

  nextToRepeat(): SentBlock | undefined {
    return this.backlog.shift();
  }

  /** Goes back to the count that the receiver expects. Gives false if that block is no longer at hand. */
  rewind(expected: number): boolean {
    const missing = (this.count - expected) & Bcb.countMask;
    if (missing > this.recent.length) {
      this.count = expected;
      this.recent = [];
      this.backlog = [];
      return false;
    }
    const received = this.recent.length - missing;
    this.backlog = this.recent.slice(received);
    for (const block of this.recent.slice(0, received)) this.confirm(block);
    return true;
  }
}
