// The records of a file, as they pass between a line and the spool. Each starts with its SRCB. A header follows
// it whole, and data follows it as the compressed strings of the line, with long records in spanned segments.
import { cardOf } from '../../../cards/card.js';
import { compressInto, mostCompressedBytes } from '../scb.js';
import { joined, NjeError, readNumber } from './fields.js';
import { unpack } from './records.js';

export type FileRecord = Uint8Array;

/** `page` is a 3800 printer's data stream. */
const CARRIAGES = ['none', 'machine', 'asa', 'page'] as const;
export type NjeCarriage = (typeof CARRIAGES)[number];

export interface DataRecord {
  readonly carriage: NjeCarriage;
  /** With the carriage control character, if there is one. */
  readonly data: Uint8Array;
}

const DATA = 0x80;
const HEADER_BITS = 0xc0;
const Span = { mask: 0x0c, none: 0x00, first: 0x08, middle: 0x04, last: 0x0c } as const;
const SEGMENT_BYTES = 255;
/** The first segment also holds the length of the whole record. */
const FIRST_SEGMENT_BYTES = 253;
export const MAX_SPANNED_BYTES = 32_760;

export function isHeader(record: FileRecord): boolean {
  return record[0] >= HEADER_BITS;
}

export function headerRecord(srcb: number, header: Uint8Array): FileRecord {
  return joined([Uint8Array.of(srcb), header]);
}

/** False for all but the last segment of a spanned record. */
export function endsRecord(record: FileRecord): boolean {
  const span = record[0] & Span.mask;
  return span === Span.none || span === Span.last;
}

export function startsRecord(record: FileRecord): boolean {
  const span = record[0] & Span.mask;
  return span === Span.none || span === Span.first;
}

/** Compresses records. What it hands to `take` is overwritten by the next one. */
export class RecordPacker {
  private readonly plain = new Uint8Array(1 + SEGMENT_BYTES);
  private readonly packed = new Uint8Array(1 + mostCompressedBytes(1 + SEGMENT_BYTES));

  constructor(private readonly take: (record: FileRecord) => void) {}

  write(carriage: NjeCarriage, data: Uint8Array): void {
    const srcb = DATA | (CARRIAGES.indexOf(carriage) << 4);
    if (data.length <= SEGMENT_BYTES) return this.segment(srcb, 1, data);
    if (data.length > MAX_SPANNED_BYTES) throw new RangeError(`a record of ${data.length} bytes`);
    this.plain.set([data.length >> 8, data.length & 0xff], 1);
    this.segment(srcb | Span.first, 3, data.subarray(0, FIRST_SEGMENT_BYTES));
    for (let start = FIRST_SEGMENT_BYTES; start < data.length; start += SEGMENT_BYTES) {
      const end = start + SEGMENT_BYTES;
      this.segment(srcb | (end < data.length ? Span.middle : Span.last), 1, data.subarray(start, end));
    }
  }

  private segment(srcb: number, start: number, data: Uint8Array): void {
    const { plain, packed } = this;
    plain[0] = data.length;
    plain.set(data, start);
    packed[0] = srcb;
    this.take(packed.subarray(0, compressInto(plain, start + data.length, packed, 1)));
  }
}

function padded(data: Uint8Array, length: number): Uint8Array {
  return data.length < length ? cardOf(data, length) : data;
}

/** Expands records, gives back the trailing blanks that a sender dropped, and joins spanned segments. */
export class RecordUnpacker {
  private span?: {
    readonly carriage: NjeCarriage;
    readonly length: number;
    readonly parts: Uint8Array[];
    size: number;
  };

  /** Gives undefined for a segment that does not end its record. */
  read(record: FileRecord): DataRecord | undefined {
    const bytes = unpack(record);
    const carriage = CARRIAGES[(record[0] >> 4) & 3];
    const span = record[0] & Span.mask;
    if (span === Span.none) return { carriage, data: padded(bytes.subarray(1), bytes[0]) };
    if (span === Span.first) this.span = { carriage, length: readNumber(bytes, [1, 2]), parts: [], size: 0 };
    const open = this.span;
    if (!open) throw new NjeError('a spanned record has no first segment');
    const part = padded(bytes.subarray(span === Span.first ? 3 : 1), bytes[0]);
    open.parts.push(part);
    open.size += part.length;
    if (Math.max(open.size, open.length) > MAX_SPANNED_BYTES) {
      throw new NjeError(`a spanned record is longer than ${MAX_SPANNED_BYTES} bytes`);
    }
    if (span !== Span.last) return undefined;
    this.span = undefined;
    return { carriage: open.carriage, data: padded(joined(open.parts), open.length) };
  }
}
