// One job on its way from a reader to the spool: its JCL in one data set, and each DD * or DD DATA in another.
import type { Card } from '../../cards/card.js';
import { inStreamName, JCL_DATA_SET } from '../jobs/allocator.js';
import { endsData, type InStream, type JclCard, kindOfCard, Statement } from '../jobs/jcl/statement.js';
import { RecordWriter } from '../spool/blocks.js';
import type { Descent, OutputKind, Route } from '../spool/model.js';
import { type JobCard, readJobCard } from './job-card.js';
import { executionPriority, MAX_PRIORITY } from './priority.js';
import { routeCode } from './remotes.js';
import type { HaspSystem } from './system.js';
import { stamped } from './time.js';
import type { JobOnReader } from './work.js';

/** These bound what a job can make the node keep in memory. In-stream data has no limit. */
const MAX_JCL_CARDS = 20_000;
const MAX_NOTICES = 100;
const GENERATED_DD = '//SYSIN    DD *                GENERATED STATEMENT';

interface Notice {
  readonly text: string;
  readonly isForRemote: boolean;
}

export interface JobSource {
  readonly remote: number;
  readonly device: string;
  readonly origin: Route;
  readonly originNumber?: number;
  readonly routes: Readonly<Record<OutputKind, Route>>;
  /** From a PRIORITY card. */
  readonly priority?: number;
  /** Writes to whoever put the cards in the reader. */
  tell(message: string, canWait: boolean): void;
}

export class IncomingJob implements JobOnReader {
  readonly id: number;
  readonly number: number;
  readonly routes: Record<OutputKind, Route>;
  /** Another node, if the job is to run there. */
  executeAt?: Route;
  descent?: Descent;
  isHeld = false;
  /** Why the job will be listed and not run. */
  deletedFor?: string;
  /** Any cards that come after that are followed only to find the job's end. */
  isCommitted = false;
  private readonly startedAt: number;
  private readonly jcl: RecordWriter;
  private readonly notices: Notice[] = [];
  private readonly volumes: string[] = [];
  private jobCard: JobCard;
  private jclCards = 0;
  private cardsRead = 0;
  /** A statement that the next card may continue. */
  private statement?: Statement;
  private data?: InStream & { readonly writer?: RecordWriter };

  /** The JOB card itself is still to be given to `takeJcl`. */
  constructor(
    private readonly system: HaspSystem,
    private readonly source: JobSource,
    jobStatement: Statement,
  ) {
    ({ id: this.id, number: this.number } = system.spool.beginJob(system.settings.maxJobs));
    this.startedAt = system.now().getTime();
    this.jcl = this.newDataSet(JCL_DATA_SET);
    this.jobCard = readJobCard(jobStatement, system.settings);
    this.routes = { ...source.routes };
  }

  get name(): string {
    return this.jobCard.name;
  }

  get isTooLong(): boolean {
    return this.jclCards > MAX_JCL_CARDS;
  }

  get priority(): number {
    const { priorities, remotes } = this.system.settings;
    const { minutes, lines } = this.jobCard.details.estimates;
    const { priorityIncrement = 0, priorityLimit = MAX_PRIORITY } = remotes[this.source.remote - 1] ?? {};
    const asked = this.fixedPriority ?? executionPriority(priorities, minutes, lines);
    return Math.min(asked + priorityIncrement, priorityLimit);
  }

  nextJclCard(text: string): JclCard {
    return { number: this.jclCards + 1, text };
  }

  /** Takes the card if it continues a statement, or is in-stream data or its DLM delimiter. */
  absorb(card: Card, text: string): boolean {
    if (this.statement && kindOfCard(text) !== 'comment') {
      const isContinued = this.statement.continueWith(this.nextJclCard(text));
      if (isContinued) this.list(card);
      if (!isContinued || !this.statement.isOpen) this.endStatement(this.statement);
      if (isContinued) return true;
    }
    if (!this.data) return false;
    const { delimiter, writer } = this.data;
    const isEnd = endsData(this.data, text);
    if (isEnd) this.endData();
    else writer?.write(card);
    if (isEnd && !delimiter) return false;
    this.cardsRead++;
    return true;
  }

  /** `statement` is the one that the card starts, if any. */
  takeJcl(card: Card, statement?: Statement): void {
    this.list(card);
    if (statement?.isOpen) this.statement = statement;
    else if (statement) this.endStatement(statement);
  }

  /** Data that no DD statement announced becomes SYSIN, as under OS. */
  takeStrayData(card: Card, text: string): void {
    this.takeJcl(this.system.codePage.encode(GENERATED_DD), new Statement(this.nextJclCard(GENERATED_DD)));
    this.cardsRead--;
    this.absorb(card, text);
  }

  /** Counts a card that is neither JCL nor data. */
  skip(): void {
    this.cardsRead++;
  }

  /** The message waits until the job is committed, and also goes into its log. */
  notify(text: string, isForRemote: boolean): void {
    if (this.notices.length < MAX_NOTICES) this.notices.push({ text, isForRemote });
    else this.notices[MAX_NOTICES] = { text: '-- FURTHER MESSAGES ARE LEFT OUT', isForRemote: true };
  }

  /** The operator is asked for the volumes, and releases the job when they are there. */
  holdForVolumes(volumes: string): void {
    if (this.volumes.length < MAX_NOTICES) this.volumes.push(volumes);
  }

  /** The job will be listed and not run. */
  delete(reason: string): void {
    if (this.isDeleted) return;
    this.deletedFor = reason;
    this.notify(`-- ${reason}`, true);
    this.notify('DELETED', true);
  }

  /** Only now does the remote hear of the job, so that `JOB n ON` is a receipt. */
  commit(): void {
    // A job that is too long goes on, and may be in the middle of a statement. Its data is never read.
    if (!this.isTooLong) this.endCards();
    this.jcl.flush();
    const { system, source, jobCard } = this;
    const { name, jobClass, details } = jobCard;
    // What the cards themselves ask for is for the node that runs the job.
    const volumes = this.executeAt ? [] : this.volumes;
    const isHeld =
      (this.isHeld || (jobCard.isHeld && !this.executeAt) || volumes.length > 0) && !this.isDeleted;
    for (const names of volumes) this.notify(`HELD FOR THE FOLLOWING VOLUMES -- ${names}`, true);
    if (isHeld && volumes.length === 0) this.notify('HELD', true);
    const receipt = {
      text: `ON ${source.device} -- ${name} ${details.programmer}`.trim(),
      isForRemote: true,
    };
    const notices = [receipt, ...this.notices].map((notice) => ({
      ...notice,
      text: `JOB ${this.number} ${notice.text}`,
    }));
    const date = system.now();
    system.spool.commitJob(this.id, {
      name,
      jobClass,
      priority: this.priority,
      hold: isHeld ? 'job' : '',
      origin: source.origin,
      routes: this.routes,
      enteredAt: date.getTime(),
      details: {
        ...details,
        used: {
          reader: date.getTime() - this.startedAt,
          execution: 0,
          print: 0,
          punch: 0,
          lines: 0,
          cards: 0,
        },
        cardsRead: this.cardsRead,
        hasFixedPriority: this.fixedPriority !== undefined,
        isDeleted: this.isDeleted,
        executeAt: this.executeAt,
        originNumber: source.originNumber,
        descent: this.descent,
        log: notices.map(({ text }) => stamped(date, text)),
      },
    });
    this.isCommitted = true;
    const printsAtSource = routeCode(this.routes.print) === source.remote;
    for (const [index, { text, isForRemote }] of notices.entries()) {
      system.log(text);
      if (isForRemote) source.tell(text, index === 0 && printsAtSource);
    }
  }

  discard(): void {
    this.system.spool.deleteJob(this.id);
  }

  private get isDeleted(): boolean {
    return this.deletedFor !== undefined;
  }

  private get fixedPriority(): number | undefined {
    return this.source.priority ?? this.jobCard.fixedPriority;
  }

  private list(card: Card): void {
    this.cardsRead++;
    if (++this.jclCards <= MAX_JCL_CARDS) this.jcl.write(card);
    else this.delete(`MORE THAN ${MAX_JCL_CARDS} JCL CARDS`);
  }

  private endStatement(statement: Statement): void {
    this.statement = undefined;
    if (statement.operation === 'JOB') this.takeJobCard(statement);
    const { inStream, card } = statement;
    if (!inStream) return;
    const writer = this.isTooLong ? undefined : this.newDataSet(inStreamName(card.number));
    this.data = { ...inStream, writer };
  }

  private takeJobCard(statement: Statement): void {
    const { settings } = this.system;
    this.jobCard = readJobCard(statement, settings);
    const { faults } = this.jobCard;
    if (settings.requiresHaspJobCard && faults.length > 0) return this.delete('ILLEGAL JOB CARD');
    // Accounting that does not start as HASP's does is some other system's.
    if (faults.includes('PANO') || faults.includes('ROOM')) return;
    for (const subfield of faults) this.notify(`-- INVALID ${subfield} ON THE JOB CARD IGNORED`, true);
  }

  private endCards(): void {
    if (this.statement) this.endStatement(this.statement);
    if (this.data?.delimiter) this.notify(`-- THE DELIMITER ${this.data.delimiter} NEVER CAME`, true);
    this.endData();
  }

  private endData(): void {
    this.data?.writer?.flush();
    this.data = undefined;
  }

  private newDataSet(name: string): RecordWriter {
    const { dataSets } = this.system.spool;
    return new RecordWriter(dataSets, dataSets.create(this.id, 'input', name));
  }
}
