// The SYSIN and SYSOUT transmitters of a session. They send what the strictest receiver needs: one stream to a
// buffer, and every header segment and end of file in a buffer of its own.
import { type Scheduler, SECOND, type Timer } from '../../clock/scheduler.js';
import { compress } from '../scb.js';
import { type FileRecord, isHeader } from './data.js';
import type { NjeLine, NjeLink, OutgoingFile } from './nje-link.js';
import { encodeControl, njeStream, type StreamControl, type StreamKind, unpack } from './records.js';
import { segmentsOf } from './segments.js';

const KINDS: readonly StreamKind[] = ['sysin', 'sysout'];
/** JES2 has eight receivers on a line, of both kinds together. */
const MAX_OPEN_FILES = 8;
const RETRY_AFTER_DENIAL = 30 * SECOND;
/** Not every receiver answers an abort. */
const ABORT_TIMEOUT = 10 * SECOND;

class Transmitter {
  file?: OutgoingFile;
  state: 'idle' | 'requested' | 'sending' | 'ending' | 'cancelled' | 'aborted' | 'denied' = 'idle';
  timer?: Timer;
  private segments: Uint8Array[] = [];
  private lookAhead?: FileRecord;

  constructor(
    readonly kind: StreamKind,
    readonly stream: number,
  ) {}

  begin(file: OutgoingFile): Uint8Array {
    this.file = file;
    this.state = 'requested';
    return this.control('request');
  }

  release(state: Transmitter['state']): OutgoingFile | undefined {
    const { file } = this;
    this.timer?.cancel();
    this.file = this.lookAhead = this.timer = undefined;
    this.segments = [];
    this.state = state;
    return file;
  }

  control(kind: StreamControl['kind']): Uint8Array {
    return encodeControl({ kind, stream: this.stream });
  }

  nextBuffer(file: OutgoingFile, room: number): Uint8Array {
    const segment = this.segments.shift();
    if (segment) return segment;
    const first = this.lookAhead ?? file.read();
    this.lookAhead = undefined;
    if (!first) {
      this.state = 'ending';
      return this.control('end');
    }
    if (!isHeader(first)) return this.fill(file, first, room);
    this.segments = segmentsOf(first.subarray(1)).map((part) =>
      Uint8Array.from([this.stream, first[0], ...compress(part)]),
    );
    return this.nextBuffer(file, room);
  }

  private fill(file: OutgoingFile, first: FileRecord, room: number): Uint8Array {
    const buffer = new Uint8Array(room);
    let used = 0;
    // Another system's compression may be so wasteful that the record fits no buffer on this link.
    let record: FileRecord | undefined =
      first.length < room ? first : Uint8Array.from([first[0], ...compress(unpack(first))]);
    for (; record && !isHeader(record) && used + record.length < room; record = file.read()) {
      buffer[used] = this.stream;
      buffer.set(record, used + 1);
      used += 1 + record.length;
    }
    this.lookAhead = record;
    return buffer.subarray(0, used);
  }
}

export class Transmitters {
  /** The first stream of each kind comes first. */
  private readonly all: Transmitter[];
  private lastServed = 0;
  private mayHaveFiles = true;

  constructor(
    private readonly link: NjeLink,
    private readonly line: NjeLine,
    private readonly scheduler: Scheduler,
    private readonly room: number,
  ) {
    this.all = KINDS.flatMap((kind) =>
      Array.from({ length: link.streams }, (_, index) => new Transmitter(kind, njeStream(kind, index + 1))),
    );
  }

  get isIdle(): boolean {
    return this.all.every(({ file }) => !file);
  }

  /** Says that the queue has changed. */
  post(): void {
    this.mayHaveFiles = true;
  }

  take({ kind, stream }: StreamControl): void {
    const transmitter = this.all.find((candidate) => candidate.stream === stream);
    if (!transmitter) return;
    const { state } = transmitter;
    this.mayHaveFiles = true;
    if (kind === 'grant' && state === 'requested') transmitter.state = 'sending';
    else if (kind === 'complete' && state === 'ending') transmitter.release('idle')?.sent();
    else if (state === (kind === 'ready' ? 'denied' : 'aborted')) transmitter.release('idle');
    else if (kind !== 'cancel') return;
    else if (state === 'requested') this.rest(transmitter, 'denied', RETRY_AFTER_DENIAL);
    else if (state === 'sending') transmitter.release('cancelled')?.cancelled();
    else if (state === 'ending') transmitter.release('idle')?.cancelled();
  }

  nextBuffer(): Uint8Array | undefined {
    return this.nextAbort() ?? this.nextRequest() ?? this.nextData();
  }

  requeueAll(): void {
    for (const transmitter of this.all) transmitter.release('idle')?.requeue();
  }

  private rest(transmitter: Transmitter, state: 'denied' | 'aborted', time: number): void {
    const file = transmitter.release(state);
    transmitter.timer = this.scheduler.after(time, () => {
      transmitter.release('idle');
      this.post();
      this.line.wake();
    });
    file?.requeue();
  }

  private nextAbort(): Uint8Array | undefined {
    for (const transmitter of this.all) {
      if (transmitter.state === 'cancelled') transmitter.release('idle');
      else if (transmitter.state === 'sending' && transmitter.file?.isWithdrawn)
        this.rest(transmitter, 'aborted', ABORT_TIMEOUT);
      else continue;
      return transmitter.control('abort');
    }
    return undefined;
  }

  /** A receiver that denies a stream has no more of that kind, so the streams after it are not tried. */
  private freeTransmitter(kind: StreamKind): Transmitter | undefined {
    const found = this.all.find(
      (candidate) => candidate.kind === kind && ['idle', 'denied'].includes(candidate.state),
    );
    return found?.state === 'idle' ? found : undefined;
  }

  private nextRequest(): Uint8Array | undefined {
    if (!this.mayHaveFiles || this.link.isDraining) return undefined;
    const hasRoom = this.all.filter(({ file }) => file).length < MAX_OPEN_FILES;
    const kinds = hasRoom ? KINDS.filter((kind) => this.freeTransmitter(kind)) : [];
    const file = kinds.length > 0 ? this.link.nextFile(kinds) : undefined;
    this.mayHaveFiles = file !== undefined;
    return file && this.freeTransmitter(file.kind)?.begin(file);
  }

  /** The streams take turns, so that a short file passes a long one. */
  private nextData(): Uint8Array | undefined {
    for (let step = 1; step <= this.all.length; step++) {
      const index = (this.lastServed + step) % this.all.length;
      const transmitter = this.all[index];
      if (transmitter.state !== 'sending' || !transmitter.file || !this.line.allows(transmitter.stream))
        continue;
      this.lastServed = index;
      return transmitter.nextBuffer(transmitter.file, this.room);
    }
    return undefined;
  }
}
