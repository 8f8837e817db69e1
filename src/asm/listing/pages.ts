// Lines of the listing, each led by its ASA carriage control, broken into pages.
import { printable } from '../../diagnostics/format.js';
import { inLatin1 } from '../source/characters.js';

export const LINE_WIDTH = 120;
const LINES_A_PAGE = 55;
const STAMP_COLUMN = 97;
const PAGE_COLUMN = 111;

export class Pages {
  readonly lines: string[] = [];
  private title = '';
  private columns = '';
  private pageNumber = 0;
  /** On a page whose headings are still to come, all of them. */
  private linesLeft = LINES_A_PAGE;

  constructor(
    private readonly deckName: string,
    /** Ends the second line of each page. */
    private readonly stamp: string,
    /** The caller's own words for the first line. */
    private readonly heading: string,
  ) {}

  /** Starts a new page, which appears once something is printed on it. */
  start(title: string = this.title, columns: string = this.columns): void {
    [this.title, this.columns, this.linesLeft] = [title, columns, LINES_A_PAGE];
  }

  /** For the pages after this one. */
  retitle(title: string): void {
    this.title = title;
  }

  print(text: string): void {
    if (this.linesLeft === 0) this.start();
    const startsPage = this.linesLeft === LINES_A_PAGE;
    if (startsPage) this.printHeadings();
    this.add(startsPage ? '0' : ' ', text);
    this.linesLeft--;
  }

  /** Blank lines that do not fit on the page end it instead. */
  space(count: number): void {
    if (count > this.linesLeft) return this.start();
    for (let line = 0; line < count; line++) this.print('');
  }

  private printHeadings(): void {
    const heading = this.heading === '' ? '' : ` ${this.heading} `;
    const room = Math.max(PAGE_COLUMN - heading.length, 0);
    const left = `${this.deckName.padEnd(8)} ${this.title}`.padEnd(room).slice(0, room) + heading;
    this.add('1', `${left.slice(0, PAGE_COLUMN)}PAGE ${String(++this.pageNumber).padStart(4)}`);
    this.add('-', this.columns.padEnd(STAMP_COLUMN) + this.stamp);
  }

  private add(control: string, text: string): void {
    const line = text.slice(0, LINE_WIDTH).trimEnd();
    this.lines.push(control + (/[^ -~]/.test(line) ? printable(inLatin1(line)) : line));
  }
}
