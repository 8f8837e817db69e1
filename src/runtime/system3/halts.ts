// The two seven-segment characters that a halt displays.
import { hex } from '../../diagnostics/format.js';

/** A 1 can be drawn on either side, and a B in two ways. */
// prettier-ignore
const CHARACTERS: Readonly<Partial<Record<number, string>>> = {
  0x6f: '0', 0x03: '1', 0x28: '1', 0x76: '2', 0x57: '3', 0x1b: '4', 0x5d: '5', 0x7d: '6', 0x07: '7', 0x7f: '8',
  0x5f: '9', 0x3f: 'A', 0x79: 'B', 0x78: 'B', 0x6c: 'C', 0x73: 'D', 0x7c: 'E', 0x3c: 'F', 0x3b: 'H', 0x63: 'J',
  0x68: 'L', 0x3e: 'P', 0x6b: 'U', 0x5b: 'Y', 0x10: '-', 0x02: "'", 0x00: ' ',
};

/** HASP manual, section 11.9, part 2.1. */
const MEANINGS: Readonly<Partial<Record<string, string>>> = { F3: 'card read error', CA: 'call aborted' };

/** Segments that make no character are given in hex. */
export function haltCode(left: number, right: number): string {
  const [first, second] = [CHARACTERS[left & 0x7f], CHARACTERS[right & 0x7f]];
  return first !== undefined && second !== undefined ? first + second : `X'${hex(left, 2)}${hex(right, 2)}'`;
}

/** `F3 (card read error)`. */
export function describeHalt(code: string): string {
  const meaning = MEANINGS[code];
  if (meaning) return `${code} (${meaning})`;
  return code.includes(' ') ? `"${code}"` : code;
}
