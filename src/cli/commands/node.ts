import { type Command, Option } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { WallClock } from '../../runtime/clock/wall-clock.js';
import { openNodeDirectory } from '../../runtime/hasp/node-directory.js';
import { stamped } from '../../runtime/hasp/time.js';
import { type ServedLine, serveLine } from '../../runtime/line/serve-line.js';
import { formatAddress, keepDialling, listenTcp } from '../../runtime/line/tcp.js';
import type { Wire } from '../../runtime/line/wire.js';
import {
  type Address,
  bufferSizeOption,
  codePageOption,
  LOOPBACK,
  parseAddress,
  printerWidthOption,
  repeatable,
} from '../options.js';
import { say, show } from '../terminal.js';

const DEFAULT_ADDRESS: Address = { host: LOOPBACK, port: 2703 };
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

interface NodeOptions {
  readonly listen: Address;
  readonly dial?: readonly Address[];
  readonly codepage: CodePage;
  readonly trace?: 'line';
  readonly bufferSize: number;
  readonly printerWidth: number;
}

function log(message: string): void {
  say(stamped(new Date(), message));
}

async function runNode(directory: string, options: NodeOptions): Promise<void> {
  const { listen, dial = [], codepage: codePage, bufferSize, printerWidth } = options;
  if (dial.some((address) => formatAddress(address) === formatAddress(listen))) {
    throw new InputError(
      `the node would dial its own address, ${formatAddress(listen)}; give another --listen`,
    );
  }
  // The node outlives whatever reads its console.
  process.stderr.on('error', () => undefined);
  const stopped = new Promise((resolve) => STOP_SIGNALS.forEach((signal) => process.on(signal, resolve)));
  const node = openNodeDirectory(directory, {
    codePage,
    bufferSize,
    printerWidth,
    now: () => new Date(),
    log,
  });
  const clock = new WallClock();
  const lines = new Set<ServedLine>();
  const serve = (wire: Wire, peer: string): void => {
    const logLine = (text: string): void => log(`${peer} ${text}`);
    const line = serveLine(wire, node, clock, { log: logLine, trace: options.trace && logLine });
    lines.add(line);
    void line.ended.then(() => lines.delete(line));
  };
  try {
    const listener = await listenTcp(listen, serve);
    show(`listening on ${formatAddress(listener.address)}`);
    const diallers = dial.map((address) =>
      keepDialling(address, (wire) => serve(wire, formatAddress(address)), log),
    );
    await stopped;
    for (const source of [listener, ...diallers]) source.close();
    for (const line of lines) line.close('the node is stopping');
  } finally {
    node.close();
  }
  log('HASP STOPPED');
}

export function register(program: Command): void {
  program
    .command('node')
    .description('run a HASP node that takes jobs from remote workstations')
    .argument('<directory>', 'where the node keeps its spool; made if need be')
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
    .addHelpText(
      'after',
      `
Example:
  haspkit node mynode                                 serve remotes 1-99 until Ctrl-C
  haspkit submit job.jcl --connect 127.0.0.1:2703     from another terminal`,
    )
    .action(runNode);
}
