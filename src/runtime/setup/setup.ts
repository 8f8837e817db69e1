import type { Card } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import type { Deck } from '../../cards/deck.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { OBJECT_MARK } from '../../object/layout.js';
import type { Framing } from '../line/bsc.js';
import type { Machine } from '../machine/machine.js';

export interface SetupOptions {
  readonly codepage: CodePage;
  readonly check: boolean;
  readonly host: boolean;
  readonly submit?: readonly string[];
  readonly reader?: string;
  /** In K of the machine's own units. */
  readonly storage?: number;
  readonly framing?: Framing;
  /** Is told of anything that had to be done to the deck. */
  readonly note?: (text: string) => void;
}

/** A machine, and a deck that has been looked over for it. */
export interface Setup<C> {
  readonly machine: Machine<C>;
  readonly cards: readonly C[];
  /** The model number of the unit to load from. */
  readonly loadReader?: string;
  /** How many of the cards the loader reads, if not all. */
  readonly programCards?: number;
  /** A deck for the host. */
  jobCards(deck: Deck): readonly Card[];
  /** A deck of data, for the unit that loads the program. */
  dataCards(deck: Deck): readonly C[];
  /** Says why the machine has stopped, if it can. */
  describeStop?(): string | undefined;
}

/** For a deck whose `first` card cannot be booted. `converter` makes the machine's load decks of object decks. */
export function noLoadCard(first: Card, file: string, converter: string): InputError {
  const advice =
    first[0] === OBJECT_MARK
      ? `it is an object deck, which needs ${converter}`
      : `make a deck with rmtgen or ${converter}`;
  return new InputError(`this is no load card: ${advice}`, { file, line: 1 });
}
