// The page's HTTP server. It listens on loopback, and answers only its own page, at the address with the token.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { InputError } from '../../diagnostics/diagnostic.js';
import { formatLocation } from '../../diagnostics/format.js';
import { packagePath, readFile } from '../files/files.js';
import { LOOPBACK } from '../line/tcp-address.js';
import { listenFailure } from '../line/tcp.js';
import { PageRequest, Refusal, type Reply, type Route } from './routes.js';

const TOKEN_BYTES = 18;
const LINE_BYTES = 1024;
const MAX_CONNECTIONS = 100;

const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  ...['base-uri', 'form-action', 'frame-ancestors'].map((directive) => `${directive} 'none'`),
].join('; ');

const HEADERS = new Map([
  ['Content-Security-Policy', POLICY],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Referrer-Policy', 'same-origin'],
  ['Cache-Control', 'no-store'],
]);

const ASSETS = [
  ['', 'index.html', 'text/html; charset=utf-8'],
  ['page.js', 'page.js', 'text/javascript; charset=utf-8'],
  ['page.css', 'page.css', 'text/css; charset=utf-8'],
  ['icon.svg', 'icon.svg', 'image/svg+xml'],
] as const;

export interface PageServer {
  /** With the token. */
  readonly url: string;
  close(): void;
}

export interface PageServerOptions {
  readonly port: number;
  readonly routes: readonly Route[];
  /** Takes a fault in haspkit, which the page is only told has happened. */
  readonly onFault: (error: unknown) => void;
}

function assetRoutes(): Route[] {
  return ASSETS.map(([path, file, type]) => {
    const body = readFile(packagePath('dist', 'page', file));
    return { method: 'GET', path, handle: () => ({ type, body }) };
  });
}

/** Another site's page can reach loopback under a name of its own, or send its own Origin. */
function isFromOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const ownHosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return (
    host !== undefined && ownHosts.includes(host) && (origin === undefined || origin === `http://${host}`)
  );
}

function isSame(given: string, secret: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(secret)];
  return left.length === right.length && timingSafeEqual(left, right);
}

/** The rest of a body that is too long is read and dropped, so that the sender gets to hear the answer. */
async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes <= maxBytes) chunks.push(chunk);
  }
  if (bytes > maxBytes)
    throw new Refusal(413, `this is more than the ${maxBytes} bytes that the page takes here`);
  return Buffer.concat(chunks);
}

/** A reader that keeps up would otherwise leave the lines no turn. */
async function* unhurried<Piece>(pieces: Iterable<Piece>): AsyncGenerator<Piece> {
  for (const piece of pieces) {
    yield piece;
    await yieldToEvents();
  }
}

async function send(response: ServerResponse, { body, type, fileName }: Reply): Promise<void> {
  response.setHeader('Content-Type', type ?? 'application/octet-stream');
  if (fileName !== undefined)
    response.setHeader(
      'Content-Disposition',
      `attachment; filename="${fileName.replace(/[^\w$#@.-]/g, '_')}"`,
    );
  if (typeof body === 'string' || body instanceof Uint8Array) response.end(body);
  else await pipeline(unhurried(body), response);
}

async function dispatch(request: IncomingMessage, target: string, routes: readonly Route[]): Promise<Reply> {
  const [path, query] = target.split(/\?(.*)/s);
  const route = routes.find((known) => known.path === path && known.method === request.method);
  if (!route) throw new Refusal(404, 'the page has nothing of that name');
  const body = await readBody(request, route.maxBytes ?? LINE_BYTES);
  return route.handle(new PageRequest(new URLSearchParams(query), body));
}

function refusalOf(error: unknown): Refusal | undefined {
  if (!(error instanceof InputError)) return error instanceof Refusal ? error : undefined;
  const { location, message } = error;
  return new Refusal(400, location ? `${formatLocation(location)}: ${message}` : message);
}

export async function startPageServer({ port, onFault, ...options }: PageServerOptions): Promise<PageServer> {
  const routes = [...assetRoutes(), ...options.routes];
  const prefix = `/${randomBytes(TOKEN_BYTES).toString('hex')}/`;

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const { url = '' } = request;
    response.setHeaders(HEADERS);
    if (!isFromOwnPage(request) || !isSame(url.slice(0, prefix.length), prefix))
      return void response.writeHead(403, { Connection: 'close' }).end();
    try {
      await send(response, await dispatch(request, url.slice(prefix.length), routes));
    } catch (error) {
      // A download that is cut off must not look whole.
      if (response.headersSent || request.socket.destroyed) return void response.destroy();
      const refusal = refusalOf(error);
      if (!refusal) onFault(error);
      response.writeHead(refusal?.status ?? 500, { 'Content-Type': 'text/plain; charset=utf-8' });
      response.end(refusal?.message ?? 'haspkit has had an internal error; see its terminal');
    }
  };

  const server = createServer((request, response) => void answer(request, response));
  server.maxConnections = MAX_CONNECTIONS;
  await new Promise<void>((resolve, reject) => {
    server.on('error', (error) => reject(listenFailure({ host: LOOPBACK, port }, error)));
    server.listen(port, LOOPBACK, resolve);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${prefix}`,
    close: () => server.close().closeAllConnections(),
  };
}
