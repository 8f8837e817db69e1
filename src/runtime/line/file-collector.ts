import type { Card } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import { Paper } from '../../cards/paper.js';
import type { LineEvent } from './events.js';

export interface FileReceiver {
  savePrintout(text: string): unknown;
  saveDeck(cards: readonly Card[]): unknown;
}

/** Gathers the print and punch files in a line's events, and hands each over at its end. */
export class FileCollector {
  private readonly papers = new Map<number, Paper>();
  private readonly decks = new Map<number, Card[]>();

  constructor(
    private readonly receiver: FileReceiver,
    private readonly codePage: CodePage,
  ) {}

  take(event: LineEvent): void {
    if (!('stream' in event)) return;
    const { stream } = event;
    if (event.kind === 'print') {
      if (!this.papers.has(stream)) this.papers.set(stream, new Paper());
      this.papers.get(stream)?.write(event.line, this.codePage);
    } else if (event.kind === 'punch') {
      if (!this.decks.has(stream)) this.decks.set(stream, []);
      this.decks.get(stream)?.push(event.card);
    } else if (event.kind !== 'grant') {
      const [paper, deck] = [this.papers.get(stream), this.decks.get(stream)];
      this.papers.delete(stream);
      this.decks.delete(stream);
      if (event.kind === 'end' && paper) this.receiver.savePrintout(paper.tearOff());
      if (event.kind === 'end' && deck) this.receiver.saveDeck(deck);
    }
  }
}
