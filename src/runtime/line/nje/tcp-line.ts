// An NJE line over TCP. The buffers are MULTI-LEAVING's, but the sides do not take turns, and TCP does the
// error recovery.
import { hex, messageOf } from '../../../diagnostics/format.js';
import type { Scheduler } from '../../clock/scheduler.js';
import { Bcb, BlockCount, Fcs, fcsAllows, fcsOf, HEADER_BYTES } from '../block.js';
import { Bsc } from '../bsc.js';
import type { Wire } from '../wire.js';
import { joined, NjeError } from './fields.js';
import type { NjeCall, NjeLine, OutgoingBuffer } from './nje-link.js';
import { fcsStreamOf } from './records.js';
import { NjeSession } from './session.js';
import {
  BLOCK_OVERHEAD,
  blockPieces,
  describeRefusal,
  encodeOpening,
  ipv4Of,
  type Opening,
  TcpDecoder,
} from './tcp-framing.js';

const BID = Uint8Array.of(Bsc.soh, Bsc.enq);
const ACK0 = Uint8Array.of(Bsc.dle, Bsc.ack0);
const END_OF_BLOCK = Uint8Array.of(0);
const START_BYTES = 2;
/** How much is sent before the line waits for the connection to take it, and other lines get a turn. */
const BATCH_BYTES = 128 * 1024;

export type TcpRole =
  | { readonly kind: 'dial'; readonly from: string; readonly to: string }
  /** `refusal` gives undefined to take the call. */
  | {
      readonly kind: 'answer';
      readonly refusal: (opening: Opening) => { code: number; reason: string } | undefined;
    };

export class TcpLine implements NjeLine {
  /** A whole block stays within the buffer size, since peers are often set up with the same figure for both. */
  readonly overhead = BLOCK_OVERHEAD + START_BYTES + HEADER_BYTES + END_OF_BLOCK.length;
  readonly session: NjeSession;
  private readonly decoder = new TcpDecoder();
  private readonly received = new BlockCount();
  private hasCount = false;
  private sentCount = 0;
  private fcs: number = Fcs.everything;
  /** While the line is `busy`, a wake needs no action, since it will look for work before it rests. */
  private state: 'resting' | 'busy' | 'ended' = 'resting';

  constructor(
    private readonly wire: Wire,
    private readonly scheduler: Scheduler,
    private readonly role: TcpRole,
    call: NjeCall,
  ) {
    this.session = new NjeSession(this, call, scheduler);
  }

  start(): void {
    const { wire, role } = this;
    if (role.kind === 'dial') {
      const addresses = { fromAddress: ipv4Of(wire.hosts?.local), toAddress: ipv4Of(wire.hosts?.remote) };
      wire.send(encodeOpening({ type: 'OPEN', from: role.from, to: role.to, ...addresses, reason: 0 }));
    }
    wire.listen({
      received: (bytes) => this.guarded(() => this.receive(bytes)),
      closed: (reason) => this.end(reason),
    });
  }

  allows(stream: number): boolean {
    return fcsAllows(this.fcs, fcsStreamOf(stream));
  }

  wake(): void {
    if (this.state === 'resting') this.sendWhenFree();
  }

  /** Sends something harmless, so that a connection whose other end has restarted is found to be dead. */
  probe(): void {
    this.sendControl(ACK0);
  }

  end(reason: string): void {
    if (this.state === 'ended') return;
    this.state = 'ended';
    this.wire.close();
    this.session.ended(reason);
  }

  /** Whatever goes wrong, from a bad record to a full disk, costs only this line. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.end(messageOf(error));
    }
  }

  private receive(bytes: Uint8Array): void {
    for (const item of this.decoder.push(bytes)) {
      if (this.state === 'ended') return;
      if (item instanceof Uint8Array) this.takeRecord(item);
      else this.takeOpening(item);
    }
    this.wake();
  }

  private takeOpening(opening: Opening): void {
    const { role, wire } = this;
    if (role.kind === 'dial') {
      if (opening.type === 'NAK')
        throw new NjeError(`${role.to} refused the call: ${describeRefusal(opening.reason)}`);
      if (opening.type !== 'ACK') throw new NjeError('the other end is no NJE node');
      return this.sendControl(BID);
    }
    if (opening.type !== 'OPEN') throw new NjeError('the call does not start with an OPEN record');
    const refusal = role.refusal(opening);
    const swapped = {
      from: opening.to,
      to: opening.from,
      fromAddress: opening.toAddress,
      toAddress: opening.fromAddress,
    };
    wire.send(encodeOpening({ type: refusal ? 'NAK' : 'ACK', ...swapped, reason: refusal?.code ?? 0 }));
    if (refusal) this.end(refusal.reason);
  }

  private takeRecord(record: Uint8Array): void {
    let start = 0;
    while (record[start] === Bsc.syn) start++;
    const [first, second] = [record[start], record[start + 1]];
    if (first === Bsc.dle && second === Bsc.stx) return this.takeBuffer(record.subarray(start + START_BYTES));
    if (first === Bsc.dle && second === Bsc.ack0) {
      this.fcs &= ~Fcs.waitABit;
      return this.session.lead();
    }
    if (this.session.isSignedOn)
      throw new NjeError(`a record starts with ${hex(first ?? Bsc.syn, 2)}, and is no buffer`);
    // Some systems insist on signing on first, and bid even if they were called. Others start with NAK.
    if (first === Bsc.soh && second === Bsc.enq) this.sendControl(ACK0);
    else if (first !== Bsc.nak) throw new NjeError('the other end does not bid');
  }

  private takeBuffer(content: Uint8Array): void {
    if (content.length < HEADER_BYTES) throw new NjeError('a buffer has no BCB and FCS');
    const { received, session } = this;
    const [bcb] = content;
    const wasSignedOn = session.isSignedOn;
    // Systems differ over whether the sign-on counts, so the count starts with the buffer after it.
    const order = this.hasCount ? received.judge(bcb) : 'next';
    if (order === 'repeat') return;
    if (order === 'gap')
      throw new NjeError(`buffer ${bcb & Bcb.countMask} came where ${received.expected} was due`);
    received.accept(bcb);
    this.hasCount ||= wasSignedOn && (bcb & ~Bcb.countMask) !== Bcb.bypass;
    this.fcs = fcsOf(content);
    session.receive(content.subarray(HEADER_BYTES));
    if (!wasSignedOn && session.isSignedOn && this.role.kind === 'dial') this.sendControl(ACK0);
  }

  private sendControl(sequence: Uint8Array): void {
    this.wire.send(joined(blockPieces([sequence])));
  }

  private sendWhenFree(): void {
    this.state = 'busy';
    const send = (): void => this.guarded(() => this.sendBatch());
    if (this.wire.whenSent) this.wire.whenSent(send);
    else this.scheduler.after(0, send);
  }

  private sendBatch(): void {
    const pieces: Uint8Array[] = [];
    let buffer: OutgoingBuffer | undefined;
    for (
      let size = 0;
      size < BATCH_BYTES && buffer?.purpose !== 'signOff';
      size += buffer.records.length + this.overhead
    ) {
      buffer = this.fcs & Fcs.waitABit ? undefined : this.session.nextBuffer();
      if (!buffer) break;
      pieces.push(...this.blockOf(buffer));
    }
    if (this.state === 'ended') return;
    if (pieces.length === 0) return void (this.state = 'resting');
    this.wire.send(joined(pieces));
    if (buffer?.purpose === 'signOff') this.end('signed off');
    else this.sendWhenFree();
  }

  /** z/VM's RSCS drops the line if an end of block follows the sign-on record. */
  private blockOf({ records, purpose }: OutgoingBuffer): Uint8Array[] {
    const isSignOn = purpose === 'signOn';
    const bcb = isSignOn ? Bcb.reset : Bcb.normal | (this.sentCount++ & Bcb.countMask);
    const start = Uint8Array.of(Bsc.dle, Bsc.stx, bcb, Fcs.everything >> 8, Fcs.everything);
    return blockPieces(isSignOn ? [start, records] : [start, records, END_OF_BLOCK]);
  }
}
