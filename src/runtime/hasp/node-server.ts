// A running node: the system in a directory, with its port, the lines that it dials and its control socket.
import { InputError } from '../../diagnostics/diagnostic.js';
import { WallClock } from '../clock/wall-clock.js';
import { formatAddress, keepDialling, listenTcp, type TcpAddress } from '../line/tcp.js';
import { haspService } from './control-requests.js';
import { listenControl } from './control-socket.js';
import { type DirectoryOptions, openNodeDirectory } from './node-directory.js';
import type { HaspNode } from './node.js';
import { Switchboard } from './switchboard.js';

export interface NodeServerOptions extends Omit<DirectoryOptions, 'now' | 'clock'> {
  readonly listen: TcpAddress;
  readonly dial?: readonly TcpAddress[];
  readonly isTracing?: boolean;
}

export interface NodeServer {
  readonly node: HaspNode;
  /** With the port that the system chose, if 0 was asked for. */
  readonly address: TcpAddress;
  /** Work in progress stays on the spool. */
  close(): void;
}

export async function startNodeServer(directory: string, options: NodeServerOptions): Promise<NodeServer> {
  const { listen, dial = [], isTracing } = options;
  if (dial.some((address) => formatAddress(address) === formatAddress(listen))) {
    throw new InputError(
      `the node would dial its own address, ${formatAddress(listen)}; give another --listen`,
    );
  }
  const clock = new WallClock();
  const node = openNodeDirectory(directory, { ...options, clock, now: () => new Date() });
  const log = (message: string): void => node.console.write(message);
  const switchboard = new Switchboard(node, clock, { log, isTracing });
  const entrances: { close(): void }[] = [];
  const close = (): void => {
    try {
      for (const entrance of entrances.splice(0)) entrance.close();
      switchboard.close('the node is stopping');
    } finally {
      node.close();
    }
  };
  try {
    const listener = await listenTcp(listen, (wire, caller) => switchboard.serve(wire, caller, 'incoming'));
    entrances.push(listener);
    // Some file systems have no sockets. The lines and the node's own terminal work without one.
    await listenControl(directory, () => [haspService(node)]).then(
      (socket) => entrances.push(socket),
      (error: Error) =>
        log(`ERROR -- no control socket, so haspkit command cannot reach this node: ${error.message}`),
    );
    for (const address of dial) {
      entrances.push(
        keepDialling(address, (wire) => switchboard.serve(wire, formatAddress(address), 'outgoing'), log),
      );
    }
    return { node, address: listener.address, close };
  } catch (error) {
    close();
    throw error;
  }
}
