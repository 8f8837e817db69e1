// The line view: the latest frames, decoded only when the page asks for them.
import { type CodePage, trimBlanks } from '../../cards/codepage.js';
import { hex, printable } from '../../diagnostics/format.js';
import { type Scheduler, SECOND } from '../clock/scheduler.js';
import type { LineWatcher } from '../hasp/node-server.js';
import { Bcb, Fcs, fcsAllows, fcsOf, HEADER_BYTES } from '../line/block.js';
import type { Damage, Frame } from '../line/bsc.js';
import {
  type Device,
  encodeRecord,
  type LineRecord,
  parseRecords,
  streamName,
  streamOf,
} from '../line/records.js';
import { describeRecords, type Side, traceFrame } from '../line/trace.js';
import { Log } from './log.js';
import type { FieldView, FrameView, LineState, Logged, RecordView } from './protocol.js';
import { json, type Route } from './routes.js';

interface Heard {
  readonly seconds: number;
  readonly line: string;
  readonly sender: Side;
  /** Of an NJE link's buffer there is only a description, since its headers hold passwords. */
  readonly frame: Frame | Damage | { readonly kind: 'nje'; readonly summary: string };
}

const FRAMES_KEPT = 200;
/** One exchange shows that a line has fallen idle. */
const IDLE_FRAMES_SHOWN = 2;
const MAX_IDLE_LINES = 1000;
const DIRECTION_COLUMNS = 'W>H '.length;
const UNITS = [1, 2, 3, 4];

/** A block's FCS speaks of the streams that its sender receives. */
const RECEIVED: Readonly<Record<Side, readonly Device[]>> = {
  host: ['command', 'reader'],
  workstation: ['console', 'printer', 'punch'],
};

function bcbView(bcb: number): FieldView {
  const count = bcb & Bcb.countMask;
  const meanings: Partial<Record<number, string>> = {
    [Bcb.normal]: `block ${count}, counted from 0 to 15 so that a lost or repeated block shows`,
    [Bcb.reset]: `the count starts again at ${count}`,
  };
  return { value: hex(bcb, 2), meaning: meanings[bcb - count] ?? 'this block is not counted' };
}

function fcsView(fcs: number, sender: Side): FieldView {
  const value = hex(fcs, 4);
  if (fcs & Fcs.waitABit) return { value, meaning: `wait a bit: the ${sender} has no room for any stream` };
  const streams = RECEIVED[sender].flatMap((device) => UNITS.map((unit) => streamOf(device, unit)));
  const allowed = new Set(streams.filter((stream) => fcsAllows(fcs, stream)).map(streamName));
  if (streams.every((stream) => fcsAllows(fcs, stream)))
    return { value, meaning: `the ${sender} takes every stream` };
  return { value, meaning: `the ${sender} takes ${[...allowed].join(', ') || 'no stream'}` };
}

function recordView(record: LineRecord, codePage: CodePage): RecordView {
  const [rcb, srcb] = encodeRecord(record)
    .slice(0, 2)
    .map((byte) => hex(byte, 2));
  // The description of a sign-on leaves out its passwords.
  if (record.kind !== 'data')
    return { rcb, srcb, stream: 'control', isData: false, text: describeRecords([record]) };
  return {
    rcb,
    srcb,
    stream: streamName(record.stream),
    isData: true,
    text: printable(codePage.decode(trimBlanks(record.data))),
  };
}

function frameView({ frame, ...heard }: Logged<Heard>, codePage: CodePage): Logged<FrameView> {
  if (frame.kind === 'nje') return { ...heard, summary: frame.summary };
  const content = frame.kind === 'text' && frame.content.length >= HEADER_BYTES ? frame.content : undefined;
  const records = content && parseRecords(content.subarray(HEADER_BYTES));
  if (!records) return { ...heard, summary: traceFrame(heard.sender, frame).slice(DIRECTION_COLUMNS) };
  const block = {
    bytes: content.length,
    bcb: bcbView(content[0]),
    fcs: fcsView(fcsOf(content), heard.sender),
    records: records.map((record) => recordView(record, codePage)),
  };
  return { ...heard, summary: describeRecords(records), block };
}

export class LineView {
  readonly routes: readonly Route[] = [
    { method: 'GET', path: 'line', handle: (request) => json(this.state(request.number('after'))) },
  ];
  private readonly frames = new Log<Heard>(FRAMES_KEPT);
  private readonly blocks = { host: 0, workstation: 0 };
  private idleFrames = 0;
  /** For each line, how many frames in a row have carried nothing. */
  private readonly idleRuns = new Map<string, number>();

  constructor(private readonly codePage: CodePage) {}

  hear(heard: Heard): void {
    const { frame, line, sender } = heard;
    const { idleRuns } = this;
    if (frame.kind === 'ack' || (frame.kind === 'text' && frame.content[HEADER_BYTES] === 0)) {
      const run = (idleRuns.get(line) ?? 0) + 1;
      // Lines that have ended leave their entries behind.
      if (idleRuns.size > MAX_IDLE_LINES) idleRuns.clear();
      idleRuns.set(line, run);
      if (run > IDLE_FRAMES_SHOWN) return void this.idleFrames++;
    } else {
      idleRuns.delete(line);
    }
    if (['text', 'block', 'nje'].includes(frame.kind)) this.blocks[sender]++;
    this.frames.add(heard);
  }

  /** For all the lines of a node, which is the host on each. */
  watcherOn(clock: Scheduler): LineWatcher {
    const start = clock.now;
    const hear = (line: string, sender: Side, frame: Heard['frame']): void =>
      this.hear({ seconds: (clock.now - start) / SECOND, line, sender, frame });
    return {
      onFrame: hear,
      onNjeTrace: (link, text) =>
        hear(link, text.startsWith('OUT') ? 'host' : 'workstation', {
          kind: 'nje',
          summary: `NJE ${text.slice(DIRECTION_COLUMNS)}`,
        }),
    };
  }

  state(after: number): LineState {
    const frames = this.frames.after(after).map((heard) => frameView(heard, this.codePage));
    return { frames, blocks: this.blocks, idleFrames: this.idleFrames };
  }
}
