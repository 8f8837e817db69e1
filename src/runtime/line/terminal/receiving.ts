// A transmission from the terminal, whose bid the host has accepted.
import { type Scheduler, SECOND } from '../../clock/scheduler.js';
import type { Control, Frame, TerminalBlock } from '../bsc.js';
import { WRONG_PASSWORD_DELAY } from '../host-line.js';
import { causeOf, PAD_DELAY } from '../transceiver.js';
import type { Station } from './station.js';
import {
  type Ack,
  ANSWER_TIMEOUT,
  type HeldLine,
  LOST_EOT,
  otherAck,
  PAUSE,
  type Transmission,
} from './transmission.js';

/** How long a terminal may hold the line and send no block. */
const LONGEST_DELAY = 300 * SECOND;

export class Receiving implements Transmission {
  private ack: Ack = 'ack';
  /** What an ENQ gets. */
  private lastAnswer: Ack | 'nak' = 'ack';
  private lastBlockAt: number;

  constructor(
    private readonly held: HeldLine,
    private readonly station: Station,
    private readonly scheduler: Scheduler,
  ) {
    this.lastBlockAt = scheduler.now;
  }

  answerBid(): void {
    this.willAnswer('ack', this.station.isSignedOn ? 0 : PAD_DELAY);
  }

  hear(frame: Frame): void {
    if (frame.kind === 'block') this.hearBlock(frame);
    else if (frame.kind === 'enq')
      this.held.retry('ENQ', () => this.held.line.send(this.lastAnswer, LOST_EOT));
    else if (frame.kind === 'eot') this.hearEot();
    else if (frame.kind === 'ttd' && !this.closeIfStalled()) {
      this.lastAnswer = 'nak';
      this.willAnswer('nak');
    }
  }

  private hearBlock(block: TerminalBlock): void {
    const isTaken = this.station.read(block, this.held.line.framing === 'crc');
    if (!this.station.isSignedOn) this.held.limitSignOn();
    const delay = this.station.refusal?.isWrongPassword ? WRONG_PASSWORD_DELAY : 0;
    if (!isTaken) return this.held.willReply(() => this.held.rest(PAUSE, 'eot'), delay);
    this.held.forgetFailures();
    this.lastAnswer = this.ack = otherAck(this.ack);
    this.lastBlockAt = this.scheduler.now;
    if (block.ending !== 'eot') return this.willAnswer(this.ack, delay);
    this.held.line.send(this.ack, ANSWER_TIMEOUT);
    this.held.end('the terminal disconnected');
  }

  private hearEot(): void {
    this.held.forgetFailures();
    this.station.endTransmission();
    this.held.rest(PAUSE);
  }

  private closeIfStalled(): boolean {
    const isStalled = this.scheduler.now - this.lastBlockAt >= LONGEST_DELAY;
    if (isStalled) this.held.close(`the terminal has sent no block for ${LONGEST_DELAY / SECOND} seconds`);
    return isStalled;
  }

  /** NAK for what may have been a damaged ENQ would bring a block that has been taken a second time. */
  miss(damage: string | undefined, wasInText: boolean): void {
    if (damage === undefined && !this.station.isReading) return this.held.rest(0);
    if (this.closeIfStalled() || (damage !== undefined && this.held.giveUp(causeOf(damage)))) return;
    if (!wasInText) return this.held.line.wait(LOST_EOT);
    this.lastAnswer = 'nak';
    this.willAnswer('nak');
  }

  private willAnswer(answer: Control, delay: number = 0): void {
    this.held.willReply(() => this.held.line.send(answer, LOST_EOT), delay);
  }
}
