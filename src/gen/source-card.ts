// Source cards on their way through a generator. Each remembers where it came from, so that an assembler
// diagnostic can name the member or the user's card, not the merged deck.
import type { SourceLibrary } from '../cards/library.js';
import { checkLimit } from '../cards/limits.js';
import type { TextDeck } from '../cards/text.js';
import { InputError, type Location } from '../diagnostics/diagnostic.js';

export interface SourceCard {
  readonly text: string;
  readonly file: string;
  readonly line: number;
}

export const STATEMENT_COLUMNS = 72;
const SERIAL_LENGTH = 8;
const NUMBERING_STEP = 1000;
const MAX_COPY_DEPTH = 16;

export function cardsOf({ name, lines }: TextDeck): SourceCard[] {
  return lines.map((text, index) => ({ text, file: name, line: index + 1 }));
}

export function locationOf({ text, file, line }: SourceCard, column?: number): Location {
  return { file, line, column, text };
}

/** Columns 73-80, or an empty string when they are blank. The public sources have NULs for blanks there. */
export function serialOf({ text }: SourceCard): string {
  return text.slice(STATEMENT_COLUMNS).replaceAll('\0', ' ').trim();
}

export function withSerial(text: string, serial: string): string {
  return text.slice(0, STATEMENT_COLUMNS).padEnd(STATEMENT_COLUMNS) + serial;
}

/** The card up to the continuation column, without trailing blanks. */
export function statementOf({ text }: SourceCard): string {
  return text.slice(0, STATEMENT_COLUMNS - 1).trimEnd();
}

/** What a control card says before its remarks. */
export function firstWord(card: SourceCard): string {
  return statementOf(card).trimStart().split(' ')[0].toUpperCase();
}

export function isRemark(card: SourceCard): boolean {
  return statementOf(card) === '' || card.text.startsWith('*');
}

/** A generator's input may still be wrapped in the JCL that ran it under OS. */
export function inputCards(deck: TextDeck): SourceCard[] {
  checkLimit('cards in a control deck', deck.lines.length, { file: deck.name });
  const cards = cardsOf(deck);
  const isJcl = ({ text }: SourceCard): boolean => /^(\/\/|\/\*[A-Z$])/i.test(text);
  const first = cards.find((card) => !isRemark(card));
  return first && isJcl(first) ? cards.filter((card) => !isJcl(card)) : cards;
}

function expandCopies(outermost: TextDeck, library: SourceLibrary): SourceCard[] {
  const expanded: SourceCard[] = [];
  const members = new Map<string, TextDeck>();
  const expand = (member: TextDeck, depth: number): void =>
    cardsOf(member).forEach((card, index, cards) => {
      checkLimit('cards in a member with its COPY text', expanded.length + 1, locationOf(card));
      const continues = index > 0 && cards[index - 1].text.charAt(STATEMENT_COLUMNS - 1).trim() !== '';
      const name = continues ? undefined : /^ +COPY +([^ &]+)( |$)/i.exec(card.text)?.[1].toUpperCase();
      if (name === undefined) return void expanded.push(card);
      if (depth === MAX_COPY_DEPTH) {
        throw new InputError(`COPY is nested more than ${MAX_COPY_DEPTH} deep`, locationOf(card));
      }
      const copied = members.get(name) ?? library.member(name);
      if (!copied) throw new InputError(`the library has no member ${name}`, locationOf(card));
      members.set(name, copied);
      expanded.push({ ...card, text: `*${card.text.slice(1)}` });
      expand(copied, depth + 1);
    });
  expand(outermost, 0);
  return expanded;
}

/** A member without sequence numbers gets them here, its COPY text included, so that updates can reach it. */
export function numberedCards(member: TextDeck, library: SourceLibrary): SourceCard[] {
  const cards = cardsOf(member);
  if (cards.some(serialOf)) return cards;
  return expandCopies(member, library).map((card, index) => ({
    ...card,
    text: withSerial(card.text, String((index + 1) * NUMBERING_STEP).padStart(SERIAL_LENGTH, '0')),
  }));
}
