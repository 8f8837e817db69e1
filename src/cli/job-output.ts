// Names and writes what comes back from a host: one file for each print or punch file.
import { accessSync, constants, writeSync } from 'node:fs';
import { type Card, SYSTEM3_CARD_COLUMNS } from '../cards/card.js';
import type { CodePage } from '../cards/codepage.js';
import { counted } from '../diagnostics/format.js';
import { attempt, makeFolder } from '../runtime/files/files.js';
import { writeNewFile } from '../runtime/files/new-file.js';
import type { LineEvent } from '../runtime/line/events.js';
import { FileCollector } from '../runtime/line/file-collector.js';
import {
  type JobId,
  jobNumberOfIdCard,
  jobOnReader,
  separatorOf,
  withoutIdCard,
} from '../runtime/line/job-marks.js';
import { say } from './terminal.js';

export interface JobOutputOptions {
  /** Without one, printouts go to stdout and decks to the current folder. */
  readonly folder?: string;
  readonly codePage: CodePage;
}

const STDOUT = 1;
const FULL_PIPE_WAIT_MS = 5;

/** Returns only when the system has it all, which `process.stdout` does not promise. */
function writeToStdout(bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(STDOUT, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_WAIT_MS);
    }
  }
}

export class JobOutput {
  private readonly names = new Map<number, string>();
  private readonly collector: FileCollector;
  private hasUsedStdout = false;

  /** Makes the folder at once, so that no job is sent whose output could not be kept. */
  constructor(private readonly options: JobOutputOptions) {
    this.collector = new FileCollector(this, options.codePage);
    const { folder } = options;
    if (folder === undefined) return;
    attempt('write to', folder, () => {
      makeFolder(folder);
      accessSync(folder, constants.W_OK);
    });
  }

  /** Collects the files from a line's events, and saves each at its end. */
  take(event: LineEvent): void {
    this.learnNames(event);
    this.collector.take(event);
  }

  /** An ID card has only the job's number. For a caller that takes its output from a machine's devices. */
  learnNames(event: LineEvent): void {
    if (event.kind === 'message') this.learn(jobOnReader(event.text));
    if (event.kind === 'print') this.learn(separatorOf(this.options.codePage.decode(event.line.text)));
  }

  /** Takes what `Paper.tearOff` gives. Returns the file's path, if it made one. */
  savePrintout(text: string): string | undefined {
    const { folder } = this.options;
    if (text === '') return undefined;
    if (folder === undefined) {
      const pages = Buffer.from(this.hasUsedStdout ? `\f${text}` : text);
      this.hasUsedStdout = true;
      attempt('write', 'standard output', () => writeToStdout(pages));
      return undefined;
    }
    const lines = text.replaceAll('\f', '').split('\n').slice(0, -1);
    const separator = lines.find(separatorOf);
    const job = separator === undefined ? undefined : separatorOf(separator);
    this.learn(job);
    const path = writeNewFile(folder, this.fileName(job?.number, 'print'), 'txt', Buffer.from(text));
    say(`printed ${path} (${counted(lines.length, 'line')})`);
    return path;
  }

  /** Leaves out the ID card that HASP puts before a deck. A blank last card may be the job's own, so it stays. */
  saveDeck(cards: readonly Card[]): string | undefined {
    if (cards.length === 0) return undefined;
    const number = jobNumberOfIdCard(cards[0]);
    const deck = withoutIdCard(cards);
    if (deck.length === 0) return undefined;
    const path = writeNewFile(
      this.options.folder ?? '.',
      this.fileName(number, 'punch'),
      deck[0].length === SYSTEM3_CARD_COLUMNS ? 'c96' : 'ebc',
      Buffer.concat(deck),
    );
    say(`punched ${path} (${counted(deck.length, 'card')})`);
    return path;
  }

  private learn(job: JobId | undefined): void {
    if (job?.name) this.names.set(job.number, job.name);
  }

  /** The name comes from the other end of a line, so only the characters of a job name get into a path. */
  private fileName(number: number | undefined, otherwise: string): string {
    if (number === undefined) return otherwise;
    return this.names.get(number)?.replace(/[^A-Za-z0-9$#@]/g, '_') ?? `JOB${number}`;
  }
}
