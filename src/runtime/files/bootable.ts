import type { PunchedCard } from '../../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { bootDeck, buildBootstrap, checkRoom, loaderAbove } from '../../gen/boot-deck.js';
import type { LoadProgram } from '../../letrip/letrip.js';
import { openHaspSource } from './hasp-source.js';

export interface BootableDeck {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if the program leaves no room for the loader. */
  readonly cards?: readonly PunchedCard[];
}

export function bundledBootstrap(codePage: CodePage): PunchedCard[] {
  return buildBootstrap(openHaspSource(undefined, codePage));
}

/** Puts the bundled bootstrap and RTPLOAD in front of an 1130 program. */
export function makeBootable(
  program: Pick<LoadProgram, 'cards' | 'highest'>,
  remote: number,
  file: string,
): BootableDeck {
  const libraries = openHaspSource(undefined, DEFAULT_CODE_PAGE);
  const { loadProgram: loader, diagnostics } = loaderAbove(program, remote, file, {
    libraries,
    listing: false,
  });
  const flaws = loader ? checkRoom(loader, program, remote, { file }) : diagnostics;
  if (!loader || flaws.length > 0) return { diagnostics: flaws };
  return { diagnostics: [], cards: bootDeck(buildBootstrap(libraries), loader, program) };
}
