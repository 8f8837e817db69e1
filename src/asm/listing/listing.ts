// The assembly listing, in the parts and columns of Assembler XF's.
import { highestSeverity } from '../../diagnostics/diagnostic.js';
import type { Assembler } from '../assemble/assembler.js';
import { esdItemsOf, rldItemsOf } from '../assemble/object-module.js';
import { calendarDate, clockTime } from '../dates.js';
import type { FlaggedStatement } from '../report.js';
import { Pages } from './pages.js';
import { StatementLister } from './statements.js';
import {
  inEbcdicOrder,
  listCrossReference,
  listDiagnostics,
  listExternalSymbols,
  listRelocations,
} from './tables.js';

export interface ListingOptions {
  readonly date: Date;
  readonly heading: string;
  /** After a limit was met there is nothing to list but the diagnostics. */
  readonly isAbandoned: boolean;
}

function listProgram(pages: Pages, assembler: Assembler, flagged: readonly FlaggedStatement[]): void {
  const { codePage, symbols } = assembler;
  listExternalSymbols(pages, esdItemsOf(assembler));
  const numbers = new Set(flagged.map(({ number }) => number));
  const lister = new StatementLister(pages, assembler.text.bytes, codePage);
  for (const statement of assembler.numbering.listed ?? [])
    lister.list(statement, numbers.has(statement.number));
  listRelocations(pages, rldItemsOf(assembler));
  const undefinedNames = [...symbols.undefinedNames.values()].filter(
    ({ name }) => !symbols.definitions.has(name),
  );
  const entries = [...symbols.definitions.values(), ...symbols.duplicates, ...undefinedNames];
  listCrossReference(pages, 'CROSS-REFERENCE', inEbcdicOrder(entries, codePage));
  listCrossReference(
    pages,
    'LITERAL CROSS-REFERENCE',
    assembler.literals.pooled.toSorted((a, b) => a.value.number - b.value.number),
  );
}

export function makeListing(
  assembler: Assembler,
  flagged: readonly FlaggedStatement[],
  options: ListingOptions,
): string[] {
  const { date, heading, isAbandoned } = options;
  const pages = new Pages(assembler.deckName, `HASPKIT  ${clockTime(date)} ${calendarDate(date)}`, heading);
  if (!isAbandoned) listProgram(pages, assembler, flagged);
  listDiagnostics(pages, flagged, highestSeverity(flagged.map(({ diagnostic }) => diagnostic)));
  return pages.lines;
}
