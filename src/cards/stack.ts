// Several members in one deck, each after a `./ ADD NAME=` card, as IEBUPDTE reads them.
import { InputError } from '../diagnostics/diagnostic.js';
import type { TextDeck } from './text.js';

const CONTROL_CARD = /^\.\/\S* +(\S+) *(\S*)/;

/** The members by name. Of two with one name the later counts, as it would replace the earlier. */
export function splitStack({ name: file, lines }: TextDeck): Map<string, TextDeck> {
  const members = new Map<string, TextDeck>();
  let current: (TextDeck & { lines: string[] }) | undefined;
  for (const [index, text] of lines.entries()) {
    const control = text.startsWith('./') ? CONTROL_CARD.exec(text.slice(0, 71).toUpperCase()) : null;
    if (!control) {
      current?.lines.push(text);
      continue;
    }
    const [, verb, operands] = control;
    const fail = (message: string): never => {
      throw new InputError(message, { file, line: index + 1, text });
    };
    if (verb === 'NUMBER') continue;
    if (verb === 'ENDUP') {
      current = undefined;
      continue;
    }
    if (!['ADD', 'REPL', 'ALIAS'].includes(verb)) fail(`./ ${verb} has no meaning in a library`);
    const member = /(?:^|,)NAME=([^,]+)/.exec(operands)?.[1] ?? fail(`./ ${verb} needs NAME=`);
    if (verb === 'ALIAS') {
      members.set(member, current ?? fail('./ ALIAS follows no member'));
    } else {
      current = { name: file, lines: [], firstLine: index + 2 };
      members.set(member, current);
    }
  }
  if (members.size === 0) throw new InputError('this is no library: it has no ./ ADD NAME= card', { file });
  return members;
}
