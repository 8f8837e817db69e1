import type { Card } from '../../cards/card.js';
import { type Deck, eightyColumnCards } from '../../cards/deck.js';
import { type DeckFileOptions, readDeck } from '../../cards/deck-file.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { readFile } from './files.js';
import { JobCardScanner } from '../line/job-marks.js';

export function readJobs(file: string, options: DeckFileOptions): readonly Card[] {
  return jobCards(readDeck(readFile(file), file, options));
}

/** A host skips cards outside a job, so a deck without one is refused before it is sent. */
export function checkHasJob(cards: readonly Card[], file: string): void {
  const scanner = new JobCardScanner();
  if (!cards.some((card) => scanner.scan(card) !== undefined))
    throw new InputError('there is no JOB card; a job starts with a card such as //NAME JOB', { file });
}

export function jobCards(deck: Deck): readonly Card[] {
  const cards = eightyColumnCards(deck);
  checkHasJob(cards, deck.name);
  return cards;
}
