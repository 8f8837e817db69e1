// Where a new line's first bytes choose its protocol.
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import type { Scheduler } from '../clock/scheduler.js';
import { Bsc } from './bsc.js';
import { HostLine } from './host-line.js';
import type { LineAnswerer, LineDriver } from './line-driver.js';
import type { RjeHost } from './rje-host.js';
import { TerminalLine } from './terminal/terminal-line.js';
import type { LineOptions } from './transceiver.js';
import { type Wire, WireInbox } from './wire.js';

export interface ServeOptions extends LineOptions {
  /** Takes a line of text for each error that matters to the operator, and one when the line ends. */
  readonly log?: (text: string) => void;
  /** Serves a line that opens with NJE's OPEN record. Its wire delivers that record from the first byte. */
  readonly answerNje?: LineAnswerer;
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

interface Opening {
  readonly protocol: 'nje' | 'terminal';
  /** What has arrived of the caller's first record or frame, and whatever followed. */
  readonly bytes: Uint8Array;
}

/** Watches a line for an opening other than MULTI-LEAVING's, until it has seen one of the three. */
class OpeningWatch {
  private isOver = false;
  private position = 0;
  private matched = 0;
  private previous: number = Bsc.syn;

  find(bytes: Uint8Array): Opening | undefined {
    for (let index = 0; index < bytes.length && !this.isOver; index++) {
      const [previous, byte] = [this.previous, bytes[index]];
      this.previous = byte;
      if (this.matched === this.position++ && byte === NJE_OPEN[this.matched]) this.matched++;
      const isNje = this.matched === NJE_OPEN.length;
      const isTerminal = byte === Bsc.enq && previous === Bsc.syn;
      this.isOver = isNje || isTerminal || (byte === Bsc.enq && previous === Bsc.soh);
      if (isTerminal) return { protocol: 'terminal', bytes: bytes.subarray(index) };
      if (isNje)
        return { protocol: 'nje', bytes: Uint8Array.from([...NJE_OPEN, ...bytes.subarray(index + 1)]) };
    }
    return undefined;
  }
}

function refusing(reason: string): LineAnswerer {
  return (wire, ended) => {
    wire.close();
    ended(reason);
    return { close: () => {} };
  };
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

  const answerers: Record<Opening['protocol'] | 'multiLeaving', LineAnswerer> = {
    multiLeaving: (own, end) => {
      const { link } = new HostLine(own, host, scheduler, { ...options, log, ended: end });
      link.start();
      return { close: (reason) => link.end(reason) };
    },
    terminal: (own, end) => new TerminalLine(own, host, scheduler, { ...options, log, ended: end }),
    nje: options.answerNje ?? refusing('the caller is an NJE node, which this line does not serve'),
  };

  let inbox: WireInbox;
  let driver: LineDriver | undefined;
  /** The driver before is stopped without a word to the caller or the log. */
  const handTo = (answerer: LineAnswerer): void => {
    const own = (inbox = new WireInbox());
    driver?.close('handed over');
    const close = (): void => {
      own.shut();
      if (own === inbox) wire.close();
    };
    driver = answerer({ ...wire, listen: (listener) => own.listen(listener), close }, (reason) => {
      own.shut();
      if (own !== inbox || endReason !== undefined) return;
      endReason = reason;
      log(`line ended: ${reason}`);
      announceEnd(reason);
    });
  };

  // MULTI-LEAVING has the line until it shows itself to be something else, and so times out a caller of noise.
  handTo(answerers.multiLeaving);
  const watch = new OpeningWatch();
  wire.listen({
    received: (bytes) => {
      const opening = endReason === undefined ? watch.find(bytes) : undefined;
      if (opening) handTo(answerers[opening.protocol]);
      inbox.deliver((listener) => listener.received(opening?.bytes ?? bytes));
    },
    closed: (reason) => inbox.deliver((listener) => listener.closed(reason)),
  });

  return {
    close: (reason = 'the line was stopped') => driver?.close(reason),
    get endReason() {
      return endReason;
    },
    ended,
  };
}
