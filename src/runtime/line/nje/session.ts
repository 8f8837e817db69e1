// An NJE session from sign-on to sign-off, whichever line carries it.
import { type Scheduler, SECOND, type Timer } from '../../clock/scheduler.js';
import { NjeError } from './fields.js';
import type { NjeCall, NjeLine, NjeLink, OutgoingBuffer } from './nje-link.js';
import { Receivers } from './receivers.js';
import {
  type ControlRecord,
  encodeControl,
  MIN_BUFFER_SIZE,
  type NjeRecord,
  NMR_STREAM,
  parseBuffer,
  type SignOn,
} from './records.js';
import { describeBuffer } from './trace.js';
import { Transmitters } from './transmitters.js';

const SIGN_ON_TIMEOUT = 30 * SECOND;
const INVITE_AFTER = 30 * SECOND;
/** There are fourteen streams, so only a node that never listens can have more answers due. */
const MAX_ANSWERS_DUE = 256;

interface Streams {
  readonly link: NjeLink;
  readonly receivers: Receivers;
  readonly transmitters: Transmitters;
}

export class NjeSession {
  private streams?: Streams;
  private readonly answers: ControlRecord[] = [];
  private isPrimary = false;
  private hasEnded = false;
  private timer?: Timer;

  constructor(
    private readonly line: NjeLine,
    private readonly call: NjeCall,
    private readonly scheduler: Scheduler,
  ) {
    this.timer = scheduler.after(SIGN_ON_TIMEOUT, () =>
      line.end(`no sign-on within ${SIGN_ON_TIMEOUT / SECOND} seconds`),
    );
  }

  get isSignedOn(): boolean {
    return this.streams !== undefined;
  }

  /** This side's bid has been answered, so it signs on first. */
  lead(): void {
    if (this.isPrimary || this.streams || !this.call.opening) return;
    this.isPrimary = true;
    this.answers.push({ kind: 'signOn', isResponse: false, signOn: this.call.opening });
  }

  /** Says that the link has new files or messages, or that an operator has changed something. */
  post(): void {
    this.streams?.transmitters.post();
    this.line.wake();
  }

  /** Takes what follows a buffer's BCB and FCS. The line must end if this throws. */
  receive(buffer: Uint8Array): void {
    const records = parseBuffer(buffer);
    this.call.tracer()?.(`IN  ${describeBuffer(records)}`);
    for (const record of records) if (!this.hasEnded) this.take(record);
  }

  nextBuffer(): OutgoingBuffer | undefined {
    const buffer = this.hasEnded ? undefined : this.chooseBuffer();
    if (buffer) this.call.tracer()?.(`OUT ${describeBuffer(parseBuffer(buffer.records))}`);
    return buffer;
  }

  /** The line has ended. Files on their way out go back to their queue, and those on their way in are dropped. */
  ended(reason: string): void {
    this.hasEnded = true;
    this.timer?.cancel();
    this.streams?.receivers.discardAll(reason);
    this.streams?.transmitters.requeueAll();
    this.call.ended(reason);
  }

  private take(record: NjeRecord): void {
    if (record.kind === 'signOff') return this.line.end('the other end signed off');
    if (record.kind === 'signOn') return this.signOn(record.signOn, record.isResponse);
    if (!this.streams) throw new NjeError('the first record is no sign-on');
    const { link, receivers, transmitters } = this.streams;
    switch (record.kind) {
      case 'data':
        return receivers.data(record.stream, record.packed);
      case 'nmr':
        return link.takeNmr(record.nmr);
      case 'request':
        receivers.request(record.stream);
        return this.inviteLater(this.streams);
      case 'end':
      case 'abort':
        return receivers[record.kind](record.stream);
      default:
        return transmitters.take(record);
    }
  }

  private signOn(theirs: SignOn, isResponse: boolean): void {
    if (this.streams) throw new NjeError('a second sign-on');
    if (isResponse !== this.isPrimary) throw new NjeError('a sign-on record out of turn');
    if (theirs.bufferSize < MIN_BUFFER_SIZE)
      throw new NjeError(`a buffer size of ${theirs.bufferSize}, below ${MIN_BUFFER_SIZE}`);
    const { ours, link } = this.call.admit(theirs);
    const bufferSize = Math.min(ours.bufferSize, theirs.bufferSize);
    if (!isResponse) this.answers.push({ kind: 'signOn', isResponse: true, signOn: { ...ours, bufferSize } });
    this.timer?.cancel();
    this.timer = undefined;
    this.streams = {
      link,
      receivers: new Receivers(link, (record) => this.answer(record)),
      transmitters: new Transmitters(link, this.line, this.scheduler, bufferSize - this.line.overhead),
    };
    link.signedOn(bufferSize);
  }

  private answer(record: ControlRecord): void {
    if (this.answers.push(record) > MAX_ANSWERS_DUE)
      throw new NjeError('the other end asks for streams without end');
  }

  private inviteLater({ link, receivers }: Streams): void {
    if (this.timer || !receivers.hasDenied || link.isDraining) return;
    this.timer = this.scheduler.after(INVITE_AFTER, () => {
      this.timer = undefined;
      if (this.answers.length === 0) receivers.inviteDenied();
      this.line.wake();
    });
  }

  private chooseBuffer(): OutgoingBuffer | undefined {
    const answer = this.answers.shift();
    if (answer)
      return { records: encodeControl(answer), purpose: answer.kind === 'signOn' ? 'signOn' : undefined };
    if (!this.streams) return undefined;
    const { link, receivers, transmitters } = this.streams;
    const nmr = this.line.allows(NMR_STREAM) ? link.nextNmr() : undefined;
    const records = nmr ? encodeControl({ kind: 'nmr', nmr }) : transmitters.nextBuffer();
    if (records) return { records };
    const isDrained = link.isDraining && receivers.isIdle && transmitters.isIdle;
    return isDrained ? { records: encodeControl({ kind: 'signOff' }), purpose: 'signOff' } : undefined;
  }
}
