import { InvalidArgumentError } from 'commander';
import { hex } from '../../diagnostics/format.js';
import type { Computer } from '../../runtime/machine/machine.js';

export interface Range {
  readonly from: number;
  readonly to: number;
}

const BYTES_PER_LINE = 16;

/** `FROM-TO` in hex, both included. */
export function parseRange(text: string): Range {
  const match = /^([0-9a-f]{1,4})(?:-([0-9a-f]{1,4}))?$/i.exec(text);
  const [from, to] = match ? [parseInt(match[1], 16), parseInt(match[2] ?? match[1], 16)] : [1, 0];
  if (from > to) throw new InvalidArgumentError('Expected two hex addresses in order, such as 100-11F.');
  return { from, to };
}

export function registerLine({ registers }: Computer): string {
  return registers.map(({ name, value, digits }) => `${name} ${hex(value, digits)}`).join('  ');
}

export function dumpLines({ storage }: Computer, { from, to }: Range): string[] {
  const width = storage.BYTES_PER_ELEMENT;
  const lines: string[] = [];
  for (let address = from; address <= to; address += BYTES_PER_LINE / width) {
    const values = storage.subarray(address, Math.min(address + BYTES_PER_LINE / width, to + 1));
    lines.push(`${hex(address, 4)}: ${Array.from(values, (value) => hex(value, 2 * width)).join(' ')}`);
  }
  return lines;
}
