// How the records of a sequential data set or a member lie in a file; docs/datasets.md describes the forms.
import { CARD_COLUMNS } from '../../../cards/card.js';
import { type CodePage, trimBlanks } from '../../../cards/codepage.js';
import { decodeUtf8, looksLikeText } from '../../../cards/encoding.js';
import { splitRecords } from '../../../cards/records.js';
import { NOT_LATIN_1, readSourceDeck, splitLines, type TextDeck } from '../../../cards/text.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import type { Carriage } from '../../spool/model.js';

const MARK = '#haspkit ';
const HEADER = /^#haspkit (text|records) (none|asa|machine)\r?\n/;
const HEADER_BYTES = 32;
/** This much of a file tells text from EBCDIC. */
const SAMPLE_BYTES = 8000;
const LENGTH_BYTES = 2;

export interface Records {
  /** Undefined if the data set does not say. */
  readonly carriage?: Carriage;
  /** Each call starts from the first. */
  readonly read: () => Iterable<Uint8Array>;
  /** Present for a text file, whose remarks may hold characters that EBCDIC lacks. */
  readonly text?: TextDeck;
}

function* countedRecords(bytes: Uint8Array, file: string): Generator<Uint8Array, void> {
  for (let at = 0, line = 1; at < bytes.length; line++) {
    const end = at + LENGTH_BYTES + ((bytes[at] << 8) | bytes[at + 1]);
    if (end > bytes.length) throw new InputError('the record is cut short', { file, line });
    yield bytes.subarray(at + LENGTH_BYTES, end);
    at = end;
  }
}

function* encodedLines({ name, lines }: TextDeck, codePage: CodePage): Generator<Uint8Array, void> {
  for (const [index, text] of lines.entries()) {
    const foreign = text.search(NOT_LATIN_1);
    if (foreign >= 0)
      throw new InputError(codePage.describeMissing(text, foreign), { file: name, line: index + 1 });
    yield codePage.encode(text, Math.max(text.length, CARD_COLUMNS));
  }
}

export function textRecords(text: TextDeck, codePage: CodePage): Records {
  return { text, read: () => encodedLines(text, codePage) };
}

export function toTextDeck({ text, read }: Records, name: string, codePage: CodePage): TextDeck {
  const deck = text ?? { name, lines: Array.from(read(), (record) => codePage.decode(record)) };
  const lines = deck.lines.map((line, index) => {
    if (line.length <= CARD_COLUMNS) return line;
    if (!/[^ ]/.test(line.slice(CARD_COLUMNS))) return line.slice(0, CARD_COLUMNS);
    throw new InputError(`text past column ${CARD_COLUMNS} does not fit on a card`, {
      file: name,
      line: index + 1,
    });
  });
  return { ...deck, lines };
}

/** UTF-8 lines without control characters need no guesswork, and so may have any length. */
function plainText(bytes: Uint8Array, name: string): TextDeck | undefined {
  const text = decodeUtf8(bytes);
  return text?.endsWith('\n') && !/[^\P{Cc}\r\n]/u.test(text) ? { name, lines: splitLines(text) } : undefined;
}

/** `name` is for messages. */
export function decodeFile(file: Uint8Array, name: string, codePage: CodePage): Records {
  const header = HEADER.exec(Buffer.from(file.subarray(0, HEADER_BYTES)).toString('latin1'));
  const carriage = header?.[2] as Carriage | undefined;
  const bytes = file.subarray(header?.[0].length ?? 0);
  if (header?.[1] === 'records') return { carriage, read: () => countedRecords(bytes, name) };
  if (!header && !looksLikeText(bytes.subarray(0, SAMPLE_BYTES))) {
    return { read: () => splitRecords(bytes, CARD_COLUMNS, name) };
  }
  const text = plainText(bytes, name) ?? readSourceDeck(bytes, name, codePage);
  return { ...textRecords(text, codePage), carriage };
}

function sampleOf(pieces: Iterable<Uint8Array>): Buffer {
  let sample = Buffer.alloc(0);
  for (const piece of pieces) {
    sample = Buffer.concat([sample, piece]);
    if (sample.length >= SAMPLE_BYTES) break;
  }
  return sample.subarray(0, SAMPLE_BYTES);
}

/** The pieces of the file, in the plainest form that reads back as the same records. */
export function* encodeFile(
  { read, carriage = 'none' }: Records,
  codePage: CodePage,
): Generator<Uint8Array, void> {
  let [isText, isCards] = [true, carriage === 'none'];
  for (const record of read()) {
    isText &&= !/\p{Cc}/u.test(codePage.decode(record));
    isCards &&= record.length === CARD_COLUMNS;
  }
  function* lines(): Generator<Uint8Array, void> {
    for (const record of read()) yield Buffer.from(`${codePage.decode(trimBlanks(record))}\n`);
  }
  const sample = sampleOf(isText ? lines() : read());
  const isUnmistakable = looksLikeText(sample) === isText && !sample.toString('latin1').startsWith(MARK);
  if (isText) {
    if (carriage !== 'none' || !isUnmistakable) yield Buffer.from(`${MARK}text ${carriage}\n`);
    yield* lines();
  } else if (isCards && isUnmistakable) yield* read();
  else {
    yield Buffer.from(`${MARK}records ${carriage}\n`);
    for (const record of read()) yield* [Uint8Array.of(record.length >> 8, record.length), record];
  }
}
