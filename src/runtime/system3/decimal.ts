// The instructions for zoned decimal numbers: a digit in each byte, and the sign in the zone of the last.
// Every operand but ITC's first is addressed by its rightmost byte.
import { Op, Psr } from './instructions.js';

const PLUS = 0xf0;
const MINUS = 0xd0;
const OTHER_MINUS = 0xb0;
const DIGIT_SELECTOR = 0x20;

function isNegative(lastByte: number): boolean {
  return (lastByte & 0xf0) === MINUS || (lastByte & 0xf0) === OTHER_MINUS;
}

function conditionOf(isZero: boolean, isBelowZero: boolean): number {
  return isZero ? Psr.Equal : isBelowZero ? Psr.Low : Psr.High;
}

/** The digits of the longest first operand, units first. */
const digits = new Int8Array(31);

/** Turns a difference that went below zero into its magnitude. */
function recomplement(length: number): void {
  for (let place = 0, borrow = 0; place < length; place++) {
    const digit = -digits[place] - borrow;
    borrow = digit < 0 ? 1 : 0;
    digits[place] = digit + 10 * borrow;
  }
}

/**
 * ZAZ, AZ or SZ. The low half of `q` is the second operand's length less one, and the high half is how much
 * longer the first is. Gives the condition bits to set.
 */
export function addZoned(
  storage: Uint8Array,
  operation: Op,
  q: number,
  first: number,
  second: number,
): number {
  const secondLength = (q & 15) + 1;
  const length = secondLength + (q >> 4);
  const isSecondNegative = isNegative(storage[second]) !== (operation === Op.SZ);
  let isBelowZero = operation === Op.ZAZ ? isSecondNegative : isNegative(storage[first]);
  const direction = isBelowZero === isSecondNegative ? 1 : -1;
  let carry = 0;
  for (let place = 0; place < length; place++) {
    const augend = operation === Op.ZAZ ? 0 : storage[(first - place) & 0xffff] & 15;
    const addend = place < secondLength ? storage[(second - place) & 0xffff] & 15 : 0;
    const sum = augend + direction * addend + carry;
    carry = operation === Op.ZAZ ? 0 : sum < 0 ? -1 : sum > 9 ? 1 : 0;
    digits[place] = sum - 10 * carry;
  }
  if (carry < 0) {
    recomplement(length);
    isBelowZero = !isBelowZero;
  }
  let isZero = true;
  for (let place = 0; place < length; place++) {
    storage[(first - place) & 0xffff] = PLUS | digits[place];
    if (digits[place] !== 0) isZero = false;
  }
  if (isBelowZero && !isZero) storage[first] = MINUS | (digits[0] & 15);
  return conditionOf(isZero, isBelowZero) | (carry > 0 ? Psr.DecimalOverflow : 0);
}

/** ED puts the second operand's digits in place of the first's selectors. Gives the number's condition. */
export function edit(storage: Uint8Array, q: number, first: number, second: number): number {
  const isBelowZero = isNegative(storage[second]);
  let isZero = true;
  for (let place = 0, source = second; place <= q; place++) {
    const target = (first - place) & 0xffff;
    if (storage[target] !== DIGIT_SELECTOR) continue;
    storage[target] = PLUS | storage[source-- & 0xffff];
    if (storage[target] !== PLUS) isZero = false;
  }
  return conditionOf(isZero, isBelowZero);
}

/** ITC fills a field from the left as far as its first significant digit. Gives the address where it stopped. */
export function insertAndTest(storage: Uint8Array, q: number, first: number, second: number): number {
  const fill = storage[second];
  let address = first;
  for (let left = q; left >= 0 && !(storage[address] >= 0xf1 && storage[address] <= 0xf9); left--) {
    storage[address] = fill;
    address = (address + 1) & 0xffff;
  }
  return address;
}
