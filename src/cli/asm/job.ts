// One source file's assembly, from reading it to writing its deck and listing. Worker threads run this too.
import { rmSync, statSync } from 'node:fs';
import { parse } from 'node:path';
import { assemble } from '../../asm/assemble.js';
import { codePageNamed, type CodePageName } from '../../cards/codepage.js';
import { formatOfName, writeDeck } from '../../cards/deck-file.js';
import { concatenate } from '../../cards/library.js';
import { printFileOf } from '../../cards/paper.js';
import { readSourceDeck } from '../../cards/text.js';
import { type Diagnostic, InputError, Severity } from '../../diagnostics/diagnostic.js';
import { programMapOf, writeSymbolFile } from '../../object/symbol-file.js';
import { attempt, readFile, writeFile } from '../../runtime/files/files.js';
import { openSourceLibrary } from '../../runtime/files/source-library.js';

/** What all the sources of one call share. */
export interface Settings {
  readonly libraries: readonly string[];
  readonly codePage: CodePageName;
  readonly sysparm: string;
  readonly flag: number;
  readonly date: Date;
}

export interface Job {
  readonly source: string;
  readonly object: string;
  readonly listing: string | undefined;
  readonly symbols?: string;
}

export interface Outcome {
  readonly source: string;
  readonly returnCode: number;
  /** The files that were written. */
  readonly object?: string;
  readonly listing?: string;
  readonly symbols?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** A deck from an earlier run would pass for the result of this one. */
function removeStaleDeck(path: string): void {
  attempt('remove', path, () => statSync(path, { throwIfNoEntry: false })?.isFile() && rmSync(path));
}

/** Opens the libraries once, so that the jobs share their parsed macros. */
export function jobRunner(settings: Settings): (job: Job) => Outcome {
  const codePage = codePageNamed(settings.codePage);
  const library = concatenate(settings.libraries.map((path) => openSourceLibrary(path, codePage)));
  return ({ source, object, listing, symbols }) => {
    let diagnostics: readonly Diagnostic[] = [];
    try {
      const deck = readSourceDeck(readFile(source), source, codePage);
      const assembly = assemble(deck, {
        ...settings,
        library,
        codePage,
        listing: listing !== undefined,
        mapsSource: symbols !== undefined,
      });
      const { returnCode, cards } = assembly;
      diagnostics = assembly.diagnostics;
      if (listing !== undefined) writeFile(listing, printFileOf(assembly.listing));
      if (returnCode >= Severity.error) {
        removeStaleDeck(object);
        return { source, returnCode, listing, diagnostics };
      }
      // Object cards are not text, whatever the file is called.
      const format = formatOfName(object) === 'text' ? 'ebcdic' : formatOfName(object);
      writeFile(object, writeDeck({ name: object, code: 'ebcdic', cards }, { format }));
      if (symbols !== undefined)
        writeFile(symbols, writeSymbolFile([programMapOf(parse(object).name, assembly.sourceMap())]));
      return { source, returnCode, object, listing, symbols, diagnostics };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A source that is not there is more likely a slip of the hand than a reason to lose the deck.
      if (error.location?.file === source && error.location.line !== undefined) removeStaleDeck(object);
      return {
        source,
        returnCode: Severity.critical,
        diagnostics: [...diagnostics, error.toDiagnostic(Severity.critical)],
      };
    }
  };
}
