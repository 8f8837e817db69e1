import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CodePage, trimBlanks } from '../../cards/codepage.js';
import type { DeckFormat } from '../../cards/deck-file.js';
import { InputError, Severity } from '../../diagnostics/diagnostic.js';
import { SECOND } from '../../runtime/clock/scheduler.js';
import { WallClock } from '../../runtime/clock/wall-clock.js';
import { type DeletedJob, submitLocally } from '../../runtime/hasp/control-requests.js';
import { ControlClient } from '../../runtime/hasp/control-socket.js';
import { submitJobs } from '../../runtime/line/submission.js';
import { formatAddress, type TcpAddress } from '../../runtime/line/tcp-address.js';
import { dialTcp } from '../../runtime/line/tcp.js';
import { signOnCard } from '../../runtime/line/workstation.js';
import { readJobs } from '../../runtime/files/job-input.js';
import { JobOutput } from '../job-output.js';
import {
  A_WEEK_OF_SECONDS,
  codePageOption,
  formatOption,
  integerBetween,
  parseAddress,
  remoteOption,
} from '../options.js';
import { report, reportFailure, say } from '../terminal.js';

interface SubmitOptions {
  readonly connect?: TcpAddress;
  readonly node?: string;
  readonly remote: number;
  readonly output?: string;
  readonly password?: string;
  readonly codepage: CodePage;
  readonly format?: DeckFormat;
  readonly timeout: number;
  readonly trace?: 'line';
}

const DEFAULT_TIMEOUT_SECONDS = 120;
const LONGEST_DIAL_SECONDS = 10;

function parsePassword(text: string): string {
  if (/^[!-~]{1,8}$/.test(text)) return text;
  throw new InvalidArgumentError('Expected 1 to 8 characters without blanks.');
}

/** The output stays at the node, so this ends once the jobs are on the spool. */
async function submitAtNode(paths: string[], directory: string, options: SubmitOptions): Promise<void> {
  const files = paths.map((path) => readJobs(path, { format: options.format, codePage: options.codepage }));
  const client = await ControlClient.open(directory);
  try {
    for (const [index, cards] of files.entries()) {
      const deleted = ({ number, name, reason }: DeletedJob): void =>
        reportFailure(
          new InputError(`the node deleted job ${number} (${name}): ${reason}`, { file: paths[index] }),
        );
      await submitLocally(client, cards, { tell: say, deleted, timeoutMs: 1000 * options.timeout });
    }
  } finally {
    client.close();
  }
  say(`output that is not routed elsewhere will be in ${join(directory, 'output')}`);
}

async function submit(paths: string[], options: SubmitOptions, command: Command): Promise<void> {
  if (options.node !== undefined) return submitAtNode(paths, options.node, options);
  if (options.connect) return submitOverLine(paths, options.connect, options);
  command.error("error: say where the jobs go, with '--connect <host:port>' or '--node <dir>'");
}

async function submitOverLine(paths: string[], connect: TcpAddress, options: SubmitOptions): Promise<void> {
  const { output: folder, codepage: codePage, timeout } = options;
  const files = paths.map((path) => readJobs(path, { format: options.format, codePage }));
  const output = new JobOutput({ folder, codePage });
  const wire = await dialTcp(connect, { timeoutMs: 1000 * Math.min(timeout, LONGEST_DIAL_SECONDS) });
  const failure = await new Promise<InputError | undefined>((finished) =>
    submitJobs(wire, new WallClock(), {
      signOn: signOnCard(options.remote, options.password, codePage),
      files,
      timeout: timeout * SECOND,
      hostName: formatAddress(connect),
      trace: options.trace && say,
      event: (event) => {
        if (event.kind === 'message') say(codePage.decode(trimBlanks(event.text)));
        output.take(event);
      },
      note: (message, file) =>
        report([{ severity: Severity.note, message, location: { file: paths[file] } }]),
      finished,
    }),
  );
  if (failure) throw failure;
}

export function register(program: Command): void {
  program
    .command('submit')
    .description('send jobs to a HASP host and receive their output')
    .argument('<job...>', 'files of cards, each with one or more jobs; - is standard input')
    .option('--connect <host:port>', "the host's line", parseAddress)
    .addOption(
      new Option('--node <dir>', 'use the local reader of the node that runs in this directory').conflicts([
        'connect',
        'remote',
        'output',
        'password',
        'trace',
      ]),
    )
    .addOption(remoteOption())
    .option(
      '-o, --output <dir>',
      'folder for the output (default: printout on stdout, decks in the current folder)',
    )
    .option('--password <text>', 'password for the sign-on card', parsePassword)
    .addOption(codePageOption())
    .addOption(formatOption())
    .option(
      '--timeout <seconds>',
      'give up after this long with no cards or output on the line',
      integerBetween(1, A_WEEK_OF_SECONDS),
      DEFAULT_TIMEOUT_SECONDS,
    )
    .addOption(new Option('--trace <what>', 'show each frame on stderr').choices(['line']))
    .addHelpText(
      'after',
      '\nExample:\n  haspkit submit hello.jcl --connect 127.0.0.1:2703 --remote 2 -o out\n  haspkit submit hello.jcl --node mynode',
    )
    .action(submit);
}
