import { expect, onTestFinished, test } from 'vitest';
import { dialTcp, keepDialling, listenTcp } from '../../src/runtime/line/tcp.js';

const ANY_PORT = { host: '127.0.0.1', port: 0 };

async function listening(onWire, address = ANY_PORT) {
  const listener = await listenTcp(address, onWire);
  onTestFinished(() => listener.close());
  return listener;
}

test('what is sent before a hang-up arrives, even if nobody was listening yet', async () => {
  const { address } = await listening((wire) => {
    wire.send(Uint8Array.of(1, 2, 3));
    wire.close();
  });
  const wire = await dialTcp(address);
  const bytes = [];
  const reason = await new Promise((closed) =>
    wire.listen({ received: (more) => bytes.push(...more), closed }),
  );
  expect([bytes, reason]).toEqual([[1, 2, 3], 'the other end hung up']);
});

test('a port in use and a refused call name the address and the cause', async () => {
  const listener = await listening(() => {});
  const name = `127.0.0.1:${listener.address.port}`;
  await expect(listenTcp(listener.address, () => {})).rejects.toThrow(
    `cannot listen on ${name}: address already in use`,
  );
  listener.close();
  await expect(dialTcp(listener.address)).rejects.toThrow(`cannot connect to ${name}: connection refused`);
});

test('a dialled line is called until it answers, and again after it ends', async () => {
  const gone = await listening(() => {});
  gone.close();
  const log = [];
  let calls = 0;
  await new Promise((calledTwice) => {
    const dialler = keepDialling(
      gone.address,
      () => ++calls === 2 && calledTwice(),
      (text) => log.push(text) === 1 && listening((wire) => wire.close(), gone.address),
    );
    onTestFinished(() => dialler.close());
  });
  expect(log.map((text) => text.replace(/\d+\.[\d.:]+\d/, 'X'))).toEqual([
    'cannot connect to X: connection refused; will keep trying',
    'connected to X',
    'connected to X',
  ]);
});
