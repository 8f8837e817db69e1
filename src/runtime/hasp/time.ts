// HASP's forms of the local time and date.
import { twoDigits } from '../../diagnostics/format.js';

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];

function clock(hours: number, date: Date): string {
  return [hours, date.getMinutes(), date.getSeconds()].map(twoDigits).join('.');
}

/** `13.05.09 message`, as on the console and in a job's log. */
export function stamped(date: Date, message: string): string {
  return `${clock(date.getHours(), date)} ${message}`;
}

/** `01.05.09 PM 07 MAR 73`. */
export function timeAndDate(date: Date): string {
  const hours = date.getHours();
  const day = `${twoDigits(date.getDate())} ${MONTHS[date.getMonth()]} ${twoDigits(date.getFullYear() % 100)}`;
  return `${clock(hours % 12 || 12, date)} ${hours < 12 ? 'AM' : 'PM'} ${day}`;
}
