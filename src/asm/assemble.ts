// A macro assembler for the language of IBM's Assembler XF (GC33-4010). The phases run in the order below.
import type { Card } from '../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import type { SourceLibrary } from '../cards/library.js';
import type { TextDeck } from '../cards/text.js';
import { type Diagnostic, highestSeverity, Severity } from '../diagnostics/diagnostic.js';
import type { ObjectRecord } from '../object/model.js';
import type { SourceMap } from '../object/symbol-file.js';
import { writeObjectDeck } from '../object/writer.js';
import { Assembler } from './assemble/assembler.js';
import { FirstPass } from './assemble/first-pass.js';
import { recordsOf } from './assemble/object-module.js';
import { sectionOf } from './assemble/value.js';
import { calendarDate, clockTime, ordinalDate } from './dates.js';
import { LimitExceeded } from './limits.js';
import { makeListing } from './listing/listing.js';
import { Editor } from './macro/editor.js';
import { Generator } from './macro/generator.js';
import { cacheFor, type LibraryCache } from './macro/library.js';
import { OperationTable } from './macro/operation-table.js';
import { Numbering } from './numbering.js';
import { Report } from './report.js';
import { sourceMapOf } from './source-map.js';

export interface AssemblyOptions {
  /** For COPY and library macros. What is parsed from it is kept for later assemblies with the same object. */
  readonly library?: SourceLibrary;
  readonly codePage?: CodePage;
  readonly sysparm?: string;
  /** Its UTC fields give &SYSDATE and &SYSTIME and date the listing and the deck. The default is 1 January 1970. */
  readonly date?: Date;
  /** True unless it is turned off. */
  readonly listing?: boolean;
  /** Keeps what `sourceMap` needs, as a listing does. */
  readonly mapsSource?: boolean;
  /** Extra text for the top of each page. */
  readonly heading?: string;
  /** Warnings and notes below this severity are dropped, as with XF's FLAG option. Errors never are. */
  readonly flag?: number;
}

export interface AssembledSymbol {
  readonly name: string;
  readonly value: number;
  /** The name of its section, empty for an unnamed one. Undefined unless the value is simply relocatable. */
  readonly section: string | undefined;
}

export interface Assembly {
  /** The highest severity. From 8 on, the object code is not fit to run. */
  readonly returnCode: number;
  readonly diagnostics: Diagnostic[];
  readonly records: ObjectRecord[];
  readonly cards: Card[];
  /** Lines of up to 121 characters, of which the first is ASA carriage control. */
  readonly listing: string[];
  readonly symbols: AssembledSymbol[];
  /** For the debugger. It is empty without `listing` or `mapsSource`. */
  sourceMap(): SourceMap;
}

/** Columns 34-47 of the END card: our name and version. */
const TRANSLATOR = 'HASPKIT   0100';

/** False if a limit ended the work. */
function runPhases(
  source: TextDeck,
  assembler: Assembler,
  library: LibraryCache,
  sysparm: string,
  date: Date,
): boolean {
  const { report, numbering, codePage } = assembler;
  const operations = new OperationTable();
  const editor = new Editor({ operations, codePage, member: (name) => library.member(name) }, false);
  const sink = new FirstPass(assembler);
  const system = { '&SYSDATE': calendarDate(date), '&SYSTIME': clockTime(date), '&SYSPARM': sysparm };
  let generator: Generator | undefined;
  try {
    editor.editProgram(source);
    generator = new Generator(editor.openCode, { operations, library, report, sink, system, numbering });
    const ranToEnd = generator.generate(editor.definitionSteps);
    if (ranToEnd && !assembler.hasEnded && !editor.lacksMend) {
      const location = { file: source.name, line: source.lines.length || undefined };
      const message = 'the source ends without an END statement';
      report.addAfter(numbering.count, { severity: Severity.error, id: 'IFO047', message, location });
    }
    sink.finish();
    assembler.runSecondPass();
    return true;
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const statement = assembler.current ?? generator?.position;
    if (statement) report.abandon(statement, error.message);
    else
      report.addAfter(0, {
        severity: Severity.critical,
        message: error.message,
        location: { file: source.name },
      });
    return false;
  }
}

/** Never throws for bad source: whatever is wrong is in the diagnostics. */
export function assemble(source: TextDeck, options: AssemblyOptions = {}): Assembly {
  const {
    codePage = DEFAULT_CODE_PAGE,
    sysparm = '',
    date = new Date(0),
    listing = true,
    heading = '',
  } = options;
  const library = cacheFor(options.library, codePage);
  const report = new Report(Math.min(options.flag ?? 0, Severity.error));
  const assembler = new Assembler(codePage, report, new Numbering(listing || options.mapsSource === true));
  for (const doubt of source.doubts ?? []) report.addAfter(0, doubt);
  const isAbandoned = !runPhases(source, assembler, library, sysparm, date);

  const flagged = report.inStatementOrder();
  const diagnostics = flagged.map(({ diagnostic }) => diagnostic);
  const records = isAbandoned ? [] : recordsOf(assembler, TRANSLATOR + ordinalDate(date));
  let symbols: AssembledSymbol[] | undefined;
  return {
    returnCode: highestSeverity(diagnostics),
    diagnostics,
    records,
    cards: writeObjectDeck(records, assembler.deckName),
    listing: listing ? makeListing(assembler, flagged, { date, heading, isAbandoned }) : [],
    sourceMap: () => sourceMapOf(assembler),
    get symbols() {
      const { definitions } = assembler.symbols;
      return (symbols ??= Array.from(definitions.values(), ({ name, value }) => ({
        name,
        value: value.number,
        section: sectionOf(value)?.name,
      })));
    },
  };
}
