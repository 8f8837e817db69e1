import { hex } from '../../diagnostics/format.js';
import { Bit, Condition, hasSecondWord, Op, operationOf, Shift } from './instructions.js';

const LEFT_SHIFTS = ['SLA', 'SLCA', 'SLT', 'SLC'];
const RIGHT_SHIFTS = ['SRA', undefined, 'SRT', 'RTE'];
const CONDITION_LETTERS = [
  [Condition.Zero, 'Z'],
  [Condition.Minus, '-'],
  [Condition.Plus, '+'],
  [Condition.Even, 'E'],
  [Condition.CarryOff, 'C'],
  [Condition.OverflowOff, 'O'],
] as const;

function conditionsOf(word: number): string {
  return CONDITION_LETTERS.map(([bit, letter]) => (word & bit ? letter : '')).join('');
}

function hexOperand(value: number): string {
  return `/${hex(value & 0xffff, 4)}`;
}

function statement(mnemonic: string, format: string, ...operands: string[]): string {
  return `${mnemonic.padEnd(5)}${format.padEnd(3)}${operands.filter(Boolean).join(',')}`.trimEnd();
}

/** One instruction in the notation of the 1130 assembler, with relative addresses worked out. */
export function disassemble(address: number, word: number, second: number): string {
  const operation = operationOf(word);
  const tag = (word >> 8) & 3;
  const displacement = (word << 24) >> 24;
  const isLong = hasSecondWord(word);
  const format = (!isLong ? ' ' : word & Bit.Indirect ? 'I' : 'L') + (tag || '');
  const relative = hexOperand(address + 1 + displacement);
  const operand = isLong ? hexOperand(second) : tag ? `${displacement}` : relative;
  const constant = statement('DC', '', hexOperand(word));

  switch (operation) {
    case Op.ShiftLeft:
    case Op.ShiftRight: {
      const mnemonic = (operation === Op.ShiftLeft ? LEFT_SHIFTS : RIGHT_SHIFTS)[(word >> 6) & 3];
      if (word === Op.ShiftLeft << 11) return 'NOP';
      return mnemonic ? statement(mnemonic, format, tag ? '' : `${word & Shift.Count}`) : constant;
    }
    case Op.LDS:
      return statement('LDS', '', `${word & 3}`);
    case Op.WAIT:
      return 'WAIT';
    case Op.BSC: {
      const mnemonic = word & Bit.BranchOut ? 'BOSC' : 'BSC';
      return statement(mnemonic, isLong ? format : '', isLong ? operand : '', conditionsOf(word));
    }
    case Op.BSI:
      return statement('BSI', format, operand, isLong ? conditionsOf(word) : '');
    case Op.LDX:
      return statement('LDX', format, isLong ? operand : `${displacement}`);
    case Op.STX:
      return statement('STX', format, isLong ? operand : relative);
    case Op.MDX:
      if (isLong && tag === 0) return statement('MDX', 'L', operand, `${displacement}`);
      return statement('MDX', format, operand);
    default:
      return operation in Op ? statement(Op[operation], format, operand) : constant;
  }
}
