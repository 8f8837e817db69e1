import type { PunchedCard } from '../../cards/card.js';
import { type Deck, ebcdicCards, punchedCards } from '../../cards/deck.js';
import { byteOfColumn, readLeniently } from '../../cards/punches.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { checkLoadDeck } from '../../letrip/check.js';
import { lastWordOf, LoadField, remoteOfCard, TEXT_CARD } from '../../letrip/load-card.js';
import { Ibm1130 } from '../ibm1130/ibm1130.js';
import { bundledBootstrap, makeBootable } from '../files/bootable.js';
import { jobCards } from '../files/job-input.js';
import { noLoadCard, type Setup, type SetupOptions } from './setup.js';

function behindLoaders(deck: Deck): readonly PunchedCard[] {
  const cards = ebcdicCards(deck);
  const texts = cards.filter((card) => card[LoadField.kind] === TEXT_CARD);
  const highest = texts.reduce((last, card) => Math.max(last, lastWordOf(card)), 0);
  const bootable = makeBootable({ cards, highest }, remoteOfCard(cards[0]) ?? 1, deck.name);
  if (!bootable.cards) throw new InputError(bootable.diagnostics[0].message, { file: deck.name });
  return bootable.cards;
}

function bootCards(deck: Deck, { codepage: codePage, check, note }: SetupOptions): readonly PunchedCard[] {
  const { name: file } = deck;
  const cards = punchedCards(deck);
  if (!check) return cards;
  const outline = checkLoadDeck(cards, file);
  const isEbcdic = cards[0].every((column) => byteOfColumn(column) !== undefined);
  if (!outline && isEbcdic) throw noLoadCard(readLeniently(cards[0]), file, 'letrip --bootable');
  if (outline?.leadingCards !== 0) return cards;
  if (outline.programs === 1) {
    note?.(`${file} has no bootstrap and no RTPLOAD, so the bundled ones go in front`);
    return behindLoaders(deck);
  }
  // HASP's RMTGEN punches no bootstrap; the operator kept one by the machine.
  note?.(`${file} has no bootstrap, so the bundled one goes in front`);
  return [...bundledBootstrap(codePage), ...cards];
}

export function setUp1130(deck: Deck, options: SetupOptions): Setup<PunchedCard> {
  const { storage, reader } = options;
  return {
    machine: new Ibm1130({ storageWords: storage && storage * 1024 }),
    cards: bootCards(deck, options),
    loadReader: reader,
    jobCards,
    dataCards: punchedCards,
  };
}
