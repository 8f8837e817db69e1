// The RSCS preloader (RSCS Networking Logic, appendix B). In: the object modules that a load list names.
// Out: one module with a single section, which is itself valid input, and a map.
import type { Card } from '../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { checkLimit } from '../cards/limits.js';
import type { TextDeck } from '../cards/text.js';
import {
  diagnosing,
  type Diagnostic,
  highestSeverity,
  InputError,
  Severity,
} from '../diagnostics/diagnostic.js';
import { writeObjectDeck } from '../object/writer.js';
import { DEFAULT_FILETYPE, type LoadListEntry, readControlFile, readLoadList } from './load-list.js';
import { mapLines } from './map.js';
import { type InputFile, type InputModule, readModule } from './module.js';
import { relocate } from './relocate.js';
import { SymbolTable } from './symbols.js';

export interface PreloadOptions {
  /** The filename of the output. */
  readonly name: string;
  /** Searches the disks in order. Both names are in upper case. */
  readonly findFile: (filename: string, filetype: string) => InputFile | undefined;
  readonly control?: TextDeck;
  readonly codePage?: CodePage;
  readonly date?: Date;
}

export interface PreloadResult {
  /** 4 for duplicate or unresolved names; 8 when there is no output. */
  readonly returnCode: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly output?: { readonly cards: readonly Card[]; readonly map: readonly string[] };
}

/** What the assembler calls its decks outside CMS. */
const FALLBACK_FILETYPE = 'OBJ';

function locate(entry: LoadListEntry, defaults: readonly string[], { findFile }: PreloadOptions): InputFile {
  const filetypes = entry.filetype === undefined ? [...defaults, FALLBACK_FILETYPE] : [entry.filetype];
  for (const filetype of filetypes) {
    const file = findFile(entry.filename, filetype);
    if (file) return file;
  }
  const tried = filetypes.map((filetype) => `${entry.filename}.${filetype}`).join(' or ');
  throw new InputError(`no folder searched holds ${tried}`, entry.location);
}

/** Every missing or damaged file is reported before giving up. A file that is named twice is read once. */
function readModules(
  entries: readonly LoadListEntry[],
  defaults: readonly string[],
  options: PreloadOptions,
  diagnostics: Diagnostic[],
): (InputModule | undefined)[] {
  const known = new Map<string, InputModule | undefined>();
  let [cards, relocations] = [0, 0];
  return entries.map((entry) => {
    const key = `${entry.filename} ${entry.filetype ?? ''}`;
    const file = known.has(key)
      ? known.get(key)?.file
      : diagnosing(diagnostics, () => locate(entry, defaults, options));
    checkLimit('cards to link', (cards += file?.cards.length ?? 0), entry.location);
    const module = known.get(key) ?? (file && diagnosing(diagnostics, () => readModule(file, diagnostics)));
    known.set(key, module);
    checkLimit('RLD items', (relocations += module?.relocations.length ?? 0), entry.location);
    return module;
  });
}

/** The output's END card names no entry point, so a program that needs one must start at its first text. */
function noteDroppedEntry(table: SymbolTable, firstText: number | undefined): Diagnostic[] {
  const module = table.modules.find(({ input }) => input.end.item.entry);
  if (!module) return [];
  const { item, location } = module.input.end;
  const { entry } = item;
  if (
    entry &&
    'esdid' in entry &&
    entry.address + module.bindingOf(entry.esdid, location).offset === firstText
  )
    return [];
  const message = 'this entry point is dropped, and the linked program starts at its first text';
  return [{ severity: Severity.note, message, location }];
}

function link(
  modules: readonly InputModule[],
  options: PreloadOptions,
  diagnostics: Diagnostic[],
): PreloadResult['output'] {
  const table = new SymbolTable(modules, diagnostics);
  const { text, relocations } = relocate(table, diagnostics);
  diagnostics.push(...noteDroppedEntry(table, text.at(0)?.address));
  const cards = writeObjectDeck([
    { kind: 'ESD', items: table.outputItems() },
    ...text,
    { kind: 'RLD', items: relocations },
    { kind: 'END' },
  ]);
  return { cards, map: mapLines(table, { ...options, codePage: options.codePage ?? DEFAULT_CODE_PAGE }) };
}

export function preload(loadList: TextDeck, options: PreloadOptions): PreloadResult {
  const diagnostics: Diagnostic[] = [];
  const output = diagnosing(diagnostics, () => {
    const defaults = options.control ? readControlFile(options.control) : [DEFAULT_FILETYPE];
    const modules = readModules(readLoadList(loadList), defaults, options, diagnostics);
    return modules.every((module) => module !== undefined) ? link(modules, options, diagnostics) : undefined;
  });
  return { returnCode: highestSeverity(diagnostics), diagnostics, output };
}
