// The one reader for cards that people write: source, option cards and jobs.
import { isAscii } from 'node:buffer';
import { type Diagnostic, InputError, Severity } from '../diagnostics/diagnostic.js';
import { CARD_COLUMNS } from './card.js';
import { cardImageStride, FROM_850, isCodePage850 } from './card-images.js';
import { type CodePage, DEFAULT_CODE_PAGE } from './codepage.js';
import { decodeText, looksLikeText, refuseDamagedUtf8 } from './encoding.js';
import { checkLines, type InputLimit } from './limits.js';
import { splitRecords } from './records.js';

/** Cards as strings of at most 80 Latin-1 characters, not padded. A code page gives their EBCDIC bytes. */
export interface TextDeck {
  readonly name: string;
  readonly lines: readonly string[];
  /** The number of the first card in the file, for a member that shares its file with others. */
  readonly firstLine?: number;
  /** Warnings of bytes whose meaning the file leaves open. */
  readonly doubts?: readonly Diagnostic[];
}

export const NOT_LATIN_1 = /[\u0100-\uffff]/;

const TAB_WIDTH = 8;
const DOS_END_OF_FILE = '\x1a';

export function splitLines(text: string, lineEnd?: string): string[] {
  const body = text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text;
  const lines = body.split(lineEnd ?? (body.includes('\r') ? /\r\n?|\n/ : '\n'));
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

export function expandTabs(line: string): string {
  return line
    .split('\t')
    .reduce((left, right) => left + ' '.repeat(TAB_WIDTH - (left.length % TAB_WIDTH)) + right);
}

function toCardText(line: string, file: string, number: number): string {
  const isPadded = line.length > CARD_COLUMNS && !/[^ \t]/.test(line.slice(CARD_COLUMNS));
  const kept = isPadded ? line.slice(0, CARD_COLUMNS) : line;
  const text = kept.includes('\t') ? expandTabs(kept) : kept;
  if (text.length <= CARD_COLUMNS) return text;
  const excess = text.slice(CARD_COLUMNS).search(/[^ ]/);
  if (excess < 0) return text.slice(0, CARD_COLUMNS);
  const location = { file, line: number, column: CARD_COLUMNS + excess + 1, text: text.slice(0, 200) };
  throw new InputError(`text past column ${CARD_COLUMNS} does not fit on a card`, location);
}

function cutCardImages(text: string, stride: number): string[] {
  const cards = new Array<string>(Math.floor(text.length / stride));
  for (let card = 0; card < cards.length; card++)
    cards[card] = text.slice(card * stride, card * stride + CARD_COLUMNS);
  return cards;
}

/** In card images with CR LF line ends, some of which were edited later, a CR or LF alone is still data. */
function splitSingleByteLines(text: string): string[] {
  const lines = splitLines(text);
  if (text.indexOf('\n') !== CARD_COLUMNS + 1 || text[CARD_COLUMNS] !== '\r') return lines;
  const records = splitLines(text, '\r\n');
  return records.every(({ length }) => length <= CARD_COLUMNS) ? records : lines;
}

function lineFeedDoubts(name: string, lines: readonly string[]): Diagnostic[] {
  return lines.flatMap((text, index) => {
    const column = text.indexOf('\n') + 1;
    const message = "in code page 850 this byte stands for both X'15' and X'25'; it is taken as X'25'";
    return column === 0
      ? []
      : { severity: Severity.warning, message, location: { file: name, line: index + 1, column } };
  });
}

function readTextFile(bytes: Uint8Array, name: string, codePage: CodePage, limit?: InputLimit): TextDeck {
  checkLines(bytes, name, limit);
  const text = decodeText(bytes, name);
  const isSingleByte = text.length === bytes.length;
  const stride = isSingleByte ? cardImageStride(bytes) : undefined;
  const lines = stride
    ? cutCardImages(text, stride)
    : isSingleByte
      ? splitSingleByteLines(text)
      : splitLines(text);
  const isBeyondAscii = isSingleByte && !isAscii(bytes);
  if (isBeyondAscii && isCodePage850(text, lines)) {
    const recode = (line: string): string =>
      codePage.decode(Buffer.from(line, 'latin1').map((byte) => FROM_850[byte]));
    return { name, lines: lines.map(recode), doubts: lineFeedDoubts(name, lines) };
  }
  if (isBeyondAscii && !stride) refuseDamagedUtf8(lines, name);
  return { name, lines: stride ? lines : lines.map((line, index) => toCardText(line, name, index + 1)) };
}

function checkedLines({ name, lines }: TextDeck, codePage: CodePage): readonly string[] {
  lines.forEach((text, index) => {
    const at = text.search(NOT_LATIN_1);
    if (at < 0) return;
    throw new InputError(codePage.describeMissing(text, at), {
      file: name,
      line: index + 1,
      column: at + 1,
      text,
    });
  });
  return lines;
}

/** Reads bytes that are known to be a text file. */
export function readTextLines(
  bytes: Uint8Array,
  name: string,
  codePage: CodePage,
  limit?: InputLimit,
): readonly string[] {
  return checkedLines(readTextFile(bytes, name, codePage, limit), codePage);
}

/** As `readTextDeck`, but keeps characters that EBCDIC lacks, which do no harm in an assembler's remarks. */
export function readSourceDeck(
  bytes: Uint8Array,
  name: string,
  codePage: CodePage = DEFAULT_CODE_PAGE,
  limit: InputLimit = 'cards in a deck',
): TextDeck {
  if (looksLikeText(bytes)) return readTextFile(bytes, name, codePage, limit);
  return { name, lines: splitRecords(bytes, CARD_COLUMNS, name, limit).map((card) => codePage.decode(card)) };
}

/** Reads a tool's control deck: a text file in any common encoding, or 80-byte EBCDIC records. */
export function readTextDeck(
  bytes: Uint8Array,
  name: string,
  codePage: CodePage = DEFAULT_CODE_PAGE,
): TextDeck {
  const deck = readSourceDeck(bytes, name, codePage, 'cards in a control deck');
  checkedLines(deck, codePage);
  return deck;
}
