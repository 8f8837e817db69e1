// Sight-checks a System/3 load deck. A one-card loader has no room to notice a missing card, so a damaged deck
// would otherwise boot and misbehave.
import { type Card, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { punchesOfCharacter, readLoadMode } from '../cards/column96.js';
import type { Deck } from '../cards/deck.js';
import { byteOfColumn } from '../cards/punches.js';
import { InputError } from '../diagnostics/diagnostic.js';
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

type Fail = (message: string, column?: number) => never;
type Inspect = (card: Card, index: number, fail: Fail) => Loaded;

const TERMINATOR = /^(.EOR|\/\*SIGNON)/s;
const OBJECT_NUMBER_OFFSET = 76;

function numberAt(card: Card, offset: number, digits: number): number | undefined {
  const text = DEFAULT_CODE_PAGE.decode(card.subarray(offset, offset + digits));
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

function hasCaption(card: Card, caption: string): boolean {
  return DEFAULT_CODE_PAGE.decode(card).includes(caption, CAPTION_OFFSET);
}

function outOfOrder(found: number, due: number): string {
  return `this card is numbered ${found} where ${due} is due: a card is missing or out of order`;
}

function isTextCard(bytes: Uint8Array): boolean {
  return bytes[0] === MOVE_OP && bytes[MOVE_BYTES - 1] === bytes[1] + MOVE_BYTES;
}

const inspect96: Inspect = (card, index, fail) => {
  const column = card.findIndex((byte) => punchesOfCharacter(byte) === undefined);
  if (column >= 0) fail(`the byte ${hex(card[column], 2)} is no character of a 96-column card`, column + 1);
  const due = (index + 1) % NUMBER_MODULUS;
  const number =
    numberAt(card, NUMBER_OFFSET, 3) ??
    fail(`this card has no number where ${due} is due; REP and /*SIGNON cards go after the LAST CARD`);
  if (number !== due) fail(outOfOrder(number, due));
  if (index === 0) return {};
  const bytes = readLoadMode(card);
  if (isTextCard(bytes)) return { last: readNumber(bytes, 2, 2) };
  if (bytes[0] !== BRANCH_OP) fail('damaged load card: it starts with neither a move nor a branch');
  return { isEnd: hasCaption(card, CAPTIONS.end) };
};

/** Only text cards are numbered without gaps: the ESD and RLD cards around them were left out. */
function inspector80(cards: readonly Card[], file: string): Inspect {
  const records = readObjectDeck(cards, file);
  let previous: number | undefined;
  return (card, index, fail) => {
    const record = records[index];
    if (record.kind !== 'TXT') return { isEnd: record.kind === 'END' };
    const number = numberAt(card, OBJECT_NUMBER_OFFSET, 4);
    if (number !== undefined && previous !== undefined && number !== previous && number !== previous + 1)
      fail(outOfOrder(number, previous + 1));
    previous = number;
    return isPseudoEnd(record.data) ? {} : { last: record.address + record.data.length - 1 };
  };
}

function deviceOf(cards: readonly Card[], file: string): LoadDevice | undefined {
  if (cards.length === 0) return undefined;
  const [first] = cards;
  if (first.length === SYSTEM3_CARD_COLUMNS) {
    const isLoadCard = (card: Card): boolean =>
      hasCaption(card, CAPTIONS.loader) || isTextCard(readLoadMode(card));
    return cards.some(isLoadCard) ? '5424' : undefined;
  }
  if (first[HALF.markOffset] === HALF.mark && DEFAULT_CODE_PAGE.decode(first).includes('*********')) {
    const message = 'these are the 80-column halves of a System/3 deck, which do not load; use the .c96 deck';
    throw new InputError(message, { file, line: 1 });
  }
  return is1442Loader(first) ? '1442' : undefined;
}

/** Gives undefined for a deck in some other format. The first flaw is an InputError. */
export function checkSystem3Deck(
  deck: Deck,
  storageBytes: number = ADDRESS_SPACE,
): System3DeckOutline | undefined {
  const file = deck.name;
  const cards =
    deck.code === 'ebcdic'
      ? deck.cards
      : deck.cards.map((card) => Uint8Array.from(card, (holes) => byteOfColumn(holes) ?? 0));
  const device = deviceOf(cards, file);
  if (!device) return undefined;
  const inspect = device === '5424' ? inspect96 : inspector80(cards, file);
  let highest = 0;
  let isLoaded = false;
  for (const [index, card] of cards.entries()) {
    if (isLoaded) {
      if (TERMINATOR.test(DEFAULT_CODE_PAGE.decode(card))) return { device, highest, length: index + 1 };
      continue;
    }
    const fail: Fail = (message, column) => {
      throw new InputError(message, { file, line: index + 1, column });
    };
    const { last = 0, isEnd = false } = inspect(card, index, fail);
    if (last >= storageBytes) fail(beyondStorage('text reaches', last, storageBytes));
    highest = Math.max(highest, last);
    isLoaded = isEnd;
  }
  const lacking = isLoaded ? 'an EOR or /*SIGNON card' : device === '5424' ? 'its LAST CARD' : 'an END card';
  throw new InputError(`the deck stops here without ${lacking}`, { file, line: cards.length });
}
