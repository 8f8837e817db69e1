// MULTI-LEAVING blocks: the block control byte, the function control sequence, and packing records.
import { deviceOf, encodeRecord, type LineRecord, unitOf } from './records.js';

/** HASP's default &MLBFSIZ. */
export const DEFAULT_BUFFER_SIZE = 400;

export const Bcb = { normal: 0x80, bypass: 0x90, reset: 0xa0, countMask: 0x0f } as const;
export const Fcs = { everything: 0x8fcf, waitABit: 0x4000, console: 0x0040 } as const;

/** The BCB and the FCS. */
export const HEADER_BYTES = 3;
/** A buffer also holds the two bytes that start the text, the two that end it, and the end of block. */
export const OVERHEAD_BYTES = HEADER_BYTES + 5;

/** Printers and readers take these bits from the front, and punches from the back. */
const UNIT_BITS = [0x0800, 0x0400, 0x0200, 0x0100, 0x0008, 0x0004, 0x0002, 0x0001];

export function fcsAllows(fcs: number, stream: number): boolean {
  const device = deviceOf(stream);
  if (device === 'console' || device === 'command') return (fcs & Fcs.console) !== 0;
  const unit = unitOf(stream);
  return (fcs & UNIT_BITS[device === 'punch' ? UNIT_BITS.length - unit : unit - 1]) !== 0;
}

export function fcsOf(content: Uint8Array): number {
  return (content[1] << 8) | content[2];
}

export function encodeBlock(bcb: number, fcs: number, records: readonly number[]): Uint8Array {
  return Uint8Array.from([bcb, fcs >> 8, fcs & 0xff, ...records, 0]);
}

/** A count this far behind is a repeat; IBM's programs allow two or three. */
const MAX_BEHIND = 3;

/** The receiving side of the block count. */
export class BlockCount {
  expected = 0;

  /** IBM's 1130 program reports lost blocks under a BCB with no control bits at all, which also bypasses. */
  judge(bcb: number): 'next' | 'repeat' | 'gap' | 'unchecked' {
    if ((bcb & ~Bcb.countMask) !== Bcb.normal) return 'unchecked';
    const behind = (this.expected - bcb) & Bcb.countMask;
    if (behind === 0) return 'next';
    return behind <= MAX_BEHIND ? 'repeat' : 'gap';
  }

  /** After a reset to n, the next block carries n itself. */
  accept(bcb: number): void {
    const mode = bcb & ~Bcb.countMask;
    if (mode === Bcb.normal) this.expected = (bcb + 1) & Bcb.countMask;
    else if (mode === Bcb.reset) this.expected = bcb & Bcb.countMask;
  }
}

/** Fills blocks from one source of records, since a workstation routes a whole block by its first RCB. */
export class BlockPacker {
  private leftOver?: number[];

  constructor(private readonly nextRecord: () => LineRecord | undefined) {}

  /** The records of one block; undefined if there are none. */
  pack(bufferSize: number): number[] | undefined {
    const packed = this.take();
    if (!packed) return undefined;
    for (let record = this.take(); record; record = this.take()) {
      if (packed.length + record.length + OVERHEAD_BYTES > bufferSize) {
        this.leftOver = record;
        break;
      }
      packed.push(...record);
    }
    return packed;
  }

  private take(): number[] | undefined {
    const { leftOver } = this;
    this.leftOver = undefined;
    if (leftOver) return leftOver;
    const record = this.nextRecord();
    return record && encodeRecord(record);
  }
}
