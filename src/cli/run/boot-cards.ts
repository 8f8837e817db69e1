import type { PunchedCard } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { punchedCards } from '../../cards/deck.js';
import { type DeckFormat, readDeck } from '../../cards/deck-file.js';
import { byteOfColumn } from '../../cards/punches.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { checkLoadDeck } from '../../letrip/check.js';
import { OBJECT_MARK } from '../../object/layout.js';
import { readFile } from '../../runtime/files/files.js';
import { say } from '../terminal.js';

export interface BootOptions {
  readonly format?: DeckFormat;
  readonly codepage: CodePage;
  readonly check: boolean;
}

async function bundledBootstrap(codePage: CodePage): Promise<PunchedCard[]> {
  const { buildBootstrap } = await import('../../gen/boot-deck.js');
  const { openHaspSource } = await import('../../runtime/files/hasp-source.js');
  return buildBootstrap(openHaspSource(undefined, codePage));
}

/** Reads a deck for PROGRAM LOAD and looks it over. */
export async function readBootCards(
  file: string,
  { format, codepage: codePage, check }: BootOptions,
): Promise<readonly PunchedCard[]> {
  const cards = punchedCards(readDeck(readFile(file), file, { format, codePage }));
  if (cards.length === 0) throw new InputError('there are no cards to load', { file });
  if (!check) return cards;
  const outline = checkLoadDeck(cards, file);
  const isEbcdic = cards[0].every((column) => byteOfColumn(column) !== undefined);
  if (!outline && isEbcdic) {
    const isObject = byteOfColumn(cards[0][0]) === OBJECT_MARK;
    const advice = isObject
      ? 'it is an object deck, which needs letrip --bootable'
      : 'make a deck with rmtgen or letrip --bootable';
    throw new InputError(`this is no load card: ${advice}`, { file, line: 1 });
  }
  if (outline?.leadingCards !== 0) return cards;
  // HASP's RMTGEN punches no bootstrap; the operator kept one by the machine.
  say(`${file} has no bootstrap, so the bundled one goes in front`);
  return [...(await bundledBootstrap(codePage)), ...cards];
}
