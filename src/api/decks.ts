import { type CodePage, CODE_PAGE_NAMES, type CodePageName, codePageNamed } from '../cards/codepage.js';
import { type Deck, eightyColumnCards } from '../cards/deck.js';
import * as deckFile from '../cards/deck-file.js';
import type { TextDeck } from '../cards/text.js';
import { InputError } from '../diagnostics/diagnostic.js';

export interface CodePageOption {
  /** The default is 1047. */
  readonly codePage?: CodePageName;
}

export interface DeckOptions extends CodePageOption {
  /** The default comes from the content when reading, and from the deck's name when writing. */
  readonly format?: deckFile.DeckFormat;
}

/** A deck, or text with a card on each line. */
export type Cards = Deck | string;

export function codePageOf({ codePage = '1047' }: CodePageOption): CodePage {
  if (CODE_PAGE_NAMES.includes(codePage)) return codePageNamed(codePage);
  throw new InputError(`there is no code page ${codePage}; the choices are ${CODE_PAGE_NAMES.join(', ')}`);
}

export function remoteOf({ remote = 1 }: { readonly remote?: number }): number {
  if (Number.isInteger(remote) && remote >= 1 && remote <= 99) return remote;
  throw new InputError(`a remote's number is from 1 to 99, not ${remote}`);
}

/** Reads the bytes of a file in any of the deck forms. `name` is for diagnostics, and settles what the bytes leave open. */
export function readDeck(bytes: Uint8Array, name: string, options: DeckOptions = {}): Deck {
  return deckFile.readDeck(bytes, name, { format: options.format, codePage: codePageOf(options) });
}

/** Gives the bytes of a file. Throws an InputError if the form cannot hold the deck. */
export function writeDeck(deck: Deck, options: DeckOptions = {}): Uint8Array {
  return deckFile.writeDeck(deck, { format: options.format, codePage: codePageOf(options) });
}

export function deckOf(cards: Cards, name: string, options: CodePageOption): Deck {
  return typeof cards === 'string'
    ? readDeck(Buffer.from(cards), name, { ...options, format: 'text' })
    : cards;
}

export function textDeckOf(cards: Cards, name: string, options: CodePageOption): TextDeck {
  const deck = deckOf(cards, name, options);
  const codePage = codePageOf(options);
  return { name: deck.name, lines: eightyColumnCards(deck).map((card) => codePage.decode(card)) };
}
