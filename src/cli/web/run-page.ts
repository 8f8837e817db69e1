// `run --web` and `demo --web`: one workstation, worked from the page until Ctrl-C.
import type { HaspNode } from '../../runtime/hasp/node.js';
import { formatAddress } from '../../runtime/line/tcp.js';
import { LineView } from '../../runtime/web/line-view.js';
import type { PageServer } from '../../runtime/web/server.js';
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

interface Host {
  readonly subject: string;
  readonly exchange?: Exchange;
  readonly node?: HaspNode;
}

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
  return { subject: 'A HASP workstation and its host', exchange: privateExchange(node), node };
}

export async function runPage(load: Load, options: RunPageOptions): Promise<void> {
  const { codepage: codePage, submit = [], type = [], bufferSize } = options;
  const decks = submit.map((file) => deckIn(file, options));
  const { subject, exchange, node } = await openHost(options);
  const lineView = exchange && new LineView(codePage);
  const speed = options.speed === undefined ? WATCHING_SPEED : options.speed === 'real' ? '1' : 'max';
  let fail: (error: unknown) => void = () => undefined;
  const end = new Promise<void>((resolve, reject) => {
    fail = reject;
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve());
  });
  const { check, framing, output, timeout, trace } = options;
  const workstation = new Workstation({
    codepage: codePage,
    check,
    framing,
    output,
    timeout,
    trace,
    exchange,
    lineView,
    speed,
    fail,
  });
  let server: PageServer | undefined;
  const open = async (): Promise<void> => {
    await workstation.boot(load);
    for (const deck of decks) workstation.read(deck);
    for (const text of type) workstation.type(text);
    const views = { workstation, lineView, node: node && { node }, firstView: 'workstation' as const };
    server = await openRoom({ ...views, port: options.web, subject, codePage, bufferSize });
    say(
      output === undefined
        ? 'Ctrl-C ends the run. Output is kept only on the page; -o DIR also saves it.'
        : 'Ctrl-C ends the run.',
    );
  };
  const opening = open();
  try {
    await Promise.all([opening, end]);
  } finally {
    server?.close();
    workstation.close();
  }
}
