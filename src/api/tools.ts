import { assemble as assembleSource } from '../asm/assemble.js';
import type { Card } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { type Deck, eightyColumnCards } from '../cards/deck.js';
import { concatenate } from '../cards/library.js';
import { printFileOf } from '../cards/paper.js';
import { type Diagnostic, highestSeverity, Severity } from '../diagnostics/diagnostic.js';
import { buildSystem3Loader, SYSTEM_3 } from '../gen/system3-loader.js';
import { letrip as convertFor1130 } from '../letrip/letrip.js';
import { readObjectDeck } from '../object/reader.js';
import { preload as link } from '../preloader/preload.js';
import { assemblyDate, currentDate } from '../runtime/clock/date.js';
import { makeBootable } from '../runtime/files/bootable.js';
import { packagePath } from '../runtime/files/files.js';
import { bootDecksOf, generateRemotes } from '../runtime/files/generate.js';
import { openHaspSource } from '../runtime/files/hasp-source.js';
import { openSourceLibrary } from '../runtime/files/source-library.js';
import { generateNode } from '../runtime/hasp/generate-node.js';
import { sys3cnvt as convertForSystem3 } from '../sys3cnvt/sys3cnvt.js';
import { type Cards, type CodePageOption, codePageOf, remoteOf, textDeckOf } from './decks.js';

export interface Result {
  /** As the command's exit status: 0, 4 after a warning, 8 or more after an error. */
  readonly returnCode: number;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent after an error. */
  readonly deck?: Deck;
  /** A print file, from the tools that make one. */
  readonly listing?: string;
}

export interface AssembleOptions extends CodePageOption {
  /** Folders or `./ ADD` stacks of macros and COPY members, searched in order. */
  readonly libraries?: readonly string[];
  /** A bundled instruction set, searched after `libraries`. */
  readonly macros?: '1130' | 'system3';
  readonly sysparm?: string;
}

export interface LetripOptions {
  readonly remote?: number;
  /** Puts the bootstrap and RTPLOAD in front. */
  readonly bootable?: boolean;
}

export interface Sys3cnvtOptions {
  readonly remote?: number;
  /** What loads the deck: a 5424 (the default) takes 96 columns, a 1442 takes 80. */
  readonly device?: '5424' | '1442';
}

export interface GenerateOptions extends CodePageOption {
  /** A folder of HASP source members, or a node's directory, to use in place of the bundled library. */
  readonly library?: string;
}

export interface RmtgenResult extends Omit<Result, 'deck'> {
  /** The deck to boot for each remote that was built, named as in `remote1.cbn`. */
  readonly decks: readonly Deck[];
}

function deckNamed(name: string, cards: readonly Card[] | undefined): Deck | undefined {
  return cards && { name, code: 'ebcdic', cards };
}

/** Gives an object deck and a listing. */
export function assemble(source: Cards, options: AssembleOptions = {}): Result {
  const { libraries = [], macros, sysparm } = options;
  const codePage = codePageOf(options);
  const folders = macros ? [...libraries, packagePath('library', macros)] : libraries;
  const library = concatenate(folders.map((folder) => openSourceLibrary(folder, codePage)));
  const settings = { library, codePage, sysparm, date: assemblyDate() };
  const { returnCode, diagnostics, cards, listing } = assembleSource(
    textDeckOf(source, 'source', options),
    settings,
  );
  const deck = deckNamed('program.obj', returnCode < Severity.error ? cards : undefined);
  return { returnCode, diagnostics, deck, listing: printFileOf(listing) };
}

/** Links object decks, in the order given, into one. The listing is the map. */
export function preload(modules: readonly Deck[]): Result {
  const loadList = { name: 'modules', lines: modules.map((_, index) => String(index)) };
  const { output, ...result } = link(loadList, {
    name: 'PROGRAM',
    date: currentDate(),
    findFile: (index) => ({
      name: modules[Number(index)].name,
      cards: eightyColumnCards(modules[Number(index)]),
    }),
  });
  return {
    ...result,
    deck: deckNamed('program.obj', output?.cards),
    listing: output && `${output.map.join('\n')}\n`,
  };
}

/** Converts an object deck into 1130 load cards. */
export function letrip(object: Deck, options: LetripOptions = {}): Result {
  const [file, remote] = [object.name, remoteOf(options)];
  const { program, ...result } = convertFor1130(readObjectDeck(eightyColumnCards(object), file), {
    file,
    remote,
  });
  if (!program || !options.bootable) return { ...result, deck: deckNamed('program.ebc', program?.cards) };
  const { diagnostics, cards } = makeBootable(program, remote, file);
  return {
    returnCode: highestSeverity(diagnostics),
    diagnostics,
    deck: cards && { name: 'program.cbn', code: 'holes', cards },
  };
}

/** Converts an object deck into a System/3 deck that boots. */
export function sys3cnvt(object: Deck, options: Sys3cnvtOptions = {}): Result {
  const library = openHaspSource(undefined, DEFAULT_CODE_PAGE)(SYSTEM_3);
  const { program, ...result } = convertForSystem3(eightyColumnCards(object), {
    file: object.name,
    remote: remoteOf(options),
    device: options.device,
    loader: (device) => buildSystem3Loader(device, library),
  });
  return {
    ...result,
    deck: deckNamed(program?.device === '1442' ? 'program.ebc' : 'program.c96', program?.cards),
  };
}

/** Builds the workstations that the option cards describe. */
export function rmtgen(cards: Cards, options: GenerateOptions = {}): RmtgenResult {
  const settings = { library: options.library, codePage: codePageOf(options) };
  const { returnCode, diagnostics, generations, ...remotes } = generateRemotes(
    textDeckOf(cards, 'options', options),
    settings,
  );
  return {
    returnCode,
    diagnostics,
    decks: bootDecksOf(remotes),
    listing: printFileOf(generations.flatMap(({ listing }) => listing)),
  };
}

/** Writes a node's parameters and source library into `directory`. */
export function haspgen(
  cards: Cards,
  directory: string,
  options: GenerateOptions = {},
): Omit<Result, 'deck'> {
  const deck = textDeckOf(cards, 'parameters', options);
  const { returnCode, diagnostics, listing } = generateNode(
    deck,
    directory,
    options.library,
    codePageOf(options),
  );
  return { returnCode, diagnostics, listing: printFileOf(listing) };
}
