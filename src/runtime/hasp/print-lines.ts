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
import type { CodePage } from '../../cards/codepage.js';
import type { Carriage } from '../spool/model.js';

/** Each starts on a new page. */
export interface PrintSection {
  readonly carriage: Carriage;
  readonly records: Iterable<Uint8Array>;
}

type PrinterAction = CarriageMove | { readonly kind: 'print'; readonly text: Uint8Array };

const NEW_PAGE: CarriageMove = { kind: 'skip', channel: 1 };
const NEXT_LINE: CarriageMove = { kind: 'space', lines: 1 };
const STAY: CarriageMove = { kind: 'space', lines: 0 };
const LAST_CHANNEL = 12;
const NO_TEXT = new Uint8Array(0);

function isChannelCommand(control: number): boolean {
  const move = moveOf(control);
  const exists = move.kind === 'space' || (move.channel >= 1 && move.channel <= LAST_CHANNEL);
  return exists && (control === printThen(move) || control === moveOnly(move));
}

function* machineActions(records: Iterable<Uint8Array>): Generator<PrinterAction, void> {
  for (const record of records) {
    const control = isChannelCommand(record[0]) ? record[0] : printThen(NEXT_LINE);
    if (!isMoveOnly(control)) yield { kind: 'print', text: record.subarray(1) };
    yield moveOf(control);
  }
}

function* sectionActions(
  { carriage, records }: PrintSection,
  codePage: CodePage,
): Generator<PrinterAction, void> {
  yield NEW_PAGE;
  if (carriage === 'machine') return yield* machineActions(records);
  let isFirst = true;
  for (const record of records) {
    const move = carriage === 'asa' ? moveOfAsa(codePage.decode(record.subarray(0, 1))) : NEXT_LINE;
    // The skip to the new page has already brought up the first line.
    yield isFirst && move.kind === 'space' ? { kind: 'space', lines: Math.max(0, move.lines - 1) } : move;
    yield { kind: 'print', text: carriage === 'asa' ? record.subarray(1) : record };
    isFirst = false;
  }
}

export function* printLines(
  sections: Iterable<PrintSection>,
  width: number,
  codePage: CodePage,
): Generator<PrintLine, void> {
  let text: Uint8Array | undefined;
  let isAtTop = false;
  for (const section of sections) {
    for (const action of sectionActions(section, codePage)) {
      if (action.kind === 'print') {
        if (text) yield { control: printThen(STAY), text };
        text = action.text.subarray(0, width);
        isAtTop = false;
        continue;
      }
      const isNewPage: boolean = action.kind === 'skip' && action.channel === 1;
      if (isNewPage ? isAtTop : action.kind === 'space' && action.lines === 0) continue;
      yield text ? { control: printThen(action), text } : { control: moveOnly(action), text: NO_TEXT };
      text = undefined;
      isAtTop = isNewPage;
    }
  }
  if (text) yield { control: printThen(NEXT_LINE), text };
}
