// What HASP itself takes from a JOB statement (section 12.3.1). Accounting in another form, or none, is
// accepted unless &RJOBOPT=YES. Errors of JCL are left for the listing, where they are shown with their card.
import { itemsOf, parseOperands, textOf, type Value } from '../jobs/jcl/grammar.js';
import { JclError, type Statement } from '../jobs/jcl/statement.js';
import type { JobDetails } from '../spool/model.js';
import { formsNamed } from './forms.js';
import { MAX_PRIORITY } from './priority.js';
import type { HaspSettings } from './settings.js';

const MAX_NAME_LENGTH = 8;
const MAX_ROOM_LENGTH = 4;
const MAX_PROGRAMMER_LENGTH = 20;
const SUBFIELDS: readonly (readonly [string, RegExp])[] = [
  ['PANO', /^[A-Z0-9$#@]{1,4}$/],
  ['ROOM', /^[A-Z0-9$#@]{1,4}$/],
  ['TIME', /^\d{0,4}$/],
  ['LINES', /^\d{0,4}$/],
  ['CARDS', /^\d{0,4}$/],
  ['FORMS', /^([A-Z0-9$#@]{0,4}|STD\.)$/],
  ['COPIES', /^\d{0,2}$/],
  ['LOG', /^.?$/],
  ['LINECT', /^\d{0,2}$/],
];

export interface JobCard {
  readonly name: string;
  readonly jobClass: string;
  /** From PRTY. */
  readonly fixedPriority?: number;
  /** From TYPRUN. */
  readonly isHeld: boolean;
  /** The accounting subfields that are missing or not in HASP's form. */
  readonly faults: readonly string[];
  readonly details: Pick<
    JobDetails,
    'programmer' | 'account' | 'room' | 'estimates' | 'forms' | 'copies' | 'lineCount' | 'wantsLog'
  >;
}

export function parsePriority(text: string): number | undefined {
  return /^\d{1,2}$/.test(text) && Number(text) <= MAX_PRIORITY ? Number(text) : undefined;
}

function operandsOf(statement: Statement): Value[] {
  try {
    return parseOperands(statement);
  } catch (error) {
    if (error instanceof JclError) return [];
    throw error;
  }
}

export function readJobCard(statement: Statement, settings: HaspSettings): JobCard {
  const operands = operandsOf(statement);
  const positional = operands.filter(({ kind }) => kind !== 'keyword');
  const keywords = new Map(
    operands.flatMap((item) => (item.kind === 'keyword' ? [[item.keyword, textOf(item.value)]] : [])),
  );
  const given = itemsOf(positional.at(0)).map(textOf);
  const valid = SUBFIELDS.map(([, form], index) => form.exec(given.at(index) ?? '')?.[0]);
  const [, , minutes, thousandLines, cards, forms = '', copies, log, lineCount] = valid;
  const standard = settings.estimates;
  return {
    name: statement.name.slice(0, MAX_NAME_LENGTH),
    jobClass: /^[A-Z0-9]$/.exec(keywords.get('CLASS') ?? '')?.[0] ?? 'A',
    fixedPriority: parsePriority(keywords.get('PRTY') ?? ''),
    isHeld: keywords.get('TYPRUN') === 'HOLD',
    faults: SUBFIELDS.filter((_, index) => valid[index] === undefined).map(([name]) => name),
    details: {
      programmer: (positional.map(textOf).at(1) ?? '').slice(0, MAX_PROGRAMMER_LENGTH),
      account: given.at(0) ?? '',
      room: (given.at(1) ?? '').slice(0, MAX_ROOM_LENGTH),
      estimates: {
        minutes: Number(minutes) || standard.minutes,
        lines: 1000 * Number(thousandLines) || standard.lines,
        cards: cards ? Number(cards) : standard.cards,
      },
      forms: formsNamed(forms) ?? '',
      copies: Number(copies) || 1,
      lineCount: lineCount ? Number(lineCount) : settings.lineCount,
      wantsLog: settings.hasLog && log !== 'N',
    },
  };
}
