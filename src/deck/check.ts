// Looks a deck over for every flaw that its format lets one see.
import { type Card, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { type Complain, type Deck, ebcdicCards, punchedCards } from '../cards/deck.js';
import { CardSequence } from '../cards/sequence.js';
import { Severity } from '../diagnostics/diagnostic.js';
import { checkLoadDeck } from '../letrip/check.js';
import { Field } from '../object/layout.js';
import { readObjectDeck } from '../object/reader.js';
import { checkCharacters, checkSystem3Deck } from '../sys3cnvt/check.js';
import { checkBootstrap } from './bootstrap.js';
import { type Finding, Findings } from './findings.js';
import { checkHalfNumbers, joinDeck } from './halves.js';
import { type DeckOutline, isObjectCard, outlineOf } from './outline.js';

function identificationOf(card: Card): string {
  return DEFAULT_CODE_PAGE.decode(card.subarray(Field.identification));
}

/** The deck's name leaves up to four columns for the number. Its first card shows how many. */
function numberingOf(cards: readonly Card[]): (card: Card) => string | undefined {
  const [first, second] = cards.slice(0, 2).map(identificationOf);
  if (first === second) return () => undefined;
  const digits = /0{0,3}1$/.exec(first)?.[0].length ?? 4;
  const sequence = new CardSequence(10 ** digits, 1);
  return (card) => {
    const number = identificationOf(card).slice(-digits);
    return /^\d+$/.test(number) ? sequence.take(Number(number)) : undefined;
  };
}

function checkObjectDeck(cards: readonly Card[], file: string, complain: Complain): void {
  const records = readObjectDeck(cards, file, complain);
  const own = [...cards.keys()].filter((index) => isObjectCard(cards[index]));
  let module: { follow: (card: Card) => string | undefined; esdids: Set<number> } | undefined;
  for (const [place, index] of own.entries()) {
    const [record, line] = [records[index], index + 1];
    module ??= { follow: numberingOf(own.slice(place, place + 2).map((at) => cards[at])), esdids: new Set() };
    const flaw = module.follow(cards[index]);
    if (flaw) complain(flaw, { file, line });
    if (record.kind === 'ESD') {
      for (const item of record.items) if ('esdid' in item) module.esdids.add(item.esdid);
    } else if (record.kind === 'TXT' && !module.esdids.has(record.section)) {
      complain(`no ESD card before this one defines its section, ESDID ${record.section}`, { file, line });
      module.esdids.add(record.section);
    } else if (record.kind === 'END') {
      module = undefined;
    }
  }
  if (module) complain('the deck stops here without an END card', { file, line: own[own.length - 1] + 1 });
}

/** Source cards are numbered in steps, so only their order can be checked, and only if nearly all have numbers. */
function checkSerials(cards: readonly Card[], file: string, complain: Complain): void {
  const numbered = cards.flatMap((card, index) => {
    const serial = identificationOf(card).slice(0, 8);
    return /^\S{5}\d{3}$/.test(serial) ? { serial, line: index + 1 } : [];
  });
  if (numbered.length < 0.9 * cards.length) return;
  const inEbcdic = (serial: string): Uint8Array => DEFAULT_CODE_PAGE.encode(serial);
  numbered.forEach(({ serial, line }, index) => {
    const before = numbered[index - 1]?.serial;
    if (index > 0 && Buffer.compare(inEbcdic(serial), inEbcdic(before)) < 0)
      complain(`this card is numbered ${serial}, but the one before it ${before}`, { file, line });
  });
}

function checkHalves(halves: readonly Card[], file: string, complain: Complain): void {
  let isWhole = true;
  const note: Complain = (message, location) => {
    isWhole = false;
    complain(message, location);
  };
  checkHalfNumbers(halves, file, note);
  const { cards, sources } = joinDeck(halves, file, note);
  if (!isWhole) return;
  const complainOfPair: Complain = (message, { line = 1, column }) => {
    const place = column === undefined ? '' : `column ${column} of `;
    complain(`in ${place}the 96-column card that starts here, ${message}`, {
      file,
      line: sources[line - 1] + 1,
    });
  };
  if (!checkSystem3Deck({ name: file, code: 'ebcdic', cards }, undefined, complainOfPair))
    cards.forEach((card, index) => checkCharacters(card, file, index + 1, complainOfPair));
}

/** `findings` may already hold what was wrong with the deck's file. */
export function checkDeck(
  deck: Deck,
  findings: Findings = new Findings(),
): { outline: DeckOutline; flaws: Finding[] } {
  const { name: file } = deck;
  const outline = outlineOf(deck);
  const { kind, bootstrapCards } = outline;
  const [error, warning] = [findings.complaint(), findings.complaint(Severity.warning)];
  // Any punches may be right in a bootstrap, and perhaps in a deck of unknown format.
  const cards = ebcdicCards(deck, (message, location) => {
    if ((location.line ?? 0) > bootstrapCards) (kind === 'binary' ? warning : error)(message, location);
  });
  if (cards.at(0)?.length === SYSTEM3_CARD_COLUMNS)
    cards.forEach((card, index) => checkCharacters(card, file, index + 1, error));
  if (bootstrapCards > 0) checkBootstrap(punchedCards(deck).slice(0, bootstrapCards), file, error);
  if (kind === '1130') checkLoadDeck(punchedCards(deck), file, error);
  if (kind === 'system3') checkSystem3Deck(deck, undefined, error);
  if (kind === 'halves') checkHalves(cards, file, error);
  if (kind === 'object') checkObjectDeck(cards, file, error);
  if (kind === 'text') checkSerials(cards, file, warning);
  return { outline, flaws: findings.inCardOrder() };
}
