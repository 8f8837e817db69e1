import { hex } from '../../diagnostics/format.js';
import { Bsc, crc16, type Damage, type Frame, type Framing, startOfCheck } from './bsc.js';

/** Far more than any &MLBFSIZ. */
export const MAX_TEXT_BYTES = 16_384;

type State =
  | 'between'
  | 'afterSoh'
  | 'afterDle'
  | 'text'
  | 'transparent'
  | 'transparentDle'
  | 'checkLow'
  | 'checkHigh'
  | 'pad'
  | 'hunting';

/** Finds the frames in one direction of a line, wherever the bytes are cut. */
export class FrameDecoder {
  private state: State = 'between';
  private previousByte = 0;
  private text: number[] = [];
  /** Of the text so far, kept as it grows. */
  private check = 0;
  private isTransparent = false;
  private isEndingBare = false;
  /** The frame whose pad is still to come. */
  private unfinished: Frame = { kind: 'ack' };
  private hasSeenBid = false;
  private found: (Frame | Damage)[] = [];

  /** With no framing given, a pad straight after a bid means `crc`, and text without one means `plain`. */
  constructor(public framing?: Framing) {}

  get isHunting(): boolean {
    return this.state === 'hunting';
  }

  get isWithinFrame(): boolean {
    return this.state !== 'between' && this.state !== 'hunting';
  }

  /** Forgets a frame that was begun. */
  reset(): void {
    this.state = 'between';
  }

  push(bytes: Uint8Array): (Frame | Damage)[] {
    this.found = [];
    for (const byte of bytes) this.take(byte);
    return this.found;
  }

  private take(byte: number): void {
    this.state = this.step(byte);
    this.previousByte = byte;
  }

  private step(byte: number): State {
    switch (this.state) {
      case 'between':
        return this.begin(byte);
      case 'afterSoh':
        if (byte === Bsc.enq) return this.finishBid();
        return byte === Bsc.stx ? this.beginText('text') : this.unexpected(byte, 'after SOH');
      case 'afterDle':
        if (byte === Bsc.ack0) return this.finish({ kind: 'ack' });
        return byte === Bsc.stx ? this.beginText('transparent') : this.unexpected(byte, 'after DLE');
      case 'text':
        if (byte === Bsc.etb) return this.endText();
        return byte === Bsc.syn ? 'text' : this.store(byte, 'text');
      case 'transparent':
        return byte === Bsc.dle ? 'transparentDle' : this.store(byte, 'transparent');
      case 'transparentDle':
        if (byte === Bsc.dle) return this.store(byte, 'transparent');
        if (byte === Bsc.etb) return this.endText();
        return byte === Bsc.syn ? 'transparent' : this.unexpected(byte, 'after DLE in text');
      case 'checkLow':
        return 'checkHigh';
      case 'checkHigh':
        return this.verify(this.previousByte, byte);
      case 'pad':
        // The pad is all the check that a control sequence has.
        if (byte !== Bsc.pad && this.unfinished.kind !== 'text') return this.unexpected(byte, 'for a pad');
        this.found.push(this.unfinished);
        return 'between';
      case 'hunting':
        if (!this.hasSeenBid && this.previousByte === Bsc.soh && byte === Bsc.enq) return this.finishBid();
        return this.previousByte === Bsc.syn && byte === Bsc.syn ? 'between' : 'hunting';
    }
  }

  private begin(byte: number): State {
    switch (byte) {
      case Bsc.pad:
        if (this.hasSeenBid && this.previousByte === Bsc.enq) this.framing ??= 'crc';
        return 'between';
      case Bsc.syn:
        return 'between';
      case Bsc.soh:
        return 'afterSoh';
      case Bsc.dle:
        return 'afterDle';
      case Bsc.enq:
        return this.finish({ kind: 'enq' });
      case Bsc.nak:
        return this.finish({ kind: 'nak' });
      default:
        return this.unexpected(byte, 'between frames');
    }
  }

  private beginText(state: State): State {
    if (this.hasSeenBid) this.framing ??= 'plain';
    this.text = [];
    this.isTransparent = state === 'transparent';
    this.check = startOfCheck(this.isTransparent);
    return state;
  }

  private store(byte: number, state: State): State {
    if (this.text.length === MAX_TEXT_BYTES) return this.damaged('text without end');
    this.text.push(byte);
    this.check = crc16([byte], this.check);
    return state;
  }

  private endText(): State {
    this.isEndingBare = !this.isTransparent && this.previousByte !== Bsc.syn;
    return this.framing === 'crc' ? 'checkLow' : this.finishText();
  }

  private verify(low: number, high: number): State {
    if (crc16([Bsc.etb, low, high], this.check) === 0) return this.finishText();
    if (!this.isEndingBare) return this.damaged('wrong block check');
    // The 1130 reads into the buffer that it sent from, so a repeat may hold the ETB of a block that it refused.
    this.state = this.store(Bsc.etb, 'text');
    this.previousByte = Bsc.etb;
    this.take(low);
    return this.step(high);
  }

  private finishText(): State {
    return this.finish({
      kind: 'text',
      content: Uint8Array.from(this.text),
      isTransparent: this.isTransparent,
    });
  }

  private finishBid(): State {
    this.hasSeenBid = true;
    return this.finish({ kind: 'bid' });
  }

  /** A sender is not listening before its pad has gone, so the frame counts only then. */
  private finish(frame: Frame): State {
    if (this.framing === 'crc') {
      this.unfinished = frame;
      return 'pad';
    }
    this.found.push(frame);
    return 'between';
  }

  private unexpected(byte: number, place: string): State {
    return this.damaged(`byte ${hex(byte, 2)} ${place}`);
  }

  private damaged(cause: string): State {
    this.found.push({ kind: 'damage', cause });
    return 'hunting';
  }
}
