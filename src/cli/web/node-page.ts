// `node --web`: the node's views, and a workstation that the form can build to call the node.
import type { CodePage } from '../../cards/codepage.js';
import { WallClock } from '../../runtime/clock/wall-clock.js';
import type { LineWatcher, NodeServer } from '../../runtime/hasp/node-server.js';
import { formatAddress, LOOPBACK } from '../../runtime/line/tcp-address.js';
import { LineView } from '../../runtime/web/line-view.js';
import { say } from '../terminal.js';
import { diallingExchange } from './exchange.js';
import { openRoom, WATCHING_SPEED } from './room.js';
import { Workstation } from './workstation.js';

/** A node that takes calls on every address takes them on loopback. */
const OWN_ADDRESSES: Readonly<Partial<Record<string, string>>> = { '0.0.0.0': LOOPBACK, '::': '::1' };

export class NodePage {
  readonly watcher: LineWatcher;
  private readonly lineView: LineView;
  private readonly parts: { close?(): void }[] = [];

  constructor(
    private readonly port: number,
    private readonly codePage: CodePage,
  ) {
    this.lineView = new LineView(codePage);
    this.watcher = this.lineView.watcherOn(new WallClock());
  }

  async open(server: NodeServer): Promise<void> {
    const { port, codePage, lineView } = this;
    const { address, node } = server;
    const exchange = diallingExchange({
      host: OWN_ADDRESSES[address.host] ?? address.host,
      port: address.port,
    });
    const workstation = new Workstation({
      codepage: codePage,
      check: true,
      exchange,
      speed: WATCHING_SPEED,
      // The node has other remotes to serve.
      fail: (error) => say(`haspkit: internal error in the page's workstation: ${String(error)}`),
    });
    const subject = `The HASP node at ${formatAddress(address)}`;
    const views = { workstation, lineView, node: server, firstView: 'node' as const };
    this.parts.push(
      workstation,
      exchange,
      await openRoom({ ...views, port, subject, codePage, bufferSize: node.bufferSize }),
    );
  }

  close(): void {
    for (const part of this.parts.splice(0)) part.close?.();
  }
}
