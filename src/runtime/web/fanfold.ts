import type { CarriageMove } from '../../cards/carriage.js';
import { printable } from '../../diagnostics/format.js';
import { Carriage } from '../machine/carriage.js';
import { LINES_PER_SHEET, type PaperState, type SheetLines } from './protocol.js';
import { json, type PageRequest, Refusal, type Reply } from './routes.js';

/** Room for 100,000 lines and more. */
export const SHEETS_KEPT = 2000;
/** Channel 1 of the carriage tape is this many lines below the fold. */
const TOP_MARGIN = 3;
/** More only make a line blacker. */
const LONGEST_OVERPRINT = 4 * 133;

/** Continuous paper as it comes out of a printer, folds and all. The oldest sheets are thrown away. */
export class Fanfold {
  private static boxes = 0;
  readonly id = ++Fanfold.boxes;
  private readonly sheets = new Map<number, string[]>();
  private readonly carriage = new Carriage();
  private position = TOP_MARGIN;
  private length = 0;
  private strikes = 0;
  private firstSheet = 0;

  constructor(private readonly name: string) {}

  get state(): PaperState {
    const { id, name, firstSheet, length, strikes } = this;
    return { id, name, firstSheet, length, strikes };
  }

  /** The sheet that is in the printer, counted from 0. */
  get currentSheet(): number {
    return Math.floor(this.position / LINES_PER_SHEET);
  }

  print(text: string): void {
    const ink = printable(text).trimEnd();
    if (ink === '') return;
    const { currentSheet, sheets } = this;
    const lines = sheets.get(currentSheet) ?? new Array<string>(LINES_PER_SHEET).fill('');
    const line = this.position % LINES_PER_SHEET;
    if (lines[line].length < LONGEST_OVERPRINT) lines[line] += lines[line] === '' ? ink : `\r${ink}`;
    sheets.set(currentSheet, lines);
    while (this.firstSheet <= currentSheet - SHEETS_KEPT) sheets.delete(this.firstSheet++);
    this.length = this.position + 1;
    this.strikes++;
  }

  move(move: CarriageMove): void {
    const { carriage } = this;
    if (move.kind === 'space') {
      for (let line = 0; line < move.lines; line++) carriage.space();
      this.position += move.lines;
    } else if (carriage.channel !== move.channel || this.length > this.position) {
      this.position += carriage.skip((channel) => channel === move.channel);
    }
  }

  sheet(number: number): SheetLines {
    return this.sheets.get(number) ?? [];
  }
}

export function sheetAskedFor(request: PageRequest, papers: readonly Fanfold[]): Reply {
  const paper = papers.find(({ id }) => id === request.number('paper'));
  if (!paper) throw new Refusal(404, 'that paper has been thrown away');
  return json(paper.sheet(request.number('sheet')));
}
