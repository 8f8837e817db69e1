// A date's UTC fields, in the forms that an assembly uses.
import { twoDigits } from '../diagnostics/format.js';

const MILLISECONDS_A_DAY = 86_400_000;

/** MM/DD/YY, as in &SYSDATE. */
export function calendarDate(date: Date): string {
  return [date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCFullYear() % 100].map(twoDigits).join('/');
}

/** HH.MM, as in &SYSTIME. */
export function clockTime(date: Date): string {
  return [date.getUTCHours(), date.getUTCMinutes()].map(twoDigits).join('.');
}

/** YYDDD, as on the END card. */
export function ordinalDate(date: Date): string {
  const day = Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 0)) / MILLISECONDS_A_DAY);
  return twoDigits(date.getUTCFullYear() % 100) + String(day).padStart(3, '0');
}
