import { MILLISECOND, type Scheduler, SECOND, type Timer } from '../clock/scheduler.js';
import {
  type Control,
  type Damage,
  type Dialect,
  encodeFrame,
  type Frame,
  type Framing,
  isLineControl,
  type TerminalBlock,
} from './bsc.js';
import { FrameDecoder, MAX_TEXT_BYTES } from './frame-decoder.js';
import { type Side, traceFrame } from './trace.js';
import type { Wire } from './wire.js';

export interface LineOptions {
  /** Overrides what the first bytes say. */
  readonly framing?: Framing;
  /** Takes a line of text for each frame. */
  readonly trace?: (text: string) => void;
  /** Takes each frame as it is. */
  readonly onFrame?: (sender: Side, frame: Frame | Damage) => void;
}

export function reportFrame({ trace, onFrame }: LineOptions, sender: Side, frame: Frame | Damage): void {
  trace?.(traceFrame(sender, frame));
  onFrame?.(sender, frame);
}

/** Why a frame was missed, for a message. */
export function causeOf(damage: string | undefined): string {
  return damage === undefined ? 'no answer' : `a damaged frame (${damage})`;
}

export interface FrameListener {
  heard(frame: Frame): void;
  /** Everything that has arrived has been heard, so this is the time to answer. */
  caughtUp(): void;
  /** No usable answer came: there was `damage`, or else silence. */
  missed(damage: string | undefined, wasInText: boolean): void;
  /** Bytes that are no frame have begun to arrive. */
  noise(): void;
  closed(reason: string): void;
}

/** The silence that shows a damaged transmission to be over. An emulator may send a slow line's bytes in bursts. */
const QUIET = 800 * MILLISECOND;
/** The silence within a frame that shows its ending to be lost. The next frame must not be taken for more of it. */
const STALL = 2 * SECOND;
/** Time for the pad to arrive, if a bid has one. */
export const PAD_DELAY = 20 * MILLISECOND;
export const RETRY_LIMIT = 12;
const LONGEST_TRANSMISSION = 60 * SECOND;
const MAX_BYTES_IN_A_TURN = 8 * MAX_TEXT_BYTES;
/** With `crc` framing the far end takes bytes at the speed of a real line, which may be 1200 baud. */
const SLOW_BYTE = 7 * MILLISECOND;

/** Sends frames on a wire and waits for answers. It knows nothing of what they mean. */
export class Transceiver {
  private readonly decoder: FrameDecoder;
  private timer?: Timer;
  private isClosed = false;
  private hasSent = false;
  private waitingSince = 0;
  private deadline = 0;
  private bytesInTurn = 0;
  private damage?: Damage;
  private usesTransparency: boolean;

  constructor(
    private readonly wire: Wire,
    private readonly scheduler: Scheduler,
    private readonly side: Side,
    private readonly listener: FrameListener,
    private readonly options: LineOptions,
    dialect?: Dialect,
  ) {
    this.decoder = new FrameDecoder(options.framing, dialect);
    this.usesTransparency = side === 'workstation';
  }

  get framing(): Framing {
    return this.decoder.framing ?? 'plain';
  }

  /** A program that does its own framing, as on the 1130, reads transparent text even if it sends none. */
  get carriesAnyByte(): boolean {
    return this.usesTransparency || this.framing === 'crc';
  }

  start(): void {
    this.wire.listen({
      received: (bytes) => this.receive(bytes),
      closed: (reason) => this.listener.closed(reason),
    });
  }

  /** Sends a control sequence or a block's content, and waits `timeout` for the answer. */
  send(message: Control | Uint8Array | TerminalBlock, timeout: number): void {
    if (this.isClosed) return;
    const frame = this.frameOf(message);
    const { framing } = this;
    const bytes = encodeFrame(frame, framing);
    reportFrame(this.options, this.side, frame);
    this.hasSent = true;
    this.bytesInTurn = 0;
    this.wait(timeout + (framing === 'crc' ? bytes.length * SLOW_BYTE : 0));
    this.wire.send(bytes);
  }

  wait(timeout: number): void {
    if (this.decoder.isHunting) this.decoder.reset();
    this.damage = undefined;
    this.waitingSince = this.scheduler.now;
    this.deadline = this.waitingSince + timeout;
    this.setTimer(timeout);
  }

  stopWaiting(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }

  close(): void {
    this.isClosed = true;
    this.stopWaiting();
    this.wire.close();
  }

  private frameOf(message: Control | Uint8Array | TerminalBlock): Frame {
    if (typeof message === 'string') return { kind: message };
    if ('kind' in message) return message;
    return { kind: 'text', content: message, isTransparent: this.needsTransparency(message) };
  }

  private needsTransparency(content: Uint8Array): boolean {
    return this.usesTransparency || (this.carriesAnyByte && content.some(isLineControl));
  }

  private receive(bytes: Uint8Array): void {
    this.bytesInTurn += bytes.length;
    if (this.bytesInTurn > MAX_BYTES_IN_A_TURN)
      return this.listener.closed('the other end sends without pause');
    for (const frame of this.decoder.push(bytes)) {
      if (this.isClosed) return;
      reportFrame(this.options, this.side === 'host' ? 'workstation' : 'host', frame);
      if (frame.kind === 'damage') {
        this.listener.noise();
        // The rest of a damaged block may look like ACK0 or NAK, so nothing counts until the line is quiet.
        if (this.timer) this.damage ??= frame;
      } else if (this.damage === undefined || (frame.kind === 'bid' && this.decoder.framing === undefined)) {
        if (frame.kind === 'text' && frame.isTransparent) this.usesTransparency = true;
        this.listener.heard(frame);
      }
    }
    if (this.timer) this.setTimer(this.patience());
    // Before the first bid nothing else is timed, and noise that starts a frame would swallow every bid.
    else if (!this.hasSent && this.decoder.isWithinFrame) this.wait(STALL);
    if (!this.isClosed) this.listener.caughtUp();
  }

  /** How much longer to wait, now that bytes have come that are not yet an answer. */
  private patience(): number {
    const { now } = this.scheduler;
    const pause = this.decoder.isWithinFrame ? STALL : QUIET;
    const wanted =
      this.damage !== undefined || pause === STALL ? pause : Math.max(pause, this.deadline - now);
    return Math.max(
      0,
      Math.min(wanted, Math.max(this.deadline, this.waitingSince + LONGEST_TRANSMISSION) - now),
    );
  }

  private setTimer(delay: number): void {
    this.timer?.cancel();
    if (!this.isClosed) this.timer = this.scheduler.after(delay, () => this.expire());
  }

  private expire(): void {
    const { damage } = this;
    const cause = damage?.cause ?? (this.decoder.isWithinFrame ? 'no ending' : undefined);
    this.timer = this.damage = undefined;
    this.bytesInTurn = 0;
    this.decoder.reset();
    this.listener.missed(cause, damage?.isInText ?? false);
  }
}
