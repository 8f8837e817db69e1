// Turns a user's file into the records of a network file.
import { type Card, CARD_COLUMNS } from '../../../cards/card.js';
import { moveOnly, printThen } from '../../../cards/carriage.js';
import { type CodePage, EBCDIC_BLANK, trimBlanks } from '../../../cards/codepage.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { MAX_SPANNED_BYTES } from '../../line/nje/data.js';
import type { Address } from '../../line/nje/fields.js';
import { CARDS, type DataSetDescription } from '../local-file.js';
import { isNetdata, type NetdataFile, NetdataWriter } from './netdata.js';
import { Ascii, type Source, splitIntoLines, type Survey, survey, TAB_WIDTH } from './text.js';

type Take = (record: Uint8Array) => void;

export interface Envelope {
  readonly from: Address;
  readonly to: Address;
  readonly name: string;
  readonly type: string;
  readonly date: Date;
}

/** A file that has been checked, and can be sent. */
export interface Parcel {
  readonly kind: 'job' | 'print' | 'punch';
  /** As in `NETDATA text`. */
  readonly form: string;
  readonly dataSet: DataSetDescription;
  /** Pauses now and then. A record is overwritten by the next. */
  write(take: Take, envelope: Envelope): Iterable<void>;
}

export interface PackOptions {
  readonly as: 'netdata' | 'punch' | 'print';
  /** If neither is asked for, the content decides. */
  readonly content?: 'text' | 'binary';
  /** Makes NETDATA's records fixed, of this length. */
  readonly recordLength?: number;
  /** The first column of a print file is an ASA control character. */
  readonly hasAsa?: boolean;
  readonly codePage: CodePage;
}

/** The longest record that MVS can hold. */
export const MAX_NETDATA_RECORD = 32_756;
const BINARY_RECORD = 4096;
const NEW_PAGE = Uint8Array.of(moveOnly({ kind: 'skip', channel: 1 }));

function* splitIntoRecords(source: Source, length: number, take: Take): Generator<void, void> {
  const record = new Uint8Array(length);
  let filled = 0;
  for (const piece of source.pieces()) {
    for (let start = 0; start < piece.length;) {
      const part = piece.subarray(start, start + length - filled);
      record.set(part, filled);
      start += part.length;
      filled = (filled + part.length) % length;
      if (filled === 0) take(record);
    }
    yield;
  }
  if (filled > 0) take(record.subarray(0, filled));
}

/** Fills `record` from `start` with a line in EBCDIC, its tabs expanded. Only blanks may be past the end. */
function layOut(line: Uint8Array, record: Uint8Array, start: number, { toEbcdic }: CodePage): Uint8Array {
  let column = start;
  for (let index = 0; index < line.length && column < record.length; index++) {
    if (line[index] !== Ascii.tab) record[column++] = toEbcdic[line[index]];
    else
      for (let left = TAB_WIDTH - ((column - start) % TAB_WIDTH); left > 0; left--)
        record[column++] = EBCDIC_BLANK;
  }
  return column < record.length ? record.fill(EBCDIC_BLANK, column) : record;
}

function checkWidth({ name: file }: Source, { widest }: Survey, width: number, what: string): void {
  if (widest.columns > width)
    throw new InputError(`${widest.columns} columns do not fit ${what}`, { file, line: widest.line });
}

/** Writes records of one length, from lines or from bytes. */
function fixedRecords(
  source: Source,
  facts: Survey,
  isText: boolean,
  length: number,
  codePage: CodePage,
): (take: Take) => Iterable<void> {
  const what = length === CARD_COLUMNS ? 'on a card' : `in a record of ${length}`;
  if (isText) checkWidth(source, facts, length, what);
  else if (facts.bytes % length !== 0) {
    throw new InputError(
      `its ${facts.bytes} bytes are no whole number of ${length}-byte records; plain NETDATA takes any length`,
      { file: source.name },
    );
  }
  const record = new Uint8Array(length);
  return (take) => {
    if (!isText) return splitIntoRecords(source, length, take);
    return splitIntoLines(source, facts.isUtf8, (line) => {
      if (facts.hasStrikes && (line.includes(Ascii.formFeed) || line.includes(Ascii.carriageReturn)))
        checkStrikes(source, line, length);
      take(layOut(line, record, 0, codePage));
    });
  };
}

/** A printer goes back to the margin at a form feed or a carriage return, but on a card they take a column. */
function checkStrikes({ name: file }: Source, line: Uint8Array, length: number): void {
  const tabs = line.filter((code) => code === Ascii.tab).length;
  if (line.length + tabs * (TAB_WIDTH - 1) <= length) return;
  throw new InputError(`a line with a form feed or a lone carriage return is longer than ${length} columns`, {
    file,
  });
}

function netdataParcel(
  source: Source,
  facts: Survey,
  isText: boolean,
  { recordLength, codePage }: PackOptions,
): Parcel {
  let shape: Omit<NetdataFile, 'name'>;
  let write: (take: Take) => Iterable<void>;
  if (recordLength !== undefined) {
    shape = { format: 'fixed', recordLength };
    write = fixedRecords(source, facts, isText, recordLength, codePage);
  } else if (isText) {
    if (facts.longest > MAX_NETDATA_RECORD)
      throw new InputError(`a line is longer than ${MAX_NETDATA_RECORD} characters`, { file: source.name });
    shape = { format: 'variable', recordLength: Math.max(1, facts.longest) };
    // CMS has no empty records.
    const translate = (line: Uint8Array): Uint8Array =>
      line.length > 0 ? line.map((code) => codePage.toEbcdic[code]) : Uint8Array.of(EBCDIC_BLANK);
    write = (take) => splitIntoLines(source, facts.isUtf8, (line) => take(translate(line)));
  } else {
    shape = { format: 'undefined', recordLength: BINARY_RECORD };
    write = (take) => splitIntoRecords(source, BINARY_RECORD, take);
  }
  return {
    kind: 'punch',
    form: `NETDATA ${isText ? 'text' : 'binary'}`,
    dataSet: { ...CARDS, isNetdata: true },
    *write(take, { name, type, ...envelope }) {
      const writer = new NetdataWriter(take, {
        ...envelope,
        ...shape,
        name: ['A', name, type || 'DATA'],
        size: facts.bytes,
      });
      yield* write((record) => writer.write(record));
      writer.end();
    },
  };
}

/** In a print file a form feed starts a page, and a carriage return strikes the same line again. */
function printParcel(source: Source, facts: Survey, { hasAsa, codePage }: PackOptions): Parcel {
  checkWidth(source, facts, MAX_SPANNED_BYTES - 1, 'on a print line');
  const record = new Uint8Array(1 + facts.widest.columns);
  const strike = (text: Uint8Array, lines: number, take: Take): void => {
    record[0] = printThen({ kind: 'space', lines });
    take(record.subarray(0, Math.max(1, trimBlanks(layOut(text, record, 1, codePage)).length)));
  };
  const print = (line: Uint8Array, take: Take): void => {
    if (hasAsa)
      return take(record.subarray(0, Math.max(1, trimBlanks(layOut(line, record, 0, codePage)).length)));
    let start = 0;
    line.forEach((code, index) => {
      if (code !== Ascii.formFeed && code !== Ascii.carriageReturn) return;
      if (index > start) strike(line.subarray(start, index), 0, take);
      if (code === Ascii.formFeed) take(NEW_PAGE);
      start = index + 1;
    });
    strike(line.subarray(start), 1, take);
  };
  return {
    kind: 'print',
    form: 'print',
    dataSet: { carriage: hasAsa ? 'asa' : 'machine', recordLength: Math.max(record.length, 133) },
    write: (take) => splitIntoLines(source, facts.isUtf8, (line) => print(line, take)),
  };
}

/** Reads the file once, so that whatever is wrong with it is known before any of it is sent. */
export function parcelOf(source: Source, options: PackOptions): Parcel {
  const { as, content, codePage } = options;
  const facts = survey(source, codePage);
  const isPlainText = facts.isPlainText && facts.longest <= MAX_NETDATA_RECORD;
  const [start = new Uint8Array()] = source.pieces();
  // Such as an .xmi file, which its receiver wants as it is.
  const isPacked = !content && facts.bytes % CARD_COLUMNS === 0 && isNetdata(start) && as !== 'print';
  const wantsCards = as === 'punch' || options.recordLength !== undefined;
  const mustBeText =
    as === 'print' || (wantsCards && facts.isUtf8 && facts.fault !== undefined && !start.includes(0));
  const isText = content ? content === 'text' : isPlainText || mustBeText;
  if (isText && facts.fault) throw facts.fault;
  if (as === 'print') return printParcel(source, facts, options);
  if (as === 'netdata' && !isPacked) return netdataParcel(source, facts, isText, options);
  const write = fixedRecords(source, facts, isText, CARD_COLUMNS, codePage);
  return {
    kind: 'punch',
    form: isPacked ? 'NETDATA' : `punch ${isText ? 'text' : 'binary'}`,
    dataSet: { ...CARDS, isNetdata: isPacked },
    write,
  };
}

export function jobParcel(cards: readonly Card[]): Parcel {
  return {
    kind: 'job',
    form: 'job',
    dataSet: CARDS,
    *write(take) {
      for (const card of cards) yield take(card);
    },
  };
}
