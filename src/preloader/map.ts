// The MAP file: the output, the control file, and then each input with its remarks and symbols.
import type { CodePage } from '../cards/codepage.js';
import type { TextDeck } from '../cards/text.js';
import { hex, printable } from '../diagnostics/format.js';
import type { BoundModule, SymbolOutcome, SymbolTable } from './symbols.js';

export interface MapHeading {
  readonly name: string;
  readonly date?: Date;
  readonly control?: TextDeck;
  readonly codePage: CodePage;
}

function stamp(date?: Date): string {
  return date ? `  ${date.toISOString().slice(0, 19).replace('T', ' ')} UTC` : '';
}

function symbolLine({ item, address, length, note }: SymbolOutcome): string {
  const number = (value?: number): string => (value === undefined ? '' : hex(value, 6)).padEnd(6);
  return `  ${item.name.padEnd(8)}  ${item.type}    ${number(address)}   ${number(length)}  ${note ?? ''}`;
}

export function mapLines(table: SymbolTable, { name, date, control, codePage }: MapHeading): string[] {
  const moduleLines = ({ input, outcomes }: BoundModule): string[] => [
    '',
    `INPUT ${input.file.name}${stamp(input.file.modified)}`,
    ...input.remarks.map((card) => `  ${codePage.decode(card)}`),
    '  NAME      TYPE  ADDRESS  LENGTH',
    ...input.symbols.flatMap(({ item }) => {
      const outcome = outcomes.get(item);
      if (!outcome) return [];
      return (
        symbolLine(outcome) + (item === table.prime ? `OUTPUT SECTION, LENGTH ${hex(table.length, 6)}` : '')
      );
    }),
  ];
  return [
    `PRELOAD ${name} TEXT${stamp(date)}`,
    ...(control ? ['', `CONTROL ${control.name}`, ...control.lines.map((line) => `  ${line}`)] : []),
    ...table.modules.flatMap(moduleLines),
  ].map((line) => printable(line).trimEnd());
}
