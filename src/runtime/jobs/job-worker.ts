// The process that runs steps for a node. It talks on its standard input and output, and ends when they close.
import { readSync, writeSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { createContext, Script } from 'node:vm';
import type { DataSetStore } from '../spool/model.js';
import { runStep } from './run-step.js';
import { frame, LENGTH_BYTES, type Order, type WorkerMessage } from './worker-protocol.js';

const STDIN = 0;
const STDOUT = 1;

function readExactly(length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  for (let filled = 0; filled < length;) {
    const count = readSync(STDIN, bytes, filled, length - filled, null);
    if (count === 0) process.exit();
    filled += count;
  }
  return bytes;
}

function receive(): unknown {
  return deserialize(readExactly(readExactly(LENGTH_BYTES).readUInt32BE()));
}

function send(message: WorkerMessage): void {
  const bytes = frame(message);
  for (let sent = 0; sent < bytes.length;) sent += writeSync(STDOUT, bytes, sent);
}

function remote<Method extends keyof DataSetStore>(method: Method): DataSetStore[Method] {
  return ((...values: unknown[]) => {
    send({ method, values });
    return receive();
  }) as DataSetStore[Method];
}

const store: DataSetStore = {
  describe: remote('describe'),
  readBlock: remote('readBlock'),
  appendBlock: remote('appendBlock'),
  openOutput: remote('openOutput'),
};

// A script's timeout is the one way to stop code on this thread that never returns.
const watched = new Script('step()');
const context = createContext();
for (;;) {
  const { request, giveUpAfter } = receive() as Order;
  context.step = () => send({ outcome: runStep(request, store) });
  watched.runInContext(context, { timeout: giveUpAfter });
}
