// How a System/3 workstation turns 80-column records into 96-column cards and back (HASP manual, section 11.9,
// notes on the 5424).
import { type Card, CARD_COLUMNS } from '../../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE, trimBlanks } from '../../cards/codepage.js';
import { punchesOfCharacter } from '../../cards/column96.js';
import { isHalf, joinHalves } from '../../deck/halves.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { hex } from '../../diagnostics/format.js';
import { OBJECT_MARK } from '../../object/layout.js';
import { jobNumberOfIdCard } from '../line/job-marks.js';
import type { CardFile } from './reader-desk.js';

export const END_OF_FILE: Card = DEFAULT_CODE_PAGE.encode('/*EOF', CARD_COLUMNS);
/** In column 81 of the first of the two cards that spell an object card in hex. */
const FIRST_OF_PAIR = 0xf1;
const SMALL_TO_CAPITAL = 0x40;

function startsWith(card: Card, start: Uint8Array): boolean {
  return start.every((byte, column) => card[column] === byte);
}

/** A /*EOF card ends a stream, and a blank first card would make the hopper a punch. */
export function splitStreams(cards: readonly Card[], file: string): CardFile[] {
  const streams: { cards: Card[]; file: string; firstCard: number }[] = [];
  let isOpen = false;
  for (const [index, card] of cards.entries()) {
    if (startsWith(card, trimBlanks(END_OF_FILE))) {
      isOpen = false;
    } else if (isOpen) {
      streams[streams.length - 1].cards.push(card);
    } else if (trimBlanks(card).length > 0) {
      streams.push({ cards: [card], file, firstCard: index + 1 });
      isOpen = true;
    }
  }
  return streams;
}

/** Whether the cards can be keypunched just as they are for a unit that takes so many columns. */
export function fitUnit(cards: readonly Card[], columns: number): boolean {
  if (columns === CARD_COLUMNS) return cards.every((card) => trimBlanks(card).length <= columns);
  return cards.every((card) => card.every((byte) => punchesOfCharacter(byte) !== undefined));
}

/** The keypunch has only capitals. Anything else that the unit cannot take is an InputError. */
export function adaptCards(
  { cards, file, firstCard }: CardFile,
  columns: number,
  codePage: CodePage,
): Card[] {
  return cards.map((card, index) => {
    const fail = (message: string, column: number): never => {
      throw new InputError(message, { file, line: firstCard + index, column: column + 1 });
    };
    const text = trimBlanks(card);
    if (text.length > columns) fail(`the 1442's cards have only ${columns} columns`, text.length - 1);
    if (columns === CARD_COLUMNS) return text;
    return text.map((byte, column) => {
      if (punchesOfCharacter(byte) !== undefined) return byte;
      const character = codePage.decode(Uint8Array.of(byte));
      if (/[a-z]/.test(character)) return byte + SMALL_TO_CAPITAL;
      const name = /\p{Cc}/u.test(character) ? `the byte ${hex(byte, 2)}` : `"${character}"`;
      return fail(`a 96-column card cannot hold ${name}; a workstation with &S31442=1 can read it`, column);
    });
  });
}

export interface Tally {
  /** How many of the stacked cards make up the file. */
  readonly cards: number;
  /** The places in the file, from 1, of the records that did not come out as they were sent. */
  readonly altered: readonly number[];
}

/** Goes through a punch file and the 5424's stacker together. Gives undefined while cards are still to come. */
export function tallyPunching(sent: readonly Card[], stacked: readonly Card[]): Tally | undefined {
  const altered: number[] = [];
  let cards = 0;
  for (let index = 0; index < sent.length; index++) {
    const [record, next, card] = [sent[index], sent.at(index + 1), stacked.at(cards++)];
    if (!card) return undefined;
    if (record[0] === OBJECT_MARK && card[CARD_COLUMNS] === FIRST_OF_PAIR) cards++;
    else if (isHalf(record) && next && startsWith(card, joinHalves(record, next))) index++;
    else if (!startsWith(card, record) && jobNumberOfIdCard(record) === undefined) altered.push(index + 1);
  }
  return cards <= stacked.length ? { cards, altered } : undefined;
}
