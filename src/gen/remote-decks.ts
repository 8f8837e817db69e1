// Goes one step past HASP's RMTGEN: gives each workstation a deck that boots. An 1130's needs loaders in front.
import type { Card, PunchedCard } from '../cards/card.js';
import { type Diagnostic, highestSeverity, Severity } from '../diagnostics/diagnostic.js';
import { bootDeck, checkAgreement, checkRoom, LOADER, matchingLoader } from './boot-deck.js';
import type { GenerationOptions } from './build-program.js';
import type { Generation } from './rmtgen.js';
import { locationOf } from './source-card.js';

export interface RemoteDecks {
  /** For the 1130. */
  readonly decks: ReadonlyMap<number, readonly PunchedCard[]>;
  /** For the System/3, with 96 or 80 columns, and for the System/360. */
  readonly ebcdicDecks: ReadonlyMap<number, readonly Card[]>;
  /** The loaders that had to be generated because no description asked for them. */
  readonly addedLoaders: readonly Generation[];
  readonly diagnostics: readonly Diagnostic[];
}

export function remoteDecks(
  generations: readonly Generation[],
  bootstrap: () => readonly PunchedCard[],
  options: GenerationOptions,
): RemoteDecks {
  const decks = new Map<number, PunchedCard[]>();
  const ebcdicDecks = new Map<number, readonly Card[]>();
  const addedLoaders: Generation[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const workstation of generations) {
    const { description, loadProgram, system3Program, punch } = workstation;
    if (!description || !punch || description.program === LOADER) continue;
    const { remote } = description;
    const location = locationOf(description.selection);
    const hasEarlier = [decks.delete(remote), ebcdicDecks.delete(remote)].includes(true);
    if (hasEarlier) {
      const message = `remote ${remote} is described again; this description's deck replaces the earlier one`;
      diagnostics.push({ severity: Severity.warning, message, location });
    }
    if (!loadProgram) {
      ebcdicDecks.set(remote, system3Program?.cards ?? punch);
      continue;
    }
    let loader = generations.findLast(
      (other) => other.description?.program === LOADER && other.description.remote === remote,
    );
    if (!loader) {
      loader = matchingLoader(description, options);
      addedLoaders.push(loader);
      diagnostics.push(...loader.diagnostics);
    }
    if (!loader.loadProgram) continue;
    const flaws = [
      ...checkAgreement(loader, workstation, description),
      ...checkRoom(loader.loadProgram, loadProgram, remote, location),
    ];
    diagnostics.push(...flaws);
    if (highestSeverity(flaws) < Severity.error)
      decks.set(remote, bootDeck(bootstrap(), loader.loadProgram, loadProgram));
  }
  return { decks, ebcdicDecks, addedLoaders, diagnostics };
}
