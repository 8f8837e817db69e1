import { trimBlanks } from '../cards/codepage.js';
import type { InputError } from '../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../diagnostics/format.js';
import { SECOND } from '../runtime/clock/scheduler.js';
import { WallClock } from '../runtime/clock/wall-clock.js';
import { jobCards } from '../runtime/files/job-input.js';
import { startNodeServer } from '../runtime/hasp/node-server.js';
import { FileCollector } from '../runtime/line/file-collector.js';
import { submitJobs } from '../runtime/line/submission.js';
import { formatAddress, LOOPBACK } from '../runtime/line/tcp-address.js';
import { dialTcp } from '../runtime/line/tcp.js';
import { signOnCard } from '../runtime/line/workstation.js';
import { type Cards, type CodePageOption, codePageOf, deckOf, remoteOf } from './decks.js';
import { addDeck, emptyOutput, type Output } from './machines.js';

export interface NodeOptions extends CodePageOption {
  /** The default is 127.0.0.1. */
  readonly host?: string;
  /** By default the system picks a free one. */
  readonly port?: number;
  /** Takes each line of the node's console. */
  readonly log?: (line: string) => void;
}

export interface RunningNode {
  readonly host: string;
  readonly port: number;
  /** Enters an operator command, and gives the response. */
  command(text: string): string[];
  /** Work in progress stays on the spool. */
  close(): void;
}

export interface SubmitOptions extends CodePageOption {
  /** The default is 127.0.0.1. */
  readonly host?: string;
  readonly port: number;
  readonly remote?: number;
  readonly password?: string;
  /** Seconds without cards or output on the line, after which it fails. The default is 120. */
  readonly timeout?: number;
}

/** Starts the node that lives in `directory`, which is made if need be. */
export async function startNode(directory: string, options: NodeOptions = {}): Promise<RunningNode> {
  const { host = LOOPBACK, port = 0, log = (): void => undefined } = options;
  const server = await startNodeServer(directory, {
    listen: { host, port },
    codePage: codePageOf(options),
    log,
    report: (diagnostics) => diagnostics.flatMap(formatDiagnostic).forEach((line) => log(line)),
    // `$P HASP` closes the node, once its response has gone out.
    withdraw: () => setImmediate(close),
  });
  let isOpen = true;
  function close(): void {
    if (isOpen) server.close();
    isOpen = false;
  }
  return { ...server.address, command: (text) => server.node.command(text), close };
}

/** Signs on to a HASP host as a workstation, sends the jobs, and gives their output. */
export async function submit(jobs: Cards, options: SubmitOptions): Promise<Output> {
  const { host = LOOPBACK, port, password, timeout = 120 } = options;
  const codePage = codePageOf(options);
  const files = [jobCards(deckOf(jobs, 'jobs', options))];
  const signOn = signOnCard(remoteOf(options), password, codePage);
  const output = emptyOutput();
  const collector = new FileCollector(
    { savePrintout: (text) => output.printouts.push(text), saveDeck: (cards) => addDeck(output, cards) },
    codePage,
  );
  const wire = await dialTcp({ host, port });
  const failure = await new Promise<InputError | undefined>((finished) =>
    submitJobs(wire, new WallClock(), {
      signOn,
      files,
      timeout: timeout * SECOND,
      hostName: formatAddress({ host, port }),
      event: (event) => {
        if (event.kind === 'message') output.messages.push(codePage.decode(trimBlanks(event.text)));
        collector.take(event);
      },
      finished,
    }),
  );
  if (failure) throw failure;
  return output;
}
