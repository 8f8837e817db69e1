import { EBCDIC_BLANK } from '../../cards/codepage.js';
import { hex } from '../../diagnostics/format.js';
import {
  Bsc,
  type Control,
  crc16,
  type Damage,
  type Dialect,
  type Frame,
  type Framing,
  startOfCheck,
  type TerminalBlock,
} from './bsc.js';

/** Far more than any &MLBFSIZ. */
export const MAX_TEXT_BYTES = 16_384;

/** What a terminal may send after DLE, besides ACK0 and STX. */
const TERMINAL_SEQUENCES = new Map<number, Control>([
  [Bsc.ack1, 'ack1'],
  [Bsc.wack, 'wack'],
  [Bsc.rvi, 'rvi'],
  [Bsc.eot, 'disconnect'],
]);
/** Alternating bits, which come before the SYNs to set a modem's clock. */
const LEADING_PADS: readonly number[] = [0x55, 0xaa];

type State =
  | 'between'
  | 'afterSoh'
  | 'afterDle'
  | 'poll'
  | 'text'
  | 'transparent'
  | 'transparentDle'
  | 'checkLow'
  | 'checkHigh'
  | 'pad'
  | 'hunting';

const TEXT_STATES: readonly State[] = ['text', 'transparent', 'transparentDle', 'checkLow', 'checkHigh'];

/** Finds the frames in one direction of a line, wherever the bytes are cut. */
export class FrameDecoder {
  private state: State = 'between';
  private previousByte = 0;
  private text: number[] = [];
  /** Of the text so far, kept as it grows. */
  private check = 0;
  private isTransparent = false;
  private isEndingBare = false;
  private ending: TerminalBlock['ending'] | 'itb' = 'etb';
  /** Where the text has its ITBs. */
  private cuts: number[] = [];
  private hasHeading = false;
  private readonly isTerminal: boolean;
  /** The frame whose pad is still to come. */
  private unfinished: Frame = { kind: 'ack' };
  private hasSeenBid = false;
  private found: (Frame | Damage)[] = [];

  /** With no framing given, a pad straight after a bid means `crc`, and text without one means `plain`. */
  constructor(
    public framing?: Framing,
    dialect: Dialect = 'multiLeaving',
  ) {
    this.isTerminal = dialect === 'terminal';
  }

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
        if (byte === Bsc.stx) return this.beginText('transparent');
        return this.afterTerminalDle(byte) ?? this.unexpected(byte, 'after DLE');
      case 'poll':
        // An idle rje80 sends DLE DLE ACK0, which must not pass for the answer to a bid.
        if (byte === Bsc.ack0) return 'between';
        return byte === Bsc.dle ? 'poll' : this.unexpected(byte, 'after DLE');
      case 'text':
        if (byte === Bsc.etb) return this.endText('etb');
        return byte === Bsc.syn ? 'text' : (this.inTerminalText(byte) ?? this.store(byte, 'text'));
      case 'transparent':
        return byte === Bsc.dle ? 'transparentDle' : this.store(byte, 'transparent');
      case 'transparentDle':
        if (byte === Bsc.dle) return this.store(byte, 'transparent');
        if (byte === Bsc.etb) return this.endText('etb');
        if (byte === Bsc.syn) return 'transparent';
        return this.afterDleInTerminalText(byte) ?? this.unexpected(byte, 'after DLE in text');
      case 'checkLow':
        return 'checkHigh';
      case 'checkHigh':
        return this.verify(this.previousByte, byte);
      case 'pad':
        // The pad is all the check that a control sequence has.
        if (byte !== Bsc.pad && !['text', 'block'].includes(this.unfinished.kind))
          return this.unexpected(byte, 'for a pad');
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
        return this.isTerminal ? this.beginText('text', true) : 'afterSoh';
      case Bsc.dle:
        return 'afterDle';
      case Bsc.enq:
        this.hasSeenBid ||= this.isTerminal;
        return this.finish({ kind: 'enq' });
      case Bsc.nak:
        return this.finish({ kind: 'nak' });
      default:
        return this.beginTerminalFrame(byte) ?? this.unexpected(byte, 'between frames');
    }
  }

  private beginTerminalFrame(byte: number): State | undefined {
    if (!this.isTerminal) return undefined;
    if (byte === Bsc.stx) return this.beginText('text');
    if (byte === Bsc.eot) return this.finish({ kind: 'eot' });
    return LEADING_PADS.includes(byte) ? 'between' : undefined;
  }

  private afterTerminalDle(byte: number): State | undefined {
    if (!this.isTerminal) return undefined;
    const kind = TERMINAL_SEQUENCES.get(byte);
    if (kind) return this.finish({ kind });
    return byte === Bsc.dle ? 'poll' : undefined;
  }

  private inTerminalText(byte: number): State | undefined {
    if (!this.isTerminal) return undefined;
    if (byte === Bsc.dle && this.isAfterItb()) return 'transparentDle';
    if (byte === Bsc.stx && this.isAfterItb()) return this.restartText('text', [byte]);
    return this.terminalEnding(byte);
  }

  private afterDleInTerminalText(byte: number): State | undefined {
    if (!this.isTerminal) return undefined;
    if (byte === Bsc.stx && this.isAfterItb()) return this.restartText('transparent', [Bsc.dle, byte]);
    const state = this.terminalEnding(byte);
    if (state || this.framing === 'crc') return state;
    if (byte === Bsc.eot) return this.endText('eot');
    // rje80 puts DLE before every byte below the blank.
    return byte < EBCDIC_BLANK ? this.store(byte, 'transparent') : undefined;
  }

  private terminalEnding(byte: number): State | undefined {
    if (byte === Bsc.enq) return this.finish({ kind: 'ttd' });
    if (byte === Bsc.itb) return this.endText('itb');
    return byte === Bsc.etx ? this.endText('etx') : undefined;
  }

  private isAfterItb(): boolean {
    return this.cuts.at(-1) === this.text.length - 1;
  }

  private restartText(state: State, start: readonly number[]): State {
    this.isTransparent ||= state === 'transparent';
    this.check = crc16(start, this.check);
    return state;
  }

  private beginText(state: State, hasHeading: boolean = false): State {
    if (this.hasSeenBid) this.framing ??= 'plain';
    this.text = [];
    this.isTransparent = state === 'transparent';
    this.cuts = [];
    this.hasHeading = hasHeading;
    this.check = this.isTerminal ? 0 : startOfCheck(this.isTransparent);
    return state;
  }

  private store(byte: number, state: State): State {
    if (this.text.length === MAX_TEXT_BYTES) return this.damaged('text without end');
    this.text.push(byte);
    this.check = crc16([byte], this.check);
    return state;
  }

  private endText(ending: FrameDecoder['ending']): State {
    this.ending = ending;
    this.isEndingBare = !this.isTerminal && !this.isTransparent && this.previousByte !== Bsc.syn;
    return this.framing === 'crc' ? 'checkLow' : this.finishText();
  }

  private verify(low: number, high: number): State {
    if (crc16([Bsc[this.ending], low, high], this.check) === 0) return this.finishText();
    if (!this.isEndingBare) return this.damaged('wrong block check');
    // The 1130 reads into the buffer that it sent from, so a repeat may hold the ETB of a block that it refused.
    this.state = this.store(Bsc.etb, 'text');
    this.previousByte = Bsc.etb;
    this.take(low);
    return this.step(high);
  }

  private finishText(): State {
    const { text, cuts, ending, isTransparent } = this;
    if (ending === 'itb') {
      cuts.push(text.length);
      const state = this.store(Bsc.itb, 'text');
      this.check = 0;
      return state;
    }
    const content = Uint8Array.from(text);
    if (!this.isTerminal) return this.finish({ kind: 'text', content, isTransparent });
    const parts = [-1, ...cuts].map((cut, index) => content.subarray(cut + 1, cuts.at(index)));
    // A heading marks a terminal's status or test message, which holds no cards.
    return this.finish({ kind: 'block', parts: this.hasHeading ? [] : parts, isTransparent, ending });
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
    this.found.push({ kind: 'damage', cause, isInText: TEXT_STATES.includes(this.state) });
    return 'hunting';
  }
}
