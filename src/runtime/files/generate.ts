// RMTGEN with the libraries on disk: from option cards to decks that boot, and from those to files.
import { join } from 'node:path';
import { type Card, type PunchedCard, SYSTEM3_CARD_COLUMNS } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { type Deck, punchedCards } from '../../cards/deck.js';
import { readDeck, writeDeck } from '../../cards/deck-file.js';
import { printFileOf } from '../../cards/paper.js';
import type { TextDeck } from '../../cards/text.js';
import { type Diagnostic, highestSeverity, InputError } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import { buildBootstrap, LOADER } from '../../gen/boot-deck.js';
import { remoteDecks } from '../../gen/remote-decks.js';
import { describeBuild, type Generation, rmtgen } from '../../gen/rmtgen.js';
import { type ProgramMap, writeSymbolFile } from '../../object/symbol-file.js';
import { readFile, writeFile } from './files.js';
import { openHaspSource } from './hasp-source.js';
import { assemblyDate } from '../clock/date.js';

export interface RemoteOptions {
  readonly library?: string;
  readonly bootstrap?: string;
  readonly codePage: CodePage;
  readonly listing?: boolean;
}

export interface Remotes {
  readonly returnCode: number;
  readonly diagnostics: readonly Diagnostic[];
  /** With the loaders that had to be added. */
  readonly generations: readonly Generation[];
  /** For the 1130. */
  readonly decks: ReadonlyMap<number, readonly PunchedCard[]>;
  /** For the System/3, with 96 or 80 columns, and for the System/360. */
  readonly ebcdicDecks: ReadonlyMap<number, readonly Card[]>;
  readonly bootstrap?: readonly PunchedCard[];
}

export interface SavedFile {
  readonly name: string;
  readonly summary: string;
}

function readBootstrap(path: string, codePage: CodePage): readonly PunchedCard[] {
  const cards = punchedCards(readDeck(readFile(path), path, { codePage, limit: 'cards in a program deck' }));
  if (cards.length === 0) throw new InputError('this bootstrap has no cards', { file: path });
  return cards;
}

export function generateRemotes(
  cards: TextDeck,
  { library, codePage, listing, ...given }: RemoteOptions,
): Remotes {
  const bundled = openHaspSource(undefined, codePage);
  const libraries = library === undefined ? bundled : openHaspSource(library, codePage);
  const options = { libraries, bundled, codePage, listing, date: assemblyDate() };
  let bootstrap = given.bootstrap === undefined ? undefined : readBootstrap(given.bootstrap, codePage);
  // IBM's library has no source for a bootstrap: the manual has it keypunched.
  const ownLibraries = libraries('1130').member('RTPBOOT') ? libraries : bundled;
  const result = rmtgen(cards, options);
  const joined = remoteDecks(result.generations, () => (bootstrap ??= buildBootstrap(ownLibraries)), options);
  const diagnostics = [...result.diagnostics, ...joined.diagnostics];
  const generations = [...joined.addedLoaders, ...result.generations];
  return {
    returnCode: highestSeverity(diagnostics),
    diagnostics,
    generations,
    decks: joined.decks,
    ebcdicDecks: joined.ebcdicDecks,
    bootstrap,
  };
}

/** Those in a remote's deck to boot, in the order in which they are loaded. */
function programsOf(generations: readonly Generation[], remote: number): ProgramMap[] {
  const last = (isLoader: boolean): Generation | undefined =>
    generations.findLast(
      ({ description, punch }) =>
        punch && description?.remote === remote && (description.program === LOADER) === isLoader,
    );
  const workstation = last(false);
  const programs = workstation?.loadProgram
    ? [last(true), workstation]
    : workstation?.system3Program
      ? [workstation]
      : [];
  return programs.flatMap((generation) => generation?.programMap?.() ?? []);
}

/** The decks to boot, each under the name of its file. */
export function bootDecksOf({ decks, ebcdicDecks }: Pick<Remotes, 'decks' | 'ebcdicDecks'>): Deck[] {
  return [
    ...Array.from(decks, ([remote, cards]): Deck => ({ name: `remote${remote}.cbn`, code: 'holes', cards })),
    ...Array.from(ebcdicDecks, ([remote, cards]): Deck => {
      const extension = cards[0].length === SYSTEM3_CARD_COLUMNS ? 'c96' : 'ebc';
      return { name: `remote${remote}.${extension}`, code: 'ebcdic', cards };
    }),
  ];
}

export function saveRemotes(
  { generations, decks, ebcdicDecks, bootstrap }: Remotes,
  folder: string,
): SavedFile[] {
  const saved: SavedFile[] = [];
  const save = (name: string, content: Uint8Array | string, summary: string): void => {
    writeFile(join(folder, name), content);
    saved.push({ name, summary });
  };
  const saveDeck = (deck: Deck, what: string): void =>
    save(deck.name, writeDeck(deck), `${what}, ${counted(deck.cards.length, 'card')}`);

  for (const generation of generations) {
    const { description, punch, listing, assemblyListing } = generation;
    if (!description || !assemblyListing) continue;
    const { program, remote } = description;
    const name = `remote${remote}-${program.toLowerCase()}`;
    save(`${name}.lst`, printFileOf(listing), `the listing of ${program}`);
    if (punch) save(`${name}.ebc`, Buffer.concat(punch), `${program}, ${describeBuild(generation)}`);
  }
  if (bootstrap && decks.size > 0)
    saveDeck({ name: 'rtpboot.cbn', code: 'holes', cards: bootstrap }, 'the bootstrap');
  for (const deck of bootDecksOf({ decks, ebcdicDecks })) saveDeck(deck, 'the deck to boot');
  for (const remote of [...decks.keys(), ...ebcdicDecks.keys()]) {
    const programs = programsOf(generations, remote).filter(({ cards }) => cards.length > 0);
    if (programs.length > 0)
      save(`remote${remote}.sym`, writeSymbolFile(programs), 'symbols for run --debug');
  }
  return saved;
}
