import { type Card, CARD_COLUMNS, cardOf, SYSTEM3_CARD_COLUMNS } from '../../cards/card.js';
import { DEFAULT_CODE_PAGE, trimBlanks } from '../../cards/codepage.js';
import { type Deck, ebcdicCards } from '../../cards/deck.js';
import { readLeniently } from '../../cards/punches.js';
import { isHalf, joinDeck } from '../../deck/halves.js';
import { OBJECT_MARK } from '../../object/layout.js';
import { checkHasJob } from '../files/job-input.js';
import { adaptCards } from '../operator/system3-cards.js';
import { describeHalt } from '../system3/halts.js';
import { System3 } from '../system3/system3.js';
import { checkSystem3Deck } from '../../sys3cnvt/check.js';
import { is1442Loader } from '../../sys3cnvt/load-cards.js';
import { noLoadCard, type Setup, type SetupOptions } from './setup.js';

const textOf = (card: Card): string => DEFAULT_CODE_PAGE.decode(card);

function isFirstHalf(card: Card): boolean {
  return isHalf(card) && textOf(card).includes('*********');
}

/** Judged by the first card, which must be there. */
export function isSystem3Deck(deck: Deck): boolean {
  const first = deck.code === 'ebcdic' ? deck.cards[0] : readLeniently(deck.cards[0]);
  return first.length === SYSTEM3_CARD_COLUMNS || is1442Loader(first) || isFirstHalf(first);
}

/** A deck in no known format may start with a load card of the user's own, but not with text or an object card. */
function checkLoadCard(card: Card, file: string): void {
  const isText = /^[ -~]*$/.test(textOf(card));
  if (card[0] !== OBJECT_MARK && (card.length !== CARD_COLUMNS || !isText) && !textOf(card).startsWith('//'))
    return;
  throw noLoadCard(card, file, 'sys3cnvt');
}

/** Commands and /*SIGNOFF are cards too on a System/3, so a file needs no JOB card if it starts with one of them. */
function jobCards(deck: Deck): readonly Card[] {
  const cards = ebcdicCards(deck);
  if (!/^\/\*(\$|SIGNOFF|CARRIAGE)/.test(textOf(cards.at(0) ?? cardOf()))) checkHasJob(cards, deck.name);
  return cards;
}

export function setUpSystem3(deck: Deck, options: SetupOptions): Setup<Card> {
  const { codepage: codePage, storage, framing } = options;
  const { name: file } = deck;
  const machine = new System3({ codePage, framing, storageBytes: storage && storage * 1024 });
  let cards = ebcdicCards(deck);
  if (isFirstHalf(cards[0])) {
    ({ cards } = joinDeck(cards, file));
    options.note?.(`${file} has each 96-column card as two halves, so they are joined`);
  }
  const columns = cards[0].length;
  if (options.check && !checkSystem3Deck({ name: file, code: 'ebcdic', cards }, machine.storage.length))
    checkLoadCard(cards[0], file);

  // EOR is for a workstation. Another program leaves it in the hopper, where it would be in the way of data.
  const last = cards.findLastIndex((card) => trimBlanks(card).length > 0);
  const eor = cards.findIndex((card) => textOf(card).startsWith(' EOR '));
  if (!options.host && options.submit && eor > 0 && eor === last) cards = cards.slice(0, eor);
  return {
    machine,
    cards,
    loadReader: columns === CARD_COLUMNS ? '1442' : '5424',
    programCards: eor > 0 ? eor : last + 1,
    jobCards,
    dataCards: (data) =>
      adaptCards({ cards: ebcdicCards(data), file: data.name, firstCard: 1 }, columns, codePage).map((card) =>
        cardOf(card, columns),
      ),
    describeStop: () => machine.haltCode && `HALT ${describeHalt(machine.haltCode)}`,
  };
}
