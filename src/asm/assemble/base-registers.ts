// The choice of a base register for an address.
import { hex } from '../../diagnostics/format.js';
import { Flaw } from '../flaw.js';
import type { Operand } from '../syntax/expression.js';
import type { Evaluator } from './evaluator.js';
import type { Value } from './section.js';
import { ABSOLUTE, isComplex, sectionOf } from './value.js';

export const REGISTERS = 16;

export const RANGE = 4096;

export class BaseRegisters {
  contents = new Array<Value | undefined>(REGISTERS).fill(undefined);
  /** What PUSH USING has kept. */
  readonly saved: (Value | undefined)[][] = [];

  /** Base and displacement as a halfword. The smallest displacement wins, and then the highest register. */
  resolve(address: Value, offset: number): number {
    const { number, relocation } = address;
    const { contents } = this;
    let base = 0;
    let least = relocation === ABSOLUTE && number >= 0 ? Math.min(number, RANGE) : RANGE;
    for (let register = 0; register < REGISTERS; register++) {
      const content = contents[register];
      if (content === undefined || content.relocation !== relocation) continue;
      const displacement = number - content.number;
      if (displacement >= 0 && displacement <= least) {
        base = register;
        least = displacement;
      }
    }
    if (least < RANGE) return (base << 12) | least;
    if (isComplex(address)) throw new Flaw(213, 'the address is complexly relocatable', offset);
    const section = sectionOf(address);
    const where = section ? ` in ${section.name || 'the unnamed section'}` : '';
    throw new Flaw(209, `no USING covers the address ${hex(number >>> 0, 6)}${where}`, offset);
  }
}

/** Base and displacement as a halfword, from `value(base)`. */
export function explicitAddress(
  evaluator: Evaluator,
  { value, offset }: Operand,
  base: Operand['value'],
): number {
  const displacement = evaluator.numberOf(value, offset, 228, 'displacement');
  const register = evaluator.registerOf(base, offset, 226, 'base register');
  if (displacement < 0 || displacement >= RANGE)
    throw new Flaw(208, `the displacement is ${displacement}, outside 0 to 4095`, offset);
  if (register < 0 || register >= REGISTERS)
    throw new Flaw(230, `there is no base register ${register}`, offset);
  return (register << 12) | displacement;
}
