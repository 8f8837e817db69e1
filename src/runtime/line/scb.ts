// String control bytes: the compression of one record (HASP manual, section 12.11.2).
import { EBCDIC_BLANK } from '../../cards/codepage.js';

const END_OF_RECORD = 0x00;
const ABORT = 0x40;
const BLANKS = 0x80;
const REPEAT = 0xa0;
const LITERAL = 0xc0;
const MAX_RUN = 31;
const MAX_LITERAL = 63;

/** The strings of `data`, with the SCB that ends the record. */
export function compress(data: Uint8Array): number[] {
  const strings: number[] = [];
  let literalAt = -1;
  for (let index = 0; index < data.length;) {
    const byte = data[index];
    let run = 1;
    while (run < MAX_RUN && data[index + run] === byte) run++;
    // Shorter runs would cost more than they save, since the literal after them needs an SCB of its own.
    if (run >= (byte === EBCDIC_BLANK ? 2 : 3)) {
      if (byte === EBCDIC_BLANK) strings.push(BLANKS + run);
      else strings.push(REPEAT + run, byte);
      literalAt = -1;
      index += run;
    } else {
      if (literalAt < 0 || strings[literalAt] === LITERAL + MAX_LITERAL)
        literalAt = strings.push(LITERAL) - 1;
      strings[literalAt]++;
      strings.push(byte);
      index++;
    }
  }
  strings.push(END_OF_RECORD);
  return strings;
}

export interface Expanded {
  readonly data: Uint8Array;
  /** The sender gives up the file to which this record belongs. */
  readonly isAbort: boolean;
  /** Where the next record starts. */
  readonly end: number;
}

/** Reads the strings at `start`. Gives undefined if they are malformed or cut short. */
export function expand(bytes: Uint8Array, start: number): Expanded | undefined {
  const data: number[] = [];
  let index = start;
  while (index < bytes.length) {
    const scb = bytes[index++];
    if (scb === END_OF_RECORD || scb === ABORT) {
      return { data: Uint8Array.from(data), isAbort: scb === ABORT, end: index };
    }
    if (scb < BLANKS || scb === LITERAL) return undefined;
    if (scb > LITERAL) {
      for (let left = scb - LITERAL; left > 0; left--) data.push(bytes[index++]);
    } else {
      const byte = scb >= REPEAT ? bytes[index++] : EBCDIC_BLANK;
      for (let left = scb & MAX_RUN; left > 0; left--) data.push(byte);
    }
  }
  return undefined;
}
