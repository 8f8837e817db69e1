// Tells what a deck is from its cards.
import { type Card, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { type Deck, ebcdicCards, overlook, punchedCards } from '../cards/deck.js';
import { counted } from '../diagnostics/format.js';
import { checkLoadDeck } from '../letrip/check.js';
import { OBJECT_MARK } from '../object/layout.js';
import { checkSystem3Deck } from '../sys3cnvt/check.js';
import { isKnownBootstrap } from './bootstrap.js';
import { startsWithHalf } from './halves.js';

export type DeckKind = 'empty' | '1130' | 'bootstrap' | 'system3' | 'halves' | 'object' | 'text' | 'binary';

export interface DeckOutline {
  readonly kind: DeckKind;
  readonly description: string;
  /** How many cards at the front are an 1130 bootstrap, whose punches are not EBCDIC. */
  readonly bootstrapCards: number;
}

export function isText(card: Card, codePage: CodePage = DEFAULT_CODE_PAGE): boolean {
  return !/\p{Cc}/u.test(codePage.decode(card));
}

export function isObjectCard(card: Card): boolean {
  return card[0] === OBJECT_MARK && /^.(ESD|TXT|RLD|END|SYM)/s.test(DEFAULT_CODE_PAGE.decode(card));
}

function outline1130(deck: Deck): DeckOutline | undefined {
  const punched = punchedCards(deck);
  const found = checkLoadDeck(punched, deck.name, overlook);
  if (!found) {
    const description = 'an 1130 bootstrap';
    return isKnownBootstrap(punched) && deck.code === 'holes'
      ? { kind: 'bootstrap', description, bootstrapCards: punched.length }
      : undefined;
  }
  // A bootstrap is never EBCDIC, but the separator cards of a punch file are.
  let isBinary = false;
  if (deck.code === 'holes')
    ebcdicCards({ ...deck, cards: punched.slice(0, found.leadingCards) }, () => (isBinary = true));
  const bootstrapCards = isBinary ? found.leadingCards : 0;
  const bootstrap = isBinary
    ? `behind a bootstrap of ${counted(bootstrapCards, 'card')}`
    : 'and no bootstrap';
  const description = `an 1130 load deck with ${counted(found.programs, 'program')} ${bootstrap}`;
  return { kind: '1130', description, bootstrapCards };
}

export function outlineOf(deck: Deck): DeckOutline {
  const plain = (kind: DeckKind, description: string): DeckOutline => ({
    kind,
    description,
    bootstrapCards: 0,
  });
  if (deck.cards.length === 0) return plain('empty', 'an empty deck');
  let illegalPunches = 0;
  const cards = ebcdicCards(deck, () => illegalPunches++);
  if (startsWithHalf(cards)) return plain('halves', 'the 80-column halves of a 96-column deck');
  const device = checkSystem3Deck(deck, undefined, overlook)?.device;
  if (device) return plain('system3', `a System/3 load deck for the ${device}`);
  const isWide = cards[0].length === SYSTEM3_CARD_COLUMNS;
  const for1130 = isWide ? undefined : outline1130(deck);
  if (for1130) return for1130;
  if (cards.some(isObjectCard)) return plain('object', 'an object deck');
  // A few bad columns are damage to text; more than one for each card is another kind of deck.
  const isMostlyText =
    2 * cards.filter((card) => isText(card)).length > cards.length &&
    illegalPunches <= Math.max(cards.length, 8);
  return isMostlyText ? plain('text', 'text') : plain('binary', 'binary cards in no known format');
}
