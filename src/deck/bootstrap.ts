// The cards in front of an 1130 load deck. The first is read in load mode, and it decides the form of the rest.
// Two forms are known: that of the bundled RTPBOOT, and that of the HASP manual's (section 4.14.3).
import { CARD_COLUMNS, type PunchedCard } from '../cards/card.js';
import type { Complain } from '../cards/deck.js';
import { formatHoles, PUNCH_CODES } from '../cards/punches.js';
import { CardSequence } from '../cards/sequence.js';
import { hex } from '../diagnostics/format.js';
import { END_OF_BOOTSTRAP, END_OF_CARD, REST_ORIGIN } from '../letrip/bootstrap.js';

export type BootstrapCard =
  | { readonly form: 'load mode' | 'unknown' }
  | { readonly form: 'words'; readonly address: number; readonly words: readonly number[] }
  /** The punches of `count` EBCDIC bytes from `first` on. */
  | { readonly form: 'codes'; readonly first: number; readonly count: number };

const Manual = { cards: 8, numbered: 4, origin: 0x4f, words: 39 } as const;
const BYTE_ROWS = 0xff00;
const DIGIT_ZERO = 0xf0;

/** The manual's first four cards have 01 to 04 in columns 79-80. */
function manualNumber(card: PunchedCard): number | undefined {
  const number = PUNCH_CODES.indexOf(card[CARD_COLUMNS - 1]) - DIGIT_ZERO;
  const isNumbered = card[CARD_COLUMNS - 2] === PUNCH_CODES[DIGIT_ZERO] && number >= 1;
  return isNumbered && number <= Manual.numbered ? number : undefined;
}

function wordsOf(card: PunchedCard, count: number, highByteColumn: 0 | 1): number[] {
  return Array.from(
    { length: count },
    (_, word) => (card[2 * word + highByteColumn] & BYTE_ROWS) | (card[2 * word + 1 - highByteColumn] >> 8),
  );
}

function readManualCard(card: PunchedCard): BootstrapCard {
  const number = manualNumber(card);
  if (number === 1) return { form: 'load mode' };
  if (number) {
    const address = Manual.origin + (number - 2) * Manual.words;
    return { form: 'words', address, words: wordsOf(card, Manual.words, 1) };
  }
  const first = [0, 80, 160, 240].find((byte) => [0, 1, 2].some((at) => card[at] === PUNCH_CODES[byte + at]));
  if (first === undefined) return { form: 'unknown' };
  return { form: 'codes', first, count: Math.min(CARD_COLUMNS, PUNCH_CODES.length - first) };
}

function isManuals(cards: readonly PunchedCard[]): boolean {
  return cards.filter(manualNumber).length > 1;
}

/** The column that carries a bundled bootstrap card's end mark, or -1. */
function markColumn(card: PunchedCard): number {
  const at = card.findLastIndex((holes) => holes !== 0);
  // A load-mode card can end like that too, but it has holes in the low rows all along.
  if (card.filter((holes) => holes & ~BYTE_ROWS).length > CARD_COLUMNS / 8) return -1;
  return at % 2 === 1 && [END_OF_CARD, END_OF_BOOTSTRAP].includes(card[at] & ~BYTE_ROWS) ? at : -1;
}

export function readBootstrap(cards: readonly PunchedCard[]): BootstrapCard[] {
  if (isManuals(cards)) return cards.map(readManualCard);
  const isMarked = cards.map((card) => markColumn(card) >= 0);
  const isBundled = 2 * isMarked.filter(Boolean).length > cards.length;
  let next = REST_ORIGIN;
  return cards.map((card, index) => {
    if (!isBundled || !isMarked[index]) return { form: index === 0 ? 'load mode' : 'unknown' };
    const words = wordsOf(card, (markColumn(card) + 1) / 2, 0);
    next += words.length;
    return { form: 'words', address: next - words.length, words };
  });
}

/** Whether the cards are in one of the two forms, even if damaged. */
export function isKnownBootstrap(cards: readonly PunchedCard[]): boolean {
  return readBootstrap(cards).some(({ form }) => form === 'words');
}

/** Where a card belongs in the manual's bootstrap, from 1. Its table of codes is stacked from the end. */
function manualPlace(card: PunchedCard, read: BootstrapCard): number | undefined {
  return read.form === 'codes' ? Manual.cards - read.first / CARD_COLUMNS : manualNumber(card);
}

function checkManuals(cards: readonly PunchedCard[], file: string, complain: Complain): void {
  const sequence = new CardSequence(100, 1);
  readBootstrap(cards).forEach((read, index) => {
    const line = index + 1;
    const place = manualPlace(cards[index], read);
    if (place === undefined)
      return complain("this card is no part of the manual's bootstrap", { file, line });
    if (sequence.take(place))
      complain(`this is card ${place} of the bootstrap: a card is missing or out of order`, { file, line });
    for (let at = 0; read.form === 'codes' && at < read.count; at++) {
      const [byte, holes] = [read.first + at, PUNCH_CODES[read.first + at]];
      if (cards[index][at] !== holes)
        complain(`the code for ${hex(byte, 2)} must be ${formatHoles(holes) || 'blank'}`, {
          file,
          line,
          column: at + 1,
        });
    }
  });
  if (sequence.expects(Manual.cards))
    complain('the bootstrap lacks its last card', { file, line: cards.length });
}

function checkBundled(cards: readonly PunchedCard[], file: string, complain: Complain): void {
  const read = readBootstrap(cards);
  if (read[0].form !== 'load mode')
    complain('the bootstrap does not start with its load-mode card', { file, line: 1 });
  const last = cards.findIndex(
    (card, index) => read[index].form === 'words' && card[markColumn(card)] & END_OF_BOOTSTRAP,
  );
  if (last < 0) return complain('the bootstrap lacks its last card', { file, line: cards.length });
  const words = read.slice(0, last + 1).flatMap((card) => (card.form === 'words' ? card.words : []));
  const sum = words.reduce((total, word) => total + word, 0) & 0xffff;
  if (sum === 0) return;
  const message = `the bootstrap's words up to here add up to ${hex(sum, 4)}, not 0: a card is damaged, missing or out of order`;
  complain(message, { file, line: last + 1 });
}

export function checkBootstrap(cards: readonly PunchedCard[], file: string, complain: Complain): void {
  if (isManuals(cards)) checkManuals(cards, file, complain);
  else if (isKnownBootstrap(cards)) checkBundled(cards, file, complain);
}
