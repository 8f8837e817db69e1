// Says what a deck is, and what each of its cards means to the program that reads it.
import { type Card, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import { type CodePage, DEFAULT_CODE_PAGE, trimBlanks } from '../cards/codepage.js';
import { type Deck, ebcdicCards, punchedCards } from '../cards/deck.js';
import { formatHoles } from '../cards/punches.js';
import { is1442Loader } from '../sys3cnvt/load-cards.js';
import { decodeBootstrap, decodeLoadCard, decodeRep1130 } from './decode-1130.js';
import { decodeObjectCard } from './decode-object.js';
import { decodeLoadCard96, decodeLoader, decodeRepSystem3 } from './decode-system3.js';
import { type DecodedCard, type Disassemblers, dumpOf, hexOf } from './decoded.js';
import { identificationOf, isFirstHalf, isHalf, joinHalves, startsWithHalf } from './halves.js';
import { type DeckOutline, isText, outlineOf } from './outline.js';

export interface ShowOptions {
  readonly codePage?: CodePage;
  readonly disassemblers?: Disassemblers;
}

export interface DecodedDeck {
  readonly outline: DeckOutline;
  readonly cards: readonly DecodedCard[];
}

const SignOn = { name: 15, password: 24, length: 8 } as const;

function decodeSignOn(text: string): DecodedCard {
  const [name, password] = [SignOn.name, SignOn.password].map((at) =>
    text.slice(at, at + SignOn.length).trim(),
  );
  return { kind: 'sign-on', summary: `as ${name || '(no name)'}${password && `, password ${password}`}` };
}

class CardDecoder {
  /** Where a REP card without an address goes on. */
  private repAddress?: number;

  constructor(
    private readonly outline: DeckOutline,
    private readonly codePage: CodePage,
    private readonly disassemblers?: Disassemblers,
  ) {}

  decode(card: Card, before?: Card): DecodedCard {
    return this.decodeLoadCard(card, before) ?? this.decodeControlCard(card) ?? this.decodePlain(card);
  }

  private decodeLoadCard(card: Card, before?: Card): DecodedCard | undefined {
    const { outline, disassemblers } = this;
    if (card.length === SYSTEM3_CARD_COLUMNS)
      return decodeLoadCard96(card, disassemblers) ?? decodeObjectCard(card);
    if (is1442Loader(card)) return decodeLoader(trimBlanks(card), '1442', disassemblers);
    if (outline.kind === 'halves' ? isHalf(card) : startsWithHalf([card]))
      return this.decodeHalf(card, before);
    return decodeObjectCard(card) ?? decodeLoadCard(card, outline.kind === '1130');
  }

  private decodeHalf(card: Card, before?: Card): DecodedCard {
    const summary = `${identificationOf(card)}, columns ${isFirstHalf(card) ? '1-48' : '49-96'}`;
    if (isFirstHalf(card) || !before || !isHalf(before) || !isFirstHalf(before))
      return { kind: 'half', summary };
    const whole = this.decode(joinHalves(before, card));
    return { ...whole, kind: 'half', summary: `${summary}; together ${whole.kind}: ${whole.summary}` };
  }

  private decodeControlCard(card: Card): DecodedCard | undefined {
    const text = this.codePage.decode(card);
    if (text.startsWith('/*SIGNON')) return decodeSignOn(text);
    if (text.startsWith('EOR ', 1) && ['system3', 'halves'].includes(this.outline.kind))
      return { kind: 'EOR', summary: 'the end of the REP cards' };
    if (!text.startsWith('REP ', 1)) return undefined;
    const for1130 = decodeRep1130(text, this.repAddress);
    const rep = for1130 ?? decodeRepSystem3(text, this.repAddress);
    if (rep?.address !== undefined)
      this.repAddress = rep.address + (rep.data?.length ?? 0) / (for1130 ? 4 : 2);
    if (rep || this.outline.kind === 'text') return rep;
    return { kind: 'damaged', summary: `a REP card that cannot be read: ${text.trimEnd()}` };
  }

  private decodePlain(card: Card): DecodedCard {
    const used = trimBlanks(card);
    if (used.length === 0) return { kind: 'blank', summary: '' };
    if (isText(card, this.codePage)) return { kind: 'text', summary: this.codePage.decode(used) };
    return {
      kind: 'binary',
      summary: this.codePage.decode(used).replace(/[^ -~]/g, '.'),
      data: hexOf(card),
      details: dumpOf(used, 0, 2),
    };
  }
}

export function decodeDeck(
  deck: Deck,
  { codePage = DEFAULT_CODE_PAGE, disassemblers }: ShowOptions = {},
): DecodedDeck {
  const outline = outlineOf(deck);
  const { bootstrapCards } = outline;
  const illegal = new Map<number | undefined, string>();
  const cards = ebcdicCards(deck, (message, { line, column }) => {
    if (!illegal.has(line)) illegal.set(line, `column ${column}: ${message}`);
  });
  const bootstrap =
    bootstrapCards > 0 ? decodeBootstrap(punchedCards(deck).slice(0, bootstrapCards), disassemblers) : [];
  const decoder = new CardDecoder(outline, codePage, disassemblers);
  return {
    outline,
    cards: cards.map((card, index) => {
      if (index < bootstrapCards) return bootstrap[index];
      const summary = illegal.get(index + 1);
      if (summary === undefined) return decoder.decode(card, cards[index - 1]);
      const details = [Array.from(deck.cards[index], formatHoles).join(',')];
      return { kind: outline.kind === 'binary' ? 'binary' : 'damaged', summary, details };
    }),
  };
}
