// A node in a process of its own, and a workstation on a TCP line to it.
import { onTestFinished } from 'vitest';
import { WallClock } from '../../src/runtime/clock/wall-clock.js';
import { deviceOf } from '../../src/runtime/line/records.js';
import { dialTcp } from '../../src/runtime/line/tcp.js';
import { signOnCard, Workstation } from '../../src/runtime/line/workstation.js';
import { startHaspkit } from '../support/cli.js';
import { codePage } from './remote.js';

export const PATIENCE = { timeout: 100_000, interval: 5 };

export async function startNodeCommand(folder, ...options) {
  const node = startHaspkit(folder, ['node', 'a/node', '--listen', '0', ...options]);
  const [, port] = await node.waitFor(/^listening on 127\.0\.0\.1:(\d+)\n/);
  return { ...node, port: Number(port) };
}

/** A workstation that keeps the messages, and the lines of each print file that it has received whole. */
export function attach(wire, watch = () => undefined) {
  const seen = { messages: [], files: [], lines: [] };
  const event = (happening) => {
    if (happening.kind === 'message') seen.messages.push(codePage.decode(happening.text));
    if (happening.kind === 'print') seen.lines.push(codePage.decode(happening.line.text).trimEnd());
    if (happening.kind === 'end' && deviceOf(happening.stream) === 'printer')
      seen.files.push(seen.lines.splice(0));
    watch(happening, seen);
  };
  let ended;
  const end = new Promise((resolve) => (ended = resolve));
  const workstation = new Workstation(wire, new WallClock(), { signOn: signOnCard(1), event, ended });
  onTestFinished(() => workstation.hangUp('the test is over'));
  return { workstation, end, ...seen };
}

export const call = async ({ port }, watch) => attach(await dialTcp({ host: '127.0.0.1', port }), watch);
export const dataOf = (file) => file.filter((line) => /^DATA /.test(line));
