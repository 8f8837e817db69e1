import { BLANK_1403, isCodeOf1403 } from './codes.js';

const NARROW = 120;
export const WIDE = 132;

/**
 * Chooses the 1403 that a program was built for, which it has no way to say. A program for a wide one fills
 * columns 121-132 of every line. One for a narrow one leaves there whatever was in storage, and that can be
 * the end of an earlier line that was too long.
 */
export class PrintWidth {
  private readonly lastLineAt = new Map<number, Uint8Array>();

  constructor(private columns?: number) {}

  /** `codes` are the 132 bytes from `address` on. The first line that settles the width settles it for good. */
  of(address: number, codes: Uint8Array): number {
    this.columns ??= this.evidenceIn(codes, this.lastLineAt.get(address));
    if (this.columns === undefined) this.lastLineAt.set(address, codes);
    return this.columns ?? WIDE;
  }

  private evidenceIn(codes: Uint8Array, earlier?: Uint8Array): number | undefined {
    const tail = codes.subarray(NARROW);
    if (!tail.every(isCodeOf1403)) return NARROW;
    if (tail.every((code) => code === BLANK_1403)) return WIDE;
    const lastChange = earlier?.findLastIndex((code, column) => code !== codes[column]) ?? -1;
    return lastChange >= 0 && lastChange < NARROW ? NARROW : undefined;
  }
}
