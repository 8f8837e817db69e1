// The RECORD and MEMBER statements that IEBGENER and IEBPTPCH share, and the frame of both programs.
import { CARD_COLUMNS } from '../../../cards/card.js';
import { type CodePage, EBCDIC_BLANK } from '../../../cards/codepage.js';
import { Severity } from '../../../diagnostics/diagnostic.js';
import { cardsOf } from '../../../gen/source-card.js';
import { MAX_RECORD_BYTES } from '../../spool/blocks.js';
import { textOf, type Value } from '../jcl/grammar.js';
import { NAME_PATTERN } from '../jcl/statement.js';
import type { StepContext } from '../step-context.js';
import { ControlError, type ControlStatement, readControlStatements } from './control.js';

const ZONE = 0xf0;

type Conversion = (bytes: Uint8Array, codePage: CodePage) => Uint8Array;

function nibblesOf(bytes: Uint8Array): number[] {
  return [...bytes].flatMap((byte) => [byte >> 4, byte & 0x0f]);
}

export const CONVERSIONS: Readonly<Record<string, Conversion>> = {
  '': (bytes) => bytes,
  /** Packed to zoned decimal, as UNPK does. */
  PZ(bytes) {
    const digits = nibblesOf(bytes);
    const sign = digits.pop() ?? 0;
    return Uint8Array.from(
      digits,
      (digit, index) => (index === digits.length - 1 ? sign << 4 : ZONE) | digit,
    );
  },
  /** Zoned to packed decimal, as PACK does. */
  ZP(bytes) {
    const digits = [...bytes].map((byte) => byte & 0x0f);
    const nibbles = [...(digits.length % 2 === 0 ? [0] : []), ...digits, bytes[bytes.length - 1] >> 4];
    return new Uint8Array(nibbles.length / 2).map((_, at) => (nibbles[2 * at] << 4) | nibbles[2 * at + 1]);
  },
  XE: (bytes, codePage) => codePage.encode(Buffer.from(bytes).toString('hex').toUpperCase()),
};

export interface RecordGroup {
  readonly isLast: (record: Uint8Array) => boolean;
  /** Undefined if the statement has no FIELD. */
  readonly edit?: (record: Uint8Array) => Uint8Array;
}

/** A MEMBER statement, or the start of the deck, with the RECORD statements that follow. */
export interface Section {
  readonly names: readonly string[];
  readonly groups: RecordGroup[];
}

/** A record is blank beyond its end. */
function slice(record: Uint8Array, start: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length).fill(EBCDIC_BLANK);
  bytes.set(record.subarray(start, start + length));
  return bytes;
}

export function isLiteral(value: Value | undefined): value is Value & { readonly text: string } {
  return value?.kind === 'text' && value.isQuoted === true;
}

export function columnOf(value: Value | undefined, standard: number, statement: ControlStatement): number {
  const text = value ? textOf(value) : '';
  if (text === '') return standard;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_RECORD_BYTES) return Number(text);
  throw statement.error(`${text} IS NO LENGTH OR COLUMN`);
}

function readIdent(statement: ControlStatement, codePage: CodePage): RecordGroup['isLast'] {
  const items = statement.all('IDENT').at(0);
  if (!items) return () => false;
  const [length, name, column] = items;
  if (!isLiteral(name) || items.length > 3) throw statement.error("IDENT TAKES (LENGTH,'NAME',COLUMN)");
  const wanted = Buffer.from(codePage.encode(name.text, columnOf(length, name.text.length, statement)));
  const start = columnOf(column, 1, statement) - 1;
  return (record) => wanted.equals(slice(record, start, wanted.length));
}

function readFields(statement: ControlStatement, codePage: CodePage): RecordGroup['edit'] {
  const fields = statement.all('FIELD').map((items) => {
    const [size, source, , column] = items;
    const conversion = items.map(textOf).at(2) ?? '';
    if (!Object.hasOwn(CONVERSIONS, conversion) || items.length > 4) {
      throw statement.error("FIELD TAKES (LENGTH,COLUMN OR 'TEXT',PZ OR ZP OR XE,COLUMN)");
    }
    const length = columnOf(size, CARD_COLUMNS, statement);
    const literal = isLiteral(source) ? codePage.encode(source.text, length) : undefined;
    const from = literal ? 0 : columnOf(source, 1, statement) - 1;
    const take = (record: Uint8Array): Uint8Array =>
      CONVERSIONS[conversion](literal ?? slice(record, from, length), codePage);
    const start = columnOf(column, 1, statement) - 1;
    return { take, start, end: start + take(new Uint8Array()).length };
  });
  if (fields.length === 0) return undefined;
  const width = Math.max(CARD_COLUMNS, ...fields.map(({ end }) => end));
  return (record) => {
    const edited = new Uint8Array(width).fill(EBCDIC_BLANK);
    for (const { take, start } of fields) edited.set(take(record), start);
    return edited;
  };
}

/** The first section has no names, and holds what comes before any MEMBER statement. */
export function readSections(statements: readonly ControlStatement[], codePage: CodePage): Section[] {
  const sections: Section[] = [{ names: [], groups: [] }];
  for (const statement of statements) {
    if (statement.operation === 'MEMBER') {
      statement.allow('NAME');
      const names = statement.all('NAME').flat().map(textOf);
      if (names.length === 0 || !names.every((name) => NAME_PATTERN.test(name))) {
        throw statement.error('MEMBER NEEDS NAME= AND THE NAME OF A MEMBER');
      }
      sections.push({ names, groups: [] });
    } else if (statement.operation === 'RECORD') {
      statement.allow('IDENT FIELD');
      const group = { isLast: readIdent(statement, codePage), edit: readFields(statement, codePage) };
      sections[sections.length - 1].groups.push(group);
    } else if (statement.operation !== 'LABELS') {
      throw statement.error(`THE OPERATION ${statement.operation} CANNOT BE USED HERE`);
    }
  }
  return sections;
}

/** Pairs records with their groups. It ends with the last group, and leaves the rest of `input` unread. */
export function* grouped(
  input: Iterator<Uint8Array>,
  groups: readonly RecordGroup[],
): Generator<[Uint8Array, RecordGroup['edit']], void> {
  for (const { isLast, edit } of groups.length > 0 ? groups : [{ isLast: () => false, edit: undefined }]) {
    for (let hasEnded = false; !hasEnded;) {
      const next = input.next();
      if (next.done) return;
      yield [next.value, edit];
      hasEnded = isLast(next.value);
    }
  }
}

/** Lists SYSIN and what `work` has to say on SYSPRINT. `work` checks all its statements before it writes. */
export function runUtility(
  step: StepContext,
  heading: string,
  work: (statements: ControlStatement[], log: string[]) => number,
): number {
  const cards = step.has('SYSIN') ? cardsOf(step.textDeck('SYSIN')) : [];
  const log = [`1${heading}`, ...cards.map(({ text }, index) => `${index === 0 ? '0' : ' '}${text}`)];
  let returnCode: number;
  try {
    returnCode = work(readControlStatements(cards), log);
  } catch (error) {
    if (!(error instanceof ControlError)) throw error;
    log.push(...error.lines);
    if (step.has('SYSPRINT')) step.tell(`SYSIN, CARD ${error.card.line} - ${error.message}`);
    returnCode = Severity.severe;
  }
  step.print(log);
  return returnCode;
}
