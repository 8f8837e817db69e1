// Converts the nominal value of a constant that is no address. Arithmetic is exact, then rounded once.
import type { CodePage } from '../../cards/codepage.js';
import { Flaw } from '../flaw.js';
import { type Constant, digitsOf } from '../syntax/constant.js';
import type { Scaling } from './layout.js';

/** A constant with the values of its modifiers. */
export interface Form extends Scaling {
  readonly constant: Constant;
}

type Warn = (flaw: Flaw) => void;

const [PLUS_SIGN, MINUS_SIGN, ZONE] = [0xc, 0xd, 0xf];
const CHARACTERISTIC_BIAS = 64;
const EXACT_PLACES = 9;
/** More decimal places than any constant can show. */
const FAR = 200;

/** Digits of `width` bits, right-justified in `length` bytes; the leftmost are dropped if need be. */
function packDigits(digits: string, width: 1 | 4, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  const count = Math.min(digits.length, (8 * length) / width);
  for (let place = 0; place < count; place++) {
    const bit = place * width;
    bytes[length - 1 - (bit >> 3)] |= parseInt(digits[digits.length - 1 - place], 16) << (bit & 7);
  }
  return bytes;
}

function decimal(letter: string, text: string, length: number): Uint8Array {
  const sign = text.startsWith('-') ? MINUS_SIGN : PLUS_SIGN;
  const digits = digitsOf(text);
  if (letter === 'P') return packDigits(digits + sign.toString(16), 4, length);
  const zoned = digits.padStart(length, '0').slice(-length);
  return Uint8Array.from(zoned, (digit, at) => ((at === length - 1 ? sign : ZONE) << 4) | Number(digit));
}

/** The magnitude of a number such as `-1.5E3`, as a fraction. */
function fractionOf(text: string, { exponent, constant }: Form, warn: Warn): [bigint, bigint] {
  const [mantissa, written = '0'] = text.split('E');
  const power = Number(written) + exponent;
  const isInRange = power >= -85 && power <= 75;
  if (!isInRange) warn(new Flaw(201, `the exponent is ${power}, outside -85 to 75`, constant.offset));
  const places = mantissa.split('.').at(1)?.length ?? 0;
  let tens = (isInRange ? power : 0) - places;
  let digits = BigInt(digitsOf(mantissa));
  // XF converts a longer fraction in pieces that it cuts short, so an exact half nearly always goes down.
  if (places > EXACT_PLACES && digits > 0n) [digits, tens] = [digits * 10n ** BigInt(FAR) - 1n, tens - FAR];
  return tens >= 0 ? [digits * 10n ** BigInt(tens), 1n] : [digits, 10n ** BigInt(-tens)];
}

/** The fraction times 2 to the power of `shift`, rounded half up. */
function scaled([numerator, denominator]: [bigint, bigint], shift: number): bigint {
  const [top, bottom] =
    shift >= 0 ? [numerator << BigInt(shift), denominator] : [numerator, denominator << BigInt(-shift)];
  return (2n * top + bottom) / (2n * bottom);
}

function fixed(text: string, bits: number, form: Form, warn: Warn): Uint8Array {
  const isInteger = form.scale === 0 && form.exponent === 0 && /^[+-]?\d+$/.test(text);
  const value = isInteger
    ? BigInt(text)
    : scaled(fractionOf(text, form, warn), form.scale) * (text.startsWith('-') ? -1n : 1n);
  if (BigInt.asIntN(bits, value) !== value) {
    warn(
      new Flaw(
        203,
        `${text} does not fit in ${bits} bits; the high-order bits are lost`,
        form.constant.offset,
      ),
    );
  }
  const length = Math.ceil(bits / 8);
  return packDigits(BigInt.asUintN(8 * length, value).toString(16), 4, length);
}

/** The power of 16 that brings a fraction that is not zero to at least 1/16 and below 1. */
function hexadecimalExponent([numerator, denominator]: [bigint, bigint]): number {
  const estimate = numerator.toString(16).length - denominator.toString(16).length;
  const shift = BigInt(4 * Math.abs(estimate));
  const isBelowOne = estimate >= 0 ? numerator < denominator << shift : numerator << shift < denominator;
  return isBelowOne ? estimate : estimate + 1;
}

function floating(text: string, bits: number, form: Form, warn: Warn): Uint8Array {
  const { offset } = form.constant;
  const length = Math.ceil(bits / 8);
  const bytes = new Uint8Array(length);
  const magnitude = fractionOf(text, form, warn);
  if (magnitude[0] === 0n) return bytes;
  // The second half of an extended number has a sign and characteristic of its own.
  const fractionBits = Math.max(bits - 8, 0) - (length > 8 ? Math.min(bits - 64, 8) : 0);
  let power = hexadecimalExponent(magnitude);
  // The scale puts zero digits in front, and rounding is at the last bit that is then left.
  const keptBits = fractionBits - 4 * form.scale;
  let fraction = scaled(magnitude, keptBits - 4 * power);
  if (fraction >> BigInt(keptBits) !== 0n) fraction = scaled(magnitude, keptBits - 4 * ++power);
  const characteristic = power + form.scale + CHARACTERISTIC_BIAS;
  if (characteristic < 0 || characteristic > 127)
    throw new Flaw(239, `${text} is outside the range of floating point`, offset);
  if (fraction === 0n) warn(new Flaw(202, `no digit of ${text} is left at this length and scale`, offset));
  const digits = packDigits(
    (fraction << BigInt(-fractionBits & 7)).toString(16),
    4,
    Math.ceil(fractionBits / 8),
  );
  const sign = text.startsWith('-') ? 0x80 : 0;
  bytes.set([sign | characteristic, ...digits.subarray(0, 7)]);
  if (length > 8) bytes.set([sign | ((characteristic - 14) & 0x7f), ...digits.subarray(7)], 8);
  return bytes;
}

/** The bytes that hold `bits` bits of the value. */
export function convertNominal(
  text: string,
  bits: number,
  form: Form,
  codePage: CodePage,
  warn: Warn,
): Uint8Array {
  const { letter, family } = form.constant.type;
  const length = Math.ceil(bits / 8);
  if (letter === 'C') return codePage.encode(text, length);
  if (family === 'string') return packDigits(text, letter === 'X' ? 4 : 1, length);
  if (family === 'decimal') return decimal(letter, text, length);
  return family === 'fixed' ? fixed(text, bits, form, warn) : floating(text, bits, form, warn);
}
