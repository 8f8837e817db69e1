import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { type Command, Option } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { startNodeServer } from '../../runtime/hasp/node-server.js';
import { stamped } from '../../runtime/hasp/time.js';
import { formatAddress, LOOPBACK, type TcpAddress } from '../../runtime/line/tcp-address.js';
import {
  bufferSizeOption,
  codePageOption,
  parseAddress,
  printerWidthOption,
  repeatable,
  webOption,
} from '../options.js';
import { report, say, show } from '../terminal.js';

const DEFAULT_ADDRESS: TcpAddress = { host: LOOPBACK, port: 2703 };
const FOREGROUND_CHECK_MS = 2000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

interface NodeOptions {
  readonly listen: TcpAddress;
  readonly dial?: readonly TcpAddress[];
  readonly codepage: CodePage;
  readonly trace?: 'line';
  readonly bufferSize: number;
  readonly printerWidth: number;
  readonly web?: number;
}

function log(message: string): void {
  say(stamped(new Date(), message));
}

/** The process group of the node, and the one that has its terminal. */
function processGroups(): string[] {
  try {
    const fields = readFileSync('/proc/self/stat', 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    return [fields[2], fields[5]];
  } catch {
    const { stdout } = spawnSync('ps', ['-o', 'pgid=', '-o', 'tpgid=', '-p', String(process.pid)]);
    return String(stdout).trim().split(/\s+/);
  }
}

/** Takes commands from standard input. Gives the function that stops doing so. */
function attendConsole(enter: (text: string) => void): () => void {
  const keyboard = createInterface({ input: process.stdin, terminal: false }).on('line', enter);
  keyboard.on('error', () => keyboard.close());
  // A process in the background that reads its terminal is stopped, and the lines with it.
  let timer: NodeJS.Timeout | undefined;
  const followTerminal = (): void => {
    clearTimeout(timer);
    const [own, foreground = own] = process.stdin.isTTY ? processGroups() : [];
    if (own === foreground) return void process.stdin.resume();
    process.stdin.pause();
    // No signal says that a running job has been brought to the foreground.
    timer = setTimeout(followTerminal, FOREGROUND_CHECK_MS).unref();
  };
  followTerminal();
  process.on('SIGCONT', followTerminal);
  return () => {
    keyboard.close();
    process.stdin.destroy();
  };
}

async function runNode(directory: string, options: NodeOptions, command: Command): Promise<void> {
  const given = (name: 'bufferSize' | 'printerWidth'): number | undefined =>
    command.getOptionValueSource(name) === 'default' ? undefined : options[name];
  // The node outlives whatever reads its console.
  process.stderr.on('error', () => undefined);
  let withdraw = (): void => undefined;
  const stopped = new Promise<void>((resolve) => (withdraw = resolve));
  for (const signal of STOP_SIGNALS) process.on(signal, withdraw);
  const { web, codepage } = options;
  const page =
    web === undefined ? undefined : new (await import('../web/node-page.js')).NodePage(web, codepage);
  const server = await startNodeServer(directory, {
    listen: options.listen,
    dial: options.dial,
    codePage: options.codepage,
    bufferSize: given('bufferSize'),
    printerWidth: given('printerWidth'),
    isTracing: options.trace !== undefined,
    watcher: page?.watcher,
    log,
    report,
    withdraw,
  });
  show(`listening on ${formatAddress(server.address)}`);
  await page?.open(server).catch((error: unknown) => {
    server.close();
    throw error;
  });
  const leaveConsole = attendConsole((text) => server.node.command(text).forEach(log));
  await stopped;
  leaveConsole();
  page?.close();
  server.close();
  log('HASP STOPPED');
}

export function register(program: Command): void {
  program
    .command('node')
    .description('run a HASP node that takes jobs from remote workstations')
    .argument('<directory>', 'holds the spool, hasp.parm and the local output; made if need be')
    .addOption(
      new Option('--listen <[host:]port>', 'where to take calls; port 0 picks a free one')
        .argParser(parseAddress)
        .default(DEFAULT_ADDRESS, formatAddress(DEFAULT_ADDRESS)),
    )
    .option('--dial <host:port>', 'add a line on which the node places the call', repeatable(parseAddress))
    .addOption(bufferSizeOption())
    .addOption(printerWidthOption())
    .addOption(codePageOption())
    .addOption(new Option('--trace <what>', 'show each frame on stderr').choices(['line']))
    .addOption(webOption())
    .addHelpText(
      'after',
      `
Example:
  haspkit node mynode                                 serve remotes 1-99 until Ctrl-C
  haspkit submit job.jcl --connect 127.0.0.1:2703     from another terminal

Operator commands, such as $DA, are read from standard input.`,
    )
    .action(runNode);
}
