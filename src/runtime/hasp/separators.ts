// The marks between one job's output and the next (section 12.5).
import type { Card } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { byteOfColumn, parseHoles } from '../../cards/punches.js';
import type { Job } from '../spool/model.js';
import { timeAndDate } from './time.js';

const IDENTIFICATION = 'HASP-II...HASPKIT';
const FIELD_COLUMNS = 10;

export type Edge = 'START JOB' | '.CONT JOB' | '..END JOB';

/** The line that a separator page repeats. Its fields all lie within 120 columns. */
export function separatorLine(job: Job, edge: Edge, date: Date): string {
  const { room, programmer } = job.details;
  return [
    `${IDENTIFICATION}.....`,
    `${edge}${String(job.number).padStart(4)}.....`,
    `${timeAndDate(date)}....`,
    `ROOM ${room.padEnd(4)}....`,
    `${job.name.padEnd(8)}....`,
    programmer.padEnd(25, '.'),
    IDENTIFICATION,
  ].join('');
}

/** A column with the 12 and 11 punches, and the digit punch of the character, if it has one. */
function lacedColumn(character: string, codePage: CodePage): number {
  const digit = /[A-Z0-9]/.test(character) ? `-${codePage.encode(character)[0] & 15}` : '';
  return byteOfColumn(parseHoles(`12-11${digit}`) ?? 0) ?? 0;
}

/**
 * The room and job numbers, each digit drawn over ten columns so that it can be read from the holes. A field
 * starts and ends with 12-11 alone, which is how a System/3 knows the card.
 */
export function punchIdCard(job: Job, codePage: CodePage): Card {
  const characters = [...(job.details.room.padEnd(4) + String(job.number).padStart(4))];
  const columns = characters.map((character) => ` ${character.repeat(FIELD_COLUMNS - 2)} `).join('');
  return Uint8Array.from(columns, (character) => lacedColumn(character, codePage));
}
