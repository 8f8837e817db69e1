// `run --web` and `demo --web`: workstations that are worked from their pages until Ctrl-C.
import type { Deck } from '../../cards/deck.js';
import { formatAddress } from '../../runtime/line/tcp-address.js';
import { LineView } from '../../runtime/web/line-view.js';
import type { ViewedNode } from '../../runtime/web/node-view.js';
import { privateNode } from '../run/line.js';
import { deckIn, type OperateOptions } from '../run/operate.js';
import { say } from '../terminal.js';
import { answeringExchange, diallingExchange, type Exchange, privateExchange } from './exchange.js';
import { openRoom, WATCHING_SPEED } from './room.js';
import { type Load, Workstation } from './workstation.js';

export interface RunPageOptions extends Omit<OperateOptions, 'speed'> {
  readonly web: number;
  /** Only if the user has asked for one. */
  readonly speed?: OperateOptions['speed'];
}

export interface Host {
  readonly subject: string;
  readonly exchange?: Exchange;
  readonly node?: ViewedNode;
}

/** A workstation and its page. */
export interface Stand {
  readonly port: number;
  readonly host: Host;
  readonly load: Load;
  /** What it reads and types after its first load. */
  readonly decks: readonly Deck[];
  readonly commands?: readonly string[];
}

interface Part {
  close?(): void;
}

type StandOptions = Pick<
  RunPageOptions,
  'codepage' | 'check' | 'framing' | 'output' | 'timeout' | 'trace' | 'speed' | 'bufferSize'
>;

async function openHost({
  host,
  connect,
  listen,
  codepage,
  bufferSize,
  printerWidth,
}: RunPageOptions): Promise<Host> {
  if (!host) return { subject: 'A machine on its own' };
  if (connect)
    return {
      subject: `A workstation of the host at ${formatAddress(connect)}`,
      exchange: diallingExchange(connect),
    };
  if (listen)
    return { subject: 'A workstation that its host calls', exchange: await answeringExchange(listen) };
  const node = privateNode({ codePage: codepage, bufferSize, printerWidth });
  return { subject: 'A HASP workstation and its host', exchange: privateExchange(node), node: { node } };
}

export async function runPages(stands: readonly Stand[], options: StandOptions): Promise<void> {
  const { codepage: codePage, bufferSize, output } = options;
  const speed = options.speed === undefined ? WATCHING_SPEED : options.speed === 'real' ? '1' : 'max';
  const parts = stands.flatMap(({ host: { exchange } }): Part[] => (exchange ? [exchange] : []));
  let fail: (error: unknown) => void = () => undefined;
  const end = new Promise<void>((resolve, reject) => {
    fail = reject;
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve());
  });
  const open = async (): Promise<void> => {
    for (const { port, host, load, decks, commands = [] } of stands) {
      const lineView = host.exchange && new LineView(codePage);
      const workstation = new Workstation({ ...options, exchange: host.exchange, lineView, speed, fail });
      parts.push(workstation);
      workstation.boot(load);
      for (const deck of decks) workstation.read(deck);
      for (const text of commands) workstation.type(text);
      parts.push(
        await openRoom({
          ...host,
          port,
          workstation,
          lineView,
          firstView: 'workstation',
          codePage,
          bufferSize,
        }),
      );
    }
    say(
      `Ctrl-C ends the run.${output === undefined ? ' Output is kept only on the page; -o DIR also saves it.' : ''}`,
    );
  };
  try {
    await Promise.all([open(), end]);
  } finally {
    for (const part of parts.reverse()) part.close?.();
  }
}

export async function runPage(load: Load, options: RunPageOptions): Promise<void> {
  const { web: port, submit = [], type: commands } = options;
  const decks = submit.map((file) => deckIn(file, options));
  await runPages([{ port, host: await openHost(options), load, decks, commands }], options);
}
