// Builds the program of one remote description: tailor the source, assemble it, convert the object deck.
import { assemble } from '../asm/assemble.js';
import type { Card } from '../cards/card.js';
import type { CodePage } from '../cards/codepage.js';
import type { SourceLibrary } from '../cards/library.js';
import {
  type Diagnostic,
  highestSeverity,
  InputError,
  type Location,
  Severity,
} from '../diagnostics/diagnostic.js';
import { letrip, type LoadProgram } from '../letrip/letrip.js';
import { readObjectDeck } from '../object/reader.js';
import { type ProgramMap, programMapOf } from '../object/symbol-file.js';
import type { LoadDevice } from '../sys3cnvt/load-cards.js';
import { sys3cnvt, type System3Program } from '../sys3cnvt/sys3cnvt.js';
import type { Description } from './descriptions.js';
import { Message, refusal, suggest } from './messages.js';
import { locationOf, numberedCards, type SourceCard } from './source-card.js';
import { readStandardOptions, type SetStatement } from './standard-options.js';
import { buildSystem3Loader, SYSTEM_3 } from './system3-loader.js';
import { evaluateOptions, finalOptions, unknownOptions, withOptions, withSubscripts } from './tailor.js';
import { applyChanges } from './updater.js';

/** A HASP source library. The machines' macro sets share names, so each machine has a view of its own. */
export type HaspSource = (machine?: string) => SourceLibrary;

export interface GenerationOptions {
  readonly libraries: HaspSource;
  /** Has the System/3 loaders if `libraries` does not, as IBM's does not. */
  readonly bundled?: HaspSource;
  readonly codePage?: CodePage;
  readonly date?: Date;
  /** False leaves the assembler's listings out. */
  readonly listing?: boolean;
}

export interface Build {
  readonly diagnostics: readonly Diagnostic[];
  readonly standardOptions?: readonly SetStatement[];
  readonly assemblyListing?: readonly string[];
  /** Makes the debugger's symbols, which are empty unless there is a listing. */
  readonly programMap?: () => ProgramMap;
  /** The values of the numeric options. */
  readonly values?: ReadonlyMap<string, number>;
  /** What HASP would punch. Absent after an error. */
  readonly punch?: readonly Card[];
  /** Present for an 1130 program. */
  readonly loadProgram?: LoadProgram;
  readonly system3Program?: System3Program;
}

export const IBM_1130 = '1130';

/** The machine whose macros a program needs, by its post-processor. */
const MACHINES: Readonly<Record<string, string | undefined>> = { LETRIP: IBM_1130, SYS3CNVT: SYSTEM_3 };
const SYSTEM_360_PROGRAMS = ['RMT360', 'RMTM20'];
const SYSTEM_360_MEMBER = 'HRTPB360';

function unknownProgram(
  { program, selection }: Description,
  known: readonly string[],
  library: SourceLibrary,
): Diagnostic {
  const location = locationOf(selection, 3);
  if (SYSTEM_360_PROGRAMS.includes(program) && !library.member(SYSTEM_360_MEMBER)) {
    const cause = `the library has no member ${SYSTEM_360_MEMBER}, the source of ${program}; --library supplies it from a folder of IBM's HASP source`;
    return refusal(Message.library, cause, location);
  }
  return refusal(
    Message.selection,
    `the library has no program ${program}; ${suggest(program, known)}`,
    location,
  );
}

/** Points a diagnostic from the merged source at the card's own file. */
function traceBack(diagnostic: Diagnostic, merged: string, source: readonly SourceCard[]): Diagnostic {
  const trace = (location: Location): Location => {
    const card = location.file === merged && location.line ? source.at(location.line - 1) : undefined;
    return card ? { ...location, file: card.file, line: card.line } : location;
  };
  return {
    ...diagnostic,
    location: diagnostic.location && trace(diagnostic.location),
    calls: diagnostic.calls?.map((call) => ({ ...call, location: trace(call.location) })),
  };
}

/** A program refuses an option's value with an MNOTE that names it. The card to change is the user's. */
function blameOption(diagnostic: Diagnostic, { options }: Description): Diagnostic {
  const names: readonly string[] = diagnostic.message.match(/&[A-Z0-9]+(\(\d+\))?/g) ?? [];
  const option = names.map((named) => options.findLast(({ name }) => name === named)).find(Boolean);
  if (!option || diagnostic.severity < Severity.warning) return diagnostic;
  return { ...diagnostic, location: locationOf(option.card), calls: undefined };
}

function build(
  asWritten: Description,
  { libraries, bundled = libraries, codePage, date, listing }: GenerationOptions,
): Build {
  const { program, remote } = asWritten;
  const programs = readStandardOptions(libraries());
  const standard = programs.get(program);
  if (!standard) return { diagnostics: [unknownProgram(asWritten, [...programs.keys()], libraries())] };
  const description = withSubscripts(asWritten, standard);
  const standardOptions = standard.options;
  const refused = (diagnostics: readonly Diagnostic[]): Build => ({ diagnostics, standardOptions });
  const unknown = unknownOptions(description, standard);
  if (unknown.length > 0) return refused(unknown);
  const options = finalOptions(description, standard);
  const { numbers: values, flaw } = evaluateOptions(options);
  if (flaw) {
    const given = description.options.findLast(({ name }) => name === flaw.option.name) ?? flaw.option;
    const cause = `"${given.value}" is no value for ${given.name}: ${flaw.cause}`;
    return refused([refusal(Message.option, cause, locationOf(given.card))]);
  }

  const machine = MACHINES[standard.postProcessor ?? ''];
  const library = libraries(machine);
  const member = library.member(standard.member);
  if (!member) throw new InputError(`the library has no member ${standard.member}`);
  const source = applyChanges(withOptions(numberedCards(member, library), options), description.changes);
  const name = `${standard.member} for remote ${remote}`;
  const lines = source.map(({ text }) => text);
  const assembly = assemble(
    { name, lines },
    { library, codePage, date, listing, flag: standard.flag, heading: `REMOTE ${remote}` },
  );
  const diagnostics = assembly.diagnostics.map((found) =>
    blameOption(traceBack(found, name, source), description),
  );
  const programMap = (): ProgramMap => {
    const { symbols, cards } = assembly.sourceMap();
    const traced = cards.map((card) => {
      const { file, line } = card.file === name ? source[card.line - 1] : card;
      return { ...card, file, line };
    });
    return programMapOf(program, { symbols, cards: traced });
  };
  const assembled = { diagnostics, standardOptions, values, programMap, assemblyListing: assembly.listing };
  if (highestSeverity(diagnostics) >= Severity.error) return assembled;
  if (machine === undefined) return { ...assembled, punch: assembly.cards };

  const file = `object deck of ${name}`;
  if (machine === SYSTEM_3) {
    const { diagnostics: flaws, program: system3Program } = sys3cnvt(assembly.cards, {
      file,
      remote,
      loader: (device: LoadDevice) => buildSystem3Loader(device, library, bundled(SYSTEM_3)),
      device: values.get('&S35424') === 0 ? '1442' : '5424',
      storageBytes: values.get('&MACHSIZ'),
    });
    return {
      ...assembled,
      diagnostics: [...diagnostics, ...flaws],
      punch: system3Program?.punch,
      system3Program,
    };
  }
  const converted = letrip(readObjectDeck(assembly.cards, file), {
    file,
    remote,
    storageWords: values.get('&MACHSIZ'),
  });
  return {
    ...assembled,
    diagnostics: [...diagnostics, ...converted.diagnostics],
    punch: converted.program?.cards,
    loadProgram: converted.program,
  };
}

export function buildProgram(description: Description, options: GenerationOptions): Build {
  try {
    return build(description, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const location = error.location ?? locationOf(description.selection);
    return { diagnostics: [refusal(Message.library, error.message, location)] };
  }
}
