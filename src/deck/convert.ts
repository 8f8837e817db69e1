// From any form of a deck to any other. Whatever the new form cannot hold is named by card and column.
import { type Card, CARD_COLUMNS, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { type CodePage, EBCDIC_BLANK, trimBlanks } from '../cards/codepage.js';
import { punchesOfCharacter } from '../cards/column96.js';
import { type Complain, type Deck, ebcdicCards } from '../cards/deck.js';
import { type DeckFormat, writeDeck } from '../cards/deck-file.js';
import type { Location } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/format.js';
import { HALF, halvesOf } from '../sys3cnvt/load-cards.js';
import { type Finding, Findings } from './findings.js';
import { identificationOf, isHalf, joinDeck, startsWithHalf, strayColumns } from './halves.js';

export interface ConversionOptions {
  readonly codePage?: CodePage;
  /**
   * Whether a 96-column card corresponds to two 80-column halves. By default cards are split only if they do
   * not fit, and joined if they are halves.
   */
  readonly halves?: boolean;
  /** For columns 75-76 of halves. */
  readonly remote?: number;
}

export interface Conversion {
  /** With a blank for each column that is lost. */
  readonly bytes: Uint8Array;
  readonly cards: number;
  readonly losses: readonly Finding[];
  /** What was done to the cards beyond changing their form. */
  readonly notes: readonly string[];
}

interface Reshaped {
  readonly cards: readonly Card[];
  readonly notes: string[];
}

function narrow(cards: readonly Card[], file: string, options: ConversionOptions, lose: Complain): Reshaped {
  const cut = cards.map((card) => card.subarray(0, CARD_COLUMNS));
  // Cards that would be taken for halves on the way back do not fit either.
  const fit = cards.every((card) => trimBlanks(card).length <= CARD_COLUMNS) && !startsWithHalf(cut);
  if (options.halves ?? !fit)
    return {
      cards: halvesOf(cards, options.remote ?? 1),
      notes: ['each 96-column card has become two halves'],
    };
  cards.forEach((card, index) => {
    for (let at = CARD_COLUMNS; at < card.length; at++) {
      if (card[at] !== EBCDIC_BLANK)
        lose('this column does not fit on an 80-column card', { file, line: index + 1, column: at + 1 });
    }
  });
  return { cards: cut, notes: [] };
}

function join(halves: readonly Card[], file: string, lose: Complain): Reshaped {
  halves.forEach((card, index) => {
    for (const at of isHalf(card) ? strayColumns(card) : [])
      lose('this column of a half has no place on a 96-column card', {
        file,
        line: index + 1,
        column: at + 1,
      });
  });
  const { cards } = joinDeck(halves, file, lose);
  const marks = halves.filter(isHalf).map(identificationOf);
  const note = `halves have been joined, without their columns 73-80 (${marks[0]} to ${marks.at(-1)})`;
  return { cards, notes: marks.length > 0 ? [note] : [] };
}

function widen(cards: readonly Card[], file: string, options: ConversionOptions, lose: Complain): Reshaped {
  const wide = (options.halves ?? startsWithHalf(cards)) ? join(cards, file, lose) : { cards, notes: [] };
  const unfit = wide.cards.filter((card) => card.some((byte) => punchesOfCharacter(byte) === undefined));
  if (unfit.length > 0)
    wide.notes.push(
      `the file keeps bytes that no 96-column card can hold, in ${counted(unfit.length, 'card')}`,
    );
  return wide;
}

export function convertDeck(deck: Deck, format: DeckFormat, options: ConversionOptions = {}): Conversion {
  const { name } = deck;
  const findings = new Findings();
  const complain = findings.complaint();
  const isWide = deck.cards.at(0)?.length === SYSTEM3_CARD_COLUMNS;
  const reshape = isWide === (format === 'c96') ? undefined : isWide ? narrow : widen;
  const reshaped = reshape?.(ebcdicCards(deck, complain), name, options, complain);
  const result: Deck = reshaped ? { name, code: 'ebcdic', cards: reshaped.cards } : deck;
  const wasSplit = result.cards.length > deck.cards.length;
  const bytes = writeDeck(result, {
    format,
    codePage: options.codePage,
    complain: wasSplit ? (message, at) => complain(message, placeInWhole(at)) : complain,
  });
  return { bytes, cards: result.cards.length, losses: findings.inCardOrder(), notes: reshaped?.notes ?? [] };
}

/** The place on a 96-column card that a place on one of its halves stands for. */
function placeInWhole({ file, line = 1, column = 1 }: Location): Location {
  return {
    file,
    line: Math.ceil(line / 2),
    column: column - HALF.offset + (line % 2 === 1 ? 0 : HALF.columns),
  };
}
