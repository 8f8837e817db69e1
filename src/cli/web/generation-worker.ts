// Runs RMTGEN for the page, off the thread that serves the lines.
import { parentPort, workerData } from 'node:worker_threads';
import { codePageNamed, type CodePage } from '../../cards/codepage.js';
import { printFileOf } from '../../cards/paper.js';
import type { TextDeck } from '../../cards/text.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { bootDecksOf, generateRemotes } from '../../runtime/files/generate.js';
import type { Load } from './workstation.js';

export interface Order {
  readonly cards: TextDeck;
  readonly codePage: CodePage['name'];
}

export interface Delivery {
  readonly diagnostics: readonly Diagnostic[];
  readonly listing: string;
  readonly load?: Load;
}

function build({ cards, codePage }: Order): Delivery {
  const remotes = generateRemotes(cards, { codePage: codePageNamed(codePage), listing: true });
  const { diagnostics, generations } = remotes;
  const deck = bootDecksOf(remotes).at(0);
  const options = generations.at(-1)?.description?.options;
  const lacks1442 = options?.findLast(({ name }) => name === '&RD1442')?.value === '0';
  return {
    diagnostics,
    listing: printFileOf(generations.flatMap(({ listing }) => listing)),
    load: deck && { deck, reader: lacks1442 ? '2501' : undefined },
  };
}

parentPort?.postMessage(build(workerData as Order));
