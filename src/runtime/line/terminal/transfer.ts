// One print or punch file on its way to a terminal, block by block.
import { type Card, cardOf } from '../../../cards/card.js';
import type { PrintLine } from '../../../cards/carriage.js';
import type { TerminalBlock } from '../bsc.js';
import type { OutputFile } from '../rje-host.js';
import { Format, type TerminalModel } from './model.js';
import { type Carriage, printRecords, PUNCH_OF_2780, punchRecords, tabStops } from './records.js';

interface Layout {
  readonly records: Iterator<Uint8Array, void>;
  /** What each transmission starts with, to select the device and set it up. */
  readonly opening: Uint8Array;
  /** A selection alone goes in front of the first record. Anything more fills a block. */
  readonly isOpeningABlock: boolean;
  readonly isTransparent: boolean;
}

function* itemsOf<Item>(file: OutputFile<Item>): Generator<Item, void> {
  for (let item = file.read(); item !== undefined; item = file.read()) yield item;
}

function* wholeCards(file: OutputFile<Card>): Generator<Card, void> {
  for (const card of itemsOf(file)) yield cardOf(card);
}

export class Transfer {
  hasBegun = false;
  isComplete = false;
  /** Read from the file, and not yet acknowledged. */
  private readonly waiting: Uint8Array[] = [];
  private needsOpening = true;
  private sent = { records: 0, isLast: false };

  private constructor(
    private readonly file: OutputFile<unknown>,
    private readonly model: TerminalModel,
    private readonly layout: Layout,
  ) {}

  /** A 3780 is sent no selection unless its punch has had one. A 2780 goes by each record's ESC code. */
  static ofPrintout(
    file: OutputFile<PrintLine>,
    model: TerminalModel,
    carriage: Carriage,
    hasPunched: boolean,
  ): Transfer {
    const selects = model.type === '2770' || (model.type === '3780' && hasPunched);
    return new Transfer(file, model, {
      records: printRecords(itemsOf(file), model, carriage),
      opening: Uint8Array.from([
        ...(selects ? [Format.selectPrinter] : []),
        ...(model.hasTabs ? tabStops(model) : []),
      ]),
      isOpeningABlock: model.hasTabs,
      isTransparent: false,
    });
  }

  static ofDeck(file: OutputFile<Card>, model: TerminalModel, altered: () => void): Transfer {
    const isTransparent = model.transparentCardsInBlock > 0;
    const selectionOf2780 = isTransparent ? PUNCH_OF_2780 : [];
    return new Transfer(file, model, {
      records: isTransparent ? wholeCards(file) : punchRecords(itemsOf(file), model, altered),
      opening: Uint8Array.from(model.type === '2780' ? selectionOf2780 : [Format.selectPunch]),
      isOpeningABlock: isTransparent,
      isTransparent,
    });
  }

  /** A new transmission begins, with the first record that has not been acknowledged. */
  resume(): void {
    this.hasBegun = this.needsOpening = true;
  }

  /** Gives the same block until it is acknowledged. */
  block(): TerminalBlock {
    const { isTransparent, isOpeningABlock } = this.layout;
    const opening = this.needsOpening ? this.layout.opening : new Uint8Array();
    if (this.needsOpening && isOpeningABlock) {
      this.sent = { records: 0, isLast: false };
      return { kind: 'block', parts: [opening], isTransparent: false, ending: 'etb' };
    }
    const records = this.recordsThatFit(opening.length);
    // rje80 drops a transparent card that ends with ETX, so an empty block follows the last one.
    const isLast = isTransparent ? records.length === 0 : !this.recordAt(records.length);
    this.sent = { records: records.length, isLast };
    const isDivided = this.model.type === '2780' && records.length > 0;
    const parts = isDivided
      ? records
      : [Uint8Array.from([opening, ...records].flatMap((bytes) => [...bytes]))];
    return { kind: 'block', parts, isTransparent, ending: isLast ? 'etx' : 'etb' };
  }

  acknowledge(): void {
    this.needsOpening = false;
    this.waiting.splice(0, this.sent.records);
    if (!this.sent.isLast) return;
    this.file.complete();
    this.isComplete = true;
  }

  abort(): void {
    if (!this.isComplete) this.file.abort();
  }

  private recordAt(index: number): Uint8Array | undefined {
    const record = this.waiting.at(index) ?? this.layout.records.next().value;
    if (record) this.waiting[index] = record;
    return record ?? undefined;
  }

  /** The buffer also holds STX and ETB; a 2780's holds an ending and a check character for each record. */
  private recordsThatFit(bytesTaken: number): Uint8Array[] {
    const { type, bufferSize, recordsInBlock, transparentCardsInBlock } = this.model;
    const most = this.layout.isTransparent ? transparentCardsInBlock : recordsInBlock;
    const [perBlock, perRecord] = type === '2780' ? [1, 2] : [2, 0];
    let room = bufferSize - perBlock - bytesTaken;
    let count = 0;
    for (; count < most; count++) {
      const record = this.recordAt(count);
      if (!record) break;
      room -= record.length + perRecord;
      if (room < 0 && count > 0) break;
    }
    return this.waiting.slice(0, count);
  }
}
