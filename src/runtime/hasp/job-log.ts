// The first data set of a job's printout (section 11.1, part 7.4): HASP's log, its statistics, and OS's messages.
import { inLatin1, printable } from '../../diagnostics/format.js';
import type { Job } from '../spool/model.js';

/** The narrowest printer that a remote has. */
const LINE_WIDTH = 120;

export interface JobReport {
  readonly log: readonly string[];
  readonly listing: readonly string[];
  /** Of the job's own data sets. */
  readonly linesPrinted: number;
  readonly cardsPunched: number;
  readonly milliseconds: number;
}

/** Folds a long message and keeps it within the code page. */
export function foldMessage(message: string, width: number): string[] {
  const text = inLatin1(printable(message.trimEnd()));
  return text.match(new RegExp(`.{1,${width}}`, 'g')) ?? [''];
}

export function jobLogLines({ details }: Job, report: JobReport): string[] {
  const statistics = [
    'HASP-II JOB STATISTICS',
    `${details.cardsRead} CARDS READ`,
    `${report.linesPrinted} LINES PRINTED`,
    `${report.cardsPunched} CARDS PUNCHED`,
    `${(Math.max(0, report.milliseconds) / 60_000).toFixed(2)} MINUTES EXECUTION TIME`,
  ].join(' -- ');
  // The statistics go with the log (&LOGOPT in section 7.1).
  const log = details.wantsLog
    ? ['H A S P   S Y S T E M   L O G', '', ...report.log, '', statistics, '']
    : [];
  return [...log, ...report.listing].flatMap((line) => foldMessage(line, LINE_WIDTH));
}
