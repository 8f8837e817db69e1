// The input service processor (sections 4.1 and 12.3): divides a reader's cards into jobs, and acts on
// HASP's control cards.
import type { Card } from '../../cards/card.js';
import { kindOfCard, Statement } from '../jobs/jcl/statement.js';
import type { InputStream } from '../line/rje-host.js';
import { type OutputKind, type Route, SpoolError } from '../spool/model.js';
import type { Reader } from './devices.js';
import { IncomingJob } from './incoming-job.js';
import { parsePriority } from './job-card.js';
import { addressNamed, routeNamed } from './network.js';
import { LOCAL, routeCode, routeTo } from './remotes.js';
import { describeFailure, type HaspSystem, noteIfDrained } from './system.js';
import type { JobOnReader, ReaderWork } from './work.js';

const LAST_COLUMN = 71;

/** Whoever put the cards in the reader. */
export interface ReaderOwner {
  /** The remote whose rights and priorities the cards have; 0 for the node itself. */
  readonly remote: number;
  readonly routes: Readonly<Record<OutputKind, Route>>;
  /** Cards from the network, whose origin has a node, have no rights at all. */
  readonly origin?: Route;
  readonly originNumber?: number;
  readonly priority?: number;
  /** A message that can wait need not come before the job's printout. */
  tell(message: string, canWait?: boolean): void;
  /** Takes the response to a command. */
  respond(response: string): void;
  /** Sees each job at its JOB card. */
  begun?(job: IncomingJob): void;
  /** Is told of a job that is on the spool only to be listed. */
  deleted?(job: JobOnReader, reason: string): void;
  signOff?(): void;
}

/** One file on a reader. */
export class InputService implements InputStream, ReaderWork {
  private incoming?: IncomingJob;
  private readonly device: string;
  /** A PRIORITY card that waits for its JOB card. */
  private priorityCard?: { readonly text: string; readonly priority?: number };
  private isSkipping = false;
  private hasQueuedJob = false;
  private failure?: SpoolError;

  constructor(
    private readonly system: HaspSystem,
    private readonly owner: ReaderOwner,
    private readonly reader: Reader,
  ) {
    this.device = reader.name;
    reader.input = this;
    reader.isListed = true;
  }

  /** A job that was refused before its end has left the reader, though its cards still come. */
  get job(): IncomingJob | undefined {
    return this.incoming?.isCommitted ? undefined : this.incoming;
  }

  write(cards: readonly Card[]): void {
    const isFirstFailure = this.failure === undefined;
    try {
      this.guarded(() => cards.forEach((card) => this.take(card)));
    } catch (error) {
      // Cards that end no job can be acknowledged, and the answer carries the reason for what comes next.
      const mayEndJob = (card: Card): boolean => this.system.codePage.decode(card).startsWith('/');
      if (error !== this.failure || !isFirstFailure || cards.some(mayEndJob)) throw error;
    }
  }

  end(): void {
    this.guarded(() => {
      this.dropPriority();
      this.endJob();
    });
    this.release();
  }

  abort(reason: string): void {
    const { job } = this;
    this.incoming = undefined;
    this.release();
    if (!job) return;
    try {
      job.discard();
    } catch (error) {
      // The next warm start removes it.
      this.system.log(describeFailure(error));
    }
    this.report(`JOB ${job.number} DELETED -- ${job.name} WAS NOT READ TO ITS END (${reason.toUpperCase()})`);
  }

  private get origin(): Route {
    return this.owner.origin ?? routeTo(this.owner.remote);
  }

  private release(): void {
    if (this.reader.input !== this) return;
    this.reader.input = undefined;
    noteIfDrained(this.system, this.reader);
  }

  /** After a failure nothing more is taken, since the cards that follow would be missing their start. */
  private guarded(action: () => void): void {
    if (this.failure) throw this.failure;
    try {
      action();
    } catch (error) {
      if (error instanceof SpoolError) {
        this.failure = error;
        this.report(describeFailure(error));
        this.abort(error.message);
      }
      throw error;
    } finally {
      if (this.hasQueuedJob) this.system.post();
      this.hasQueuedJob = false;
    }
  }

  private take(card: Card): void {
    this.interpret(card);
    if (this.job?.isTooLong) this.queueJob();
  }

  private interpret(card: Card): void {
    const text = this.system.codePage.decode(card);
    if (this.incoming?.absorb(card, text)) return;
    const kind = kindOfCard(text);
    let statement = kind === 'statement' ? this.statementOn(text) : undefined;
    if (statement?.operation === 'JOB') {
      statement = new Statement({ number: 1, text });
      this.beginJob(statement);
    }
    this.dropPriority();
    const job = this.incoming;
    if (kind === 'delimiter' && text[2] !== ' ') this.takeControlCard(card, text);
    else if (kind === 'delimiter' || text.trim() === '') job?.skip();
    else if (!job) this.skip();
    else if (kind === 'data') job.takeStrayData(card, text);
    else job.takeJcl(card, statement);
    if (kind === 'null') this.endJob();
  }

  private statementOn(text: string): Statement {
    return new Statement(this.incoming?.nextJclCard(text) ?? { number: 1, text });
  }

  private takeControlCard(card: Card, text: string): void {
    const content = text.slice(0, LAST_COLUMN).trimEnd();
    const [verb, ...operands] = content.toUpperCase().slice(2).split(/ +/);
    if (verb === 'PRIORITY' || verb === 'SIGNOFF') this.endJob();
    this.incoming?.takeJcl(card);
    if (verb === 'SIGNOFF') this.takeSignOff();
    else if (verb === 'SETUP') this.takeSetup(content);
    else if (verb === 'PRIORITY') this.takePriority(content, operands[0]);
    else if (verb === 'ROUTE') this.takeRoute(content, operands);
    else if (verb === 'XEQ') this.takeRoute(content, [verb, ...operands]);
    else if (verb === 'MESSAGE') this.takeMessage(content.slice('/*MESSAGE'.length).trim());
    else if (verb === 'SIGNON') this.ignore('/*SIGNON', 'ALREADY SIGNED ON');
    else if (!verb.startsWith('$')) this.ignore(content, 'NOT SUPPORTED');
    else if (this.incoming) this.ignore(content, 'COMMAND WITHIN A JOB');
    else if (this.owner.origin?.node !== undefined) this.ignore(content, 'COMMAND FROM THE NETWORK');
    else this.takeCommand(content.slice(2), text[LAST_COLUMN] !== 'N');
  }

  private takeCommand(text: string, isEchoed: boolean): void {
    const source = { remote: this.owner.remote, authority: this.reader.authority, isReader: true };
    const responses = this.system.enterCommand(text, source, isEchoed ? this.device : undefined);
    for (const response of responses) this.owner.respond(response);
  }

  private takeSignOff(): void {
    if (this.owner.signOff) this.owner.signOff();
    else this.ignore('/*SIGNOFF', 'NOT ON A LINE');
  }

  private takeSetup(text: string): void {
    if (this.incoming) this.incoming.holdForVolumes(text.slice('/*SETUP'.length).trim());
    else this.ignore(text, 'NOT WITHIN A JOB');
  }

  private takePriority(text: string, operand: string = ''): void {
    const priority = parsePriority(operand);
    if (priority === undefined && operand !== '*') this.ignore(text, 'PRIORITY IS NOT 0-15');
    else this.priorityCard = { text, priority };
  }

  private dropPriority(): void {
    if (this.priorityCard) this.ignore(this.priorityCard.text, 'NO JOB CARD FOLLOWS');
    this.priorityCard = undefined;
  }

  private takeRoute(text: string, [kind, destination = '']: readonly string[]): void {
    const { system, incoming: job } = this;
    if (!job) return this.ignore(text, 'NOT WITHIN A JOB');
    if (kind === 'XEQ') return this.takeExecutionNode(job, destination);
    const route = routeNamed(system, destination, this.origin);
    const code = route?.node === undefined ? route && routeCode(route) : undefined;
    const group = code === undefined ? undefined : system.devices.groups.at(code);
    const output = kind === 'PRINT' ? 'print' : kind === 'PUNCH' ? 'punch' : undefined;
    if (!route || !output || (code !== undefined && !group)) job.delete('ILLEGAL /*ROUTE CARD');
    else if (code === LOCAL && group?.[output].length === 0) this.ignore(text, 'NO LOCAL DEVICES');
    else job.routes[output] = route;
  }

  private takeExecutionNode(job: IncomingJob, name: string): void {
    const address = addressNamed(this.system, name);
    if (name === 'LOCAL' || (address && address.node === this.system.network?.local))
      job.executeAt = undefined;
    else if (address) job.executeAt = address;
    else
      job.delete(
        this.system.network && name ? `NO ROUTE TO THE EXECUTION NODE ${name}` : 'ILLEGAL /*ROUTE CARD',
      );
  }

  private takeMessage(message: string): void {
    if (this.incoming) this.incoming.notify(message, false);
    else this.system.log(`${this.device} ${message}`);
  }

  private ignore(text: string, reason: string): void {
    const message = `-- CARD IGNORED (${reason}) -- ${text}`;
    if (this.incoming) this.incoming.notify(message, true);
    else this.report(`${this.device} ${message}`);
  }

  private skip(): void {
    if (!this.isSkipping) this.report(`${this.device} SKIPPING FOR JOB CARD`);
    this.isSkipping = true;
  }

  private beginJob(statement: Statement): void {
    this.endJob();
    const { owner, device } = this;
    const tell = (message: string, canWait: boolean): void => owner.tell(message, canWait);
    const source = {
      remote: owner.remote,
      origin: this.origin,
      originNumber: owner.originNumber,
      routes: owner.routes,
      device,
      priority: this.priorityCard?.priority ?? owner.priority,
      tell,
    };
    this.incoming = new IncomingJob(this.system, source, statement);
    this.incoming.isHeld = this.reader.holdsJobs;
    owner.begun?.(this.incoming);
    this.priorityCard = undefined;
    this.isSkipping = false;
  }

  private endJob(): void {
    this.queueJob();
    this.incoming = undefined;
  }

  private queueJob(): void {
    const { job } = this;
    if (!job) return;
    job.commit();
    this.system.execution.admit(job.id);
    this.hasQueuedJob = true;
    if (job.deletedFor !== undefined) this.owner.deleted?.(job, job.deletedFor);
  }

  private report(message: string): void {
    this.system.log(message);
    this.owner.tell(message);
  }
}
