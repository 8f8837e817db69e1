// Places a link's calls, and backs off while they fail.
import { crc32 } from 'node:zlib';
import { MILLISECOND, SECOND, type Timer } from '../clock/scheduler.js';
import type { TcpAddress } from '../line/tcp-address.js';
import type { Call, Dialling, Link } from './link.js';
import type { Driver, RscsSystem } from './system.js';

const FIRST_DELAY = 250 * MILLISECOND;
const LONGEST_DELAY = 30 * SECOND;
/** A call that ends sooner is backed off from like one that is not answered. */
const GOOD_CALL = 10 * SECOND;

export class Dialler implements Dialling {
  call?: Call;
  private pending?: Timer;
  private delay = 0;
  private attempts = 0;
  private lastFailure?: string;

  constructor(
    private readonly rscs: RscsSystem,
    private readonly link: Link,
    private readonly driver: Driver,
  ) {}

  resume(): void {
    const { rscs, link } = this;
    const { address } = link.definition;
    if (!address || !link.isActive || link.connection || this.pending || this.call) return;
    // Two nodes that keep refusing each other's call must fall out of step.
    const spread = crc32(`${rscs.local} ${this.attempts++}`) / 2 ** 32;
    this.pending = rscs.clock.after(this.delay * (1 - spread / 2), () => this.dial(address));
    this.delay = Math.min(Math.max(2 * this.delay, FIRST_DELAY), LONGEST_DELAY);
  }

  stop(reason: string): void {
    const { call } = this;
    this.pending?.cancel();
    this.pending = this.call = undefined;
    call?.hangUp(reason);
  }

  /** The next call is placed at once. */
  reset(): void {
    this.delay = 0;
    this.lastFailure = undefined;
  }

  /** The link has been up for so long, whichever side placed the call. */
  noteConnection(duration: number): void {
    if (duration >= GOOD_CALL) this.delay = FIRST_DELAY;
    this.lastFailure = undefined;
  }

  private dial(address: TcpAddress): void {
    const { rscs, link } = this;
    this.pending = undefined;
    if (link.callers > 0) return this.resume();
    this.pending = rscs.dial(address, (outcome) => {
      this.pending = undefined;
      if (typeof outcome === 'string') return this.failed(outcome);
      const { connections } = link.counts;
      const call = this.driver(rscs, link, outcome, (reason) => {
        if (this.call !== call) return;
        this.call = undefined;
        if (link.counts.connections === connections) this.failed(reason);
        else this.resume();
      });
      this.call = call;
    });
  }

  private failed(reason: string): void {
    if (reason !== this.lastFailure)
      this.rscs.log(this.link.message('141I', `NOT CONNECTED, WILL KEEP DIALLING -- ${reason}`));
    this.lastFailure = reason;
    this.resume();
  }
}
