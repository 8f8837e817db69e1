import { hex } from '../diagnostics/format.js';

export interface DecodedCard {
  readonly kind:
    | 'ESD'
    | 'TXT'
    | 'RLD'
    | 'END'
    | 'bootstrap'
    | 'letrip-text'
    | 'letrip-end'
    | 's3-loader'
    | 's3-text'
    | 's3-pseudo-end'
    | 's3-end'
    | 'half'
    | 'REP'
    | 'EOR'
    | 'sign-on'
    | 'text'
    | 'blank'
    | 'binary'
    | 'damaged';
  readonly summary: string;
  /** Where its data goes, or the entry point, in the machine's own units. */
  readonly address?: number;
  /** What it holds, in hex. */
  readonly data?: string;
  /** Its items, its data with addresses, or its instructions. */
  readonly details?: readonly string[];
}

/** Each gives a line for each instruction. */
export interface Disassemblers {
  /** For the card that an 1130's PROGRAM LOAD reads. */
  loadModeCard(card: Uint16Array): string[];
  system3(code: Uint8Array): string[];
}

export function hexOf(values: Uint8Array | Uint16Array): string {
  return Array.from(values, (value) => hex(value, 2 * values.BYTES_PER_ELEMENT)).join('');
}

export function span(address: number, length: number, digits: number = 4): string {
  return `${hex(address, digits)}-${hex(address + length - 1, digits)}`;
}

export const BYTES_PER_LINE = 16;

/** `ADDR: value value ...`, with one address for each element. */
export function dumpOf(values: Uint8Array | Uint16Array, address: number, digits: number = 4): string[] {
  const width = values.BYTES_PER_ELEMENT;
  const lines: string[] = [];
  for (let at = 0; at < values.length; at += BYTES_PER_LINE / width) {
    const row = Array.from(values.subarray(at, at + BYTES_PER_LINE / width), (value) =>
      hex(value, 2 * width),
    );
    lines.push(`${hex(address + at, digits)}: ${row.join(' ')}`);
  }
  return lines;
}

export function contents(
  values: Uint8Array | Uint16Array,
  address: number,
  digits?: number,
): Pick<DecodedCard, 'address' | 'data' | 'details'> {
  return { address, data: hexOf(values), details: dumpOf(values, address, digits) };
}
