// The socket by which commands on the same machine reach a running node. It lies in a folder that only the
// node's owner can enter. A request is a line of JSON with a `kind`; the answer is a line with `result` or `error`.
import { chmodSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { join, resolve } from 'node:path';
import { InputError } from '../../diagnostics/diagnostic.js';
import { attempt, makeFolder, systemCause } from '../files/files.js';

const FOLDER = 'control';
const SOCKET = 'socket';
const OWNER_ONLY = 0o700;
/** The shortest limit among the systems, less the closing zero. */
const MAX_PATH_BYTES = 103;
const MAX_REQUEST_LENGTH = 1 << 20;

export interface ControlRequest {
  readonly kind: string;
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

function readLines(socket: Socket, maxLength: number, take: (line: string) => void): void {
  let rest = '';
  socket.setEncoding('utf8').on('data', (text: string) => {
    const lines = (rest + text).split('\n');
    rest = lines.pop() ?? '';
    if (rest.length > maxLength) socket.destroy();
    else lines.forEach(take);
  });
}

function answer(line: string, services: readonly ControlService[]): object {
  try {
    const request = JSON.parse(line) as ControlRequest;
    const service = services.find(({ handlers }) => Object.hasOwn(handlers, request.kind));
    if (!service) throw new InputError(`this node does not know the request ${request.kind}`);
    return { result: service.handlers[request.kind](request) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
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
    readLines(socket, MAX_REQUEST_LENGTH, (line) => {
      if (hangUps.has(hangUp)) socket.write(`${JSON.stringify(answer(line, services))}\n`);
    });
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
  private answered?: (line: string | undefined) => void;

  static async open(directory: string): Promise<ControlClient> {
    const dial = (path: string): Promise<Socket> =>
      new Promise((connected, failed) => {
        const socket: Socket = connect(path, () => connected(socket)).on(
          'error',
          (error: NodeJS.ErrnoException) => {
            const isDown = error.code === 'ENOENT' || error.code === 'ECONNREFUSED';
            const message = isDown
              ? 'no node is running in this directory'
              : `cannot reach its node: ${systemCause(error)}`;
            failed(new InputError(message, { file: directory }));
          },
        );
      });
    return new ControlClient(directory, await withAddress(directory, dial));
  }

  private constructor(
    private readonly directory: string,
    private readonly socket: Socket,
  ) {
    readLines(socket, Infinity, (line) => this.answered?.(line));
    socket.on('close', () => this.answered?.(undefined));
  }

  async request<Result>(request: ControlRequest): Promise<Result> {
    const line = await new Promise<string | undefined>((answered) => {
      this.answered = answered;
      if (this.socket.destroyed) answered(undefined);
      else this.socket.write(`${JSON.stringify(request)}\n`);
    });
    const { result, error } = JSON.parse(line ?? '{"error":"the node has stopped"}') as {
      result: Result;
      error?: string;
    };
    if (error !== undefined) throw new InputError(error, { file: this.directory });
    return result;
  }

  close(): void {
    this.socket.destroy();
  }
}
