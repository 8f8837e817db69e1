// Sight-checks a System/3 load deck. A one-card loader has no room to notice a missing card, so a damaged deck
// would otherwise boot and misbehave.
import { type Card, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { punchesOfCharacter, readLoadMode } from '../cards/column96.js';
import { type Complain, type Deck, refuse } from '../cards/deck.js';
import { readLeniently } from '../cards/punches.js';
import { CardSequence } from '../cards/sequence.js';
import { hex } from '../diagnostics/format.js';
import { readNumber } from '../object/layout.js';
import { readObjectDeck } from '../object/reader.js';
import {
  ADDRESS_SPACE,
  beyondStorage,
  BRANCH_OP,
  CAPTION_OFFSET,
  CAPTIONS,
  HALF,
  is1442Loader,
  isPseudoEnd,
  type LoadDevice,
  MOVE_BYTES,
  MOVE_OP,
  NUMBER_MODULUS,
  NUMBER_OFFSET,
} from './load-cards.js';

export interface System3DeckOutline {
  readonly device: LoadDevice;
  /** The highest address that the deck loads. */
  readonly highest: number;
  /** How many cards there are up to and including EOR or /*SIGNON. */
  readonly length: number;
}

/** The last address of a card's text, if it has any, and whether it is the program's last card. */
interface Loaded {
  readonly last?: number;
  readonly isEnd?: boolean;
}

type Fail = (message: string) => void;
type Inspect = (card: Card, index: number, fail: Fail) => Loaded;

const TERMINATOR = /^(.EOR|\/\*SIGNON)/s;
const OBJECT_NUMBER_OFFSET = 76;
const OBJECT_NUMBER_DIGITS = 4;

function numberAt(card: Card, offset: number, digits: number): number | undefined {
  const text = DEFAULT_CODE_PAGE.decode(card.subarray(offset, offset + digits));
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

export function hasCaption(card: Card, caption: string): boolean {
  return DEFAULT_CODE_PAGE.decode(card).includes(caption, CAPTION_OFFSET);
}

export function isTextCard(bytes: Uint8Array): boolean {
  return bytes[0] === MOVE_OP && bytes[MOVE_BYTES - 1] === bytes[1] + MOVE_BYTES;
}

export function checkCharacters(card: Card, file: string, line: number, complain: Complain): void {
  card.forEach((byte, at) => {
    if (punchesOfCharacter(byte) === undefined)
      complain(`the byte ${hex(byte, 2)} is no character of a 96-column card`, {
        file,
        line,
        column: at + 1,
      });
  });
}

function inspector96(file: string, complain: Complain): Inspect {
  const sequence = new CardSequence(NUMBER_MODULUS, 1);
  return (card, index, fail) => {
    checkCharacters(card, file, index + 1, complain);
    const number = numberAt(card, NUMBER_OFFSET, 3);
    const bytes = readLoadMode(card);
    const isLoadCard = isTextCard(bytes) || bytes[0] === BRANCH_OP;
    if (number === undefined)
      fail(
        `this card has no number where ${sequence.due} is due; REP and /*SIGNON cards go after the LAST CARD`,
      );
    if (number === undefined && !isLoadCard) return {};
    const flaw = sequence.take(number);
    if (flaw) fail(flaw);
    if (isTextCard(bytes)) return { last: readNumber(bytes, 2, 2) };
    const isOther =
      index === 0 ||
      hasCaption(card, CAPTIONS.loader) ||
      (flaw && TERMINATOR.test(DEFAULT_CODE_PAGE.decode(card)));
    if (!isLoadCard && !isOther) fail('damaged load card: it starts with neither a move nor a branch');
    return { isEnd: hasCaption(card, CAPTIONS.end) };
  };
}

/** Only text cards are numbered without gaps: the ESD and RLD cards around them were left out. */
function inspector80(cards: readonly Card[], file: string, complain: Complain): Inspect {
  const records = readObjectDeck(cards, file, complain);
  const sequence = new CardSequence(10 ** OBJECT_NUMBER_DIGITS);
  let previous: number | undefined;
  return (card, index, fail) => {
    const record = records[index];
    if (record.kind !== 'TXT') return { isEnd: record.kind === 'END' };
    const number = numberAt(card, OBJECT_NUMBER_OFFSET, OBJECT_NUMBER_DIGITS);
    const flaw = number !== previous && sequence.take(number);
    if (flaw) fail(flaw);
    previous = number;
    return isPseudoEnd(record.data) ? {} : { last: record.address + record.data.length - 1 };
  };
}

function deviceOf(cards: readonly Card[], file: string, complain: Complain): LoadDevice | undefined {
  if (cards.length === 0) return undefined;
  const [first] = cards;
  if (first.length === SYSTEM3_CARD_COLUMNS) {
    const isLoadCard = (card: Card): boolean =>
      hasCaption(card, CAPTIONS.loader) || isTextCard(readLoadMode(card));
    return cards.some(isLoadCard) ? '5424' : undefined;
  }
  if (first[HALF.markOffset] === HALF.mark && DEFAULT_CODE_PAGE.decode(first).includes('*********')) {
    const message = 'these are the 80-column halves of a System/3 deck, which do not load; use the .c96 deck';
    complain(message, { file, line: 1 });
  }
  return is1442Loader(first) ? '1442' : undefined;
}

/** Gives undefined for a deck in some other format. By default the first flaw is an InputError. */
export function checkSystem3Deck(
  deck: Deck,
  storageBytes: number = ADDRESS_SPACE,
  complain: Complain = refuse,
): System3DeckOutline | undefined {
  const file = deck.name;
  const cards = deck.code === 'ebcdic' ? deck.cards : deck.cards.map(readLeniently);
  const device = deviceOf(cards, file, complain);
  if (!device) return undefined;
  const inspect = device === '5424' ? inspector96(file, complain) : inspector80(cards, file, complain);
  let highest = 0;
  let isLoaded = false;
  for (const [index, card] of cards.entries()) {
    if (isLoaded) {
      if (TERMINATOR.test(DEFAULT_CODE_PAGE.decode(card))) return { device, highest, length: index + 1 };
      continue;
    }
    const fail: Fail = (message) => complain(message, { file, line: index + 1 });
    const { last = 0, isEnd = false } = inspect(card, index, fail);
    if (last >= storageBytes) fail(beyondStorage('text reaches', last, storageBytes));
    highest = Math.max(highest, last);
    isLoaded = isEnd;
  }
  const lacking = isLoaded ? 'an EOR or /*SIGNON card' : device === '5424' ? 'its LAST CARD' : 'an END card';
  complain(`the deck stops here without ${lacking}`, { file, line: cards.length });
  return { device, highest, length: cards.length };
}
