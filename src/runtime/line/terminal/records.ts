// Print lines and cards as a terminal's records (HASP manual, section 12.12.2).
import type { Card } from '../../../cards/card.js';
import { type CarriageMove, isMoveOnly, moveOf, type PrintLine } from '../../../cards/carriage.js';
import { DEFAULT_CODE_PAGE, EBCDIC_BLANK, trimBlanks } from '../../../cards/codepage.js';
import { Format, LONGEST_BLANK_RUN, type TerminalModel } from './model.js';

const TAB_DISTANCE = 10;
/** After ESC. The terminal prints the record and then moves. */
const SPACINGS = DEFAULT_CODE_PAGE.encode('M/ST');
const CHANNELS = DEFAULT_CODE_PAGE.encode('ABCDEFGHIJKL');
const CHANNELS_OF_2780 = 8;
export const PUNCH_OF_2780 = [Format.escape, ...DEFAULT_CODE_PAGE.encode('4')];
/** STX, the selection, ESC and its code, IRS and ETB. */
const BYTES_AROUND_A_LINE = 6;
const NO_TEXT = new Uint8Array();

/** The channel at which the paper stands, if nothing has been printed since it got there. */
export interface Carriage {
  channel?: number;
}

function widthOf({ printerWidth, bufferSize }: TerminalModel): number {
  return Math.min(printerWidth, bufferSize - BYTES_AROUND_A_LINE);
}

function ended(
  model: TerminalModel,
  record: readonly number[],
  ending: number = Format.endOfRecord,
): Uint8Array {
  return Uint8Array.from(model.type === '2780' ? record : [...record, ending]);
}

/** Sets a stop in column 11 and every ten columns from there. */
export function tabStops(model: TerminalModel): Uint8Array {
  const columns = Array.from({ length: widthOf(model) }, (_, index) =>
    index > 0 && index % TAB_DISTANCE === 0 ? Format.tab : EBCDIC_BLANK,
  );
  return ended(model, [Format.escape, Format.tab, ...columns], Format.newLine);
}

function withTabs(text: Uint8Array): number[] {
  const bytes: number[] = [];
  for (let start = 0; start < text.length; start += TAB_DISTANCE) {
    const field = text.subarray(start, start + TAB_DISTANCE);
    const ink = trimBlanks(field);
    bytes.push(...(ink.length < field.length - 1 ? [...ink, Format.tab] : field));
  }
  return bytes;
}

function compressed(text: Uint8Array): number[] {
  const bytes: number[] = [];
  for (let index = 0; index < text.length;) {
    let run = 0;
    while (run < LONGEST_BLANK_RUN && text[index + run] === EBCDIC_BLANK) run++;
    if (run > 2) bytes.push(Format.blanks, EBCDIC_BLANK + run);
    else bytes.push(text[index]);
    index += run > 2 ? run : 1;
  }
  return bytes;
}

function shortened(text: Uint8Array, { hasCompression }: TerminalModel, usesTabs: boolean): number[] {
  const ink = trimBlanks(text);
  if (ink.length === 0) return [EBCDIC_BLANK];
  if (usesTabs) return withTabs(ink);
  return hasCompression ? compressed(ink) : [...ink];
}

/** A move that the terminal lacks becomes a single space, as in HASP. */
function codeOf(move: CarriageMove, { type }: TerminalModel): number {
  if (move.kind === 'space') return SPACINGS[type === '2780' ? Math.max(move.lines, 1) : move.lines];
  const lastChannel = type === '2780' ? CHANNELS_OF_2780 : CHANNELS.length;
  return move.channel >= 1 && move.channel <= lastChannel ? CHANNELS[move.channel - 1] : SPACINGS[1];
}

/** Two strikes as one; undefined if they put different characters in a column. */
function merged(first: Uint8Array, second: Uint8Array): Uint8Array | undefined {
  const [longer, shorter] = first.length > second.length ? [first, second] : [second, first];
  const text = longer.slice();
  for (const [index, byte] of shorter.entries()) {
    if (text[index] === EBCDIC_BLANK) text[index] = byte;
    else if (byte !== EBCDIC_BLANK && byte !== text[index]) return undefined;
  }
  return text;
}

export function* printRecords(
  lines: Iterable<PrintLine>,
  model: TerminalModel,
  carriage: Carriage,
): Generator<Uint8Array, void> {
  const record = (text: Uint8Array, move: CarriageMove): Uint8Array =>
    ended(model, [Format.escape, codeOf(move, model), ...shortened(text, model, model.hasTabs)]);
  const nextLine: CarriageMove = { kind: 'space', lines: 1 };
  /** A 2780 cannot print without moving, so such a line waits to be joined with the next. */
  let held: Uint8Array = NO_TEXT;
  for (const line of lines) {
    const move = moveOf(line.control);
    const stays = move.kind === 'space' ? move.lines === 0 : move.channel === carriage.channel;
    // A bare move has to print a blank line, after which a skip to the same channel would cost a page.
    if (isMoveOnly(line.control) && stays) continue;
    carriage.channel = move.kind === 'skip' ? move.channel : undefined;
    const own = (isMoveOnly(line.control) ? NO_TEXT : line.text)
      .subarray(0, widthOf(model))
      .map((byte) => Math.max(byte, EBCDIC_BLANK));
    const text = held.length === 0 ? own : merged(held, own);
    if (!text) yield record(held, nextLine);
    const waits = model.type === '2780' && move.kind === 'space' && stays;
    held = waits ? (text ?? own) : NO_TEXT;
    if (!waits) yield record(text ?? own, move);
  }
  if (held.length > 0) yield record(held, nextLine);
}

/** Without transparency a byte below the blank might be a control character, so it goes as 00, as in HASP. */
export function* punchRecords(
  cards: Iterable<Card>,
  model: TerminalModel,
  altered: () => void,
): Generator<Uint8Array, void> {
  for (const card of cards) {
    if (card.some((byte) => byte > 0 && byte < EBCDIC_BLANK)) altered();
    const columns = shortened(
      card.map((byte) => (byte < EBCDIC_BLANK ? 0 : byte)),
      model,
      false,
    );
    yield ended(model, model.type === '2780' ? [...PUNCH_OF_2780, ...columns] : columns);
  }
}
