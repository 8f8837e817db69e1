// A running node: the system in a directory, with its port, the lines that it dials and its control socket.
import { InputError } from '../../diagnostics/diagnostic.js';
import { WallClock } from '../clock/wall-clock.js';
import { formatAddress, type TcpAddress } from '../line/tcp-address.js';
import { keepDialling, listenTcp } from '../line/tcp.js';
import { joinNetwork } from '../rscs/hasp/bridge.js';
import { openRscs, readNetworkDirectory } from '../rscs/node-directory.js';
import type { RscsOptions } from '../rscs/rscs.js';
import { type NetworkSnapshot, networkSnapshot } from '../rscs/snapshot.js';
import { NO_NETWORK, rscsService } from '../rscs/user/service.js';
import { haspService } from './control-requests.js';
import { listenControl } from './control-socket.js';
import { type DirectoryOptions, openNodeDirectory } from './node-directory.js';
import type { HaspNode } from './node.js';
import { Switchboard, type SwitchboardOptions } from './switchboard.js';

/** Hears what crosses the node's lines. */
export type LineWatcher = Pick<SwitchboardOptions, 'onFrame'> & Pick<RscsOptions, 'onNjeTrace'>;

export interface NodeServerOptions extends Omit<DirectoryOptions, 'now' | 'clock'> {
  readonly listen: TcpAddress;
  readonly dial?: readonly TcpAddress[];
  readonly isTracing?: boolean;
  readonly watcher?: LineWatcher;
}

export interface NodeServer {
  readonly node: HaspNode;
  /** With the port that the system chose, if 0 was asked for. */
  readonly address: TcpAddress;
  /** Undefined if the node is in no network. */
  network(): NetworkSnapshot | undefined;
  /** Work in progress stays on the spool. */
  close(): void;
}

export async function startNodeServer(directory: string, options: NodeServerOptions): Promise<NodeServer> {
  const { listen, dial = [], isTracing, watcher } = options;
  if (dial.some((address) => formatAddress(address) === formatAddress(listen))) {
    throw new InputError(
      `the node would dial its own address, ${formatAddress(listen)}; give another --listen`,
    );
  }
  const clock = new WallClock();
  const now = (): Date => new Date();
  const networkDirectory = readNetworkDirectory(directory, options.report);
  const node = openNodeDirectory(directory, { ...options, clock, now });
  const log = (message: string): void => node.console.write(message);
  const { spool } = node;
  const rscs =
    networkDirectory &&
    openRscs(directory, {
      directory: networkDirectory,
      spool,
      clock,
      now,
      log,
      codePage: options.codePage,
      tracesAllLinks: isTracing,
      onNjeTrace: watcher?.onNjeTrace,
    });
  const { host, answerNode } = rscs ? joinNetwork(node, rscs) : { host: node, answerNode: undefined };
  const switchboard = new Switchboard(host, clock, { log, isTracing, answerNode, onFrame: watcher?.onFrame });
  const entrances: { close(): void }[] = [];
  const close = (): void => {
    try {
      for (const entrance of entrances.splice(0)) entrance.close();
      rscs?.stop();
      switchboard.close('the node is stopping');
    } finally {
      node.close();
    }
  };
  try {
    const listener = await listenTcp(listen, (wire, caller) => switchboard.serve(wire, caller, 'incoming'));
    entrances.push(listener);
    // Some file systems have no sockets. The lines and the node's own terminal work without one.
    await listenControl(directory, () => [haspService(node), rscs ? rscsService(rscs) : NO_NETWORK]).then(
      (socket) => entrances.push(socket),
      (error: Error) =>
        log(`ERROR -- no control socket, so haspkit command cannot reach this node: ${error.message}`),
    );
    for (const address of dial) {
      entrances.push(
        keepDialling(address, (wire) => switchboard.serve(wire, formatAddress(address), 'outgoing'), log),
      );
    }
    rscs?.start();
    return { node, address: listener.address, network: () => rscs && networkSnapshot(rscs), close };
  } catch (error) {
    close();
    throw error;
  }
}
