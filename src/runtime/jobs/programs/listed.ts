// Runs a program of the host that the node's owner has listed. No shell comes between.
import { spawnSync } from 'node:child_process';
import { CARD_COLUMNS } from '../../../cards/card.js';
import { trimBlanks } from '../../../cards/codepage.js';
import { splitRecords } from '../../../cards/records.js';
import { expandTabs, splitLines } from '../../../cards/text.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { attempt, makeFolder, systemCause } from '../../files/files.js';
import { PARM_ARGUMENT } from '../program-list.js';
import { Abend, AbendCode, type ListedCall } from '../step.js';
import type { StepContext } from '../step-context.js';

const ENVIRONMENT = { PATH: '/usr/local/bin:/usr/bin:/bin', LANG: 'C.UTF-8' };

function standardInput(step: StepContext, { input, isEbcdic }: ListedCall): Buffer {
  if (!step.has(input)) return Buffer.alloc(0);
  if (isEbcdic) return Buffer.concat(step.cards(input));
  const lines = Array.from(step.records(input), (record) => `${step.codePage.decode(trimBlanks(record))}\n`);
  return Buffer.from(lines.join(''));
}

function linesOf(bytes: Buffer): string[] {
  return splitLines(bytes.toString()).map((line) => expandTabs(line).replace(/[^ -~\xa0-\xff]/gu, '?'));
}

function writeOutput(
  step: StepContext,
  { output, isEbcdic }: ListedCall,
  bytes: Buffer,
  isWhole: boolean,
): void {
  if (!step.has(output) && bytes.length === 0) return;
  const write = step.openOutput(output, step.declaredCarriage(output));
  const cards = isWhole ? bytes : bytes.subarray(0, bytes.length - (bytes.length % CARD_COLUMNS));
  if (isEbcdic) for (const card of splitRecords(cards, CARD_COLUMNS, output)) write(card);
  else for (const line of linesOf(bytes)) write(step.codePage.encode(line));
}

export function runListed(step: StepContext, call: ListedCall): number {
  const { path, args, seconds, outputBytes, folder } = call;
  if (step.parm !== '' && !args.includes(PARM_ARGUMENT)) step.tell('THIS PROGRAM TAKES NO PARM');
  if (/\p{Cc}/u.test(step.parm)) throw new InputError('PARM holds a control character');
  const parm = step.parm === '' ? [] : [step.parm];
  attempt('make', 'the working folder', () => makeFolder(folder));
  const { error, status, signal, stdout, stderr } = spawnSync(
    path,
    args.flatMap((argument) => (argument === PARM_ARGUMENT ? parm : argument)),
    {
      input: standardInput(step, call),
      cwd: folder,
      env: ENVIRONMENT,
      timeout: seconds * 1000,
      maxBuffer: outputBytes,
      killSignal: 'SIGKILL',
    },
  );
  const cause = error && 'code' in error ? String(error.code) : '';
  // EPIPE only means that the program did not read all its input.
  if (error && !['ETIMEDOUT', 'ENOBUFS', 'EPIPE'].includes(cause)) {
    throw new Abend(
      AbendCode.programNotFound,
      `THE PROGRAM CANNOT BE STARTED - ${systemCause(error).toUpperCase()}`,
    );
  }
  for (const line of linesOf(stderr)) step.tell(line);
  writeOutput(step, call, stdout.subarray(0, outputBytes), status !== null && cause !== 'ENOBUFS');
  if (cause === 'ETIMEDOUT')
    throw new Abend(AbendCode.outOfTime, `THE PROGRAM RAN FOR MORE THAN ${seconds} SECONDS`);
  if (cause === 'ENOBUFS') {
    throw new Abend(AbendCode.tooMuchOutput, `THE PROGRAM WROTE MORE THAN ${outputBytes / 1024} KILOBYTES`);
  }
  if (status === null) throw new Abend(AbendCode.programCheck, `THE PROGRAM ENDED WITH ${signal}`);
  return status;
}
