import { printable } from '../diagnostics/format.js';
import { type CarriageMove, isMoveOnly, moveOf, moveOfAsa, type PrintLine } from './carriage.js';
import type { CodePage } from './codepage.js';

/**
 * Turns printing and carriage moves into a print file: lines end in LF, a new page is a form feed, and CR
 * separates strikes on one line. A move shows only once something is printed after it.
 */
export class Paper {
  private parts: string[] = [];
  private pendingMoves = '';
  private lineIsStruck = false;

  get isBlank(): boolean {
    return this.parts.length === 0;
  }

  print(text: string): void {
    const ink = printable(text).trimEnd();
    if (ink === '') return;
    // A file starts on the page that holds its first line.
    const moves = this.isBlank ? this.pendingMoves.replace(/^[^]*\f/, '') : this.pendingMoves;
    this.parts.push((this.lineIsStruck ? '\r' : moves) + ink);
    this.pendingMoves = '';
    this.lineIsStruck = true;
  }

  /** Without a carriage tape, a skip to any channel but 1 can only be shown as a new line. */
  move(move: CarriageMove): void {
    if (move.kind === 'space' && move.lines === 0) return;
    if (move.kind === 'space') this.pendingMoves += '\n'.repeat(move.lines);
    else if (move.channel !== 1) this.pendingMoves += '\n';
    else if (!this.isAtTopOfPage()) this.pendingMoves = `${this.isBlank ? '' : '\n'}${this.pagesPassed()}\f`;
    this.lineIsStruck = false;
  }

  write({ control, text }: PrintLine, codePage: CodePage): void {
    if (!isMoveOnly(control)) this.print(codePage.decode(text));
    this.move(moveOf(control));
  }

  /** Gives what has been printed since it was last asked, for a file too long to keep. The paper stays in place. */
  takePrinted(): string {
    const text = this.parts.join('');
    this.parts = this.isBlank ? [] : [''];
    return text;
  }

  /** Tears off what has been printed. */
  tearOff(): string {
    const text = this.isBlank ? '' : `${this.parts.join('')}\n`;
    this.parts = [];
    this.pendingMoves = '';
    this.lineIsStruck = false;
    return text;
  }

  /** A printer that stands on channel 1 and has printed nothing there ignores a skip to it. */
  private isAtTopOfPage(): boolean {
    return this.pendingMoves.endsWith('\f');
  }

  private pagesPassed(): string {
    return this.pendingMoves.replace(/\n/g, '');
  }
}

/** The print file for lines that start with an ASA control character, as listings do. */
export function printFileOf(lines: readonly string[]): string {
  const paper = new Paper();
  for (const line of lines) {
    paper.move(moveOfAsa(line.charAt(0)));
    paper.print(line.slice(1));
  }
  return paper.tearOff();
}
