// The input service processor (sections 4.1 and 12.3): divides a reader's cards into jobs, and acts on
// HASP's control cards.
import type { Card } from '../../cards/card.js';
import { kindOfCard, Statement } from '../jobs/jcl/statement.js';
import type { InputStream } from '../line/rje-host.js';
import { SpoolError } from '../spool/model.js';
import { IncomingJob } from './incoming-job.js';
import { parsePriority } from './job-card.js';
import { remoteNumbered, routeToRemote } from './remotes.js';
import { reportFailure } from './spool-failure.js';
import { announce, type HaspSystem } from './system.js';

const LAST_COLUMN = 71;

export interface ReaderOwner {
  readonly remote: number;
  enterCommand(text: string, device: string, isEchoed: boolean): void;
  signOff(): void;
}

export class InputService implements InputStream {
  private job?: IncomingJob;
  /** A PRIORITY card that waits for its JOB card. */
  private priorityCard?: { readonly text: string; readonly priority?: number };
  private isSkipping = false;
  private hasQueuedJob = false;
  private failure?: SpoolError;

  constructor(
    private readonly system: HaspSystem,
    private readonly owner: ReaderOwner,
    private readonly device: string,
  ) {}

  write(cards: readonly Card[]): void {
    this.guarded(() => cards.forEach((card) => this.take(card)));
  }

  end(): void {
    this.guarded(() => {
      this.dropPriority();
      this.endJob();
    });
  }

  abort(reason: string): void {
    const { job } = this;
    if (!job) return;
    this.forgetJob();
    this.report(`JOB ${job.number} DELETED -- ${job.name} WAS NOT READ TO ITS END (${reason.toUpperCase()})`);
    try {
      job.discard();
    } catch (error) {
      // The next warm start removes it.
      reportFailure(this.system, error);
    }
  }

  /** After a failure nothing more is taken, since the cards that follow would be missing their start. */
  private guarded(action: () => void): void {
    if (this.failure) throw this.failure;
    try {
      action();
    } catch (error) {
      if (error instanceof SpoolError) {
        this.failure = error;
        reportFailure(this.system, error, this.owner.remote);
        this.abort(error.message);
      }
      throw error;
    } finally {
      if (this.hasQueuedJob) this.system.post();
      this.hasQueuedJob = false;
    }
  }

  private take(card: Card): void {
    const text = this.system.codePage.decode(card);
    if (this.job?.absorb(card, text)) return;
    const kind = kindOfCard(text);
    const statement = kind === 'statement' ? new Statement({ number: 1, text }) : undefined;
    if (statement?.operation === 'JOB') this.beginJob(statement);
    this.dropPriority();
    const { job } = this;
    if (kind === 'delimiter' && text[2] !== ' ') this.takeControlCard(card, text);
    else if (kind === 'delimiter' || text.trim() === '') job?.skip();
    else if (!job) this.skip();
    else if (kind === 'data') job.takeStrayData(card, text);
    else job.takeJcl(card, text);
    if (kind === 'null') this.endJob();
  }

  private takeControlCard(card: Card, text: string): void {
    const content = text.slice(0, LAST_COLUMN).trimEnd();
    const [verb, ...operands] = content.slice(2).split(/ +/);
    if (verb === 'PRIORITY' || verb === 'SIGNOFF') this.endJob();
    this.job?.takeJcl(card, text);
    if (verb === 'SIGNOFF') this.owner.signOff();
    else if (verb === 'PRIORITY') this.takePriority(content, operands[0]);
    else if (verb === 'ROUTE') this.takeRoute(content, operands);
    else if (verb === 'MESSAGE') this.takeMessage(content.slice('/*MESSAGE'.length).trim());
    else if (verb === 'SIGNON') this.ignore('/*SIGNON', 'ALREADY SIGNED ON');
    else if (!verb.startsWith('$')) this.ignore(content, 'NOT SUPPORTED');
    else if (this.job) this.ignore(content, 'COMMAND WITHIN A JOB');
    else this.owner.enterCommand(content.slice(2), this.device, text[LAST_COLUMN] !== 'N');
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
    const remote = remoteNumbered(destination);
    const isOutput = kind === 'PRINT' || kind === 'PUNCH';
    if (!this.job) this.ignore(text, 'NOT WITHIN A JOB');
    else if (isOutput && remote)
      this.job.routes[kind === 'PRINT' ? 'print' : 'punch'] = routeToRemote(remote);
    else if (isOutput && /^(LOCAL|PRINTER\d+|PUNCH\d+)$/.test(destination))
      this.ignore(text, 'NO LOCAL DEVICES');
    else this.job.delete('ILLEGAL /*ROUTE CARD');
  }

  private takeMessage(message: string): void {
    if (this.job) this.job.notify(message, false);
    else this.system.log(`${this.device} ${message}`);
  }

  private ignore(text: string, reason: string): void {
    const message = `-- CARD IGNORED (${reason}) -- ${text}`;
    if (this.job) this.job.notify(message, true);
    else this.report(`${this.device} ${message}`);
  }

  private skip(): void {
    if (!this.isSkipping) this.report(`${this.device} SKIPPING FOR JOB CARD`);
    this.isSkipping = true;
  }

  private beginJob(statement: Statement): void {
    this.endJob();
    const source = { remote: this.owner.remote, device: this.device, priority: this.priorityCard?.priority };
    this.job = new IncomingJob(this.system, source, statement);
    this.system.activity.readers.set(this.device, this.job);
    this.priorityCard = undefined;
    this.isSkipping = false;
  }

  private endJob(): void {
    if (!this.job) return;
    this.job.commit();
    this.forgetJob();
    this.hasQueuedJob = true;
  }

  private forgetJob(): void {
    this.job = undefined;
    this.system.activity.readers.delete(this.device);
  }

  private report(message: string): void {
    announce(this.system, message, this.owner.remote);
  }
}
