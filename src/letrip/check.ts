// Sight-checks the load cards of an 1130 deck. The loaders cannot notice a missing card, and IBM's RTPLOAD
// runs on past a bad checksum, so a damaged deck would otherwise boot and misbehave.
import type { Card, PunchedCard } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { type Complain, interpretCard, refuse } from '../cards/deck.js';
import { readLeniently } from '../cards/punches.js';
import { CardSequence } from '../cards/sequence.js';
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
const NUMBER_MODULUS = 10_000;

export function hasLoadMark(card: Card): boolean {
  return card[LoadField.kind] === TEXT_CARD || card[LoadField.kind] === END_CARD;
}

export function sequenceNumber(card: Card): number | undefined {
  const text = DEFAULT_CODE_PAGE.decode(card);
  if (CONTROL_CARD.test(text) || !/^\d{6}$/.test(text.slice(LoadField.remote))) return undefined;
  return Number(text.slice(LoadField.sequence));
}

export function isIntact(card: Card): boolean {
  return hasLoadMark(card) && computedChecksum(card) === punchedChecksum(card);
}

/** Where a REP card goes wrong. Undefined for a sound one, and for any other card. */
export function repFlawColumn(text: string): number | undefined {
  const sound = REP_START.exec(text)?.[0].length;
  return sound === undefined || (sound >= REP_FIRST_WORD_END && text[sound] === ' ') ? undefined : sound + 1;
}

function checkRepCard(card: Card, file: string, line: number, complain: Complain): void {
  const text = DEFAULT_CODE_PAGE.decode(card);
  const column = repFlawColumn(text);
  const message =
    'a REP card reads RREP X01104 X4C00,L004E with its address in columns 8-11 and data from 13';
  if (column !== undefined) complain(message, { file, line, column, text });
}

function checkLoadCard(punched: PunchedCard, file: string, line: number, complain: Complain): void {
  let isLegible = true;
  const card = interpretCard(punched.subarray(0, LoadField.remote), file, line, (message, location) => {
    isLegible = false;
    complain(message, location);
  });
  if (!isLegible || isIntact(card)) return;
  const [sum, checksum] = [computedChecksum(card), punchedChecksum(card)].map((value) => hex(value, 4));
  complain(`damaged load card: columns 1-72 add up to ${sum}, but its checksum is ${checksum}`, {
    file,
    line,
  });
}

/** Gives undefined for a deck in some other format. By default the first flaw is an InputError. */
export function checkLoadDeck(
  deck: readonly PunchedCard[],
  file: string,
  complain: Complain = refuse,
): LoadDeckOutline | undefined {
  const cards = deck.map(readLeniently);
  const firstIntact = cards.findIndex(isIntact);
  if (firstIntact < 0) return undefined;
  let leadingCards = firstIntact;
  // Damaged cards at the very front still carry the numbers that lead up to the first intact one.
  const numberAt = (index: number): number => (index < 0 ? NaN : (sequenceNumber(cards[index]) ?? NaN));
  while (numberAt(leadingCards - 1) === numberAt(leadingCards) - 1) leadingCards--;

  let programs = 0;
  let lastText: number | undefined;
  let sequence = new CardSequence(NUMBER_MODULUS, 1);
  for (let index = leadingCards; index < cards.length; index++) {
    const [card, line] = [cards[index], index + 1];
    const number = sequenceNumber(card);
    checkRepCard(card, file, line, complain);
    // The loaders skip any other card, so it is a damaged load card only if it has that card's number.
    if (!hasLoadMark(card) && (number === undefined || !sequence.expects(number))) continue;
    checkLoadCard(deck[index], file, line, complain);
    if (number === 1 && lastText !== undefined && sequence.hasSeen(1) && numberAt(lastText) > 1) {
      complain('the program before this card has no end card', { file, line });
      sequence = new CardSequence(NUMBER_MODULUS, 1);
      programs++;
    }
    // A card that was added by hand has no number, and takes none.
    const flaw = number === undefined && isIntact(card) ? undefined : sequence.take(number);
    if (flaw) complain(flaw, { file, line });
    lastText = card[LoadField.kind] === END_CARD ? undefined : index;
    if (lastText !== undefined) continue;
    sequence = new CardSequence(NUMBER_MODULUS, 1);
    programs++;
  }
  if (lastText !== undefined)
    complain('the deck stops here without an end card', { file, line: lastText + 1 });
  return { leadingCards, programs: programs + Number(lastText !== undefined) };
}
