import { type Card, CARD_COLUMNS, cardOf } from '../../cards/card.js';
import { trimBlanks } from '../../cards/codepage.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { deviceOf, type LineRecord, streamName, unitOf } from './records.js';
import type { InputStream, RemoteSession } from './rje-host.js';

/** The card readers at one remote, as the host sees them. */
export class HostInput {
  private readonly open = new Map<number, InputStream>();
  /** Once input has been lost or cut off, the rest of a reader's file is no fault of the workstation. */
  private isFlushing = false;

  constructor(private readonly session: RemoteSession) {}

  get isReading(): boolean {
    return this.open.size > 0;
  }

  /** Gives whether the stream may be sent. */
  request(stream: number): boolean {
    if (deviceOf(stream) !== 'reader' || unitOf(stream) === 0) return false;
    this.take(stream)?.abort('the reader was started again');
    const reader = this.session.openReader(unitOf(stream));
    if (reader) this.open.set(stream, reader);
    return reader !== undefined;
  }

  /** Takes the reader records of a block, passing each run of cards on in one piece. */
  read(records: readonly LineRecord[]): void {
    let cards: Card[] = [];
    for (const [index, record] of records.entries()) {
      if (!('stream' in record) || deviceOf(record.stream) !== 'reader') continue;
      if (record.kind === 'end') this.take(record.stream)?.end();
      if (record.kind === 'abort') this.take(record.stream)?.abort('the workstation gave up the file');
      if (record.kind !== 'data') continue;
      cards.push(this.cardFrom(record.stream, record.data));
      const next = records.at(index + 1);
      if (next?.kind === 'data' && next.stream === record.stream) continue;
      this.open.get(record.stream)?.write(cards);
      cards = [];
    }
  }

  abort(reason: string): void {
    this.isFlushing = true;
    for (const stream of [...this.open.keys()]) this.take(stream)?.abort(reason);
  }

  private cardFrom(stream: number, data: Uint8Array): Card {
    const name = streamName(stream);
    if (!this.open.has(stream) && !this.isFlushing)
      throw new InputError(`${name} sent cards without permission`);
    const columns = trimBlanks(data);
    if (columns.length > CARD_COLUMNS)
      throw new InputError(`${name} sent a card of ${columns.length} columns`);
    return cardOf(columns);
  }

  private take(stream: number): InputStream | undefined {
    const reader = this.open.get(stream);
    this.open.delete(stream);
    return reader;
  }
}
