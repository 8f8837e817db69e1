// The line side of the BSCA: whole transmissions at the line's pace. Storage never holds sync characters, pads,
// block checks or added DLEs, so they are put in and taken out here.
import { MILLISECOND, SECOND } from '../clock/scheduler.js';
import { Bsc, type Damage, encodeFrame, type Frame, type Framing } from '../line/bsc.js';
import { FrameDecoder } from '../line/frame-decoder.js';
import type { Wire } from '../line/wire.js';
import type { Alarm } from '../machine/alarm.js';
import { LineEnd, PIECE_TIME, QUEUE_LIMIT } from '../machine/line-end.js';

const RECEIVE_TIMEOUT = 3 * SECOND;
/** The silence that shows a damaged transmission to be over. */
const QUIET = 100 * MILLISECOND;
/** The silence that shows a frame's ending to be lost. A real line would go on delivering ones. */
const STALL = 2 * SECOND;

export type Ending = 'good' | 'damaged' | 'timeout';
type Receiver = (stored: ArrayLike<number>, ending: Ending) => void;

function bytesToSend(stored: Uint8Array, framing: Framing): Uint8Array {
  const [first, second] = stored;
  if ((first === Bsc.soh || first === Bsc.dle) && second === Bsc.stx && stored.at(-1) === Bsc.etb) {
    const content = stored.subarray(2, -1);
    return encodeFrame({ kind: 'text', content, isTransparent: first === Bsc.dle }, framing);
  }
  return Uint8Array.from([Bsc.syn, Bsc.syn, ...stored, ...(framing === 'crc' ? [Bsc.pad] : [])]);
}

function bytesToStore(frame: Frame): ArrayLike<number> {
  if (frame.kind !== 'text') return encodeFrame(frame, 'plain').subarray(2);
  return [frame.isTransparent ? Bsc.dle : Bsc.soh, Bsc.stx, ...frame.content, Bsc.etb];
}

export class DataSet {
  onHangUp?: (reason: string) => void;
  private readonly decoder: FrameDecoder;
  private readonly end: LineEnd;
  private receiver?: Receiver;
  /** The bytes of the transmission that is being received, and whether more are passing just now. */
  private heard: number[] = [];
  private isHearing = false;
  private isDamaged = false;
  private hasBid = false;

  constructor(
    private readonly alarm: Alarm,
    bitsPerSecond: number,
    private readonly framing: Framing,
  ) {
    this.end = new LineEnd(bitsPerSecond);
    this.decoder = new FrameDecoder(framing);
  }

  get isConnected(): boolean {
    return this.end.isConnected;
  }

  /** What the peer sent before it hung up is still on its way. */
  get isReady(): boolean {
    return this.isConnected || this.isHearing || this.end.incoming.length > 0;
  }

  get isListening(): boolean {
    return this.receiver !== undefined && !this.isHearing;
  }

  connect(wire: Wire): void {
    this.hangUp();
    this.end.connect(
      wire,
      () => {
        if (this.isListening) this.listen();
      },
      (reason) => this.onHangUp?.(reason),
    );
  }

  hangUp(): void {
    this.end.hangUp();
  }

  transmit(stored: Uint8Array, done: () => void): void {
    this.hasBid = stored.at(-1) === Bsc.enq;
    this.sendPieces(bytesToSend(stored, this.framing), done);
  }

  receive(receiver: Receiver): void {
    this.receiver = receiver;
    this.heard = [];
    this.isDamaged = false;
    this.decoder.reset();
    // A host may answer a bid before it has seen the pad, and then sends none itself.
    this.decoder.framing = this.hasBid ? 'plain' : this.framing;
    this.listen();
  }

  stop(): void {
    this.alarm.cancel();
    this.receiver = undefined;
    this.isHearing = false;
  }

  private sendPieces(bytes: Uint8Array, done: () => void): void {
    const pieceBytes = Math.ceil(PIECE_TIME / this.end.characterTime);
    // The last piece is never short, so that the ending and the pad arrive together.
    const count = bytes.length < 1.5 * pieceBytes ? bytes.length : pieceBytes;
    this.alarm.set(count * this.end.characterTime, () => {
      // The line is half duplex: whatever came before this moment was not heard.
      this.end.incoming = [];
      this.end.send(bytes.subarray(0, count));
      if (count < bytes.length) this.sendPieces(bytes.subarray(count), done);
      else done();
    });
  }

  private listen(): void {
    const bytes = Uint8Array.from(this.end.incoming.splice(0));
    this.isHearing = bytes.length > 0;
    if (!this.isHearing) {
      const wait = this.isDamaged ? QUIET : this.decoder.isWithinFrame ? STALL : RECEIVE_TIMEOUT;
      return this.alarm.set(wait, () =>
        this.finish(this.heard, wait === RECEIVE_TIMEOUT ? 'timeout' : 'damaged'),
      );
    }
    this.alarm.set(bytes.length * this.end.characterTime, () => this.hear(bytes));
  }

  private hear(bytes: Uint8Array): void {
    const found: Frame | Damage | undefined = this.isDamaged ? undefined : this.decoder.push(bytes).at(0);
    if (found && found.kind !== 'damage') return this.finish(bytesToStore(found), 'good');
    for (const byte of bytes) if (byte !== Bsc.syn && byte !== Bsc.pad) this.heard.push(byte);
    this.isDamaged ||= found !== undefined;
    if (this.heard.length >= QUEUE_LIMIT) this.finish(this.heard, 'damaged');
    else this.listen();
  }

  private finish(stored: ArrayLike<number>, ending: Ending): void {
    const { receiver } = this;
    this.stop();
    receiver?.(stored, ending);
  }
}
