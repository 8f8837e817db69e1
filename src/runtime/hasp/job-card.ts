// What HASP itself takes from a JOB statement (section 12.3.1). As with &RJOBOPT=NO, accounting in another
// form, or none, is accepted. Errors are left for the JCL listing, where they are shown with their card.
import { itemsOf, parseOperands, textOf, type Value } from '../jobs/jcl/grammar.js';
import { JclError, type Statement } from '../jobs/jcl/statement.js';
import { executionPriority, MAX_PRIORITY } from './priority.js';

const MAX_NAME_LENGTH = 8;
const MAX_ROOM_LENGTH = 4;
const MAX_PROGRAMMER_LENGTH = 20;

export interface JobCard {
  readonly name: string;
  readonly programmer: string;
  readonly account: string;
  readonly room: string;
  readonly jobClass: string;
  readonly estimatedPriority: number;
  /** From PRTY. */
  readonly fixedPriority?: number;
  readonly wantsLog: boolean;
  /** The accounting subfields that were given and have no effect. */
  readonly unused: readonly string[];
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

export function readJobCard(statement: Statement): JobCard {
  const operands = operandsOf(statement);
  const positional = operands.filter(({ kind }) => kind !== 'keyword');
  const keywords = new Map(
    operands.flatMap((item) => (item.kind === 'keyword' ? [[item.keyword, textOf(item.value)]] : [])),
  );
  const subfields = itemsOf(positional.at(0)).map(textOf);
  const [account = '', room = '', minutes, thousandLines, , forms, copies, log, lineCount] = subfields;
  const estimate = (text: string = ''): number => (/^\d{1,4}$/.test(text) ? Number(text) : 0);
  const requests = { FORMS: forms, COPIES: estimate(copies) > 1, 'LINE COUNT': estimate(lineCount) > 0 };
  return {
    name: statement.name.slice(0, MAX_NAME_LENGTH),
    programmer: (positional.map(textOf).at(1) ?? '').slice(0, MAX_PROGRAMMER_LENGTH),
    account,
    room: room.slice(0, MAX_ROOM_LENGTH),
    jobClass: /^[A-Z0-9]$/.exec(keywords.get('CLASS') ?? '')?.[0] ?? 'A',
    estimatedPriority: executionPriority(estimate(minutes), 1000 * estimate(thousandLines)),
    fixedPriority: parsePriority(keywords.get('PRTY') ?? ''),
    wantsLog: log !== 'N',
    unused: Object.entries(requests).flatMap(([name, isAsked]) => (isAsked ? [name] : [])),
  };
}
