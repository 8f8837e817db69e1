import type { Scheduler } from '../clock/scheduler.js';

export interface WireListener {
  /** Bytes arrive in order, cut at any point. */
  received(bytes: Uint8Array): void;
  /** The other end has gone. */
  closed(reason: string): void;
}

/** One end of a line: a TCP connection, or a cable within the process. */
export interface Wire {
  /** There is one listener. What arrives before it is set is kept for it. */
  listen(listener: WireListener): void;
  /** The wire keeps `bytes`, so the caller must not change them afterwards. */
  send(bytes: Uint8Array): void;
  /** Hangs up after what has been sent. This end's listener hears nothing more. */
  close(): void;
  /** For a sender that does not wait for answers: runs `action`, never at once, when all that was sent has left. */
  whenSent?(action: () => void): void;
  /** The IP addresses of the two ends, if it has any. */
  readonly hosts?: { readonly local?: string; readonly remote?: string };
}

/** The receiving half of a wire. */
export class WireInbox {
  private listener?: WireListener;
  private readonly backlog: ((listener: WireListener) => void)[] = [];
  private isShut = false;

  listen(listener: WireListener): void {
    this.listener = listener;
    for (const event of this.backlog.splice(0)) this.deliver(event);
  }

  deliver(event: (listener: WireListener) => void): void {
    if (this.isShut) return;
    if (this.listener) event(this.listener);
    else this.backlog.push(event);
  }

  shut(): void {
    this.isShut = true;
  }
}

/** Both ends of a cable. Delivery goes through the scheduler, so no listener runs inside a `send`. */
export function wirePair(scheduler: Scheduler): [Wire, Wire] {
  const end = (own: WireInbox, far: WireInbox): Wire => {
    let isOpen = true;
    const post = (event: (listener: WireListener) => void): void => {
      if (isOpen) scheduler.after(0, () => far.deliver(event));
    };
    return {
      listen: (listener) => own.listen(listener),
      send: (bytes) => post((listener) => listener.received(bytes)),
      close: () => {
        post((listener) => listener.closed('the other end hung up'));
        isOpen = false;
        own.shut();
      },
    };
  };
  const [first, second] = [new WireInbox(), new WireInbox()];
  return [end(first, second), end(second, first)];
}
