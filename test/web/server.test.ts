import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { InputError } from '../../src/diagnostics/diagnostic.js';
import { json } from '../../src/runtime/web/routes.js';
import { startPageServer } from '../../src/runtime/web/server.js';

function* cutShort() {
  yield 'the first page';
  throw new InputError('the output has left the spool');
}

async function serve() {
  const [heard, faults] = [[], []];
  const routes = [
    { method: 'POST', path: 'say', handle: (asked) => json([heard.push(asked.line())]) },
    { method: 'GET', path: 'count', handle: (asked) => json([asked.number('n')]) },
    { method: 'GET', path: 'fault', handle: () => Promise.reject(new Error('secret detail')) },
    { method: 'GET', path: 'file', handle: () => ({ fileName: '../a"b\r\n.txt', body: '<b>' }) },
    { method: 'GET', path: 'cut', handle: () => ({ body: cutShort() }) },
  ];
  const server = await startPageServer({ port: 0, routes, onFault: (fault) => faults.push(fault) });
  onTestFinished(() => server.close());
  const { hostname, port, pathname: home } = new URL(server.url);
  const ask = (path, { body, ...options } = {}) =>
    new Promise((resolve, reject) => {
      const method = body === undefined ? 'GET' : 'POST';
      const sent = request({ hostname, port, path, method, ...options }, (response) =>
        response
          .toArray()
          .then(
            (parts) =>
              resolve({ status: response.statusCode, headers: response.headers, text: parts.join('') }),
            reject,
          ),
      );
      sent.on('error', reject).end(body);
    });
  return { url: server.url, port, home, ask, heard, faults };
}

test('the page is on loopback, behind a token of its own, and may load nothing from elsewhere', async () => {
  const [{ url, home, ask }, other] = [await serve(), await serve()];
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{36}\/$/);
  expect(other.home).not.toBe(home);
  const { status, headers, text } = await ask(home);
  expect([status, text.includes('page.js')]).toEqual([200, true]);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'/);
  expect(headers['content-security-policy']).not.toMatch(/unsafe|\*|:/);
});

test('a request without the token gets nothing', async () => {
  const { home, ask, heard } = await serve();
  const wrong = home.replace(/.\/$/, 'x/');
  for (const start of ['/', '//', wrong, home.slice(0, -2), home.toUpperCase(), `/?${home}`]) {
    for (const name of ['', 'page.js', 'count?n=1'])
      expect(await ask(start + name)).toMatchObject({ status: 403, text: '' });
    expect(await ask(`${start}say`, { body: '$DA' })).toMatchObject({ status: 403, text: '' });
  }
  expect(heard).toEqual([]);
});

test("only the page's own Host and Origin are served", async () => {
  const { port, home, ask, heard } = await serve();
  const say = async (headers) => (await ask(`${home}say`, { body: 'HELLO', headers })).status;
  for (const host of [`example.test:${port}`, `127.0.0.1.example.test:${port}`, '127.0.0.1:1', 'localhost'])
    expect(await say({ host }), host).toBe(403);
  for (const origin of ['http://example.test', 'null', 'http://127.0.0.1:1', `https://127.0.0.1:${port}`])
    expect(await say({ origin }), origin).toBe(403);
  expect(heard).toEqual([]);
  expect(await say({ origin: `http://127.0.0.1:${port}` })).toBe(200);
  expect(await say({ host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(200);
});

test('a wrong request is told what is wrong, and changes nothing', async () => {
  const { home, ask, heard, faults } = await serve();
  expect(await ask(`${home}say`, { body: 'X'.repeat(1_000_000) })).toMatchObject({ status: 413 });
  expect(await ask(`${home}say`, { body: 'A\nB' })).toMatchObject({
    status: 400,
    text: 'a command is one line of text',
  });
  for (const query of ['', '?n=-1', '?n=1e9', '?n=%'])
    expect((await ask(`${home}count${query}`)).status).toBe(400);
  for (const name of ['say', '../package.json', 'constructor'])
    expect((await ask(home + name)).status).toBe(404);
  expect([heard, faults]).toEqual([[], []]);
});

test('a fault is reported to the terminal and not to the page', async () => {
  const { home, ask, faults } = await serve();
  const { status, text } = await ask(`${home}fault`);
  expect([status, text.includes('secret'), faults.length]).toEqual([500, false, 1]);
});

test('a download has a harmless name and type, and fails if it is cut short', async () => {
  const { home, ask } = await serve();
  expect((await ask(`${home}file`)).headers).toMatchObject({
    'content-disposition': 'attachment; filename=".._a_b__.txt"',
    'content-type': 'application/octet-stream',
  });
  await expect(ask(`${home}cut`)).rejects.toThrow();
});

test('a port that is taken is named', async () => {
  const { port } = await serve();
  await expect(startPageServer({ port: Number(port), routes: [], onFault: () => {} })).rejects.toThrow(
    `cannot listen on 127.0.0.1:${port}`,
  );
});
