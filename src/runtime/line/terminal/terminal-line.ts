// The host's end of a line to a 2770, 2780 or 3780: point-to-point BSC with contention.
//
// Either side bids with ENQ, sends blocks that are answered ACK1, ACK0 and so on, and gives the line up with
// EOT. Blocks carry no count, so only their sender may break a silence. It asks with ENQ for the last answer,
// and sends a block again only when that answer shows that the block did not arrive.
import { messageOf } from '../../../diagnostics/format.js';
import { type Scheduler, SECOND, type Timer } from '../../clock/scheduler.js';
import type { Control, Frame } from '../bsc.js';
import { DueReply } from '../due-reply.js';
import type { HostLineOptions } from '../host-line.js';
import type { RjeHost } from '../rje-host.js';
import { causeOf, RETRY_LIMIT, Transceiver } from '../transceiver.js';
import type { Wire } from '../wire.js';
import { Receiving } from './receiving.js';
import { Sending } from './sending.js';
import { Station } from './station.js';
import { ANSWER_TIMEOUT, type HeldLine, LOST_EOT, PAUSE, type Transmission } from './transmission.js';

const LONGEST_SIGN_ON = 60 * SECOND;

export class TerminalLine implements HeldLine {
  readonly line: Transceiver;
  private readonly station: Station;
  /** Its hold is also, on an idle line, the wait for the next look for output. */
  private readonly reply: DueReply<() => void>;
  private phase: 'idle' | 'ended' | Transmission = 'idle';
  private signOnLimit?: Timer;
  private idleUntil = 0;
  private failures = 0;

  constructor(
    wire: Wire,
    host: RjeHost,
    private readonly scheduler: Scheduler,
    private readonly options: HostLineOptions,
  ) {
    this.reply = new DueReply(scheduler);
    const remoteLine = {
      wake: () => this.wake(),
      hangUp: (reason: string) => this.close(reason),
      isHardwareTerminal: true,
    };
    this.station = new Station(host, remoteLine, options.log);
    const listener = {
      heard: (frame: Frame) => this.guarded(() => this.hear(frame)),
      caughtUp: () => this.guarded(() => this.answer()),
      missed: (damage: string | undefined, wasInText: boolean) =>
        this.guarded(() => this.miss(damage, wasInText)),
      noise: () => this.hearNoise(),
      closed: (reason: string) => this.end(reason),
    };
    this.line = new Transceiver(wire, scheduler, 'host', listener, options, 'terminal');
    this.limitSignOn();
    this.line.start();
  }

  close(reason: string): void {
    if (this.phase !== 'ended') this.line.send('disconnect', ANSWER_TIMEOUT);
    this.end(reason);
  }

  end(reason: string): void {
    if (this.phase === 'ended') return;
    this.phase = 'ended';
    this.reply.cancel();
    this.signOnLimit?.cancel();
    this.line.close();
    const cause = this.station.refusalText ?? this.station.farewell ?? reason;
    try {
      this.station.close(cause);
    } catch (error) {
      this.options.log(`the session did not close cleanly: ${String(error)}`);
    }
    this.options.ended(cause);
  }

  /** A host that fails, say on a full disk, ends this line, and the block is never acknowledged. */
  private guarded(action: () => void): void {
    try {
      if (this.phase !== 'ended') action();
    } catch (error) {
      this.close(messageOf(error));
    }
  }

  limitSignOn(): void {
    this.signOnLimit ??= this.scheduler.after(LONGEST_SIGN_ON, () => {
      this.signOnLimit = undefined;
      if (!this.station.isSignedOn) this.close('the terminal did not sign on');
    });
  }

  private hear(frame: Frame): void {
    const { phase } = this;
    if (frame.kind === 'disconnect') return this.hearDisconnect();
    if (this.reply.due) return;
    if (typeof phase === 'object') phase.hear(frame);
    else if (frame.kind === 'enq') this.hearBid();
  }

  private hearDisconnect(): void {
    // A block that ended with ETB may be followed by more, so only a finished file is kept.
    if (this.phase instanceof Receiving) this.station.endTransmission();
    this.end('the terminal disconnected');
  }

  private hearBid(): void {
    if (this.station.refusal) return this.willReply(() => this.rest(PAUSE, 'nak'));
    this.failures = 0;
    const receiving = new Receiving(this, this.station, this.scheduler);
    this.enter(receiving);
    receiving.answerBid();
  }

  /** Noise after the first bid may be its pad, which decides the framing, so the host waits for the next. */
  private hearNoise(): void {
    const { isSignedOn, refusal } = this.station;
    if (this.reply.isHeld && this.phase instanceof Receiving && !isSignedOn && !refusal) this.rest(PAUSE);
  }

  private miss(damage: string | undefined, wasInText: boolean): void {
    if (typeof this.phase === 'object') this.phase.miss(damage, wasInText);
    else if (damage === undefined || !this.giveUp(causeOf(damage))) this.line.wait(LOST_EOT);
    this.answer();
  }

  forgetFailures(): void {
    this.failures = 0;
  }

  giveUp(cause: string): boolean {
    if (++this.failures > RETRY_LIMIT)
      this.close(`gave up after ${RETRY_LIMIT} retries, the last for ${cause}`);
    return this.failures > RETRY_LIMIT;
  }

  retry(cause: string, action: () => void): void {
    if (!this.giveUp(cause)) this.willReply(action);
  }

  rest(pause: number, lastWord?: Control): void {
    this.enter('idle');
    if (lastWord) this.line.send(lastWord, LOST_EOT);
    else this.line.wait(LOST_EOT);
    this.idleUntil = this.scheduler.now + pause;
    this.lookAfter(pause);
  }

  private wake(): void {
    if (this.phase === 'idle' && !this.reply.due)
      this.lookAfter(Math.max(0, this.idleUntil - this.scheduler.now));
  }

  private lookAfter(delay: number): void {
    this.holdFor(delay, () => {
      const { farewell } = this.station;
      if (farewell !== undefined) return this.close(farewell);
      const transfer = this.station.output();
      if (!transfer) return this.lookAfter(PAUSE);
      this.enter(new Sending(this, transfer));
      this.line.send('enq', ANSWER_TIMEOUT);
    });
  }

  /** The host may have hung up from within a call that was made to it. */
  private enter(phase: 'idle' | Transmission): void {
    this.reply.cancel();
    if (this.phase !== 'ended') this.phase = phase;
  }

  willReply(reply: () => void, delay: number = 0): void {
    this.reply.set(reply);
    this.line.stopWaiting();
    if (delay > 0) this.holdFor(delay, () => this.answer());
  }

  private holdFor(delay: number, action: () => void): void {
    if (this.phase !== 'ended') this.reply.holdFor(delay, () => this.guarded(action));
  }

  private answer(): void {
    const reply = this.reply.due;
    if (!reply || this.reply.isHeld) return;
    this.reply.cancel();
    reply();
  }
}
