// What has come out of the workstation: typewriter and printer paper, punched cards, and finished files.
// It stays when another deck is loaded, except for the paper in the printers.
import { type Card, type PunchedCard, SYSTEM3_CARD_COLUMNS } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { writeDeck } from '../../cards/deck-file.js';
import { greenBarPdf, sheetsOf } from '../../deck/green-bar.js';
import { counted } from '../../diagnostics/format.js';
import { jobNumberOfIdCard, separatorOf } from '../line/job-marks.js';
import type { Machine } from '../machine/machine.js';
import { Fanfold } from './fanfold.js';
import { Log } from './log.js';
import type { TypedLine } from './protocol.js';
import { Tray } from './tray.js';

const TYPED_LINES_KEPT = 500;
const CARDS_KEPT = 10_000;
/** Making a longer PDF would hold up the machine. */
const MAX_PDF_LINES = 20_000;
/** A separator is among a printout's first lines. */
const HEAD_CHARACTERS = 2000;

function lineCount(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export class Desk {
  readonly typed = new Log<TypedLine>(TYPED_LINES_KEPT);
  readonly stacker = new Log<Card | PunchedCard>(CARDS_KEPT);
  readonly tray = new Tray();
  papers: readonly Fanfold[] = [];
  private isEchoingPrinter = false;

  constructor(readonly codePage: CodePage) {}

  /** Looks over the shoulder of an operator who is already at the machine. */
  watch<C extends Card | PunchedCard>({ printers, readers, console }: Machine<C>): void {
    this.papers = printers.map((printer) => {
      const paper = new Fanfold(printer.name);
      const { onPrint, onMove } = printer;
      printer.onPrint = (text) => {
        paper.print(text);
        this.isEchoingPrinter = console.lastCommanded > -Infinity;
        onPrint?.(text);
        this.isEchoingPrinter = false;
      };
      printer.onMove = (move) => {
        paper.move(move);
        onMove?.(move);
      };
      return paper;
    });
    for (const { stacker } of readers) {
      const { onCard } = stacker;
      stacker.onCard = (card, wasPunched) => {
        if (wasPunched) this.stacker.add(card);
        onCard?.(card, wasPunched);
      };
    }
  }

  /** A System/3's messages on its printer are repeated here only if it has no console of its own. */
  addTyped(line: TypedLine): void {
    if (!this.isEchoingPrinter) this.typed.add(line);
  }

  addPrintout(text: string): void {
    const job = text.slice(0, HEAD_CHARACTERS).split('\n').map(separatorOf).find(Boolean);
    const name = job ? `JOB${job.number}-${job.name}` : 'print';
    const lines = lineCount(text);
    const pdf = (): Promise<Uint8Array> => greenBarPdf(sheetsOf(text), name);
    const forms = { txt: () => text, ...(lines <= MAX_PDF_LINES && { pdf }) };
    this.tray.add({ name, summary: `${counted(lines, 'line')} printed`, bytes: text.length, forms });
  }

  /** The ID card that HASP puts before a deck names it, and is left out. */
  addDeck(punched: readonly Card[]): void {
    const number = punched.length > 0 ? jobNumberOfIdCard(punched[0]) : undefined;
    const cards = number === undefined ? punched : punched.slice(1);
    if (cards.length === 0) return;
    const name = number === undefined ? 'punch' : `JOB${number}`;
    const extensions = cards[0].length === SYSTEM3_CARD_COLUMNS ? ['c96'] : ['ebc', 'cbn'];
    const forms = Object.fromEntries(
      extensions.map((form) => [form, () => writeDeck({ name: `${name}.${form}`, code: 'ebcdic', cards })]),
    );
    const summary = `${counted(cards.length, 'card')} punched`;
    this.tray.add({ name, summary, bytes: cards.length * cards[0].length, forms });
  }
}
