// Lines over TCP.
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { InputError } from '../../diagnostics/diagnostic.js';
import { systemCause } from '../files/files.js';
import { formatAddress, type TcpAddress } from './tcp-address.js';
import { type Wire, WireInbox } from './wire.js';

export interface TcpListener {
  /** With the port that the system chose, if 0 was asked for. */
  readonly address: TcpAddress;
  /** Takes no more calls. Lines that are up stay up. */
  close(): void;
}

export interface DialOptions {
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
}

const DIAL_TIMEOUT_MS = 10_000;
const KEEP_ALIVE_MS = 60_000;
/** How long the other end gets to read what was sent and hang up in its turn. */
const LINGER_MS = 2_000;
/** The sides take turns, so this much unsent means that the other end does not read. */
const MAX_UNSENT_BYTES = 1 << 20;
const FIRST_REDIAL_MS = 250;
const LONGEST_REDIAL_MS = 5_000;

/** A name with several addresses fails with one error for each. */
function causeOf(error: unknown): string {
  return systemCause(error instanceof AggregateError ? error.errors[0] : error);
}

export function listenFailure(address: TcpAddress, error: unknown): InputError {
  return new InputError(`cannot listen on ${formatAddress(address)}: ${causeOf(error)}`);
}

function wireOf(socket: Socket): Wire {
  const inbox = new WireInbox();
  let reason = 'the other end hung up';
  socket.setNoDelay(true).setKeepAlive(true, KEEP_ALIVE_MS);
  socket.on('data', (bytes) => inbox.deliver((listener) => listener.received(bytes)));
  socket.on('error', (error) => (reason = causeOf(error)));
  socket.on('close', () => inbox.deliver((listener) => listener.closed(reason)));
  return {
    listen: (listener) => inbox.listen(listener),
    send: (bytes) => {
      if (socket.writableLength > MAX_UNSENT_BYTES) socket.destroy(new Error('the other end does not read'));
      else if (socket.writable) socket.write(bytes);
    },
    whenSent: (action) => {
      if (socket.writableNeedDrain) socket.once('drain', () => setImmediate(action));
      else setImmediate(action);
    },
    hosts: { local: socket.localAddress, remote: socket.remoteAddress },
    close: () => {
      inbox.shut();
      socket.end();
      setTimeout(() => socket.destroy(), LINGER_MS).unref();
    },
  };
}

/** `caller` is the other end's address, for a log. */
export function listenTcp(
  address: TcpAddress,
  onWire: (wire: Wire, caller: string) => void,
): Promise<TcpListener> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => {
      onWire(
        wireOf(socket),
        formatAddress({ host: socket.remoteAddress ?? '?', port: socket.remotePort ?? 0 }),
      );
    });
    server.on('error', (error) => reject(listenFailure(address, error)));
    server.listen(address.port, address.host, () => {
      const { port } = server.address() as AddressInfo;
      resolve({ address: { host: address.host, port }, close: () => void server.close() });
    });
  });
}

function dialSocket(
  address: TcpAddress,
  { timeoutMs = DIAL_TIMEOUT_MS, signal }: DialOptions,
): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const socket = connect({ host: address.host, port: address.port });
    const giveUp = (): void => void socket.destroy(new Error('no answer'));
    const timer = setTimeout(giveUp, timeoutMs);
    signal?.addEventListener('abort', giveUp);
    const settle = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
    };
    socket.once('error', (error) => {
      settle();
      reject(new InputError(`cannot connect to ${formatAddress(address)}: ${causeOf(error)}`));
    });
    socket.once('connect', () => {
      settle();
      resolve(socket);
    });
  });
}

export async function dialTcp(address: TcpAddress, options: DialOptions = {}): Promise<Wire> {
  return wireOf(await dialSocket(address, options));
}

/** Dials until it is answered, and again whenever the call ends. `close` leaves a line that is up alone. */
export function keepDialling(
  address: TcpAddress,
  onWire: (wire: Wire) => void,
  log: (text: string) => void,
): { close(): void } {
  const stop = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let delay = FIRST_REDIAL_MS;
  let lastFailure: string | undefined;

  const redial = (): void => {
    if (stop.signal.aborted) return;
    timer = setTimeout(dial, delay);
    delay = Math.min(2 * delay, LONGEST_REDIAL_MS);
  };
  const answered = (socket: Socket): void => {
    const start = performance.now();
    lastFailure = undefined;
    log(`connected to ${formatAddress(address)}`);
    socket.once('close', () => {
      // A peer that hangs up at once is backed off from like one that does not answer.
      if (performance.now() - start > LONGEST_REDIAL_MS) delay = FIRST_REDIAL_MS;
      redial();
    });
    onWire(wireOf(socket));
  };
  const failed = ({ message }: Error): void => {
    if (message !== lastFailure && !stop.signal.aborted) log(`${message}; will keep trying`);
    lastFailure = message;
    redial();
  };
  const dial = (): void => void dialSocket(address, { signal: stop.signal }).then(answered, failed);

  dial();
  return {
    close: () => {
      stop.abort();
      clearTimeout(timer);
    },
  };
}
