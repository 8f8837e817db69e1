// What the debugger and the deck tools need to know of each machine's instructions.
import { hexOf } from '../../deck/decoded.js';
import { hex } from '../../diagnostics/format.js';
import { disassemble as disassemble1130 } from '../ibm1130/disassembler.js';
import { hasSecondWord } from '../ibm1130/instructions.js';
import { disassemble as disassembleSystem3 } from '../system3/disassembler.js';
import { lengthOf } from '../system3/instructions.js';
import type { Storage } from './program.js';

export interface Instruction {
  readonly length: number;
  /** Its code in hex, then its mnemonic and operands. */
  readonly text: string;
}

/** Words are the 1130's and bytes the System/3's. What lies beyond the storage reads as zero. */
export function instructionAt(storage: Storage, address: number): Instruction {
  const at = (offset: number): number => storage[address + offset] ?? 0;
  if (storage instanceof Uint16Array) {
    const words = hasSecondWord(at(0)) ? [at(0), at(1)] : [at(0)];
    const code = words.map((word) => hex(word, 4)).join(' ');
    return { length: words.length, text: `${code.padEnd(9)}  ${disassemble1130(address, at(0), at(1))}` };
  }
  const bytes = Uint8Array.from({ length: lengthOf(at(0)) }, (_, offset) => at(offset));
  const statement = disassembleSystem3(address, bytes);
  const code = statement.startsWith('DC') ? bytes.subarray(0, 1) : bytes;
  return { length: code.length, text: `${hexOf(code).padEnd(12)}  ${statement}` };
}

/** All of some code that is loaded at address 0. */
export function disassembleAll(code: Storage): string[] {
  const lines: string[] = [];
  for (let address = 0; address < code.length;) {
    const { length, text } = instructionAt(code, address);
    lines.push(`${hex(address, 4)}  ${text}`);
    address += length;
  }
  return lines;
}
