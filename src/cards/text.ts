// The one reader for cards that people write: source, option cards and jobs.
import { InputError } from '../diagnostics/diagnostic.js';
import { CARD_COLUMNS } from './card.js';
import { type CodePage, DEFAULT_CODE_PAGE } from './codepage.js';
import { decodeText, looksLikeText } from './encoding.js';
import { splitRecords } from './records.js';

/** Cards as strings of at most 80 Latin-1 characters, not padded. A code page gives their EBCDIC bytes. */
export interface TextDeck {
  readonly name: string;
  readonly lines: readonly string[];
  /** The number of the first card in the file, for a member that shares its file with others. */
  readonly firstLine?: number;
}

const TAB_WIDTH = 8;
const DOS_END_OF_FILE = '\x1a';

export function splitLines(text: string): string[] {
  const body = text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text;
  const lines = body.includes('\r') ? body.split(/\r\n?|\n/) : body.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

function expandTabs(line: string): string {
  return line
    .split('\t')
    .reduce((left, right) => left + ' '.repeat(TAB_WIDTH - (left.length % TAB_WIDTH)) + right);
}

function toCardText(line: string, file: string, number: number, codePage: CodePage): string {
  const text = line.includes('\t') ? expandTabs(line) : line;
  const fail = (message: string, index: number): never => {
    throw new InputError(message, { file, line: number, column: index + 1, text: text.slice(0, 200) });
  };
  const foreign = text.search(/[\u0100-\uffff]/);
  if (foreign >= 0) fail(codePage.describeMissing(text, foreign), foreign);
  if (text.length <= CARD_COLUMNS) return text;
  const excess = text.slice(CARD_COLUMNS).search(/[^ ]/);
  if (excess >= 0) fail(`text past column ${CARD_COLUMNS} does not fit on a card`, CARD_COLUMNS + excess);
  return text.slice(0, CARD_COLUMNS);
}

/** Reads bytes that are known to be a text file. */
export function readTextLines(bytes: Uint8Array, name: string, codePage: CodePage): string[] {
  return splitLines(decodeText(bytes, name)).map((line, index) =>
    toCardText(line, name, index + 1, codePage),
  );
}

/** Reads a text file in any common encoding, or 80-byte EBCDIC records. */
export function readTextDeck(
  bytes: Uint8Array,
  name: string,
  codePage: CodePage = DEFAULT_CODE_PAGE,
): TextDeck {
  if (looksLikeText(bytes)) return { name, lines: readTextLines(bytes, name, codePage) };
  return { name, lines: splitRecords(bytes, CARD_COLUMNS, name).map((card) => codePage.decode(card)) };
}
