// IEBPTPCH prints or punches a sequential data set, or all or some members of a library.
import { CARD_COLUMNS, cardOf } from '../../../cards/card.js';
import { type CodePage, EBCDIC_BLANK } from '../../../cards/codepage.js';
import { InputError, Severity } from '../../../diagnostics/diagnostic.js';
import type { StepContext } from '../step-context.js';
import type { WriteRecord } from '../step-output.js';
import type { ControlStatement } from './control.js';
import {
  columnOf,
  CONVERSIONS,
  grouped,
  isLiteral,
  readSections,
  type RecordGroup,
  runUtility,
} from './editing.js';

const SHARED_KEYWORDS = 'PREFORM TYPORG TOTCONV CNTRL STRTAFT STOPAFT SKIP MAXNAME MAXFLDS MAXGPS MAXLITS';
const LINE_WIDTH = 120;
/** The standard format has twelve groups of eight characters on a line. */
const GROUPS_ON_A_LINE = /.{1,96}/gs;
const SERIAL_COLUMN = 72;
const SERIAL_LIMIT = 100_000_000;
const SPACING = ' 0-';

interface Device {
  begin(member: string | undefined): void;
  /** An edited record is put out as it is; any other in the standard format. */
  put(record: Uint8Array, isEdited: boolean): void;
}

function readTitle(statement: ControlStatement): string {
  statement.allow('ITEM');
  return statement.all('ITEM').reduce((line, [text, column]) => {
    if (!isLiteral(text)) throw statement.error("ITEM TAKES ('TITLE',COLUMN)");
    const start = columnOf(column, 1, statement) - 1;
    return line.padEnd(start).slice(0, start) + text.text + line.slice(start + text.text.length);
  }, '');
}

function printer(request: ControlStatement, titles: readonly string[], step: StepContext): Device {
  const { codePage } = step;
  const spacing = request.number('CNTRL', 1, SPACING.length) ?? 1;
  const pageLength = request.number('MAXLINE') ?? 60;
  let page = request.number('INITPG') ?? 1;
  let linesUsed = Infinity;
  const write = step.openOutput('SYSUT2', 'asa');
  const print = (text: string): void => {
    if (linesUsed + spacing > pageLength) {
      const [title = '', subtitle] = titles;
      const number = `PAGE ${String(page++).padStart(4, '0')}`;
      const heading = [`1${title.padEnd(LINE_WIDTH - number.length - 1)} ${number}`, ` ${subtitle ?? ''}`];
      for (const line of heading) write(codePage.encode(line));
      linesUsed = heading.length;
    }
    write(codePage.encode(SPACING[spacing - 1] + text));
    linesUsed += spacing;
  };
  return {
    begin(member) {
      linesUsed = Infinity;
      if (member !== undefined) print(`MEMBER NAME  ${member}`);
    },
    put(record, isEdited) {
      const text = codePage.decode(record).replace(/\p{Cc}/gu, ' ');
      if (isEdited) return print(text);
      for (const line of text.match(GROUPS_ON_A_LINE) ?? ['']) print(line.replace(/.{8}(?=.)/gs, '$&  '));
    },
  };
}

function punch(request: ControlStatement, titles: readonly string[], step: StepContext): Device {
  const { codePage } = step;
  const first = request.number('CDSEQ', 0);
  const increment = request.number('CDINCR') ?? 10;
  const width = first === undefined ? CARD_COLUMNS : SERIAL_COLUMN;
  let serial = first ?? 0;
  const write = step.openOutput('SYSUT2');
  const writeText = (text: string): void => write(codePage.encode(text, Math.max(text.length, CARD_COLUMNS)));
  titles.forEach(writeText);
  return {
    begin(member) {
      serial = first ?? 0;
      if (member !== undefined) writeText(`MEMBER NAME  ${member}`);
    },
    put(record) {
      // The numbers take the place of a card's own; a longer record goes on over several cards.
      const length =
        record.length <= CARD_COLUMNS ? 1 : record.findLastIndex((byte) => byte !== EBCDIC_BLANK) + 1;
      for (let start = 0; start < Math.max(length, 1); start += width) {
        const card = cardOf(record.subarray(start, start + width));
        if (first !== undefined) card.set(codePage.encode(String(serial).padStart(8, '0')), SERIAL_COLUMN);
        serial = (serial + increment) % SERIAL_LIMIT;
        write(card);
      }
    },
  };
}

function preformatted(write: WriteRecord): Device {
  return { begin: () => undefined, put: (record) => write(record) };
}

/** Gives the function that selects and puts out the records of one data set or member. */
function selector(
  request: ControlStatement,
  codePage: CodePage,
): (records: Iterable<Uint8Array>, groups: readonly RecordGroup[], device: Device) => void {
  const [skipped, most] = [request.number('STRTAFT', 0) ?? 0, request.number('STOPAFT') ?? Infinity];
  const every = request.number('SKIP') ?? 1;
  const convert = CONVERSIONS[request.text('TOTCONV', /^(XE|PZ)$/) ?? ''];
  return (records, groups, device) => {
    let [read, taken] = [0, 0];
    for (const [record, edit] of grouped(records[Symbol.iterator](), groups)) {
      if (++read <= skipped || (read - skipped) % every !== 0) continue;
      device.put(edit?.(record) ?? convert(record, codePage), edit !== undefined);
      if (++taken === most) return;
    }
  };
}

function run(step: StepContext, statements: readonly ControlStatement[], log: string[]): number {
  const [request, ...others] = statements;
  if (statements.length === 0) throw new InputError('SYSIN needs a PRINT or PUNCH statement');
  const isPrint = request.operation === 'PRINT';
  if (!isPrint && request.operation !== 'PUNCH')
    throw request.error('PRINT OR PUNCH MUST BE THE FIRST STATEMENT');
  request.allow(`${SHARED_KEYWORDS} ${isPrint ? 'INITPG MAXLINE' : 'CDSEQ CDINCR'}`);
  const titleStatements = others.filter(({ operation }) => operation === 'TITLE');
  if (titleStatements.length > 2) throw titleStatements[2].error('MORE THAN TWO TITLE CARDS');
  const titles = titleStatements.map(readTitle);
  const [plain, ...named] = readSections(
    others.filter(({ operation }) => operation !== 'TITLE'),
    step.codePage,
  );
  const organization = request.text('TYPORG', /^P[SO]$/) ?? (step.isLibrary('SYSUT1') ? 'PO' : 'PS');
  if (organization === 'PS' && named.length > 0) throw request.error('MEMBER STATEMENTS NEED TYPORG=PO');
  const select = selector(request, step.codePage);
  const control = request.text('PREFORM', /^[AM]$/);
  const device =
    control === undefined
      ? (isPrint ? printer : punch)(request, titles, step)
      : preformatted(step.openOutput('SYSUT2', control === 'A' ? 'asa' : 'machine'));

  let returnCode = 0;
  if (organization === 'PS') select(step.records('SYSUT1'), plain.groups, device);
  else {
    const libraries = step.libraries('SYSUT1');
    const all = { names: [...new Set(libraries.flatMap(({ names }) => names))], groups: [] };
    for (const { names, groups } of named.length > 0 ? named : [all]) {
      for (const name of names) {
        const records = libraries.find((library) => library.has(name))?.records(name);
        if (records) {
          device.begin(name);
          select(records.read(), groups.length > 0 ? groups : plain.groups, device);
        } else {
          log.push(`0MEMBER ${name} CANNOT BE FOUND`);
          returnCode = Severity.error;
        }
      }
    }
  }
  log.push('0PROCESSING ENDED');
  return returnCode;
}

export function iebptpch(step: StepContext): number {
  return runUtility(step, 'PRINT/PUNCH DATA SET UTILITY', (statements, log) => run(step, statements, log));
}
