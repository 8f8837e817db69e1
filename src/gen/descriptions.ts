// Splits RMTGEN's card input into remote descriptions (HASP manual, sections 10.3.4 and 10.3.5).
import { checkLimit } from '../cards/limits.js';
import type { TextDeck } from '../cards/text.js';
import { type Diagnostic, InputError, Severity } from '../diagnostics/diagnostic.js';
import { Message, refusal } from './messages.js';
import { firstWord, inputCards, isRemark, locationOf, type SourceCard } from './source-card.js';
import { type Change, readChanges } from './updater.js';

export interface UserOption {
  /** With its ampersand. */
  readonly name: string;
  readonly value: string;
  readonly card: SourceCard;
}

export interface Description {
  /** The name on the selection card, such as RTP1130. */
  readonly program: string;
  readonly remote: number;
  readonly selection: SourceCard;
  readonly options: readonly UserOption[];
  readonly changes: readonly Change[];
}

/** One description's cards, and what came of reading them. */
export type DescriptionCards = { readonly cards: readonly SourceCard[] } & (
  { readonly description: Description } | { readonly refusal: Diagnostic }
);

const MAX_VALUE_LENGTH = 17;
const SELECTION = /^\$\.([A-Z0-9$#@]+),(\d{1,2})$/;
const END = /^(\$\.RMTEND|\.\/ *ENDUP)( |$)/i;

function readOption(card: SourceCard): UserOption {
  const fail = (cause: string): never => {
    throw new InputError(cause, locationOf(card));
  };
  const [, name, value] =
    /^([^=]+)=(.*)$/.exec(firstWord(card)) ?? fail('an option card reads &NAME=value, with no blanks');
  if (value.length > MAX_VALUE_LENGTH)
    fail(`the value of ${name} has more than ${MAX_VALUE_LENGTH} characters`);
  return { name, value, card };
}

/** `cards` lie between the selection card and the end card. */
function readBody(cards: readonly SourceCard[]): Pick<Description, 'options' | 'changes'> {
  const update = cards.findIndex((card) => firstWord(card) === '$.UPDATE');
  const stray = cards.find((card, index) => index !== update && /^(\$\.|\/\*)/.test(card.text));
  if (stray) throw new InputError('this card cannot stand inside a description', locationOf(stray));
  const optionCards = (update < 0 ? cards : cards.slice(0, update)).filter((card) => !isRemark(card));
  checkLimit('option or parameter cards', optionCards.length, cards[0] && locationOf(cards[0]));
  return {
    options: optionCards.map(readOption),
    changes: update < 0 ? [] : readChanges(cards.slice(update + 1)),
  };
}

function readDescription(cards: readonly SourceCard[], following?: SourceCard): Description | Diagnostic {
  const [selection, last] = [cards[0], cards[cards.length - 1]];
  const match = SELECTION.exec(firstWord(selection));
  if (!match || Number(match[2]) === 0) {
    const cause = 'a description starts with $.name,n for a remote from 1 to 99, as in $.RTP1130,1';
    return refusal(Message.selection, cause, locationOf(selection));
  }
  if (!END.test(last.text.trimStart())) {
    const cause = `the description that starts on card ${selection.line} has no $.RMTEND`;
    return refusal(following ? Message.option : Message.endOfInput, cause, locationOf(following ?? last));
  }
  try {
    return { program: match[1], remote: Number(match[2]), selection, ...readBody(cards.slice(1, -1)) };
  } catch (error) {
    if (error instanceof InputError) return refusal(Message.option, error.message, error.location);
    throw error;
  }
}

/** A description runs to its end card or, lacking one, to the next selection card. */
function groupCards(deck: TextDeck): SourceCard[][] {
  const groups: SourceCard[][] = [];
  let open: SourceCard[] | undefined;
  for (const card of inputCards(deck)) {
    const isEnd = END.test(card.text.trimStart());
    // `/*` closes in-stream data, and `$.RMTEND` may follow the `./ ENDUP` that stands for it.
    if (!open && (isRemark(card) || firstWord(card) === '/*' || (isEnd && groups.length > 0))) continue;
    if (!open || SELECTION.test(firstWord(card))) groups.push((open = []));
    checkLimit('remote descriptions', groups.length, locationOf(card));
    open.push(card);
    if (isEnd) open = undefined;
  }
  return groups;
}

export function readDescriptions(deck: TextDeck): DescriptionCards[] {
  let groups: SourceCard[][];
  try {
    groups = groupCards(deck);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ cards: [], refusal: error.toDiagnostic(Severity.abandoned) }];
  }
  if (groups.length === 0) {
    return [
      { cards: [], refusal: refusal(Message.endOfInput, 'there is no description', { file: deck.name }) },
    ];
  }
  return groups.map((cards, index) => {
    const result = readDescription(cards, groups.at(index + 1)?.[0]);
    return 'program' in result ? { cards, description: result } : { cards, refusal: result };
  });
}
