// The seven SYSIN and seven SYSOUT receivers of a session.
import { hex } from '../../../diagnostics/format.js';
import { endsRecord, headerRecord, isHeader, RecordUnpacker, startsRecord } from './data.js';
import { NjeError } from './fields.js';
import { HeaderSrcb, sectionsOf } from './headers.js';
import type { IncomingFile, NjeLink } from './nje-link.js';
import { kindOfStream, type StreamControl, unpack } from './records.js';
import { SegmentJoiner } from './segments.js';

/** Checks the order of one file's records, and joins its headers. */
class Receiver {
  private stage: 'new' | 'body' | 'done' = 'new';
  private readonly segments = new SegmentJoiner();
  private segmentSrcb = 0;
  /** Set within a spanned record, to check its length. */
  private span?: RecordUnpacker;

  constructor(readonly file: IncomingFile) {}

  take(packed: Uint8Array): void {
    if (this.stage === 'done') throw new NjeError('a record follows the job trailer');
    const srcb = packed[0];
    if (this.segments.isWithinHeader && srcb !== this.segmentSrcb)
      throw new NjeError('a header lacks its last segment');
    if ((this.stage === 'new') !== (srcb === HeaderSrcb.job)) {
      throw new NjeError(
        this.stage === 'new' ? 'the file has no job header' : 'the file has a second job header',
      );
    }
    const isWithinSpan = !isHeader(packed) && !startsRecord(packed);
    if (this.span && !isWithinSpan) throw new NjeError('a spanned record has no last segment');
    if (isHeader(packed)) return this.takeSegment(srcb, unpack(packed));
    if (isWithinSpan || !endsRecord(packed)) {
      this.span ??= new RecordUnpacker();
      if (this.span.read(packed)) this.span = undefined;
    }
    this.file.write(packed);
  }

  end(): void {
    if (this.stage !== 'done') throw new NjeError('the file has no job trailer');
    this.file.commit();
  }

  private takeSegment(srcb: number, segment: Uint8Array): void {
    this.segmentSrcb = srcb;
    const header = this.segments.add(segment);
    if (!header) return;
    sectionsOf(header);
    this.file.write(headerRecord(srcb, header));
    this.stage = srcb === HeaderSrcb.trailer ? 'done' : 'body';
  }
}

export class Receivers {
  private readonly open = new Map<number, Receiver>();
  /** Records that were already on their way when their file was cancelled are passed over. */
  private readonly cancelled = new Set<number>();
  private readonly denied = new Set<number>();

  constructor(
    private readonly link: NjeLink,
    private readonly answer: (record: StreamControl) => void,
  ) {}

  get isIdle(): boolean {
    return this.open.size === 0;
  }

  get hasDenied(): boolean {
    return this.denied.size > 0;
  }

  request(stream: number): void {
    this.close(stream)?.file.discard('the sender started the stream again', false);
    this.cancelled.delete(stream);
    const kind = kindOfStream(stream);
    const file = kind && !this.link.isDraining ? this.link.openFile(kind) : undefined;
    if (file) this.open.set(stream, new Receiver(file));
    else if (kind) this.denied.add(stream);
    this.answer({ kind: file ? 'grant' : 'cancel', stream });
  }

  /** Some senders never try a denied stream again until they are told to. */
  inviteDenied(): void {
    for (const stream of this.denied) this.answer({ kind: 'ready', stream });
    this.denied.clear();
  }

  data(stream: number, packed: Uint8Array): void {
    const receiver = this.open.get(stream);
    if (!receiver) {
      if (this.cancelled.has(stream)) return;
      throw new NjeError(`stream ${hex(stream, 2)} sent a record without permission`);
    }
    try {
      receiver.take(packed);
    } catch (error) {
      this.cancel(stream, receiver, error);
    }
  }

  end(stream: number): void {
    const receiver = this.open.get(stream);
    if (!receiver) return;
    try {
      receiver.end();
    } catch (error) {
      return this.cancel(stream, receiver, error);
    }
    this.close(stream);
    this.answer({ kind: 'complete', stream });
  }

  abort(stream: number): void {
    const receiver = this.close(stream);
    if (!receiver) return;
    receiver.file.discard('the sender gave it up', false);
    this.answer({ kind: 'cancel', stream });
  }

  discardAll(reason: string): void {
    for (const stream of [...this.open.keys()]) this.close(stream)?.file.discard(reason, false);
  }

  private cancel(stream: number, receiver: Receiver, error: unknown): void {
    if (!(error instanceof NjeError)) throw error;
    this.close(stream);
    this.cancelled.add(stream);
    receiver.file.discard(error.message, true);
    this.answer({ kind: 'cancel', stream });
  }

  private close(stream: number): Receiver | undefined {
    const receiver = this.open.get(stream);
    this.open.delete(stream);
    return receiver;
  }
}
