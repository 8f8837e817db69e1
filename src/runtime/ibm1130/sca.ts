// The synchronous communications adapter in BSC mode. It finds the start of a transmission and moves bytes at
// the line's pace; framing and checking are the program's.
import { MILLISECOND, SECOND } from '../clock/scheduler.js';
import type { Wire } from '../line/wire.js';
import { LineEnd, PIECE_TIME } from '../machine/line-end.js';
import type { LineAdapter } from '../machine/machine.js';
import { type Attachment, Device, IoFunction } from './device.js';

const RECEIVE_TIMEOUT = 3 * SECOND;
const PROGRAM_TIMER = 350 * MILLISECOND;

/** Kept back from a piece, so that the peer cannot see the ending and answer while the pad is still to come. */
const ENDING_BYTES = 8;

const READ_RESPONSE = 0x8000;
const WRITE_RESPONSE = 0x4000;
const CHECK = 0x2000;
const TIMEOUT = 0x1000;
const BUSY = 0x0400;
const READY = 0x0100;

const Modifier = {
  /** On a write: the sync/idle register, and the audible alarm. */
  loadSync: 0x04,
  alarm: 0x03,
  /** On a read. */
  diagnostic: 0x03,
  /** On a control. */
  programTimer: 0x20,
  endOperation: 0x04,
  /** On an initiate write. */
  resetOnly: 0x40,
  /** On a sense. */
  restartTimer: 0x02,
} as const;

export class CommunicationsAdapter extends Device implements LineAdapter {
  readonly name = 'communications adapter';
  readonly area = 10;
  readonly interruptLines = [
    { responses: READ_RESPONSE | WRITE_RESPONSE | TIMEOUT, level: 1, identity: 0x4000 },
  ];
  onHangUp?: (reason: string) => void;
  private readonly end: LineEnd;
  private readonly shifting = this.newAlarm();
  private readonly receiveTimer = this.newAlarm();
  private readonly programTimer = this.newAlarm();
  private isDataSetReady = false;
  private mode: 'idle' | 'transmit' | 'receive' = 'idle';
  private syncCharacter = 0;
  private buffer = 0;
  private isBufferFull = false;
  /** Sync characters heard in a row; it stays at two once they have put the receiver in step. */
  private syncsHeard = 0;
  private isInData = false;
  private readonly outgoing: number[] = [];

  constructor(attachment: Attachment, bitsPerSecond: number) {
    super(attachment);
    this.end = new LineEnd(bitsPerSecond);
  }

  get isConnected(): boolean {
    return this.end.isConnected;
  }

  get isListening(): boolean {
    return this.mode === 'receive' && !this.shifting.isSet;
  }

  connect(wire: Wire): void {
    this.hangUp();
    this.isDataSetReady = true;
    this.end.connect(
      wire,
      () => {
        if (this.isListening) this.awaitCharacter();
      },
      (reason) => {
        if (this.mode !== 'receive' || this.isListening) this.noticeHangUp();
        this.onHangUp?.(reason);
      },
    );
  }

  hangUp(): void {
    this.end.hangUp();
    this.noticeHangUp();
  }

  indicators(): number {
    return (this.mode === 'idle' ? 0 : BUSY) | (this.isDataSetReady ? READY : 0);
  }

  override acknowledge(modifier: number): boolean {
    const wasChanged = super.acknowledge(modifier);
    if (!(modifier & Modifier.restartTimer)) return wasChanged;
    if (this.programTimer.isSet) this.startProgramTimer();
    else this.restartReceiveTimer();
    return true;
  }

  command(action: IoFunction, modifier: number, address: number): boolean {
    switch (action) {
      case IoFunction.Write:
        this.write(modifier, this.attachment.read(address) >> 8);
        break;
      case IoFunction.Read:
        if (modifier & Modifier.diagnostic) break;
        this.attachment.write(address, this.buffer << 8);
        if (this.mode === 'receive') this.isBufferFull = false;
        break;
      case IoFunction.Control:
        if (modifier & Modifier.endOperation) this.endOperation();
        if (modifier & Modifier.programTimer) this.toggleProgramTimer();
        break;
      case IoFunction.InitiateWrite:
        this.endOperation();
        if (!(modifier & Modifier.resetOnly)) this.startTransmitting();
        break;
      case IoFunction.InitiateRead:
        this.endOperation();
        this.startReceiving();
        break;
    }
    return true;
  }

  override reset(): void {
    this.endOperation();
    super.reset();
  }

  private write(modifier: number, byte: number): void {
    if (modifier & Modifier.loadSync) this.syncCharacter = byte;
    if (modifier & (Modifier.loadSync | Modifier.alarm) || this.mode !== 'transmit') return;
    this.buffer = byte;
    this.isBufferFull = true;
  }

  /** A character that has been written still goes out. */
  private endOperation(): void {
    const wasTransmitting = this.mode === 'transmit';
    this.mode = 'idle';
    this.shifting.cancel();
    this.receiveTimer.cancel();
    this.programTimer.cancel();
    this.withdraw(this.responses);
    if (wasTransmitting) {
      if (this.isBufferFull) this.outgoing.push(this.buffer);
      // The line is half duplex: whatever came before this moment was not heard.
      this.end.incoming = [];
      this.send(this.outgoing.length);
    }
    this.isBufferFull = false;
    this.noticeHangUp();
  }

  /** What the peer sent before it hung up is still on its way, so the data set stays ready for that. */
  private noticeHangUp(): void {
    const isMoreToCome = this.end.incoming.includes(this.syncCharacter);
    if (!this.isConnected && !isMoreToCome) this.isDataSetReady = false;
  }

  private toggleProgramTimer(): void {
    if (this.programTimer.isSet) this.programTimer.cancel();
    else this.startProgramTimer();
    this.restartReceiveTimer();
  }

  private startProgramTimer(): void {
    this.programTimer.set(PROGRAM_TIMER, () => {
      this.respond(TIMEOUT);
      this.restartReceiveTimer();
    });
  }

  /** The program timer holds this one off. */
  private restartReceiveTimer(): void {
    if (this.mode !== 'receive' || this.programTimer.isSet) this.receiveTimer.cancel();
    else this.receiveTimer.set(RECEIVE_TIMEOUT, () => this.respond(TIMEOUT));
  }

  private startTransmitting(): void {
    this.mode = 'transmit';
    this.shifting.set(this.end.characterTime, () => this.askForCharacter(0));
  }

  private askForCharacter(check: number): void {
    this.respond(WRITE_RESPONSE | check);
    this.shifting.set(this.end.characterTime, () => this.transmitCharacter());
  }

  /** If the program is late, the sync character fills the gap. */
  private transmitCharacter(): void {
    this.outgoing.push(this.isBufferFull ? this.buffer : this.syncCharacter);
    this.askForCharacter(this.isBufferFull ? 0 : CHECK);
    this.isBufferFull = false;
    const piece = this.outgoing.length - ENDING_BYTES;
    if (piece * this.end.characterTime >= PIECE_TIME) this.send(piece);
  }

  private send(count: number): void {
    const bytes = Uint8Array.from(this.outgoing.splice(0, count));
    if (count > 0) this.end.send(bytes);
  }

  private startReceiving(): void {
    this.mode = 'receive';
    this.syncsHeard = 0;
    this.isInData = false;
    this.restartReceiveTimer();
    if (this.end.incoming.length > 0) this.awaitCharacter();
  }

  private awaitCharacter(): void {
    this.shifting.set(this.end.characterTime, () => this.receiveCharacter());
  }

  private receiveCharacter(): void {
    const byte = this.end.incoming.shift();
    if (byte === undefined) {
      this.noticeHangUp();
      if (this.isInData) this.restartReceiveTimer();
      return;
    }
    this.awaitCharacter();
    const isSync = byte === this.syncCharacter;
    if (this.syncsHeard < 2) this.syncsHeard = isSync ? this.syncsHeard + 1 : 0;
    else if (this.isInData || !isSync) this.deliver(byte);
  }

  private deliver(byte: number): void {
    // A real control unit sends sync characters every second, for the program to restart the timer by. Peers
    // on a wire send none, so the timer stands still while data is coming.
    this.receiveTimer.cancel();
    this.isInData = true;
    this.respond(READ_RESPONSE | (this.isBufferFull ? CHECK : 0));
    this.buffer = byte;
    this.isBufferFull = true;
  }
}
