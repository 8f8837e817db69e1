// The five forms in which a deck is kept in a file; docs/decks.md describes them.
import { hex } from '../diagnostics/format.js';
import { type Card, CARD_COLUMNS, cardOf, type PunchedCard, SYSTEM3_CARD_COLUMNS } from './card.js';
import { type CodePage, DEFAULT_CODE_PAGE, EBCDIC_BLANK, trimBlanks } from './codepage.js';
import { type Complain, type Deck, ebcdicCards, eightyColumnCards, punchedCards, refuse } from './deck.js';
import { decodeText, looksLikeText } from './encoding.js';
import { checkLines, type InputLimit } from './limits.js';
import { formatHoles, parseHoles } from './punches.js';
import { countRecords, splitRecords } from './records.js';
import { readTextLines, splitLines } from './text.js';

export const DECK_FORMATS = ['text', 'ebcdic', 'cbn', 'c96', 'holes'] as const;
export type DeckFormat = (typeof DECK_FORMATS)[number];

export interface DeckFileOptions {
  /** Overrides what the content (on input) or the name (on output) says. */
  readonly format?: DeckFormat;
  readonly codePage?: CodePage;
  /** Takes each column that cannot be read or written. By default the first is an InputError. */
  readonly complain?: Complain;
  /** On input, a lower limit on its cards than that of any deck. */
  readonly limit?: InputLimit;
}

const COLUMN_BINARY_BYTES = 2 * CARD_COLUMNS;
const UNUSED_COLUMN_BITS = 0x000f;

export function formatOfName(name: string): DeckFormat {
  // `.TEXT` is CMS's name for an object deck; `.text` in lower case is what it seems.
  if (/\.(obj|ebc)$/i.test(name) || name.endsWith('.TEXT')) return 'ebcdic';
  return DECK_FORMATS.find((format) => name.toLowerCase().endsWith(`.${format}`)) ?? 'text';
}

/** Judged by the first card alone, so that damage further on is reported as damage. */
function looksLikeColumnBinary(bytes: Uint8Array, named: DeckFormat): boolean {
  const card = bytes.subarray(0, COLUMN_BINARY_BYTES);
  if (card.length < COLUMN_BINARY_BYTES) return false;
  if (card.some((byte, index) => index % 2 === 0 && byte & UNUSED_COLUMN_BITS)) return false;
  if (named === 'cbn') return true;
  // EBCDIC blanks and zeros fit the pattern too, so it takes more to overrule a name that says EBCDIC.
  const lowBytes = card.filter((_, index) => index % 2 === 0);
  const isMostlyBlanks = lowBytes.filter((byte) => byte === EBCDIC_BLANK).length > CARD_COLUMNS / 2;
  const isVaried = new Set(lowBytes).size > 4;
  return bytes.length % COLUMN_BINARY_BYTES === 0 && !isMostlyBlanks && (named === 'text' || isVaried);
}

function isTextFile(bytes: Uint8Array, named: DeckFormat): boolean {
  if (named === 'text' || named === 'holes') return looksLikeText(bytes);
  // Binary cards can be anything, so only plain lines overrule a binary form's name.
  return looksLikeText(bytes) && /^[\t\x20-\x7e]*\r?\n[\t\r\n\x20-\x7e]*$/.test(startOf(bytes));
}

function startOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 4096)).toString('latin1');
}

/** The content decides. The name settles only what the content leaves open. */
export function detectFormat(bytes: Uint8Array, name: string): DeckFormat {
  const named = formatOfName(name);
  if (looksLikeColumnBinary(bytes, named)) return 'cbn';
  if (isTextFile(bytes, named)) {
    return named === 'holes' || /^[\d-]*(,[\d-]*){79}(\r|\n|$)/.test(startOf(bytes)) ? 'holes' : 'text';
  }
  const fits80 = bytes.length % CARD_COLUMNS === 0;
  const fits96 = bytes.length % SYSTEM3_CARD_COLUMNS === 0;
  if (fits80 === fits96) return named === 'c96' ? 'c96' : 'ebcdic';
  return fits96 && named !== 'ebcdic' ? 'c96' : 'ebcdic';
}

function readColumnBinary(
  bytes: Uint8Array,
  file: string,
  complain: Complain,
  limit: InputLimit,
): PunchedCard[] {
  // One block for the whole deck, since allocating each card takes longer than reading it.
  const columns = new Uint16Array(countRecords(bytes, COLUMN_BINARY_BYTES, file, limit) * CARD_COLUMNS);
  for (let at = 0; at < columns.length; at++) {
    const holes = bytes[2 * at] | (bytes[2 * at + 1] << 8);
    if (holes & UNUSED_COLUMN_BITS) {
      const message = `the column binary word ${hex(holes, 4)} has bits that stand for no row`;
      complain(message, { file, line: Math.floor(at / CARD_COLUMNS) + 1, column: (at % CARD_COLUMNS) + 1 });
    }
    columns[at] = holes & ~UNUSED_COLUMN_BITS;
  }
  return Array.from({ length: columns.length / CARD_COLUMNS }, (_, card) =>
    columns.subarray(card * CARD_COLUMNS, (card + 1) * CARD_COLUMNS),
  );
}

function readHoles(bytes: Uint8Array, file: string, complain: Complain, limit: InputLimit): PunchedCard[] {
  checkLines(bytes, file, limit);
  return splitLines(decodeText(bytes, file)).map((text, index) => {
    const columns = text.split(',');
    const line = index + 1;
    if (columns.length > CARD_COLUMNS)
      complain(`a card has only ${CARD_COLUMNS} columns`, { file, line, column: CARD_COLUMNS + 1 });
    return new Uint16Array(CARD_COLUMNS).map((_, column) => {
      const rows = columns.at(column) ?? '';
      const holes = parseHoles(rows.trim());
      if (holes === undefined)
        complain(`"${rows}" is no list of rows such as 12-11-7`, { file, line, column: column + 1 });
      return holes ?? 0;
    });
  });
}

export function readDeck(bytes: Uint8Array, name: string, options: DeckFileOptions = {}): Deck {
  const { format = detectFormat(bytes, name), codePage = DEFAULT_CODE_PAGE, complain = refuse } = options;
  const { limit = 'cards in a deck' } = options;
  switch (format) {
    case 'cbn':
      return { name, code: 'holes', cards: readColumnBinary(bytes, name, complain, limit) };
    case 'holes':
      return { name, code: 'holes', cards: readHoles(bytes, name, complain, limit) };
    case 'ebcdic':
      return { name, code: 'ebcdic', cards: splitRecords(bytes, CARD_COLUMNS, name, limit) };
    case 'c96':
      return { name, code: 'ebcdic', cards: splitRecords(bytes, SYSTEM3_CARD_COLUMNS, name, limit) };
    case 'text': {
      const lines = readTextLines(bytes, name, codePage, limit);
      const cards = splitRecords(
        new Uint8Array(lines.length * CARD_COLUMNS).fill(EBCDIC_BLANK),
        CARD_COLUMNS,
        name,
      );
      lines.forEach((line, index) => codePage.encodeInto(line, cards[index]));
      return { name, code: 'ebcdic', cards };
    }
  }
}

function writeColumnBinary(cards: readonly PunchedCard[]): Uint8Array {
  const bytes = Buffer.alloc(cards.length * COLUMN_BINARY_BYTES);
  let offset = 0;
  for (const card of cards) for (const holes of card) offset = bytes.writeUInt16LE(holes, offset);
  return bytes;
}

function textOfCard(card: Card, file: string, line: number, codePage: CodePage, complain: Complain): string {
  return codePage.decode(trimBlanks(card)).replace(/\p{Cc}/gu, (_, at: number) => {
    const message = `a text file cannot hold the byte ${hex(card[at], 2)}; use .ebc, .cbn or .holes`;
    complain(message, { file, line, column: at + 1 });
    return ' ';
  });
}

function writeLines(lines: readonly string[]): Uint8Array {
  return Buffer.from(lines.map((line) => `${line}\n`).join(''));
}

/** Complains, naming card and column, of what the form cannot hold. */
export function writeDeck(deck: Deck, options: DeckFileOptions = {}): Uint8Array {
  const { format = formatOfName(deck.name), codePage = DEFAULT_CODE_PAGE, complain = refuse } = options;
  switch (format) {
    case 'cbn':
      return writeColumnBinary(punchedCards(deck));
    case 'holes':
      return writeLines(punchedCards(deck).map((card) => Array.from(card, formatHoles).join(',')));
    case 'ebcdic':
      return Buffer.concat(eightyColumnCards(deck, complain));
    case 'c96':
      return Buffer.concat(ebcdicCards(deck, complain).map((card) => cardOf(card, SYSTEM3_CARD_COLUMNS)));
    case 'text':
      return writeLines(
        eightyColumnCards(deck, complain).map((card, index) =>
          textOfCard(card, deck.name, index + 1, codePage, complain),
        ),
      );
  }
}
