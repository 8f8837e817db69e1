import { InputError } from '../../diagnostics/diagnostic.js';

export const DAY_MILLISECONDS = 24 * 3600 * 1000;

/** The moment that SOURCE_DATE_EPOCH fixes, for reproducible output, or else the present one. */
export function currentDate(): Date {
  const fixed = process.env.SOURCE_DATE_EPOCH;
  if (!fixed) return new Date();
  if (/^\d{1,11}$/.test(fixed)) return new Date(Number(fixed) * 1000);
  throw new InputError(`SOURCE_DATE_EPOCH is "${fixed}", not a number of seconds`);
}

/** The assembler reads a date's UTC fields, so the local time is moved into them, unless the date is fixed. */
export function assemblyDate(): Date {
  const date = currentDate();
  return process.env.SOURCE_DATE_EPOCH ? date : new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
}
