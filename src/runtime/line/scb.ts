// String control bytes: the compression of one record (HASP manual, section 12.11.2).
import { EBCDIC_BLANK } from '../../cards/codepage.js';

const END_OF_RECORD = 0x00;
const ABORT = 0x40;
const BLANKS = 0x80;
const REPEAT = 0xa0;
const LITERAL = 0xc0;
const MAX_RUN = 31;
const MAX_LITERAL = 63;

/** The room that the strings of `length` bytes may need. */
export function mostCompressedBytes(length: number): number {
  return length + Math.ceil(length / MAX_LITERAL) + 1;
}

/** Gives 0 for a run that would cost more than it saves, since the literal after it needs an SCB of its own. */
function runAt(data: Uint8Array, index: number, length: number): number {
  const byte = data[index];
  let run = 1;
  while (index + run < length && data[index + run] === byte && run < MAX_RUN) run++;
  return run >= (byte === EBCDIC_BLANK ? 2 : 3) ? run : 0;
}

/** Writes the strings of the first `length` bytes of `data` at `start`, and gives where they end. */
export function compressInto(data: Uint8Array, length: number, strings: Uint8Array, start: number): number {
  let end = start;
  for (let index = 0; index < length;) {
    const run = runAt(data, index, length);
    if (run > 0) {
      const byte = data[index];
      strings[end++] = (byte === EBCDIC_BLANK ? BLANKS : REPEAT) + run;
      if (byte !== EBCDIC_BLANK) strings[end++] = byte;
      index += run;
      continue;
    }
    const scbAt = end++;
    const limit = Math.min(length, index + MAX_LITERAL);
    do strings[end++] = data[index++];
    while (
      index < limit &&
      (index + 1 === length || data[index] !== data[index + 1] || runAt(data, index, length) === 0)
    );
    strings[scbAt] = LITERAL + end - scbAt - 1;
  }
  strings[end] = END_OF_RECORD;
  return end + 1;
}

/** The strings of `data`, with the SCB that ends the record. */
export function compress(data: Uint8Array): number[] {
  const strings = new Uint8Array(mostCompressedBytes(data.length));
  return Array.from(strings.subarray(0, compressInto(data, data.length, strings, 0)));
}

export interface Measured {
  /** Of the data. */
  readonly length: number;
  /** The sender gives up the file to which this record belongs. */
  readonly isAbort: boolean;
  /** Where the next record starts. */
  readonly end: number;
}

/** Checks the strings at `start` without expanding them. Gives undefined if they are malformed or cut short. */
export function measure(bytes: Uint8Array, start: number): Measured | undefined {
  let length = 0;
  for (let index = start; index < bytes.length;) {
    const scb = bytes[index++];
    if (scb === END_OF_RECORD || scb === ABORT) return { length, isAbort: scb === ABORT, end: index };
    if (scb < BLANKS || scb === LITERAL) return undefined;
    length += scb & (scb > LITERAL ? MAX_LITERAL : MAX_RUN);
    if (scb >= REPEAT) index += scb > LITERAL ? scb - LITERAL : 1;
  }
  return undefined;
}

export interface Expanded extends Omit<Measured, 'length'> {
  readonly data: Uint8Array;
}

/** Reads the strings at `start`. Gives undefined if they are malformed or cut short. */
export function expand(bytes: Uint8Array, start: number): Expanded | undefined {
  const measured = measure(bytes, start);
  if (!measured) return undefined;
  const data = new Uint8Array(measured.length);
  for (let index = start, filled = 0; filled < data.length;) {
    const scb = bytes[index++];
    if (scb > LITERAL) {
      for (let left = scb - LITERAL; left > 0; left--) data[filled++] = bytes[index++];
    } else {
      const byte = scb >= REPEAT ? bytes[index++] : EBCDIC_BLANK;
      for (let left = scb & MAX_RUN; left > 0; left--) data[filled++] = byte;
    }
  }
  return { data, isAbort: measured.isAbort, end: measured.end };
}
