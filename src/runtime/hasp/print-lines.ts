// Turns records with ASA, machine or no carriage control into lines that print and then move the carriage.
import {
  type CarriageMove,
  isMoveOnly,
  moveOf,
  moveOfAsa,
  moveOnly,
  type PrintLine,
  printThen,
} from '../../cards/carriage.js';
import { type CodePage, EBCDIC_BLANK } from '../../cards/codepage.js';
import type { Carriage } from '../spool/model.js';

export type PrinterAction = CarriageMove | { readonly kind: 'print'; readonly text: Uint8Array };

export interface PageRules {
  /** 0 for no limit. */
  readonly lineCount: number;
  /** Whether the operator has set the data's own carriage control aside. */
  readonly isSingleSpacing: () => boolean;
}

export const NEW_PAGE: CarriageMove = { kind: 'skip', channel: 1 };
const NEXT_LINE: CarriageMove = { kind: 'space', lines: 1 };
const STAY: CarriageMove = { kind: 'space', lines: 0 };
const LAST_CHANNEL = 12;
const NO_TEXT = new Uint8Array(0);
const PN_TRAIN = /[A-Z0-9.<(+|&$*);¬\-/,%_>?:#@'="]/;

function isChannelCommand(control: number): boolean {
  const move = moveOf(control);
  const exists = move.kind === 'space' || (move.channel >= 1 && move.channel <= LAST_CHANNEL);
  return exists && (control === printThen(move) || control === moveOnly(move));
}

function isNewPage(action: PrinterAction): boolean {
  return action.kind === 'skip' && action.channel === 1;
}

function* machineActions(records: Iterable<Uint8Array>, rules: PageRules): Generator<PrinterAction, void> {
  for (const record of records) {
    const control = isChannelCommand(record[0]) ? record[0] : printThen(NEXT_LINE);
    if (!isMoveOnly(control)) yield { kind: 'print', text: record.subarray(1) };
    if (!rules.isSingleSpacing()) yield moveOf(control);
    else if (!isMoveOnly(control)) yield NEXT_LINE;
  }
}

/** `codePage` is given if the records start with an ASA character. */
function* lineActions(
  records: Iterable<Uint8Array>,
  rules: PageRules,
  codePage?: CodePage,
): Generator<PrinterAction, void> {
  let isFirst = true;
  for (const record of records) {
    const move =
      codePage && !rules.isSingleSpacing() ? moveOfAsa(codePage.decode(record.subarray(0, 1))) : NEXT_LINE;
    // The skip to the new page has already brought up the first line.
    yield isFirst && move.kind === 'space' ? { kind: 'space', lines: Math.max(0, move.lines - 1) } : move;
    yield { kind: 'print', text: codePage ? record.subarray(1) : record };
    isFirst = false;
  }
}

/** One data set, from the top of a page. `NEW_PAGE` itself comes exactly where a page ends. */
export function* pagedActions(
  records: Iterable<Uint8Array>,
  carriage: Carriage,
  codePage: CodePage,
  rules: PageRules,
): Generator<PrinterAction, void> {
  const actions =
    carriage === 'machine'
      ? machineActions(records, rules)
      : lineActions(records, rules, carriage === 'asa' ? codePage : undefined);
  let linesSpaced = 0;
  let isAtTop = true;
  for (const action of actions) {
    if (action.kind === 'space' ? action.lines === 0 : isAtTop && isNewPage(action)) continue;
    if (action.kind === 'space') linesSpaced += action.lines;
    isAtTop = isNewPage(action) || (rules.lineCount > 0 && linesSpaced >= rules.lineCount);
    // Without the carriage tape, the count can only start again at a skip.
    if (isAtTop || action.kind === 'skip') linesSpaced = 0;
    yield isAtTop ? NEW_PAGE : action;
  }
}

/** Lines of the node's own, on a new page. */
export function* pageOf(lines: readonly string[], codePage: CodePage): Generator<PrinterAction, void> {
  if (lines.length > 0) yield NEW_PAGE;
  for (const [index, line] of lines.entries()) {
    if (index > 0) yield NEXT_LINE;
    yield { kind: 'print', text: codePage.encode(line) };
  }
}

/** &PRTRANS: small letters become capitals, and what a PN train lacks becomes blank. */
export function trainTranslation(codePage: CodePage): Uint8Array {
  return Uint8Array.from(codePage.toLatin1, (code) => {
    const character = String.fromCharCode(code).replace(/[a-z]/, (letter) => letter.toUpperCase());
    return PN_TRAIN.test(character) ? codePage.encode(character)[0] : EBCDIC_BLANK;
  });
}

export function* printLines(
  actions: Iterable<PrinterAction>,
  width: number,
  translation?: Uint8Array,
): Generator<PrintLine, void> {
  let text: Uint8Array | undefined;
  let isAtTop = false;
  for (const action of actions) {
    if (action.kind === 'print') {
      if (text) yield { control: printThen(STAY), text };
      text = action.text.subarray(0, width);
      if (translation) text = text.map((byte) => translation[byte]);
      isAtTop = false;
    } else if (!isAtTop || !isNewPage(action)) {
      yield text ? { control: printThen(action), text } : { control: moveOnly(action), text: NO_TEXT };
      text = undefined;
      isAtTop = isNewPage(action);
    }
  }
  if (text) yield { control: printThen(NEXT_LINE), text };
}
