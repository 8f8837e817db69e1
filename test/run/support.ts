import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { generateRemotes } from '../../src/cli/generate.js';
import { writeDeck } from '../../src/cards/deck-file.js';
import { ROOT } from '../support/cli.js';

export const sample = (name) => join(ROOT, 'samples', name);
export const textOf = (...path) => readFileSync(join(...path), 'utf8');
export const cardsOf = (...lines) => lines.map((line) => DEFAULT_CODE_PAGE.encode(line, 80));

/** The cards of a bootable workstation for remote 1. */
export function workstation(...options) {
  const lines = ['$.RTP1130,1', ...options, '$.RMTEND'];
  return generateRemotes(
    { name: 'options', lines },
    { codePage: DEFAULT_CODE_PAGE, listing: false },
  ).decks.get(1);
}

export const columnBinary = (cards) => writeDeck({ name: 'deck.cbn', code: 'holes', cards });

/** A job that copies `data` to the printer (A), the punch (B), or each in turn. */
export function copyJob(name, classes, data) {
  const steps = [...classes].flatMap((sysout) => [
    ...cardsOf(`//COPY${sysout} EXEC PGM=IEBGENER`, '//SYSPRINT DD DUMMY', '//SYSIN DD DUMMY'),
    ...cardsOf(`//SYSUT2 DD SYSOUT=${sysout}`, '//SYSUT1 DD DATA'),
    ...data,
    ...cardsOf('/*'),
  ]);
  return [...cardsOf(`//${name} JOB (1,1),TEST`), ...steps];
}

export const numberedCards = (count) =>
  cardsOf(...Array.from({ length: count }, (_, index) => `LINE ${index + 1}.`));
export const numberedLines = (printout) => printout.match(/LINE \d+\./g);
