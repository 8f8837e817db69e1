// An instruction is an operation byte, a Q byte and up to two addresses. The operation byte's bits 0-1 and 2-3
// give the mode of the first and the second address, and bits 4-7 choose among the operations of that format.

export enum Mode {
  Direct,
  Xr1,
  Xr2,
  Absent,
}

/** The low four bits of the operation byte, plus 10 if it has no second address and 20 if it has no first. */
export enum Op {
  ZAZ = 0x04,
  AZ = 0x06,
  SZ = 0x07,
  MVX = 0x08,
  ED = 0x0a,
  ITC = 0x0b,
  MVC = 0x0c,
  CLC = 0x0d,
  ALC = 0x0e,
  SLC = 0x0f,
  SNS = 0x10,
  LIO = 0x11,
  ST = 0x14,
  L = 0x15,
  A = 0x16,
  TBN = 0x18,
  TBF = 0x19,
  SBN = 0x1a,
  SBF = 0x1b,
  MVI = 0x1c,
  CLI = 0x1d,
  BC = 0x20,
  TIO = 0x21,
  LA = 0x22,
  HPL = 0x30,
  APL = 0x31,
  JC = 0x32,
  SIO = 0x33,
}

export function operationOf(code: number): Op {
  return (code & 0x0f) | ((code & 0x30) === 0x30 ? 0x10 : 0) | (code >= 0xc0 ? 0x20 : 0);
}

/** An operation byte, decoded. The only address of a branch, or a command's control byte, counts as the first. */
export enum Form {
  Operation = 0x03f,
  ShortFirst = 0x040,
  FirstXr1 = 0x080,
  FirstXr2 = 0x100,
  DirectSecond = 0x200,
  IndexedSecond = 0x400,
  SecondXr1 = 0x800,
}

/** By mode. */
const FIRST_FORMS = [0, Form.ShortFirst | Form.FirstXr1, Form.ShortFirst | Form.FirstXr2, Form.ShortFirst];
const SECOND_FORMS = [Form.DirectSecond, Form.IndexedSecond | Form.SecondXr1, Form.IndexedSecond, 0];

export const FORMS: Uint16Array = Uint16Array.from({ length: 256 }, (_, code) => {
  const [first, second]: Mode[] = [code >> 6, (code >> 4) & 3];
  return (
    operationOf(code) |
    (first === Mode.Absent ? FIRST_FORMS[second] : FIRST_FORMS[first] | SECOND_FORMS[second])
  );
});

const ADDRESS_BYTES = [2, 1, 1, 0];

export function lengthOf(code: number): number {
  return code >= 0xf0 ? 3 : 2 + ADDRESS_BYTES[code >> 6] + ADDRESS_BYTES[(code >> 4) & 3];
}

/** Whether an instruction's operands lie within `size` bytes. With one address, `second` is `first` again. */
export function fits(operation: Op, q: number, first: number, second: number, size: number): boolean {
  if (operation >= Op.BC) return true;
  if (first >= size || second >= size) return false;
  if (operation >= Op.TBN || operation === Op.MVX) return true;
  if (operation >= Op.SNS) return first > 0;
  if (operation >= Op.MVC) return first >= q && second >= q;
  if (operation === Op.ITC) return first + q < size;
  return operation === Op.ED ? first >= q : first >= (q & 15) + (q >> 4) && second >= (q & 15);
}

/** The condition register, which is the low byte of the PSR. */
export enum Psr {
  Equal = 0x01,
  Low = 0x02,
  High = 0x04,
  Comparison = 0x07,
  DecimalOverflow = 0x08,
  TestFalse = 0x10,
  BinaryOverflow = 0x20,
  All = 0x3f,
}

/** The Q byte of L, ST, A and LA. */
export enum Reg {
  Xr1 = 0x01,
  Xr2 = 0x02,
  Psr = 0x04,
  Arr = 0x08,
  Iar = 0x10,
}

/** Interrupt levels 0-4 and the two program levels each have an IAR. These are the Q bytes that name them. */
export const LEVEL_IARS: readonly number[] = [0x80, 0xc0, 0xa0, 0x90, 0x88, 0x20, 0x40];
export const MAIN_LEVEL = 5;

/** Each byte fetched or stored takes a 1.52 microsecond cycle. The nearest 64th adds up without rounding. */
export const CYCLE_TIME = 97 / 64;
