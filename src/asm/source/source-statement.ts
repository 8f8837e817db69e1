import type { TextDeck } from '../../cards/text.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { Flaw } from '../flaw.js';

/** The columns that ICTL sets, counted from 1. Without a continuation column no statement is continued. */
export interface CardFormat {
  readonly begin: number;
  readonly end: number;
  readonly continuation: number | undefined;
}

export const STANDARD_FORMAT: CardFormat = { begin: 1, end: 71, continuation: 16 };

export interface SourceStatement {
  readonly deck: TextDeck;
  readonly format: CardFormat;
  /** The index of its first card in the deck. */
  readonly firstCard: number;
  readonly cardCount: number;
  /** More than 1 for a block of comment cards, which is handled as a whole, and for REPRO with its card. */
  readonly statementCount: number;
  /** The statement columns of all its cards, joined. */
  readonly text: string;
  readonly isComment: boolean;
  readonly name: string;
  readonly operation: string;
  readonly operationStart: number;
  readonly operandStart: number;
  readonly flaw: Flaw | undefined;
}

/** The index in the statement's text at which card `card` (from 0) starts. */
export function cardStart({ format }: SourceStatement, card: number): number {
  const { begin, end, continuation = end } = format;
  return card === 0 ? 0 : end - begin + 1 + (card - 1) * (end - continuation + 1);
}

/** Which of the statement's cards (from 0) holds `index` of its text. */
export function cardAt(source: SourceStatement, index: number): number {
  const second = cardStart(source, 1);
  if (index < second) return 0;
  return Math.min(1 + Math.floor((index - second) / (cardStart(source, 2) - second)), source.cardCount - 1);
}

export function locate(source: SourceStatement, index?: number): Location {
  const { deck, format, firstCard } = source;
  const card = cardAt(source, index ?? 0);
  const place = {
    file: deck.name,
    line: (deck.firstLine ?? 1) + firstCard + card,
    text: deck.lines[firstCard + card],
  };
  if (index === undefined) return place;
  const firstColumn = card === 0 ? format.begin : (format.continuation ?? format.end);
  return { ...place, column: Math.min(firstColumn + index - cardStart(source, card), format.end + 1) };
}
