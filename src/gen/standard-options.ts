// The library member HRTPOPTS. For each program it holds `$.NAME,MEMBER`, then `$.` cards for the steps that
// build it, then a SET statement with the default of each option.
import type { SourceLibrary } from '../cards/library.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { cardsOf, locationOf, type SourceCard, statementOf } from './source-card.js';

export interface SetStatement {
  readonly name: string;
  readonly operation: string;
  /** As written, so a character value has its quotes. */
  readonly value: string;
  readonly remark: string;
  readonly card: SourceCard;
}

export interface StandardProgram {
  readonly member: string;
  postProcessor?: string;
  /** The assembler's FLAG(n): warnings below this severity are ignored. */
  flag?: number;
  readonly options: SetStatement[];
}

export const OPTIONS_MEMBER = 'HRTPOPTS';
const POST_PROCESSORS = new Map([
  ['LETRRIP', 'LETRIP'],
  ['LETRIP', 'LETRIP'],
  ['SYS3CNVT', 'SYS3CNVT'],
]);

export function readSetStatement(card: SourceCard): SetStatement | undefined {
  const match = /^(&\S+) +(SET[ABC]) +((?:'[^']*'|[^ '])+) *(.*)/.exec(statementOf(card));
  return match ? { name: match[1], operation: match[2], value: match[3], remark: match[4], card } : undefined;
}

export function readStandardOptions(library: SourceLibrary): Map<string, StandardProgram> {
  const member = library.member(OPTIONS_MEMBER);
  if (!member) throw new InputError(`the library has no member ${OPTIONS_MEMBER}`);
  const programs = new Map<string, StandardProgram>();
  let program: StandardProgram | undefined;
  for (const card of cardsOf(member)) {
    if (/^(\.?\*|$)/.test(statementOf(card))) continue;
    const [, name, operand] = /^\$\.([^ ,]+)(?:,([^ ,]+))?/.exec(card.text) ?? [];
    const option = readSetStatement(card);
    if (program && option) {
      program.options.push(option);
    } else if (program && POST_PROCESSORS.has(name)) {
      program.postProcessor = POST_PROCESSORS.get(name);
    } else if (name === 'ASMBLR') {
      if (program) program.flag = Number(/^\S*,FLAG\((\d+)\)/.exec(card.text)?.[1] ?? 0);
    } else {
      if (!operand) throw new InputError('this is neither a program, a step nor an option', locationOf(card));
      programs.set(name, (program = { member: operand, options: [] }));
    }
  }
  return programs;
}
