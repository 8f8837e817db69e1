// A deck of updates to several members, with IEBUPDTE and IEBUPDAT control cards (HASP manual, section 10.1.3).
import { InputError } from '../diagnostics/diagnostic.js';
import { firstWord, isRemark, locationOf, type SourceCard, statementOf } from './source-card.js';
import { type Change, readChanges } from './updater.js';

export type MemberUpdate = { readonly member: string; readonly control: SourceCard } & (
  | { readonly kind: 'change'; readonly changes: readonly Change[] }
  /** ADD or REPL: the cards are the whole member. */
  | { readonly kind: 'replace'; readonly cards: readonly SourceCard[] }
);

const CHANGING = ['CHANGE', 'CHNGE', 'REPRO'];
const REPLACING = ['ADD', 'REPL'];
const IGNORED = ['NUMBER', 'NUMBR'];
const VERBS = [...CHANGING, ...REPLACING, ...IGNORED, 'DELETE', 'DELET', 'ENDUP'];
const MEMBER_NAME = /^[A-Z$#@][A-Z0-9$#@]{0,7}$/;

/** The verb and operands of a `./` card, which may have a label straight after the slash. */
function controlOf(card: SourceCard): { verb: string; operands: string } | undefined {
  if (!card.text.startsWith('./')) return undefined;
  const words = statementOf(card).slice(2).toUpperCase().split(/ +/);
  const [verb = '', operands = ''] = VERBS.includes(words[0]) ? words : words.slice(1);
  if (!VERBS.includes(verb))
    throw new InputError(`a ./ card must be one of ${VERBS.join(', ')}`, locationOf(card));
  return { verb, operands };
}

function updateOf(control: SourceCard, cards: readonly SourceCard[]): MemberUpdate {
  const { verb = '', operands = '' } = controlOf(control) ?? {};
  const member = /(?:^|,)NAME=([^,]*)/.exec(operands)?.[1] ?? operands.split(',')[0];
  if (!MEMBER_NAME.test(member)) throw new InputError(`${verb} needs a member name`, locationOf(control));
  if (CHANGING.includes(verb)) return { kind: 'change', member, control, changes: readChanges(cards) };
  const deletion = cards.find(controlOf);
  if (deletion)
    throw new InputError(`nothing can be deleted under ${verb}; use CHANGE`, locationOf(deletion));
  return { kind: 'replace', member, control, cards };
}

/** The first faulty card is an InputError. */
export function readMemberUpdates(cards: readonly SourceCard[]): MemberUpdate[] {
  const groups: { control: SourceCard; cards: SourceCard[] }[] = [];
  let hasEnded = false;
  for (const card of cards) {
    const verb = controlOf(card)?.verb ?? '';
    const group = hasEnded ? undefined : groups.at(-1);
    if (!hasEnded && (CHANGING.includes(verb) || REPLACING.includes(verb)))
      groups.push({ control: card, cards: [] });
    else if (verb === 'ENDUP' || firstWord(card) === '/*') hasEnded = true;
    else if (group && !IGNORED.includes(verb)) group.cards.push(card);
    else if (!group && !isRemark(card)) {
      const cause = hasEnded
        ? 'this card follows the end of the updates'
        : 'a ./ CHANGE card must first name the member';
      throw new InputError(cause, locationOf(card));
    }
  }
  return groups.map((group) => updateOf(group.control, group.cards));
}
