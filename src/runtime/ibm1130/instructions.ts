// Instruction formats and times: IBM 1130 Functional Characteristics (GA26-5881), "CPU Instructions".
// These are enums because the bundler writes their values in place, which gives the CPU a jump table.

/** Bits 0-4 of an instruction. */
export enum Op {
  XIO = 0x01,
  ShiftLeft = 0x02,
  ShiftRight = 0x03,
  LDS = 0x04,
  STS = 0x05,
  WAIT = 0x06,
  BSI = 0x08,
  BSC = 0x09,
  LDX = 0x0c,
  STX = 0x0d,
  MDX = 0x0e,
  A = 0x10,
  AD = 0x11,
  S = 0x12,
  SD = 0x13,
  M = 0x14,
  D = 0x15,
  LD = 0x18,
  LDD = 0x19,
  STO = 0x1a,
  STD = 0x1b,
  AND = 0x1c,
  OR = 0x1d,
  EOR = 0x1e,
}

export enum Bit {
  Long = 0x0400,
  Indirect = 0x0080,
  /** Makes a BSC a BOSC. */
  BranchOut = 0x0040,
}

export enum Shift {
  /** It takes in the extension. */
  Double = 0x0080,
  /** A left shift counts; a right shift rotates. */
  Special = 0x0040,
  Count = 0x003f,
}

export enum Condition {
  Zero = 0x20,
  Minus = 0x10,
  Plus = 0x08,
  Even = 0x04,
  CarryOff = 0x02,
  OverflowOff = 0x01,
}

/** Microseconds for the forms short, short indexed, long and long indexed, with 3.6 µs storage, rounded. */
type Times = readonly [number, number, number, number];
const ONE_OPERAND: Times = [8, 11, 11, 15];
const TWO_OPERANDS: Times = [11, 15, 14, 18];
const DOUBLE_SUM: Times = [12, 16, 15, 19];
const NO_OPERAND: Times = [4, 4, 4, 4];
const SHIFT: Times = [4, 7, 4, 7];

const TIMES: Readonly<Partial<Record<number, Times>>> = {
  [Op.XIO]: TWO_OPERANDS,
  [Op.ShiftLeft]: SHIFT,
  [Op.ShiftRight]: SHIFT,
  [Op.STS]: ONE_OPERAND,
  [Op.BSI]: ONE_OPERAND,
  [Op.BSC]: [4, 4, 7, 11],
  [Op.LDX]: [5, 7, 7, 12],
  [Op.STX]: [8, 11, 12, 15],
  [Op.MDX]: [5, 11, 19, 19],
  [Op.A]: [8, 12, 11, 15],
  [Op.AD]: DOUBLE_SUM,
  [Op.S]: [8, 12, 11, 15],
  [Op.SD]: DOUBLE_SUM,
  [Op.M]: [26, 29, 29, 33],
  [Op.D]: [76, 80, 80, 83],
  [Op.LD]: ONE_OPERAND,
  [Op.LDD]: TWO_OPERANDS,
  [Op.STO]: ONE_OPERAND,
  [Op.STD]: TWO_OPERANDS,
  [Op.AND]: ONE_OPERAND,
  [Op.OR]: ONE_OPERAND,
  [Op.EOR]: ONE_OPERAND,
};

export enum Time {
  Indirection = 4,
  /** The forced branch that begins an interrupt. */
  Interrupt = 14,
}

export function operationOf(word: number): Op {
  return word >> 11;
}

/** Shifts, LDS, WAIT and invalid operations have one word whatever their format bit says. */
export function hasSecondWord(word: number): boolean {
  const times = TIMES[operationOf(word)];
  return (word & Bit.Long) !== 0 && times !== undefined && times !== SHIFT;
}

/** For each value of an instruction's first byte: twice its time, plus 1 if it has a second word. */
export const DECODED: Uint8Array = Uint8Array.from({ length: 256 }, (_, byte) => {
  const word = byte << 8;
  const form = (word & Bit.Long ? 2 : 0) + (byte & 3 ? 1 : 0);
  return 2 * (TIMES[operationOf(word)] ?? NO_OPERAND)[form] + Number(hasSecondWord(word));
});
