// All that a program can reach: its PARM, and the data sets that its DD statements name.
import { type Card, CARD_COLUMNS, cardOf } from '../../cards/card.js';
import { type CodePage, codePageNamed } from '../../cards/codepage.js';
import { concatenate, type SourceLibrary } from '../../cards/library.js';
import type { TextDeck } from '../../cards/text.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { formatDiagnostic, inLatin1 } from '../../diagnostics/format.js';
import { readRecords } from '../spool/blocks.js';
import type { Carriage, DataSetStore } from '../spool/model.js';
import { bundledImage } from './datasets/catalog.js';
import { WHOLE, type Write } from './datasets/image.js';
import { type Library, openLibrary, sequentialRecords } from './datasets/library.js';
import { type Records, toTextDeck } from './datasets/stored-form.js';
import { capitals } from './jcl/statement.js';
import { Abend, AbendCode, type Allocation, type StepRequest } from './step.js';
import { fit, StepOutput, type WriteRecord } from './step-output.js';

const MAX_MESSAGES = 200;
const MAX_MESSAGE_LENGTH = 400;

/** Gives the step's return code. */
export type Program = (step: StepContext) => number;

function cannotOpen(message: string): Abend {
  return new Abend(AbendCode.cannotOpen, message);
}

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
  private readonly output: StepOutput;

  constructor(
    private readonly request: StepRequest,
    private readonly store: DataSetStore,
  ) {
    this.codePage = codePageNamed(request.codePage);
    this.parm = request.parm;
    this.output = new StepOutput(store, request.limits);
    this.date = new Date(request.date.getTime() - request.date.getTimezoneOffset() * 60_000);
  }

  /** Adds a line to the step's messages in the job's listing. */
  tell(message: string): void {
    if (this.messages.length < MAX_MESSAGES)
      this.messages.push(inLatin1(message.slice(0, MAX_MESSAGE_LENGTH)));
    else this.messages[MAX_MESSAGES] = 'FURTHER MESSAGES ARE LEFT OUT';
  }

  /** In capitals, since many printers have nothing else. */
  report(diagnostics: readonly Diagnostic[]): void {
    for (const line of diagnostics.flatMap(formatDiagnostic)) this.tell(capitals(line));
  }

  has(ddname: string): boolean {
    return this.request.files.has(ddname);
  }

  /** For a program that knows a file by several names. */
  firstOf(...ddnames: string[]): string {
    return ddnames.find((ddname) => this.has(ddname)) ?? ddnames[0];
  }

  /** What RECFM says on the DD statement. */
  declaredCarriage(ddname: string): Carriage | undefined {
    return this.allocations(ddname)[0].carriage;
  }

  /** What RECFM says, or else what the data set was written with. */
  carriageOf(ddname: string): Carriage | undefined {
    const [first] = this.allocations(ddname);
    return first.carriage ?? (first.kind === 'named' ? this.open(first, ddname).carriage : undefined);
  }

  /** Whether the DD statement names a library and no member of it. */
  isLibrary(ddname: string): boolean {
    const [first] = this.allocations(ddname);
    return first.kind === 'named' && first.image.organization === 'library' && first.member === undefined;
  }

  *records(ddname: string): Generator<Uint8Array, void> {
    for (const part of this.parts(ddname)) yield* part.read();
  }

  cards(ddname: string): Card[] {
    return Array.from(this.records(ddname), (record, index) =>
      cardOf(fit(record, CARD_COLUMNS, ddname, index + 1)),
    );
  }

  textDeck(ddname: string): TextDeck {
    const decks = Array.from(this.parts(ddname), (part) => toTextDeck(part, ddname, this.codePage));
    return decks.length === 1 ? decks[0] : { name: ddname, lines: decks.flatMap(({ lines }) => lines) };
  }

  libraries(ddname: string, machine?: string): Library[] {
    return this.allocations(ddname).flatMap((allocation) => {
      if (allocation.kind === 'dummy') return [];
      if (allocation.kind !== 'named' || allocation.image.organization === 'sequential') {
        throw cannotOpen(`${ddname} IS NO LIBRARY`);
      }
      return openLibrary(allocation.image, this.store, this.codePage, machine);
    });
  }

  sourceLibrary(ddname: string, machine?: string): SourceLibrary {
    const libraries = this.libraries(ddname, machine);
    return libraries.length === 1 ? libraries[0] : concatenate(libraries);
  }

  /** HASP's source as it comes with haspkit, whatever the node has in its place. */
  bundledSource(machine?: string): SourceLibrary {
    return openLibrary(bundledImage('SYS1.HASPSRC'), this.store, this.codePage, machine);
  }

  /** Closes what the ddname had open. `member` takes the place of the one on the DD statement. */
  openOutput(ddname: string, carriage: Carriage = 'none', member?: string): WriteRecord {
    const [allocation] = this.allocations(ddname);
    if (allocation.kind === 'dummy') return () => undefined;
    if (allocation.kind === 'sysout') return this.output.openSysout(ddname, allocation, carriage);
    if (allocation.kind === 'in-stream') throw cannotOpen(`${ddname} CANNOT BE WRITTEN`);
    this.output.close(ddname);
    const { image, area, isExtended } = allocation;
    const target = member ?? allocation.member ?? WHOLE;
    if (area === undefined)
      throw cannotOpen(`${ddname} CANNOT BE WRITTEN. ${image.name} IS SHARED OR READ-ONLY`);
    if (image.organization === (target === WHOLE ? 'library' : 'sequential')) {
      throw cannotOpen(
        `${image.name} ${target === WHOLE ? 'IS A LIBRARY, SO NAME A MEMBER' : 'IS NO LIBRARY'}`,
      );
    }
    if (isExtended && target !== WHOLE && member === undefined && this.libraries(ddname)[0].has(target)) {
      throw new Abend(AbendCode.memberExists, `${image.name} HAS A MEMBER ${target}. DISP=OLD REPLACES IT`);
    }
    const earlier = isExtended && target === WHOLE ? this.open(allocation, ddname) : undefined;
    const write = this.output.openNamed(ddname, image, target, area, earlier?.carriage ?? carriage);
    for (const record of earlier?.read() ?? []) write(record);
    return write;
  }

  writeCards(ddname: string, cards: Iterable<Uint8Array>, member?: string): void {
    const write = this.openOutput(ddname, 'none', member);
    for (const card of cards) write(card);
    this.output.close(ddname);
  }

  /** Writes lines with ASA control on SYSPRINT; without that DD statement they join the step's messages. */
  print(lines: readonly string[]): void {
    if (!this.has('SYSPRINT')) return lines.forEach((line) => this.tell(line.slice(1)));
    const write = this.openOutput('SYSPRINT', 'asa');
    for (const line of lines) write(this.codePage.encode(inLatin1(line)));
  }

  /** Gives what the step wrote to named data sets. */
  close(): readonly Write[] {
    this.output.closeAll();
    return this.output.writes;
  }

  private allocations(ddname: string): readonly Allocation[] {
    const allocations = this.request.files.get(ddname);
    if (!allocations) throw new MissingDd(ddname);
    return allocations;
  }

  /** As under OS, DUMMY ends a concatenation. */
  private *parts(ddname: string): Generator<Records, void> {
    for (const allocation of this.allocations(ddname)) {
      if (allocation.kind === 'dummy') return;
      yield this.open(allocation, ddname);
    }
  }

  private open(allocation: Allocation, ddname: string): Records {
    const { store, codePage } = this;
    if (allocation.kind === 'in-stream') return { read: () => readRecords(store, allocation.dataSet) };
    if (allocation.kind !== 'named') throw cannotOpen(`${ddname} IS NO SEQUENTIAL INPUT`);
    const { image, member } = allocation;
    if (member === undefined) {
      if (image.organization === 'library') throw cannotOpen(`${image.name} IS A LIBRARY, SO NAME A MEMBER`);
      return sequentialRecords(image, store, codePage);
    }
    if (image.organization === 'sequential') throw cannotOpen(`${image.name} IS NO LIBRARY`);
    const records = openLibrary(image, store, codePage).records(member);
    if (!records) throw cannotOpen(`${image.name} HAS NO MEMBER ${member}`);
    return records;
  }
}
