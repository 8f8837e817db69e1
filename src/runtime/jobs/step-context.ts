// All that a program can reach: its PARM, and the data sets that its DD statements name.
import { type Card, CARD_COLUMNS, cardOf } from '../../cards/card.js';
import { type CodePage, codePageNamed, trimBlanks } from '../../cards/codepage.js';
import { concatenate, type SourceLibrary } from '../../cards/library.js';
import type { TextDeck } from '../../cards/text.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../../diagnostics/format.js';
import { MAX_RECORD_BYTES, readRecords, RecordWriter } from '../spool/blocks.js';
import type { Carriage, DataSetStore } from '../spool/model.js';
import { CATALOG } from './catalog.js';
import { bundledSource } from './libraries.js';
import { Abend, AbendCode, type Allocation, type StepRequest } from './step.js';

const MAX_MESSAGES = 200;

export type WriteRecord = (record: Uint8Array) => void;

/** Gives the step's return code. */
export type Program = (step: StepContext) => number;

export class MissingDd extends Error {
  constructor(ddname: string) {
    super(`IEC130I ${ddname} DD STATEMENT MISSING`);
    this.name = 'MissingDd';
  }
}

export class StepContext {
  readonly codePage: CodePage;
  readonly parm: string;
  /** The node's local time, in the UTC fields that the tools read. */
  readonly date: Date;
  readonly messages: string[] = [];
  private readonly usage = { lines: 0, cards: 0 };
  private readonly writers: RecordWriter[] = [];

  constructor(
    private readonly request: StepRequest,
    private readonly store: DataSetStore,
  ) {
    this.codePage = codePageNamed(request.codePage);
    this.parm = request.parm;
    this.date = new Date(request.date.getTime() - request.date.getTimezoneOffset() * 60_000);
  }

  /** Adds a line to the step's messages in the job's listing. */
  tell(message: string): void {
    if (this.messages.length < MAX_MESSAGES) this.messages.push(message);
    else this.messages[MAX_MESSAGES] = 'FURTHER MESSAGES ARE LEFT OUT';
  }

  /** In capitals, since many printers have nothing else. */
  report(diagnostics: readonly Diagnostic[]): void {
    for (const line of diagnostics.flatMap(formatDiagnostic)) this.tell(line.toUpperCase());
  }

  has(ddname: string): boolean {
    return this.request.files.has(ddname);
  }

  /** For a program that knows a file by several names. */
  firstOf(...ddnames: string[]): string {
    return ddnames.find((ddname) => this.has(ddname)) ?? ddnames[0];
  }

  /** What RECFM says on the DD statement, or else what the data set was written with. */
  carriageOf(ddname: string): Carriage | undefined {
    const [first] = this.allocations(ddname);
    if (first.carriage !== undefined || first.kind !== 'temporary') return first.carriage;
    const { carriage, records } = this.store.describe(first.dataSet);
    return records > 0 ? carriage : undefined;
  }

  *records(ddname: string): Generator<Uint8Array, void> {
    for (const allocation of this.allocations(ddname)) {
      if (allocation.kind === 'dummy') return;
      if (allocation.kind === 'in-stream' || allocation.kind === 'temporary') {
        yield* readRecords(this.store, allocation.dataSet);
      } else if (allocation.kind === 'library' && allocation.member !== undefined) {
        const member = this.sourceOf(allocation, ddname).member(allocation.member);
        if (!member)
          throw new Abend(AbendCode.cannotOpen, `${allocation.name} HAS NO MEMBER ${allocation.member}`);
        for (const line of member.lines) yield this.codePage.encode(line, CARD_COLUMNS);
      } else throw new Abend(AbendCode.cannotOpen, `${ddname} IS NO SEQUENTIAL INPUT`);
    }
  }

  cards(ddname: string): Card[] {
    return Array.from(this.records(ddname), (record, index) =>
      cardOf(this.fit(record, CARD_COLUMNS, ddname, index + 1)),
    );
  }

  textDeck(ddname: string): TextDeck {
    const lines = Array.from(this.records(ddname), (record, index) =>
      this.codePage.decode(this.fit(record, CARD_COLUMNS, ddname, index + 1)),
    );
    return { name: ddname, lines };
  }

  library(ddname: string): SourceLibrary {
    const libraries = this.allocations(ddname)
      .filter(({ kind }) => kind !== 'dummy')
      .map((allocation) => this.sourceOf(allocation, ddname));
    return libraries.length === 1 ? libraries[0] : concatenate(libraries);
  }

  openOutput(ddname: string, carriage: Carriage = 'none'): WriteRecord {
    const [allocation] = this.allocations(ddname);
    if (allocation.kind === 'dummy') return () => undefined;
    if (allocation.kind === 'in-stream' || allocation.kind === 'library') {
      throw new Abend(AbendCode.cannotOpen, `${ddname} CANNOT BE WRITTEN`);
    }
    this.store.openOutput(
      allocation.dataSet,
      carriage,
      allocation.kind === 'sysout' || allocation.isExtended,
    );
    const writer = new RecordWriter(this.store, allocation.dataSet);
    this.writers.push(writer);
    const isPunched = allocation.kind === 'sysout' && allocation.device !== 'print';
    const width = isPunched ? CARD_COLUMNS + (carriage === 'none' ? 0 : 1) : MAX_RECORD_BYTES;
    let count = 0;
    const counter = isPunched ? 'cards' : 'lines';
    return (record) => {
      if (
        allocation.kind === 'sysout' &&
        ++this.usage[counter] > (this.request.limits?.[counter] ?? Infinity)
      ) {
        throw new Abend(AbendCode.tooMuchOutput, `THE JOB HAS REACHED ITS LIMIT OF ${counter.toUpperCase()}`);
      }
      writer.write(this.fit(record, width, ddname, ++count));
    };
  }

  writeCards(ddname: string, cards: readonly Uint8Array[]): void {
    const write = this.openOutput(ddname);
    for (const card of cards) write(card);
  }

  /** Writes lines with ASA control on SYSPRINT; without that DD statement they join the step's messages. */
  print(lines: readonly string[]): void {
    if (!this.has('SYSPRINT')) return lines.forEach((line) => this.tell(line.slice(1)));
    const write = this.openOutput('SYSPRINT', 'asa');
    for (const line of lines) write(this.codePage.encode(line.replace(/[\u0100-\uffff]/g, '.')));
  }

  close(): void {
    for (const writer of this.writers) writer.flush();
  }

  private allocations(ddname: string): readonly Allocation[] {
    const allocations = this.request.files.get(ddname);
    if (!allocations) throw new MissingDd(ddname);
    return allocations;
  }

  private sourceOf(allocation: Allocation, ddname: string): SourceLibrary {
    const entry = allocation.kind === 'library' ? CATALOG.get(allocation.name) : undefined;
    if (entry?.holds !== 'source') throw new Abend(AbendCode.cannotOpen, `${ddname} IS NO SOURCE LIBRARY`);
    return bundledSource(entry.machine, this.codePage);
  }

  /** Only blanks may be cut off. */
  private fit(record: Uint8Array, width: number, ddname: string, number: number): Uint8Array {
    if (record.length <= width) return record;
    const { length } = trimBlanks(record);
    if (length <= width) return record.subarray(0, width);
    const message = `RECORD ${number} OF ${ddname} HAS ${length} BYTES, AND ONLY ${width} FIT`;
    throw new Abend(AbendCode.recordTooLong, message);
  }
}
