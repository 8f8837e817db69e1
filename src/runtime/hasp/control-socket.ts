// The socket by which commands on the same machine reach a running node. It lies in a folder that only the
// node's owner can enter. A request is a line of JSON with a `kind`; the answer is a line with `result` or `error`.
import { chmodSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { join, resolve } from 'node:path';
import { InputError } from '../../diagnostics/diagnostic.js';
import { messageOf } from '../../diagnostics/format.js';
import { attempt, makeFolder, systemCause } from '../files/files.js';
import { encodeMessage, MessageReader } from './control-messages.js';

const FOLDER = 'control';
const SOCKET = 'socket';
const OWNER_ONLY = 0o700;
/** The shortest limit among the systems, less the closing zero. */
const MAX_PATH_BYTES = 103;
const MAX_REQUEST_LENGTH = 1 << 20;
const READ_BYTES = 64 * 1024;

export interface ControlRequest {
  readonly kind: string;
  /** A request, like a result, may have bytes beside its JSON. They last until the handler returns. */
  readonly bytes?: Uint8Array;
  readonly [field: string]: unknown;
}

/** What one connection may ask. A handler gives the result, or throws. */
export interface ControlService {
  readonly handlers: Readonly<Record<string, (request: ControlRequest) => unknown>>;
  /** The connection has ended. */
  close?(): void;
}

export function textField(request: ControlRequest, name: string): string {
  const value = request[name];
  if (typeof value === 'string') return value;
  throw new InputError(`a ${request.kind} request needs the text field ${name}`);
}

/** A path that is too long for a socket's address is reached through a link, for as long as `use` takes. */
async function withAddress<Result>(
  directory: string,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const folder = resolve(directory, FOLDER);
  if (Buffer.byteLength(join(folder, SOCKET)) <= MAX_PATH_BYTES) return use(join(folder, SOCKET));
  // TMPDIR may be just as long.
  const scratch = attempt('write to', '/tmp', () => mkdtempSync('/tmp/haspkit-'));
  try {
    symlinkSync(folder, join(scratch, FOLDER));
    return await use(join(scratch, FOLDER, SOCKET));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function send(socket: Socket, message: object, bytes?: Uint8Array): void {
  socket.cork();
  for (const part of encodeMessage(message, bytes)) socket.write(part);
  socket.uncork();
}

function answer(socket: Socket, services: readonly ControlService[], line: string, bytes?: Uint8Array): void {
  try {
    const request: ControlRequest = { ...(JSON.parse(line) as ControlRequest), bytes };
    const service = services.find(({ handlers }) => Object.hasOwn(handlers, request.kind));
    if (!service) throw new InputError(`this node does not know the request ${request.kind}`);
    const result = service.handlers[request.kind](request) as { bytes?: Uint8Array } | undefined;
    send(socket, { result: result?.bytes ? { ...result, bytes: undefined } : result }, result?.bytes);
  } catch (error) {
    send(socket, { error: messageOf(error) });
  }
}

/** The caller must hold the directory's spool, since whatever socket is there is taken for a dead node's. */
export async function listenControl(
  directory: string,
  openServices: () => readonly ControlService[],
): Promise<{ close(): void }> {
  const folder = join(directory, FOLDER);
  const hangUps = new Set<() => void>();
  const server = createServer((socket) => {
    const services = openServices();
    const hangUp = (): void => {
      if (!hangUps.delete(hangUp)) return;
      for (const service of services) service.close?.();
      socket.end().unref();
    };
    hangUps.add(hangUp);
    socket.on('error', hangUp).on('close', hangUp);
    const reader = new MessageReader(MAX_REQUEST_LENGTH, (line, bytes) => {
      if (hangUps.has(hangUp)) answer(socket, services, line, bytes);
    });
    socket.on('data', (piece) => reader.push(piece) || socket.destroy());
  });
  attempt('make', folder, () => {
    makeFolder(folder);
    chmodSync(folder, OWNER_ONLY);
    rmSync(join(folder, SOCKET), { force: true });
  });
  await withAddress(
    directory,
    (path) =>
      new Promise<void>((listening, failed) => {
        server.on('error', (error) =>
          failed(new InputError(`cannot listen: ${systemCause(error)}`, { file: folder })),
        );
        server.listen(path, listening);
      }),
  );
  attempt('protect', folder, () => chmodSync(join(folder, SOCKET), 0o600));
  return {
    close: () => {
      server.close();
      for (const hangUp of hangUps) hangUp();
      rmSync(join(folder, SOCKET), { force: true });
    },
  };
}

/** The other end of the socket. Requests go one at a time. */
export class ControlClient {
  private answered?: (line?: string, bytes?: Uint8Array) => void;
  private readonly socket: Socket;

  static open(directory: string): Promise<ControlClient> {
    const dial = (path: string): Promise<ControlClient> =>
      new Promise((connected, failed) => {
        const client = new ControlClient(directory, path);
        client.socket
          .on('connect', () => connected(client))
          .on('error', (error: NodeJS.ErrnoException) => {
            const isDown = error.code === 'ENOENT' || error.code === 'ECONNREFUSED';
            const message = isDown
              ? 'no node is running in this directory'
              : `cannot reach its node: ${systemCause(error)}`;
            failed(new InputError(message, { file: directory }));
          });
      });
    return withAddress(directory, dial);
  }

  private constructor(
    private readonly directory: string,
    path: string,
  ) {
    const reader = new MessageReader(Infinity, (line, bytes) => this.answered?.(line, bytes));
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    this.socket = connect({
      path,
      onread: { buffer, callback: (length) => reader.push(buffer.subarray(0, length)) },
    });
    this.socket.on('close', () => this.answered?.());
  }

  /** The `bytes` of a result last until the next request. */
  async request<Result>({ bytes: sent, ...request }: ControlRequest): Promise<Result> {
    const [line = '{"error":"the node has stopped"}', bytes] = await new Promise<[string?, Uint8Array?]>(
      (answered) => {
        this.answered = (...message) => answered(message);
        if (this.socket.destroyed) answered([]);
        else send(this.socket, request, sent);
      },
    );
    const { result, error } = JSON.parse(line) as { result: Result; error?: string };
    if (error !== undefined) throw new InputError(error, { file: this.directory });
    return bytes ? { ...result, bytes } : result;
  }

  close(): void {
    this.socket.destroy();
  }
}
