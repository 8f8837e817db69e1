// RSCS's part of a node directory: rscs.direct, the command files and the accounting cards.
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CodePage } from '../../cards/codepage.js';
import { decodeText } from '../../cards/encoding.js';
import { checkLines } from '../../cards/limits.js';
import { splitLines } from '../../cards/text.js';
import { type Diagnostic, InputError } from '../../diagnostics/diagnostic.js';
import { WallClock } from '../clock/wall-clock.js';
import { attempt, readFile } from '../files/files.js';
import { ControlClient, type ControlRequest } from '../hasp/control-socket.js';
import { dialTcp } from '../line/tcp.js';
import { SpoolError } from '../spool/model.js';
import { Spool } from '../spool/spool.js';
import { type Directory, readDirectory } from './directory.js';
import { Rscs, type RscsOptions } from './rscs.js';
import type { Dial } from './system.js';
import type { NodeClient } from './user/client.js';
import { rscsService } from './user/service.js';

const DIRECTORY_FILE = 'rscs.direct';
const ACCOUNTING_FILE = 'rscs-accounting.ebc';
/** How long another `send` or `receive`, or a node that is starting, may keep the spool from us. */
const BUSY_TRIES = 100;
const BUSY_WAIT_MS = 100;

type Report = (diagnostics: readonly Diagnostic[]) => void;

function readStatements(file: string): string {
  const bytes = readFile(file);
  checkLines(bytes, file, 'lines in an RSCS file');
  return decodeText(bytes, file);
}

/** Gives undefined if the node is in no network. */
export function readNetworkDirectory(folder: string, report: Report): Directory | undefined {
  const file = join(folder, DIRECTORY_FILE);
  if (!existsSync(file)) return undefined;
  const { directory, diagnostics } = readDirectory(readStatements(file), file);
  report(diagnostics);
  if (!directory) throw new InputError('the node cannot join the network with this directory', { file });
  return directory;
}

const dial: Dial = (address, done) => {
  const stop = new AbortController();
  dialTcp(address, { signal: stop.signal }).then(
    (wire) => (stop.signal.aborted ? wire.close() : done(wire)),
    ({ message }: Error) => stop.signal.aborted || done(message),
  );
  return { cancel: () => stop.abort() };
};

export function openRscs(folder: string, options: Omit<RscsOptions, 'dial' | 'account' | 'readExec'>): Rscs {
  const accounting = join(folder, ACCOUNTING_FILE);
  return new Rscs({
    ...options,
    dial,
    account: (card) => attempt('write', accounting, () => appendFileSync(accounting, card)),
    readExec: (name) => {
      const file = join(folder, `${name.toLowerCase()}.rscs`);
      return existsSync(file) ? splitLines(readStatements(file)) : undefined;
    },
  });
}

/** Serves requests straight from the spool of a node that is not running. */
function openStoppedNode(folder: string, directory: Directory, codePage: CodePage): NodeClient {
  const spool = new Spool(join(folder, 'spool.db'));
  const rscs = openRscs(folder, {
    directory,
    spool,
    codePage,
    clock: new WallClock(),
    now: () => new Date(),
    log: () => undefined,
  });
  const service = rscsService(rscs);
  return {
    request: <Result>(request: ControlRequest) =>
      new Promise<Result>((resolve) => resolve(service.handlers[request.kind](request) as Result)),
    close: () => {
      service.close?.();
      spool.close();
    },
  };
}

export async function openNetworkNode(
  folder: string,
  codePage: CodePage,
  report: Report,
): Promise<{ node: NodeClient; isRunning: boolean }> {
  if (!existsSync(join(folder, DIRECTORY_FILE))) {
    throw new InputError(`this is no node of a network, since it has no ${DIRECTORY_FILE}`, { file: folder });
  }
  for (let tries = 1; ; tries++) {
    const client = await ControlClient.open(folder).catch(() => undefined);
    if (client) return { node: client, isRunning: true };
    try {
      const directory = readNetworkDirectory(folder, report);
      if (directory) return { node: openStoppedNode(folder, directory, codePage), isRunning: false };
    } catch (error) {
      if (tries === BUSY_TRIES || !(error instanceof SpoolError) || !error.message.includes('another node'))
        throw error;
    }
    await sleep(BUSY_WAIT_MS);
  }
}
