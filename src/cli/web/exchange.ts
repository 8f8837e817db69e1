// Where the line of the page's workstation goes. Each PROGRAM LOAD gets a line of its own.
import type { InputError } from '../../diagnostics/diagnostic.js';
import type { HaspNode } from '../../runtime/hasp/node.js';
import { formatAddress, type TcpAddress } from '../../runtime/line/tcp-address.js';
import { dialTcp, listenTcp } from '../../runtime/line/tcp.js';
import type { Wire } from '../../runtime/line/wire.js';
import type { Computer } from '../../runtime/machine/machine.js';
import { lineToNode } from '../run/line.js';
import { say } from '../terminal.js';

export interface Exchange {
  /** The host's timeouts are real seconds, as they are over TCP. */
  readonly keepsWallTime: boolean;
  /** Calls `use` when there is a line, which may be at once or never. */
  connect(machine: Computer, use: (wire: Wire) => void, fail: (error: InputError) => void): void;
  close?(): void;
}

export function privateExchange(node: HaspNode): Exchange {
  return {
    keepsWallTime: false,
    connect: ({ clock }, use) => use(lineToNode(node, clock)),
    close: () => node.close(),
  };
}

export function diallingExchange(address: TcpAddress): Exchange {
  const stop = new AbortController();
  return {
    keepsWallTime: true,
    connect: (_, use, fail) =>
      void dialTcp(address, { signal: stop.signal }).then(
        use,
        (error: InputError) => stop.signal.aborted || fail(error),
      ),
    close: () => stop.abort(),
  };
}

/** Takes one call for each load, and hangs up on the others. */
export async function answeringExchange(address: TcpAddress): Promise<Exchange> {
  let answer: ((wire: Wire) => void) | undefined;
  const listener = await listenTcp(address, (wire) => {
    if (answer) answer(wire);
    else wire.close();
    answer = undefined;
  });
  say(`listening on ${formatAddress(listener.address)}`);
  return { keepsWallTime: true, connect: (_, use) => (answer = use), close: () => listener.close() };
}
