import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import type { LineEvent } from './events.js';
import { JobCardScanner, jobOnReader, type Separator, separatorOf } from './job-marks.js';
import { deviceOf } from './records.js';

/** A host may release a job's punch file a moment after its print file has ended. */
const IDLE_TURNS_TO_SETTLE = 2;

const HASP_MESSAGE = /^(JOB +\d+ |RM\d+\.|\d+,'|\$)/;

interface Job {
  readonly name: string;
  /** How many jobs had gone out, this one included, when its JOB card did. */
  position?: number;
  number?: number;
  isPrinted: boolean;
}

interface OpenFile {
  /** No job that was sent after this many can be the file's own. */
  readonly jobsSent: number;
  /** So far it has only the messages that HASP prints for a remote without a console. */
  isMessages?: boolean;
  first?: Separator;
  last?: Separator;
}

/**
 * Says when the output of the submitted jobs is complete: each has had its print file, no stream is open,
 * and the host has nothing more to send. Output left over from earlier jobs, even of the same name, does not
 * count.
 */
export class JobTracker {
  private readonly jobs: Job[] = [];
  private readonly scanners = new Map<number, JobCardScanner>();
  private readonly open = new Map<number, OpenFile>();
  private jobsSent = 0;
  private idleTurns = 0;

  constructor(names: readonly string[] = []) {
    this.expect(names);
  }

  /** Adds jobs before their cards go out. `names` comes from `awaitedJobs`. */
  expect(names: readonly string[]): void {
    for (const name of names) this.jobs.push({ name, isPrinted: false });
  }

  /** The names of the jobs whose print file has not come. */
  get waitingFor(): string[] {
    return this.jobs.filter((job) => !job.isPrinted).map((job) => job.name);
  }

  /** The streams that have been asked for and have not ended. */
  get openStreams(): number[] {
    return [...this.open.keys()];
  }

  get isComplete(): boolean {
    return this.idleTurns >= IDLE_TURNS_TO_SETTLE && this.open.size === 0 && this.waitingFor.length === 0;
  }

  take(event: LineEvent): void {
    if (event.kind === 'idle') this.idleTurns++;
    else if (event.kind !== 'message') this.idleTurns = 0;
    switch (event.kind) {
      case 'request':
        this.scanners.delete(event.stream);
        return void this.open.set(event.stream, { jobsSent: this.jobsSent });
      case 'read':
        return this.noteCard(event.stream, event.card);
      case 'message':
        return this.noteMessage(event.text);
      case 'print':
        return this.noteLine(event.stream, event.line.text);
      case 'end':
        return this.noteEnd(event.stream);
      case 'refuse':
      case 'abort':
        return void this.open.delete(event.stream);
      case 'signedOn':
        return this.open.clear();
    }
  }

  private noteCard(stream: number, card: Uint8Array): void {
    const scanner = this.scanners.get(stream) ?? new JobCardScanner();
    this.scanners.set(stream, scanner);
    const name = scanner.scan(card);
    const job = this.jobs.find((other) => other.name === name && other.position === undefined);
    if (job) job.position = ++this.jobsSent;
  }

  private noteMessage(text: Uint8Array): void {
    const id = jobOnReader(text);
    if (!id || this.jobs.some((job) => job.number === id.number)) return;
    const job = this.jobs.find(
      ({ name, position, number }) => name.slice(0, 8) === id.name && position && number === undefined,
    );
    if (job) job.number = id.number;
  }

  private noteLine(stream: number, text: Uint8Array): void {
    const file = this.open.get(stream);
    const line = DEFAULT_CODE_PAGE.decode(text);
    if (!file || line.trim() === '') return;
    file.isMessages = (file.isMessages ?? HASP_MESSAGE.test(line)) && !line.includes('//');
    const separator = separatorOf(line);
    if (!separator) return;
    file.first ??= separator;
    file.last = separator;
  }

  private noteEnd(stream: number): void {
    const file = this.open.get(stream);
    this.open.delete(stream);
    // JES2 ends an interrupted printout with CONT.
    if (!file || deviceOf(stream) !== 'printer' || file.last?.mark === 'CONT') return;
    const job = this.ownerOf(file);
    if (!job) return;
    job.isPrinted = true;
    job.number ??= file.first?.number;
  }

  private ownerOf({ first, jobsSent, isMessages }: OpenFile): Job | undefined {
    const sent = this.jobs.filter(({ position }) => position !== undefined && position <= jobsSent);
    if (!first) return isMessages ? undefined : sent.find((job) => !job.isPrinted);
    return (
      this.jobs.find((job) => job.number === first.number) ??
      sent.find((job) => job.number === undefined && job.name.slice(0, 8) === first.name && !job.isPrinted)
    );
  }
}
