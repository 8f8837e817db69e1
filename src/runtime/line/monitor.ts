// A line monitor: it listens at the workstation's end of a line and never speaks.
import { BlockCount, Fcs, fcsOf, HEADER_BYTES } from './block.js';
import type { Frame } from './bsc.js';
import { eventsOf, type LineEvent, showsSignOnAccepted } from './events.js';
import { FrameDecoder } from './frame-decoder.js';
import { type LineRecord, parseRecords } from './records.js';
import type { Side } from './trace.js';
import { type LineOptions, reportFrame } from './transceiver.js';
import type { Wire } from './wire.js';

export interface MonitorOptions extends LineOptions {
  /** Each record is reported once, however often it is sent. An end of file waits for its acknowledgement. */
  readonly event?: (event: LineEvent) => void;
}

class Direction {
  readonly decoder: FrameDecoder;
  count = new BlockCount();
  /** Ends of file that the other side has yet to acknowledge. */
  unacknowledged: LineEvent[] = [];

  constructor({ framing }: LineOptions) {
    this.decoder = new FrameDecoder(framing);
  }
}

class Monitor {
  private readonly from: Record<Side, Direction>;
  private state: 'bidding' | 'signingOn' | 'signedOn' = 'bidding';
  private workstationWaits = false;

  constructor(private readonly options: MonitorOptions) {
    this.from = { host: new Direction(options), workstation: new Direction(options) };
  }

  watch(sender: Side, bytes: Uint8Array): void {
    const { host, workstation } = this.from;
    for (const frame of this.from[sender].decoder.push(bytes)) {
      reportFrame(this.options, sender, frame);
      // The answer to a bid may lack its pad. A workstation that speaks has given up on any half-read frame.
      if (sender === 'workstation') {
        host.decoder.framing = frame.kind === 'bid' ? undefined : workstation.decoder.framing;
        host.decoder.reset();
      }
      if (frame.kind !== 'damage') this.hear(sender, frame);
    }
  }

  private hear(sender: Side, frame: Frame): void {
    if (frame.kind === 'bid' && sender === 'workstation') return this.restart();
    if (frame.kind !== 'ack' && frame.kind !== 'text') return;
    const records = frame.kind === 'text' ? this.freshRecords(sender, frame.content) : [];
    if (!records) return;
    if (sender === 'workstation') {
      this.workstationWaits = frame.kind === 'text' && (fcsOf(frame.content) & Fcs.waitABit) !== 0;
      if (records[0]?.kind === 'signOn' && this.state === 'bidding') this.state = 'signingOn';
    } else if (this.state === 'signingOn' && showsSignOnAccepted(records)) {
      this.state = 'signedOn';
      this.report({ kind: 'signedOn' });
    }

    const other = this.from[sender === 'host' ? 'workstation' : 'host'];
    for (const end of other.unacknowledged.splice(0)) this.report(end);
    for (const event of records.flatMap(eventsOf)) {
      if (event.kind === 'end' && records.at(-1) === event) this.from[sender].unacknowledged.push(event);
      else this.report(event);
    }
    const isIdle = sender === 'host' && records.length === 0 && !this.workstationWaits;
    if (isIdle && this.state === 'signedOn') this.report({ kind: 'idle' });
  }

  /** As on the line itself, the host moves on after a gap and the workstation does not. */
  private freshRecords(sender: Side, content: Uint8Array): LineRecord[] | undefined {
    if (content.length < HEADER_BYTES) return undefined;
    const { count } = this.from[sender];
    const order = count.judge(content[0]);
    if (order === 'repeat' || (order === 'gap' && sender === 'host')) return undefined;
    const records = parseRecords(content.subarray(HEADER_BYTES));
    if (records) count.accept(content[0]);
    return records;
  }

  private restart(): void {
    this.state = 'bidding';
    for (const direction of Object.values(this.from)) {
      direction.count = new BlockCount();
      direction.unacknowledged = [];
    }
  }

  private report(event: LineEvent): void {
    this.options.event?.(event);
  }
}

/** Gives the wire that the workstation should use in place of `wire`. Every byte passes unchanged. */
export function monitorLine(wire: Wire, options: MonitorOptions): Wire {
  const monitor = new Monitor(options);
  return {
    listen: (listener) =>
      wire.listen({
        received: (bytes) => {
          monitor.watch('host', bytes);
          listener.received(bytes);
        },
        closed: (reason) => listener.closed(reason),
      }),
    send: (bytes) => {
      monitor.watch('workstation', bytes);
      wire.send(bytes);
    },
    close: () => wire.close(),
  };
}
