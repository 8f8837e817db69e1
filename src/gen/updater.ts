// Source updates (HASP manual, section 10.3.5): replacement, insertion and deletion by sequence number.
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { locationOf, serialOf, type SourceCard, STATEMENT_COLUMNS, statementOf } from './source-card.js';

/** Drops the source cards from `first` to `last`, then inserts `cards` there. */
export interface Change {
  readonly first: string;
  readonly last: string;
  readonly cards: SourceCard[];
}

const DELETE_FORMS = [
  /^\.\/ +DELET +(\w{1,8})[ ,]+(\w{1,8})( |$)/,
  /^\.\/ *DELETE +SEQ1=(\w{1,8}),SEQ2=(\w{1,8})( |$)/,
];

/** Numbers sort as on the host: in EBCDIC, where letters come before digits. */
function sortKey(serial: string): string {
  return String.fromCharCode(...DEFAULT_CODE_PAGE.encode(serial.toUpperCase().padStart(8, '0')));
}

function readDelete(card: SourceCard): Change {
  const statement = statementOf(card).toUpperCase();
  const match = DELETE_FORMS.map((form) => form.exec(statement)).find(Boolean);
  if (!match) throw new InputError('a ./ card must be DELET, DELETE or ENDUP', locationOf(card));
  const [first, last] = [sortKey(match[1]), sortKey(match[2])];
  if (last < first) throw new InputError('the range to delete runs backwards', locationOf(card));
  return { first, last, cards: [] };
}

/** A malformed card or one out of sequence is an InputError. */
export function readChanges(cards: readonly SourceCard[]): Change[] {
  // Unnumbered cards at the very start go in front of the whole source.
  const changes: Change[] = [{ first: '', last: '', cards: [] }];
  for (const card of cards) {
    const previous = changes[changes.length - 1];
    const isDelete = card.text.startsWith('./');
    if (!isDelete && serialOf(card) === '') {
      previous.cards.push(card);
      continue;
    }
    const key = sortKey(serialOf(card));
    const change = isDelete ? readDelete(card) : { first: key, last: key, cards: [card] };
    if (change.first <= previous.last) {
      const column = isDelete ? undefined : STATEMENT_COLUMNS + 1;
      throw new InputError('sequence numbers must ascend', locationOf(card, column));
    }
    changes.push(change);
  }
  return changes.filter((change) => change.last !== '' || change.cards.length > 0);
}

export function applyChanges(
  source: readonly SourceCard[],
  changes: readonly Change[],
): readonly SourceCard[] {
  if (changes.length === 0) return source;
  // An unnumbered source card goes with the numbered one before it, and stays unless a range covers it.
  let key = '';
  const keys = source.map((card) => (serialOf(card) ? (key = sortKey(serialOf(card))) : `${key}+`));
  const pieces: (readonly SourceCard[])[] = [];
  let next = 0;
  for (const { first, last, cards } of changes) {
    const start = next;
    while (next < source.length && keys[next] < first) next++;
    pieces.push(source.slice(start, next), cards);
    while (next < source.length && keys[next] <= last) next++;
  }
  return [...pieces, source.slice(next)].flat();
}
