import type { PunchedCard } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { type Deck, punchedCards } from '../../cards/deck.js';
import { byteOfColumn } from '../../cards/punches.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { checkLoadDeck } from '../../letrip/check.js';
import { OBJECT_MARK } from '../../object/layout.js';
import { Ibm1130 } from '../ibm1130/ibm1130.js';
import { jobCards } from '../files/job-input.js';
import type { Setup, SetupOptions } from './setup.js';

async function bundledBootstrap(codePage: CodePage): Promise<PunchedCard[]> {
  const { buildBootstrap } = await import('../../gen/boot-deck.js');
  const { openHaspSource } = await import('../files/hasp-source.js');
  return buildBootstrap(openHaspSource(undefined, codePage));
}

async function bootCards(
  deck: Deck,
  { codepage: codePage, check, note }: SetupOptions,
): Promise<readonly PunchedCard[]> {
  const { name: file } = deck;
  const cards = punchedCards(deck);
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
  note?.(`${file} has no bootstrap, so the bundled one goes in front`);
  return [...(await bundledBootstrap(codePage)), ...cards];
}

export async function setUp1130(deck: Deck, options: SetupOptions): Promise<Setup<PunchedCard>> {
  const { storage, reader } = options;
  return {
    machine: new Ibm1130({ storageWords: storage && storage * 1024 }),
    cards: await bootCards(deck, options),
    loadReader: reader,
    jobCards,
    dataCards: punchedCards,
  };
}
