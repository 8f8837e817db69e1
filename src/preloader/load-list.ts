// The load list (an EXEC file) and the control file, in the forms that VM/370's VMFLOAD reads.
import { checkLimit } from '../cards/limits.js';
import type { TextDeck } from '../cards/text.js';
import { InputError, type Location } from '../diagnostics/diagnostic.js';

export interface LoadListEntry {
  readonly filename: string;
  readonly filetype?: string;
  readonly location: Location;
}

export const DEFAULT_FILETYPE = 'TEXT';

const MAX_LEVEL_LENGTH = 5;
const STATEMENT_COLUMNS = 72;
const EXEC_ARGUMENT = /^&\d+$/;

/** The words of each card that is not blank or a comment. */
function statementsOf({ name, lines }: TextDeck): { words: string[]; location: Location }[] {
  return lines
    .map((text, index) => ({
      words: text.slice(0, STATEMENT_COLUMNS).toUpperCase().split(' ').filter(Boolean),
      location: { file: name, line: index + 1, text },
    }))
    .filter(({ words }) => words.length > 0 && !words[0].startsWith('*'));
}

/** CMS's LISTFILE puts `&1 &2` before each name and a filemode after it; neither matters here. */
export function readLoadList(list: TextDeck): LoadListEntry[] {
  const entries = statementsOf(list).flatMap(({ words, location }) => {
    const [filename, filetype] = words.filter((word) => !EXEC_ARGUMENT.test(word)) as (string | undefined)[];
    if (filename === undefined) throw new InputError('this entry names no file', location);
    if (filename.startsWith('&')) return [];
    const dotted = filetype === undefined ? /^(.+)\.([^.]+)$/.exec(filename) : null;
    return dotted ? { filename: dotted[1], filetype: dotted[2], location } : { filename, filetype, location };
  });
  if (entries.length === 0) throw new InputError('the load list names no file', { file: list.name });
  checkLimit('entries in a load list', entries.length, { file: list.name });
  return entries;
}

/** The filetypes to try, from the highest update level down to TEXT. */
export function readControlFile(control: TextDeck): string[] {
  const statements = statementsOf(control);
  checkLimit('records in a control file', statements.length, { file: control.name });
  if (statements.at(0)?.words[1] !== 'MACS') {
    const location = statements.at(0)?.location ?? { file: control.name };
    throw new InputError('a control file starts with a MACS record, such as TEXT MACS DMTMAC', location);
  }
  const filetypes = statements.map(({ words: [level], location }) => {
    if (level.length > MAX_LEVEL_LENGTH) {
      throw new InputError(`an update level has at most ${MAX_LEVEL_LENGTH} characters`, location);
    }
    return level === DEFAULT_FILETYPE ? level : `TXT${level}`;
  });
  // The MACS record's level is that of a module with no updates, so it ranks last.
  const levels = [...filetypes.slice(1), filetypes[0]].filter((filetype) => filetype !== DEFAULT_FILETYPE);
  return [...new Set(levels), DEFAULT_FILETYPE];
}
