// A transmission to the terminal, from the host's bid on.
import { MILLISECOND } from '../../clock/scheduler.js';
import type { Frame } from '../bsc.js';
import { causeOf } from '../transceiver.js';
import type { Transfer } from './transfer.js';
import {
  type Ack,
  ANSWER_TIMEOUT,
  type HeldLine,
  LONG_PAUSE,
  otherAck,
  PAUSE,
  type Transmission,
} from './transmission.js';

const WACK_DELAY = 500 * MILLISECOND;

export class Sending implements Transmission {
  private isBidding = true;
  private expected: Ack = 'ack1';
  /** Whether ENQ has followed the block. */
  private hasAsked = false;
  /** After WACK the block is known to have arrived. */
  private hasArrived = false;

  constructor(
    private readonly held: HeldLine,
    private readonly transfer: Transfer,
  ) {}

  hear(frame: Frame): void {
    if (this.isBidding) this.hearAnswerToBid(frame);
    else this.hearReceiver(frame);
  }

  miss(damage: string | undefined): void {
    if (!this.isBidding) return this.held.retry(causeOf(damage), () => this.ask());
    // EOT frees a terminal that has missed the end of the last transmission.
    this.held.retry(`${causeOf(damage)} to a bid`, () => this.held.rest(PAUSE, 'eot'));
  }

  private hearAnswerToBid(frame: Frame): void {
    if (frame.kind === 'ack') {
      this.transfer.resume();
      this.isBidding = false;
      this.held.forgetFailures();
      this.held.willReply(() => this.sendBlock());
    } else if (frame.kind === 'enq') {
      // The bids have crossed. The terminal wins, and is answered when it bids again.
      this.held.willReply(() => this.held.rest(LONG_PAUSE));
    } else if (['nak', 'wack', 'rvi', 'eot'].includes(frame.kind)) {
      this.held.forgetFailures();
      this.held.willReply(() => this.held.rest(frame.kind === 'wack' ? PAUSE : LONG_PAUSE, 'eot'));
    }
  }

  /** The wrong ACK counts only as the answer to ENQ. Unasked, it may be late or an echo. */
  private hearReceiver(frame: Frame): void {
    const isRefusal = frame.kind === 'nak' || (frame.kind === otherAck(this.expected) && this.hasAsked);
    if (frame.kind === this.expected || frame.kind === 'rvi') this.hearAcknowledgement(frame.kind === 'rvi');
    else if (isRefusal && !this.hasArrived)
      this.held.retry(frame.kind === 'nak' ? 'NAK' : 'a lost block', () => this.sendBlock());
    else if (frame.kind === 'eot') this.held.willReply(() => this.held.rest(LONG_PAUSE));
    else if (frame.kind === 'wack') {
      this.held.forgetFailures();
      this.hasArrived = true;
      this.held.willReply(() => this.ask(), WACK_DELAY);
    }
  }

  /** After RVI the rest of the file waits until the terminal has had its turn. */
  private hearAcknowledgement(isInterrupt: boolean): void {
    this.held.forgetFailures();
    this.expected = otherAck(this.expected);
    this.transfer.acknowledge();
    if (!isInterrupt && !this.transfer.isComplete) this.held.willReply(() => this.sendBlock());
    else this.held.willReply(() => this.held.rest(isInterrupt ? LONG_PAUSE : PAUSE, 'eot'));
  }

  private sendBlock(): void {
    this.hasAsked = this.hasArrived = false;
    this.held.line.send(this.transfer.block(), ANSWER_TIMEOUT);
  }

  private ask(): void {
    this.hasAsked = true;
    this.held.line.send('enq', ANSWER_TIMEOUT);
  }
}
