// A header travels in segments of at most 256 bytes, each behind a prefix of length, flags and sequence number.
import { cardOf } from '../../../cards/card.js';
import { joined, NjeError, readNumber, writeFields } from './fields.js';

const PREFIX = { length: [0, 2], sequence: [3, 1] } as const;
const PREFIX_BYTES = 4;
const SEGMENT_BYTES = 256;
const MORE_FOLLOW = 0x80;
/** A little more than JES2's longest, and few enough segments for seven bits to count. */
export const MAX_HEADER_BYTES = 32_000;

export function segmentsOf(header: Uint8Array): Uint8Array[] {
  const room = SEGMENT_BYTES - PREFIX_BYTES;
  const count = Math.ceil(header.length / room);
  return Array.from({ length: count }, (_, index) => {
    const segment = joined([new Uint8Array(PREFIX_BYTES), header.subarray(index * room, (index + 1) * room)]);
    const sequence = index + 1 < count ? index | MORE_FOLLOW : index;
    return writeFields(segment, PREFIX, { length: segment.length, sequence });
  });
}

export class SegmentJoiner {
  private parts: Uint8Array[] = [];
  private length = 0;

  get isWithinHeader(): boolean {
    return this.parts.length > 0;
  }

  /** Gives the header's sections once its last segment has come. */
  add(segment: Uint8Array): Uint8Array | undefined {
    const length = readNumber(segment, PREFIX.length);
    const sequence = readNumber(segment, PREFIX.sequence);
    if (segment.length < PREFIX_BYTES || length < PREFIX_BYTES)
      throw new NjeError('a header segment has a bad length');
    if ((sequence & ~MORE_FOLLOW) !== this.parts.length)
      throw new NjeError('a header segment is out of sequence');
    // Trailing blanks may have been dropped. A length that no segment can have is that of the whole header.
    const whole = length > SEGMENT_BYTES ? segment : cardOf(segment.subarray(0, length), length);
    this.parts.push(whole.subarray(PREFIX_BYTES));
    this.length += whole.length - PREFIX_BYTES;
    if (this.length > MAX_HEADER_BYTES)
      throw new NjeError(`a header is longer than ${MAX_HEADER_BYTES} bytes`);
    if (sequence & MORE_FOLLOW) return undefined;
    const header = joined(this.parts);
    this.parts = [];
    this.length = 0;
    return header;
  }
}
