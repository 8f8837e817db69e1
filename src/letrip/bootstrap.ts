// Punches RTPBOOT (HASP manual, section 4.14.3). In: its object deck. Out: the card that PROGRAM LOAD reads
// into words 0000-004F, then the cards that this one reads, in the form that library/1130/BOOTCARD.asm expects.
import { CARD_COLUMNS, type PunchedCard } from '../cards/card.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { hex } from '../diagnostics/format.js';
import { readNumber } from '../object/layout.js';
import type { ObjectRecord } from '../object/model.js';
import { letrip } from './letrip.js';
import { LoadField, TEXT_CARD } from './load-card.js';

const NAME = 'RTPBOOT';

/** Between the load-mode card's words and these lies the area where cards are read. */
export const REST_ORIGIN = 2 * CARD_COLUMNS;
const WORDS_PER_CARD = CARD_COLUMNS / 2;

/** Rows 6 and 7, punched with a card's last byte. */
export const END_OF_CARD = 0x0080;
export const END_OF_BOOTSTRAP = 0x0040;

function refuse(cause: string): never {
  throw new InputError(`${NAME} cannot be punched: ${cause}`);
}

/** Storage from word 0 as the object deck sets it, with holes where it sets nothing. */
function wordsOf(records: readonly ObjectRecord[]): (number | undefined)[] {
  const { program, diagnostics } = letrip(records, { file: NAME });
  if (!program) return refuse(diagnostics[0].message);
  if (program.entry !== 0)
    refuse(`it is entered at word ${hex(program.entry, 4)}, but PROGRAM LOAD starts at 0`);
  const words: (number | undefined)[] = [];
  for (const card of program.cards.filter((card) => card[LoadField.kind] === TEXT_CARD)) {
    const address = readNumber(card, LoadField.address, 2);
    for (let index = 0; index < card[LoadField.count]; index++) {
      words[address + index] = readNumber(card, LoadField.data + 2 * index, 2);
    }
  }
  return words;
}

/** Rows 12-2 load into bits 0-4, row 3 into both bits 8 and 9, and rows 4-9 into bits 10-15. */
function loadModeColumn(word: number, address: number): number {
  const signBits = word & 0x00c0;
  if (word & 0x0700 || (signBits !== 0 && signBits !== 0x00c0)) {
    const rule = 'load mode needs bits 5-7 off and bits 8 and 9 alike';
    refuse(`word ${hex(address, 4)} is ${hex(word, 4)}, but ${rule}`);
  }
  return (word & 0xf800) | ((word & 0x007f) << 4);
}

function byteCard(words: readonly number[], mark: number): PunchedCard {
  const card = new Uint16Array(CARD_COLUMNS);
  card.set(words.flatMap((word) => [word & 0xff00, (word & 0x00ff) << 8]));
  card[2 * words.length - 1] |= mark;
  return card;
}

export function punchBootstrap(records: readonly ObjectRecord[]): PunchedCard[] {
  const words = wordsOf(records);
  const misplaced = words.slice(CARD_COLUMNS, REST_ORIGIN).findIndex((word) => word !== undefined);
  if (misplaced >= 0) refuse(`word ${hex(CARD_COLUMNS + misplaced, 4)} lies where its cards are read`);
  const cards: PunchedCard[] = [
    Uint16Array.from({ length: CARD_COLUMNS }, (_, address) => loadModeColumn(words[address] ?? 0, address)),
  ];

  const rest = Array.from(words.slice(REST_ORIGIN), (word) => word ?? 0);
  if (rest.length === 0) return cards;
  // With this check word the sum is zero, which is how the bootstrap notices damage to its own cards.
  rest.push(-rest.reduce((sum, word) => sum + word, 0) & 0xffff);
  for (let at = 0; at < rest.length; at += WORDS_PER_CARD) {
    const next = at + WORDS_PER_CARD;
    cards.push(byteCard(rest.slice(at, next), next < rest.length ? END_OF_CARD : END_OF_BOOTSTRAP));
  }
  return cards;
}
