// Puts an 1130 program behind what loads it: the bootstrap, then RTPLOAD (HASP manual, section 4.14).
import { assemble } from '../asm/assemble.js';
import type { PunchedCard } from '../cards/card.js';
import { punchCard } from '../cards/punches.js';
import { type Diagnostic, InputError, type Location, Severity } from '../diagnostics/diagnostic.js';
import { hex } from '../diagnostics/format.js';
import { punchBootstrap } from '../letrip/bootstrap.js';
import { exceedsStorage, type LoadProgram } from '../letrip/letrip.js';
import { type GenerationOptions, type HaspSource, IBM_1130 } from './build-program.js';
import type { Description } from './descriptions.js';
import { generate, type Generation } from './rmtgen.js';
import { locationOf } from './source-card.js';

export const LOADER = 'RTPLOAD';
const BOOTSTRAP_MEMBER = 'RTPBOOT';
const STORAGE_SIZES = [8192, 16_384, 32_768];
const LOADER_WORDS = 1024;

/** The options on which a loader and its program must agree. */
const SHARED_OPTIONS = ['&MACHSIZ', '&RTPLORG'];

export function buildBootstrap(libraries: HaspSource): PunchedCard[] {
  const library = libraries(IBM_1130);
  const source = library.member(BOOTSTRAP_MEMBER);
  if (!source) throw new InputError(`the library has no member ${BOOTSTRAP_MEMBER}`);
  const { diagnostics, records } = assemble(source, { library, listing: false });
  const error = diagnostics.find(({ severity }) => severity >= Severity.error);
  if (error) throw new InputError(error.message, error.location);
  return punchBootstrap(records);
}

function generateLoader(
  like: Omit<Description, 'program' | 'changes'>,
  options: GenerationOptions,
): Generation {
  const description = { ...like, program: LOADER, changes: [] };
  return generate({ description, cards: like.options.map(({ card }) => card) }, options);
}

/** The RTPLOAD for a workstation that was described without one. */
export function matchingLoader(workstation: Description, options: GenerationOptions): Generation {
  const carried = [...SHARED_OPTIONS, '&RMTID', '&FULLIST'];
  return generateLoader(
    { ...workstation, options: workstation.options.filter(({ name }) => carried.includes(name)) },
    options,
  );
}

/** An RTPLOAD at the top of the smallest storage that has room for it above `program`. */
export function loaderAbove(
  program: Pick<LoadProgram, 'highest'>,
  remote: number,
  file: string,
  options: GenerationOptions,
): Generation {
  const size =
    STORAGE_SIZES.find((words) => program.highest < words - LOADER_WORDS) ?? Math.max(...STORAGE_SIZES);
  const card = { text: `&MACHSIZ=${size}`, file, line: 1 };
  return generateLoader(
    { remote, selection: card, options: [{ name: '&MACHSIZ', value: String(size), card }] },
    options,
  );
}

/** RTPLOAD clears the storage below itself and loads the program there. */
export function checkRoom(
  loader: LoadProgram,
  program: Pick<LoadProgram, 'highest'>,
  remote: number,
  location: Location,
): Diagnostic[] {
  if (program.highest < loader.lowest) return [];
  const cause = `the program reaches word ${hex(program.highest, 4)}, but ${LOADER} starts at ${hex(loader.lowest, 4)}`;
  return [{ severity: Severity.abandoned, message: `${exceedsStorage(remote)} ${cause}`, location }];
}

export function checkAgreement(
  loader: Generation,
  workstation: Generation,
  { selection }: Description,
): Diagnostic[] {
  const differing = SHARED_OPTIONS.find((name) => loader.values?.get(name) !== workstation.values?.get(name));
  if (differing === undefined) return [];
  const [theirs, ours] = [loader, workstation].map(({ values }) => values?.get(differing));
  const message = `${differing} is ${ours} here but ${theirs} for ${LOADER}; they should be equal`;
  return [{ severity: Severity.warning, message, location: locationOf(selection) }];
}

export function bootDeck(
  bootstrap: readonly PunchedCard[],
  ...programs: Pick<LoadProgram, 'cards'>[]
): PunchedCard[] {
  return [...bootstrap, ...programs.flatMap(({ cards }) => cards.map(punchCard))];
}
