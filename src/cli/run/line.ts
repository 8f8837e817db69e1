// The other end of the workstation's line: a node in this process, or a host over TCP.
import type { CodePage } from '../../cards/codepage.js';
import type { Scheduler } from '../../runtime/clock/scheduler.js';
import type { HaspNode } from '../../runtime/hasp/node.js';
import { openPrivateNode } from '../../runtime/hasp/private-node.js';
import { serveLine } from '../../runtime/line/serve-line.js';
import { formatAddress, type TcpAddress } from '../../runtime/line/tcp-address.js';
import { listenTcp } from '../../runtime/line/tcp.js';
import { type Wire, wirePair } from '../../runtime/line/wire.js';
import { currentDate } from '../../runtime/clock/date.js';
import { say } from '../terminal.js';

export interface PrivateLineOptions {
  readonly codePage: CodePage;
  readonly bufferSize?: number;
  readonly printerWidth?: number;
}

/** Its spool is in memory. */
export function privateNode(options: PrivateLineOptions): HaspNode {
  return openPrivateNode({ ...options, now: currentDate, log: () => undefined });
}

export function privateLine(clock: Scheduler, options: PrivateLineOptions): Wire {
  return lineToNode(privateNode(options), clock);
}

/** The node's end of the line lives on the machine's clock. */
export function lineToNode(node: HaspNode, clock: Scheduler): Wire {
  const [hostEnd, workstationEnd] = wirePair(clock);
  serveLine(hostEnd, node, clock, { log: (text) => say(`host: ${text}`) });
  return workstationEnd;
}

/** Takes one call. */
export async function answerCall(address: TcpAddress): Promise<Wire> {
  let answer: (wire: Wire) => void;
  const call = new Promise<Wire>((resolve) => (answer = resolve));
  const listener = await listenTcp(address, (wire) => answer(wire));
  say(`listening on ${formatAddress(listener.address)}`);
  return call.finally(() => listener.close());
}
