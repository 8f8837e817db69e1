// The host's end of a line to a 2770, 2780 or 3780: point-to-point BSC with contention.
//
// Either side bids with ENQ, sends blocks that are answered ACK1, ACK0 and so on, and gives the line up with
// EOT. Blocks carry no count, so only their sender may break a silence. It asks with ENQ for the last answer,
// and sends a block again only when that answer shows that the block did not arrive.
import { MILLISECOND, type Scheduler, SECOND, type Timer } from '../../clock/scheduler.js';
import type { Control, Frame, TerminalBlock } from '../bsc.js';
import { type HostLineOptions, WRONG_PASSWORD_DELAY } from '../host-line.js';
import type { RjeHost } from '../rje-host.js';
import { PAD_DELAY, RETRY_LIMIT, Transceiver } from '../transceiver.js';
import type { Wire } from '../wire.js';
import { Station } from './station.js';
import type { Transfer } from './transfer.js';

const ANSWER_TIMEOUT = 3 * SECOND;
/** Between files, so that the terminal can bid. It also lets the ACK by, with which rje80 answers EOT. */
const PAUSE = SECOND;
/** For a terminal that is not ready, or has asked for the line. One that contends bids again within it. */
const LONG_PAUSE = 5 * SECOND;
const WACK_DELAY = 500 * MILLISECOND;
/** After this much silence between files, the terminal's EOT is taken to be lost. */
const LOST_EOT = 30 * SECOND;
/** How long a terminal may hold the line and send no block. */
const LONGEST_DELAY = 300 * SECOND;
const LONGEST_SIGN_ON = 60 * SECOND;

type Ack = 'ack' | 'ack1';
const otherAck = (ack: Ack): Ack => (ack === 'ack' ? 'ack1' : 'ack');

type Phase =
  | { readonly name: 'idle' | 'ended' }
  | { readonly name: 'bidding'; readonly transfer: Transfer }
  | Receiving
  | Sending;

interface Receiving {
  readonly name: 'receiving';
  ack: Ack;
  /** What an ENQ gets. */
  lastAnswer: Ack | 'nak';
  lastBlockAt: number;
}

interface Sending {
  readonly name: 'sending';
  readonly transfer: Transfer;
  expected: Ack;
  /** Whether ENQ has followed the block. */
  hasAsked: boolean;
  /** After WACK the block is known to have arrived. */
  hasArrived: boolean;
}

export class TerminalLine {
  private readonly line: Transceiver;
  private readonly station: Station;
  private phase: Phase = { name: 'idle' };
  /** What the host does once it has heard all that has arrived. Until then, frames get no answer of their own. */
  private reply?: () => void;
  /** Delays the reply, or on an idle line the next look for output. */
  private hold?: Timer;
  private signOnLimit?: Timer;
  private idleUntil = 0;
  private failures = 0;

  constructor(
    wire: Wire,
    host: RjeHost,
    private readonly scheduler: Scheduler,
    private readonly options: HostLineOptions,
  ) {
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
    if (this.phase.name !== 'ended') this.line.send('disconnect', ANSWER_TIMEOUT);
    this.end(reason);
  }

  private end(reason: string): void {
    if (this.phase.name === 'ended') return;
    this.phase = { name: 'ended' };
    this.cancelReply();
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
      if (this.phase.name !== 'ended') action();
    } catch (error) {
      this.close(error instanceof Error ? error.message : String(error));
    }
  }

  private limitSignOn(): void {
    this.signOnLimit ??= this.scheduler.after(LONGEST_SIGN_ON, () => {
      this.signOnLimit = undefined;
      if (!this.station.isSignedOn) this.close('the terminal did not sign on');
    });
  }

  private hear(frame: Frame): void {
    const { phase } = this;
    if (frame.kind === 'disconnect') return this.hearDisconnect();
    if (this.reply) return;
    if (phase.name === 'receiving') this.hearSender(frame, phase);
    else if (phase.name === 'sending') this.hearReceiver(frame, phase);
    else if (phase.name === 'bidding') this.hearAnswerToBid(frame, phase.transfer);
    else if (frame.kind === 'enq') this.hearBid();
  }

  private hearDisconnect(): void {
    // A block that ended with ETB may be followed by more, so only a finished file is kept.
    if (this.phase.name === 'receiving') this.station.endTransmission();
    this.end('the terminal disconnected');
  }

  private hearBid(): void {
    if (this.station.refusal) return this.willReply(() => this.rest(PAUSE, 'nak'));
    this.failures = 0;
    this.enter({ name: 'receiving', ack: 'ack', lastAnswer: 'ack', lastBlockAt: this.scheduler.now });
    this.willAnswer('ack', this.station.isSignedOn ? 0 : PAD_DELAY);
  }

  /** Noise after the first bid may be its pad, which decides the framing, so the host waits for the next. */
  private hearNoise(): void {
    const { isSignedOn, refusal } = this.station;
    if (this.hold && this.phase.name === 'receiving' && !isSignedOn && !refusal) this.rest(PAUSE);
  }

  private hearSender(frame: Frame, phase: Receiving): void {
    if (frame.kind === 'block') this.hearBlock(frame, phase);
    else if (frame.kind === 'enq') this.retry('ENQ', () => this.line.send(phase.lastAnswer, LOST_EOT));
    else if (frame.kind === 'eot') this.hearEot();
    else if (frame.kind === 'ttd' && !this.closeIfStalled(phase)) {
      phase.lastAnswer = 'nak';
      this.willAnswer('nak');
    }
  }

  private hearBlock(block: TerminalBlock, phase: Receiving): void {
    const isTaken = this.station.read(block, this.line.framing === 'crc');
    if (!this.station.isSignedOn) this.limitSignOn();
    const delay = this.station.refusal?.isWrongPassword ? WRONG_PASSWORD_DELAY : 0;
    if (!isTaken) return this.willReply(() => this.rest(PAUSE, 'eot'), delay);
    this.failures = 0;
    phase.lastAnswer = phase.ack = otherAck(phase.ack);
    phase.lastBlockAt = this.scheduler.now;
    if (block.ending !== 'eot') return this.willAnswer(phase.ack, delay);
    this.line.send(phase.ack, ANSWER_TIMEOUT);
    this.end('the terminal disconnected');
  }

  private hearEot(): void {
    this.failures = 0;
    this.station.endTransmission();
    this.rest(PAUSE);
  }

  private closeIfStalled({ lastBlockAt }: Receiving): boolean {
    const isStalled = this.scheduler.now - lastBlockAt >= LONGEST_DELAY;
    if (isStalled) this.close(`the terminal has sent no block for ${LONGEST_DELAY / SECOND} seconds`);
    return isStalled;
  }

  private hearAnswerToBid(frame: Frame, transfer: Transfer): void {
    if (frame.kind === 'ack') {
      transfer.resume();
      const phase: Sending = {
        name: 'sending',
        transfer,
        expected: 'ack1',
        hasAsked: false,
        hasArrived: false,
      };
      this.failures = 0;
      this.enter(phase);
      this.willReply(() => this.sendBlock(phase));
    } else if (frame.kind === 'enq') {
      // The bids have crossed. The terminal wins, and is answered when it bids again.
      this.willReply(() => this.rest(LONG_PAUSE));
    } else if (['nak', 'wack', 'rvi', 'eot'].includes(frame.kind)) {
      this.failures = 0;
      this.willReply(() => this.rest(frame.kind === 'wack' ? PAUSE : LONG_PAUSE, 'eot'));
    }
  }

  /** The wrong ACK counts only as the answer to ENQ. Unasked, it may be late or an echo. */
  private hearReceiver(frame: Frame, phase: Sending): void {
    const isRefusal = frame.kind === 'nak' || (frame.kind === otherAck(phase.expected) && phase.hasAsked);
    if (frame.kind === phase.expected || frame.kind === 'rvi')
      this.hearAcknowledgement(frame.kind === 'rvi', phase);
    else if (isRefusal && !phase.hasArrived)
      this.retry(frame.kind === 'nak' ? 'NAK' : 'a lost block', () => this.sendBlock(phase));
    else if (frame.kind === 'eot') this.willReply(() => this.rest(LONG_PAUSE));
    else if (frame.kind === 'wack') {
      this.failures = 0;
      phase.hasArrived = true;
      this.willReply(() => this.ask(phase), WACK_DELAY);
    }
  }

  /** After RVI the rest of the file waits until the terminal has had its turn. */
  private hearAcknowledgement(isInterrupt: boolean, phase: Sending): void {
    this.failures = 0;
    phase.expected = otherAck(phase.expected);
    phase.transfer.acknowledge();
    if (!isInterrupt && !phase.transfer.isComplete) this.willReply(() => this.sendBlock(phase));
    else this.willReply(() => this.rest(isInterrupt ? LONG_PAUSE : PAUSE, 'eot'));
  }

  private sendBlock(phase: Sending): void {
    phase.hasAsked = phase.hasArrived = false;
    this.line.send(phase.transfer.block(), ANSWER_TIMEOUT);
  }

  private ask(phase: Sending): void {
    phase.hasAsked = true;
    this.line.send('enq', ANSWER_TIMEOUT);
  }

  private miss(damage: string | undefined, wasInText: boolean): void {
    const { phase } = this;
    const cause = damage === undefined ? 'no answer' : `a damaged frame (${damage})`;
    if (phase.name === 'receiving') this.missSender(phase, damage && cause, wasInText);
    else if (phase.name === 'sending') this.retry(cause, () => this.ask(phase));
    // EOT frees a terminal that has missed the end of the last transmission.
    else if (phase.name === 'bidding') this.retry(`${cause} to a bid`, () => this.rest(PAUSE, 'eot'));
    else if (damage === undefined) this.line.wait(LOST_EOT);
    else if (!this.giveUp(cause)) this.line.wait(LOST_EOT);
    this.answer();
  }

  /** NAK for what may have been a damaged ENQ would bring a block that has been taken a second time. */
  private missSender(phase: Receiving, damage: string | undefined, wasInText: boolean): void {
    if (damage === undefined && !this.station.isReading) return this.rest(0);
    if (this.closeIfStalled(phase) || (damage !== undefined && this.giveUp(damage))) return;
    if (!wasInText) return this.line.wait(LOST_EOT);
    phase.lastAnswer = 'nak';
    this.willAnswer('nak');
  }

  private giveUp(cause: string): boolean {
    if (++this.failures > RETRY_LIMIT)
      this.close(`gave up after ${RETRY_LIMIT} retries, the last for ${cause}`);
    return this.failures > RETRY_LIMIT;
  }

  private retry(cause: string, action: () => void): void {
    if (!this.giveUp(cause)) this.willReply(action);
  }

  /** Leaves the line idle, and does not bid for the length of `pause`. */
  private rest(pause: number, lastWord?: Control): void {
    this.enter({ name: 'idle' });
    if (lastWord) this.line.send(lastWord, LOST_EOT);
    else this.line.wait(LOST_EOT);
    this.idleUntil = this.scheduler.now + pause;
    this.lookAfter(pause);
  }

  private wake(): void {
    if (this.phase.name === 'idle' && !this.reply)
      this.lookAfter(Math.max(0, this.idleUntil - this.scheduler.now));
  }

  private lookAfter(delay: number): void {
    this.holdFor(delay, () => {
      const { farewell } = this.station;
      if (farewell !== undefined) return this.close(farewell);
      const transfer = this.station.output();
      if (!transfer) return this.lookAfter(PAUSE);
      this.enter({ name: 'bidding', transfer });
      this.line.send('enq', ANSWER_TIMEOUT);
    });
  }

  /** The host may have hung up from within a call that was made to it. */
  private enter(phase: Phase): void {
    this.cancelReply();
    if (this.phase.name !== 'ended') this.phase = phase;
  }

  private willAnswer(answer: Control, delay: number = 0): void {
    this.willReply(() => this.line.send(answer, LOST_EOT), delay);
  }

  private willReply(reply: () => void, delay: number = 0): void {
    this.cancelReply();
    this.line.stopWaiting();
    this.reply = reply;
    if (delay > 0) this.holdFor(delay, () => this.answer());
  }

  private cancelReply(): void {
    this.hold?.cancel();
    this.hold = this.reply = undefined;
  }

  private holdFor(delay: number, action: () => void): void {
    this.hold?.cancel();
    if (this.phase.name === 'ended') return;
    this.hold = this.scheduler.after(delay, () => {
      this.hold = undefined;
      this.guarded(action);
    });
  }

  private answer(): void {
    const { reply } = this;
    if (!reply || this.hold) return;
    this.reply = undefined;
    reply();
  }
}
