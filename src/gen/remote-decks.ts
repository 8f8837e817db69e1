// Goes one step past HASP's RMTGEN: joins each 1130 workstation with its loaders into a deck that boots.
import type { PunchedCard } from '../cards/card.js';
import { type Diagnostic, highestSeverity, Severity } from '../diagnostics/diagnostic.js';
import { bootDeck, checkAgreement, checkRoom, LOADER, matchingLoader } from './boot-deck.js';
import type { GenerationOptions } from './build-program.js';
import type { Generation } from './rmtgen.js';
import { locationOf } from './source-card.js';

export interface RemoteDecks {
  readonly decks: ReadonlyMap<number, readonly PunchedCard[]>;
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
  const addedLoaders: Generation[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const workstation of generations) {
    const { description, loadProgram } = workstation;
    if (!description || !loadProgram || description.program === LOADER) continue;
    const { remote } = description;
    const location = locationOf(description.selection);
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
    if (decks.has(remote)) {
      const message = `remote ${remote} is described again; this description's deck replaces the earlier one`;
      flaws.push({ severity: Severity.warning, message, location });
    }
    diagnostics.push(...flaws);
    if (highestSeverity(flaws) < Severity.error)
      decks.set(remote, bootDeck(bootstrap(), loader.loadProgram, loadProgram));
  }
  return { decks, addedLoaders, diagnostics };
}
