// What the line to a terminal and the transmission that holds it know of each other.
import { SECOND } from '../../clock/scheduler.js';
import type { Control, Frame } from '../bsc.js';
import type { Transceiver } from '../transceiver.js';

export const ANSWER_TIMEOUT = 3 * SECOND;
/** Between files, so that the terminal can bid. It also lets the ACK by, with which rje80 answers EOT. */
export const PAUSE = SECOND;
/** For a terminal that is not ready, or has asked for the line. One that contends bids again within it. */
export const LONG_PAUSE = 5 * SECOND;
/** After this much silence between files, the terminal's EOT is taken to be lost. */
export const LOST_EOT = 30 * SECOND;

export type Ack = 'ack' | 'ack1';
export const otherAck = (ack: Ack): Ack => (ack === 'ack' ? 'ack1' : 'ack');

/** One side's use of the line, from its bid to EOT. */
export interface Transmission {
  hear(frame: Frame): void;
  /** Without `damage`, nothing came at all. */
  miss(damage: string | undefined, wasInText: boolean): void;
}

export interface HeldLine {
  readonly line: Transceiver;
  /** Does `reply` once all that has arrived is heard, and `delay` has passed. */
  willReply(reply: () => void, delay?: number): void;
  /** Counts a failure. True if it was one too many, and the line has been closed. */
  giveUp(cause: string): boolean;
  /** Counts a failure, and replies with `action` unless it was one too many. */
  retry(cause: string, action: () => void): void;
  forgetFailures(): void;
  /** Leaves the line idle, and does not bid for the length of `pause`. */
  rest(pause: number, lastWord?: Control): void;
  /** Closes the line unless the terminal signs on in time. */
  limitSignOn(): void;
  /** Tells the terminal, and hangs up. */
  close(reason: string): void;
  /** Hangs up without a word. */
  end(reason: string): void;
}
