// Turn-taking and error recovery on a MULTI-LEAVING line, for either side (HASP manual, section 12.11).
//
// Any good frame but NAK acknowledges the frame before it, and IBM's workstations take even a repeated block
// that way. So a side that hears nothing usable must never just send again, which would acknowledge a block
// that it has not got. It sends NAK, and the answer tells it which of the two frames went missing.
import { messageOf } from '../../diagnostics/format.js';
import { type Scheduler, SECOND } from '../clock/scheduler.js';
import { Bcb, BlockCount, encodeBlock, Fcs, fcsAllows, fcsOf, HEADER_BYTES } from './block.js';
import type { Frame } from './bsc.js';
import { DueReply } from './due-reply.js';
import { IdlePace } from './idle-pace.js';
import { encodeRecord, type LineRecord, parseRecords } from './records.js';
import { type Outgoing, type SentBlock, SentBlocks } from './sent-blocks.js';
import type { Side } from './trace.js';
import { causeOf, type LineOptions, PAD_DELAY, RETRY_LIMIT, Transceiver } from './transceiver.js';
import type { Wire } from './wire.js';

export interface LinkUser {
  /**
   * Takes each block once, in order; none for an ACK0. The block is acknowledged after this returns.
   * `bytes` are the same records as they came.
   */
  received(records: readonly LineRecord[], bytes?: Uint8Array): void;
  /** It is this side's turn. */
  nextBlock(): Outgoing | undefined;
  /** Blocks are gone for good, or the workstation has started afresh. */
  interrupted(cause: 'inputLost' | 'outputLost' | 'bid'): void;
  ended(reason: string): void;
}

const MAX_BIDS = 8;

/** Workstations hold an idle turn for up to two seconds. Only the host breaks a silence. */
const ANSWER_TIMEOUT = { host: 3 * SECOND, workstation: 30 * SECOND };
const BID_INTERVAL = 3 * SECOND;
/** Longer than BID_INTERVAL, so that the host's NAK does not cross a repeated bid. */
const SIGN_ON_TIMEOUT = 5 * SECOND;

type Reply = 'next' | 'greeting' | 'nak' | 'again' | SentBlock;

export class Link {
  private readonly line: Transceiver;
  private readonly reply: DueReply<Reply>;
  private readonly pace: IdlePace;
  private phase: 'bidding' | 'open' | 'leaving' | 'ended' = 'bidding';
  private sent = new SentBlocks();
  private count = new BlockCount();
  private fcs: number = Fcs.everything;
  /** The last frames other than NAK in each direction; undefined stands for ACK0. */
  private lastSent?: SentBlock;
  private lastHeard?: Uint8Array;
  /** Who sent the last NAK since then. */
  private nakFrom?: 'us' | 'them';
  private failures = 0;

  constructor(
    wire: Wire,
    scheduler: Scheduler,
    private readonly side: Side,
    private user: LinkUser,
    options: LineOptions,
  ) {
    this.reply = new DueReply(scheduler);
    this.pace = new IdlePace(scheduler, side);
    const listener = {
      heard: (frame: Frame) => this.guarded(() => this.hear(frame)),
      caughtUp: () => this.answer(),
      missed: (damage?: string) => this.miss(damage),
      noise: () => this.hearNoise(),
      closed: (reason: string) => this.end(reason),
    };
    this.line = new Transceiver(wire, scheduler, side, listener, options);
  }

  get carriesAnyByte(): boolean {
    return this.line.carriesAnyByte;
  }

  start(): void {
    if (this.side === 'workstation') this.line.send('bid', BID_INTERVAL);
    this.line.start();
  }

  /** For a caller whose sign-on shows that it speaks another protocol in these blocks. */
  handOver(user: LinkUser): void {
    this.user = user;
  }

  allows(stream: number): boolean {
    return fcsAllows(this.fcs, stream);
  }

  /** Ends an idle wait, since there may be something to send. */
  wake(): void {
    if (this.reply.isHeld && this.reply.due === 'next') this.answerAfter(0);
  }

  end(reason: string): void {
    if (this.phase === 'ended') return;
    const hasSignedOff = this.phase === 'leaving';
    this.phase = 'ended';
    this.reply.cancel();
    this.line.close();
    this.user.ended(hasSignedOff ? 'signed off' : reason);
  }

  /** A user that fails, say on a full disk, ends its own line, and the block is never acknowledged. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.end(messageOf(error));
    }
  }

  private hear(frame: Frame): void {
    if (frame.kind === 'bid' && this.side === 'host' && this.phase !== 'leaving') return this.hearBid();
    if (this.phase === 'bidding') return this.hearFirst(frame);
    if (frame.kind === 'nak') return this.hearNak();
    if (this.phase === 'leaving') return this.end('signed off');
    if (frame.kind === 'text') return this.hearBlock(frame.content);
    if (frame.kind === 'ack') return this.hearAck();
    if (!this.reply.due) this.retry('nak', 'an ENQ out of turn');
  }

  private hearFirst(frame: Frame): void {
    if (this.side === 'workstation' && frame.kind === 'ack') {
      this.phase = 'open';
      this.failures = 0;
      this.willSend('next');
    } else if (this.side === 'host') this.line.wait(ANSWER_TIMEOUT.host);
  }

  private hearBid(): void {
    if (this.phase === 'open') this.user.interrupted('bid');
    this.phase = 'open';
    this.sent = new SentBlocks();
    this.count = new BlockCount();
    this.fcs = Fcs.everything;
    this.lastSent = this.lastHeard = this.nakFrom = undefined;
    this.failures = 0;
    this.willSend('greeting');
    this.answerAfter(PAD_DELAY);
  }

  /** Noise after a bid may be its pad, which decides the framing, so the host waits for the next bid. */
  private hearNoise(): void {
    if (this.side !== 'host' || (this.phase !== 'bidding' && this.reply.due !== 'greeting')) return;
    this.phase = 'bidding';
    this.reply.cancel();
    this.line.wait(ANSWER_TIMEOUT.host);
  }

  private hearNak(): void {
    if (this.reply.due) return;
    // The workstation could not read the host's NAK, and still holds a block that the host may not have.
    // But rje-station answers NAK with whatever it sent last, even NAK, so a plain line gives way in the end.
    const givesWay = this.line.framing === 'plain' && this.failures >= RETRY_LIMIT / 2;
    if (this.side === 'host' && this.nakFrom === 'us' && !givesWay) return this.retry('nak', 'NAK');
    this.nakFrom = 'them';
    this.retry('again', 'NAK');
  }

  private hearAck(): void {
    this.fcs &= ~Fcs.waitABit;
    if (this.reply.due) return;
    this.takeTurn(this.isInDoubt());
    this.lastHeard = undefined;
    this.user.received([]);
  }

  /**
   * After our NAK, an ACK0 that follows an ACK0 may be the old one again. IBM's 360 program may also send a
   * new block in its place. Sending our block once more is safe in both cases, since its count is checked.
   */
  private isInDoubt(): boolean {
    return this.nakFrom === 'us' && this.lastHeard === undefined;
  }

  private hearBlock(content: Uint8Array): void {
    if (content.length < HEADER_BYTES) return this.retry('nak', 'a block without BCB and FCS');
    const [bcb] = content;
    const order = this.count.judge(bcb);
    // The 1130 reads into the buffer that it sent from, so the records of a repeat may be anything.
    if (order === 'repeat' || (order === 'unchecked' && this.isLastAgain(bcb)))
      return this.hearRepeat(content);
    const records = parseRecords(content.subarray(HEADER_BYTES));
    if (!records) return this.retry('nak', 'a block with malformed records');

    const isInDoubt = this.side === 'host' && this.isInDoubt();
    this.lastHeard = content;
    // The System/3 signs on with its console bit off, and may send no other block for a long time.
    if (records[0]?.kind !== 'signOn') this.fcs = fcsOf(content);
    if (order === 'gap') return this.hearGap(bcb, records);
    this.count.accept(bcb);
    if (records[0]?.kind === 'lost') return this.hearLost(records[0].expected);
    this.takeTurn(isInDoubt);
    if (content[HEADER_BYTES]) this.pace.noteData();
    this.user.received(records, content.subarray(HEADER_BYTES));
  }

  /** A block that bypasses the count can be known as a repeat only if a repeat was asked for. */
  private isLastAgain(bcb: number): boolean {
    return this.lastHeard?.[0] === bcb && (this.nakFrom === 'us' || (bcb & ~Bcb.countMask) === Bcb.reset);
  }

  /** A repeat that no NAK asked for is an echo. To answer it would put two conversations on the line. */
  private hearRepeat(content: Uint8Array): void {
    if (this.reply.due || !this.nakFrom) return;
    const records = content.subarray(HEADER_BYTES);
    const isIntact = this.lastHeard && Buffer.compare(records, this.lastHeard.subarray(HEADER_BYTES)) === 0;
    if (isIntact) this.fcs = fcsOf(content);
    if (this.side === 'workstation' && this.nakFrom === 'them') return this.takeTurn(false);
    // The NAK has already counted as a retry.
    this.nakFrom = undefined;
    this.willSend('again');
  }

  /** A workstation keeps its count and the host goes back. No workstation can, so the host moves on. */
  private hearGap(bcb: number, records: readonly LineRecord[]): void {
    const report = encodeRecord({ kind: 'lost', expected: this.count.expected });
    const content = encodeBlock(Bcb.bypass | (bcb & Bcb.countMask), Fcs.everything, report);
    if (!this.reply.due && this.lastSent) this.sent.sendAgain(this.lastSent);
    this.lastSent = this.nakFrom = undefined;
    this.retry({ content }, 'a block out of sequence');
    if (this.side === 'workstation' || this.phase === 'ended') return;
    this.count.accept(bcb);
    this.user.interrupted('inputLost');
    this.user.received(records);
  }

  private hearLost(expected: number): void {
    this.lastSent = this.nakFrom = undefined;
    this.retry('next', 'a report of lost blocks');
    if (this.side === 'workstation' || !this.sent.rewind(expected)) this.user.interrupted('outputLost');
  }

  private takeTurn(isInDoubt: boolean): void {
    const block = this.lastSent;
    this.lastSent = this.nakFrom = undefined;
    this.willSend('next');
    if (block && isInDoubt) return this.sent.sendAgain(block);
    this.failures = 0;
    if (block) this.sent.confirm(block);
  }

  private miss(damage: string | undefined): void {
    if (this.phase === 'leaving') return this.end('signed off');
    if (this.phase === 'bidding') return this.missBid();
    if (this.side === 'workstation' && damage === undefined) {
      return this.end(`the host has been silent for ${ANSWER_TIMEOUT.workstation / SECOND} seconds`);
    }
    this.retry('nak', causeOf(damage));
    this.answer();
  }

  private missBid(): void {
    this.failures++;
    if (this.side === 'workstation') {
      if (this.failures < MAX_BIDS) this.line.send('bid', BID_INTERVAL);
      else this.end(`the host did not answer ${MAX_BIDS} MULTI-LEAVING bids`);
    } else if (this.failures < RETRY_LIMIT) this.line.wait(ANSWER_TIMEOUT.host);
    else this.end('the caller sent no MULTI-LEAVING bid');
  }

  private retry(reply: Reply, cause: string): void {
    const advice = cause === 'NAK' ? "; is the host's buffer size the workstation's &MLBFSIZ?" : '';
    if (++this.failures > RETRY_LIMIT)
      this.end(`gave up after ${RETRY_LIMIT} retries, the last for ${cause}${advice}`);
    else this.willSend(reply);
  }

  private willSend(reply: Reply): void {
    this.reply.set(reply);
    this.line.stopWaiting();
  }

  /** Holds back the answer that is due. */
  answerAfter(delay: number): void {
    this.reply.holdFor(delay, () => this.answer());
  }

  private answer(): void {
    const reply = this.reply.due;
    if (!reply || this.reply.isHeld) return;
    if (reply === 'next') this.guarded(() => this.sendNext());
    else if (reply === 'greeting') this.transmit('ack', SIGN_ON_TIMEOUT);
    else if (reply === 'again') this.send(this.lastSent);
    else if (reply !== 'nak') this.send(reply);
    else {
      this.nakFrom = 'us';
      this.transmit('nak');
    }
  }

  private sendNext(): void {
    // A side that has set wait-a-bit reads only a few bytes.
    const block = this.fcs & Fcs.waitABit ? undefined : (this.sent.nextToRepeat() ?? this.newBlock());
    if (this.phase === 'ended') return;
    const rest = block ? 0 : this.pace.rest;
    if (rest > 0) return this.answerAfter(rest);
    if (block) this.pace.noteData();
    else this.pace.noteIdleTurn();
    this.send(block);
  }

  private newBlock(): SentBlock | undefined {
    const outgoing = this.user.nextBlock();
    if (outgoing?.purpose === 'signOff' && this.phase === 'open') this.phase = 'leaving';
    return outgoing && this.sent.number(outgoing);
  }

  private send(block: SentBlock | undefined): void {
    this.lastSent = block;
    this.transmit(block?.content ?? 'ack', this.phase === 'leaving' ? ANSWER_TIMEOUT.host : undefined);
  }

  private transmit(message: 'ack' | 'nak' | Uint8Array, timeout = ANSWER_TIMEOUT[this.side]): void {
    this.reply.cancel();
    this.pace.noteSent();
    this.line.send(message, timeout);
  }
}
