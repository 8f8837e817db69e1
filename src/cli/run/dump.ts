import { InvalidArgumentError } from 'commander';
import { dumpOf } from '../../deck/decoded.js';
import type { Computer } from '../../runtime/machine/machine.js';

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** `FROM-TO` in hex, both included. */
export function parseRange(text: string): Range {
  const match = /^([0-9a-f]{1,4})(?:-([0-9a-f]{1,4}))?$/i.exec(text);
  const [from, to] = match ? [parseInt(match[1], 16), parseInt(match[2] ?? match[1], 16)] : [1, 0];
  if (from > to) throw new InvalidArgumentError('Expected two hex addresses in order, such as 100-11F.');
  return { from, to };
}

export function dumpLines({ storage }: Computer, { from, to }: Range): string[] {
  return dumpOf(storage.subarray(from, to + 1), from);
}
