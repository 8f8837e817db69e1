// How a workstation can tell jobs apart: JOB cards, the host's messages, and separators (HASP manual, 12.5).
import { type Card, CARD_COLUMNS } from '../../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { endsData, type InStream, kindOfCard, Statement } from '../jobs/jcl/statement.js';

export interface JobId {
  readonly name: string;
  readonly number: number;
}

export interface Separator extends JobId {
  readonly mark: 'START' | 'CONT' | 'END';
}

/** Follows a job stream, since a JOB card within `DD DATA` is data. */
export class JobCardScanner {
  private statement?: Statement;
  private data?: InStream;

  /** Gives the job's name if the card starts one. */
  scan(card: Card): string | undefined {
    const text = DEFAULT_CODE_PAGE.decode(card);
    const kind = kindOfCard(text);
    if (this.statement?.isOpen && (kind === 'comment' || this.statement.continueWith({ number: 0, text })))
      return undefined;
    this.data ??= this.statement?.inStream;
    this.statement = undefined;
    const { data } = this;
    if (data && !endsData(data, text)) return undefined;
    this.data = undefined;
    if (kind !== 'statement' || data?.delimiter) return undefined;
    this.statement = new Statement({ number: 0, text });
    return this.statement.operation === 'JOB' ? this.statement.name : undefined;
  }
}

export function jobNamesOf(cards: readonly Card[]): string[] {
  const scanner = new JobCardScanner();
  return cards.flatMap((card) => scanner.scan(card) ?? []);
}

/** Columns 23-31 say which end, 32-35 hold the number, and 79-86 the name. */
const HASP_SEPARATOR = /^.{17}\.{5}\.{0,2}(START|CONT|END) JOB([ \d]{3}\d)\.{5}.{38}([^ .]{0,8})/;
/** Columns 8-12, 15-22 and 25-32. */
const JES2_SEPARATOR = /^\*{4}. {2} ?(START|CONT|END) +JOB *(\d+) {2}(\S{0,8})/;

export function separatorOf(line: string): Separator | undefined {
  const match = HASP_SEPARATOR.exec(line) ?? JES2_SEPARATOR.exec(line);
  return match
    ? { mark: match[1] as Separator['mark'], number: Number(match[2]), name: match[3] }
    : undefined;
}

const HASP_ON_READER = /\bJOB +(\d+) +ON \S+ +-- +(\S{1,8})/;
const JES2_ON_READER = /\bJOB *(\d+) +\$HASP100 (\S{1,8}) +ON /;

/** The job that a console message says has been read in. */
export function jobOnReader(message: Uint8Array): JobId | undefined {
  const text = DEFAULT_CODE_PAGE.decode(message);
  const match = HASP_ON_READER.exec(text) ?? JES2_ON_READER.exec(text);
  return match ? { number: Number(match[1]), name: match[2] } : undefined;
}

/** The bytes of the punches 12-11-0 to 12-11-9, and of 12-11 alone. */
const LACED_DIGITS = [0x70, 0x91, 0x92, 0x93, 0x94, 0x95, 0x96, 0x97, 0x98, 0x99];
const LACE = 0x6a;
const FIELD_COLUMNS = 10;
const ROOM_FIELDS = 4;

/** The job number on a punch ID card; undefined for any other card. */
export function jobNumberOfIdCard(card: Card): number | undefined {
  let number = 0;
  for (let start = 0; start < CARD_COLUMNS; start += FIELD_COLUMNS) {
    const field = card.subarray(start, start + FIELD_COLUMNS);
    const punch = field[FIELD_COLUMNS / 2];
    const digit = punch === LACE ? 0 : LACED_DIGITS.indexOf(punch);
    if (digit < 0 || field.some((column) => column !== punch && column !== LACE)) return undefined;
    if (start >= ROOM_FIELDS * FIELD_COLUMNS) number = 10 * number + digit;
  }
  return number > 0 ? number : undefined;
}

/** The job's own cards, of a deck that a host has punched. */
export function withoutIdCard(cards: readonly Card[]): readonly Card[] {
  return cards.length > 0 && jobNumberOfIdCard(cards[0]) !== undefined ? cards.slice(1) : cards;
}
