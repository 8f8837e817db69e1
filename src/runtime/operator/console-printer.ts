// A System/3 without a 5471 prints its console messages on the printer, between the print files.
import { type CodePage, trimBlanks } from '../../cards/codepage.js';
import { isMoveOnly } from '../../cards/carriage.js';
import type { LineEvent } from '../line/events.js';

/** A program may print capitals for small letters, and anything for a character that few chains have. */
function couldPrint(sent: string, printed: string): boolean {
  if (printed.length > sent.length) return false;
  return Array.from(sent).every(
    (character, column) => !/[ A-Z0-9]/.test(character) || character === (printed[column] ?? ' '),
  );
}

const PRINT_POSITIONS = 132;

/** Tells the lines of print files from all others, by what the host has sent for the printer. */
export class ConsolePrinter {
  private readonly unprinted: string[] = [];

  constructor(private readonly codePage: CodePage) {}

  take(event: LineEvent): void {
    if (event.kind !== 'print' || isMoveOnly(event.line.control)) return;
    const text = trimBlanks(event.line.text.subarray(0, PRINT_POSITIONS));
    if (text.length > 0) this.unprinted.push(this.codePage.decode(text));
  }

  /** Ask once for each line that is printed. */
  isMessage(printed: string): boolean {
    if (printed === '') return false;
    const index = this.unprinted.findIndex((sent) => couldPrint(sent, printed));
    this.unprinted.splice(0, index + 1);
    return index < 0;
  }
}
