// Sight-checks the load cards of an 1130 deck. The loaders cannot notice a missing card, and IBM's RTPLOAD
// runs on past a bad checksum, so a damaged deck would otherwise boot and misbehave.
import type { Card, PunchedCard } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { interpretCard } from '../cards/deck.js';
import { byteOfColumn } from '../cards/punches.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { hex } from '../diagnostics/format.js';
import { computedChecksum, END_CARD, LoadField, punchedChecksum, TEXT_CARD } from './load-card.js';

export interface LoadDeckOutline {
  /** How many cards come before the first load card: the bootstrap. */
  readonly leadingCards: number;
  /** How many end cards there are. */
  readonly programs: number;
}

const CONTROL_CARD = /^(.REP |\/\*)/s;
/** The part of a REP card that is right: an address or none, then words, each with its format letter. */
const REP_START = /^.REP (?:(?:[LX].[0-9A-F]{4}|.{2} {4}) (?:[LX][0-9A-F]{4}(?:,[LX][0-9A-F]{4})*)?)?/s;
const REP_FIRST_WORD_END = 17;

function readLeniently(punched: PunchedCard): Card {
  return Uint8Array.from(punched, (column) => byteOfColumn(column) ?? 0);
}

function hasLoadMark(card: Card): boolean {
  return card[LoadField.kind] === TEXT_CARD || card[LoadField.kind] === END_CARD;
}

function sequenceNumber(card: Card): number | undefined {
  const text = DEFAULT_CODE_PAGE.decode(card);
  if (CONTROL_CARD.test(text) || !/^\d{6}$/.test(text.slice(LoadField.remote))) return undefined;
  return Number(text.slice(LoadField.sequence));
}

function isIntact(card: Card): boolean {
  return hasLoadMark(card) && computedChecksum(card) === punchedChecksum(card);
}

function checkRepCard(card: Card, file: string, line: number): void {
  const text = DEFAULT_CODE_PAGE.decode(card);
  const sound = REP_START.exec(text)?.[0].length;
  if (sound === undefined || (sound >= REP_FIRST_WORD_END && text[sound] === ' ')) return;
  const message =
    'a REP card reads RREP X01104 X4C00,L004E with its address in columns 8-11 and data from 13';
  throw new InputError(message, { file, line, column: sound + 1, text });
}

/** Gives undefined for a deck in some other format. The first flaw is an InputError. */
export function checkLoadDeck(deck: readonly PunchedCard[], file: string): LoadDeckOutline | undefined {
  const cards = deck.map(readLeniently);
  const firstIntact = cards.findIndex(isIntact);
  if (firstIntact < 0) return undefined;
  let leadingCards = firstIntact;
  // Damaged cards at the very front still carry the numbers that lead up to the first intact one.
  const numberAt = (index: number): number => (index < 0 ? NaN : (sequenceNumber(cards[index]) ?? NaN));
  while (numberAt(leadingCards - 1) === numberAt(leadingCards) - 1) leadingCards--;

  let programs = 0;
  let lastText: number | undefined;
  for (let index = leadingCards; index < cards.length; index++) {
    const fail = (message: string): never => {
      throw new InputError(message, { file, line: index + 1 });
    };
    const card = cards[index];
    const number = numberAt(index);
    const expected = lastText === undefined ? 1 : numberAt(lastText) + 1;
    checkRepCard(card, file, index + 1);
    // The loaders skip any other card, so it is a damaged load card only if it has that card's number.
    if (!hasLoadMark(card) && number !== expected) continue;
    interpretCard(deck[index].subarray(0, LoadField.remote), file, index + 1);
    if (!isIntact(card)) {
      const [sum, punched] = [computedChecksum(card), punchedChecksum(card)].map((value) => hex(value, 4));
      fail(`damaged load card: columns 1-72 add up to ${sum}, but its checksum is ${punched}`);
    }
    if (lastText !== undefined && number === 1 && expected > 2)
      fail('the program before this card has no end card');
    if (number > expected || (lastText !== undefined && number < expected)) {
      fail(`this card is numbered ${number} where ${expected} is due: a card is missing or out of order`);
    }
    lastText = card[LoadField.kind] === TEXT_CARD ? index : undefined;
    if (lastText === undefined) programs++;
  }
  if (lastText !== undefined) {
    throw new InputError('the deck stops here without an end card', { file, line: lastText + 1 });
  }
  return { leadingCards, programs };
}
