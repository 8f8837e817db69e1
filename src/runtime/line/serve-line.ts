// Where a new line's first bytes choose its protocol.
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import type { Scheduler } from '../clock/scheduler.js';
import { Bsc } from './bsc.js';
import { HostLine } from './host-line.js';
import type { RjeHost } from './rje-host.js';
import type { LineOptions } from './transceiver.js';
import { type Wire, WireInbox } from './wire.js';

export interface ServeOptions extends LineOptions {
  /** Takes a line of text for each error that matters to the operator, and one when the line ends. */
  readonly log?: (text: string) => void;
}

export interface ServedLine {
  /** Hangs up. Open files go back to their queues and the session is closed before this returns. */
  close(reason?: string): void;
  /** Why the line ended; undefined while it is up. */
  readonly endReason: string | undefined;
  /** Resolves with that reason. */
  readonly ended: Promise<string>;
}

const NJE_OPEN = DEFAULT_CODE_PAGE.encode('OPEN');

/** Tells a protocol that is not served from the bytes after the leading SYNs. */
function foreignCaller(start: readonly number[]): string | undefined {
  if (start[0] === Bsc.enq) return 'a 2780 or 3780 terminal';
  return NJE_OPEN.every((byte, index) => start[index] === byte) ? 'an NJE node' : undefined;
}

/** Serves one line until either end hangs up. A line on which nothing has arrived waits for ever. */
export function serveLine(
  wire: Wire,
  host: RjeHost,
  scheduler: Scheduler,
  options: ServeOptions = {},
): ServedLine {
  const { log = () => {} } = options;
  let endReason: string | undefined;
  let announceEnd: (reason: string) => void;
  const ended = new Promise<string>((resolve) => (announceEnd = resolve));

  const inbox = new WireInbox();
  const inner: Wire = {
    listen: (listener) => inbox.listen(listener),
    send: (bytes) => wire.send(bytes),
    close: () => wire.close(),
  };
  const { link } = new HostLine(inner, host, scheduler, {
    ...options,
    log,
    ended: (reason) => {
      inbox.shut();
      endReason = reason;
      log(`line ended: ${reason}`);
      announceEnd(reason);
    },
  });
  link.start();

  const start: number[] = [];
  wire.listen({
    received: (bytes) => {
      for (let index = 0; index < bytes.length && start.length < NJE_OPEN.length; index++) {
        if (start.length > 0 || bytes[index] !== Bsc.syn) start.push(bytes[index]);
      }
      const caller = foreignCaller(start);
      if (caller) link.end(`the caller is ${caller}, and this line serves only MULTI-LEAVING workstations`);
      else inbox.deliver((listener) => listener.received(bytes));
    },
    closed: (reason) => link.end(reason),
  });

  return {
    close: (reason = 'the line was stopped') => link.end(reason),
    get endReason() {
      return endReason;
    },
    ended,
  };
}
