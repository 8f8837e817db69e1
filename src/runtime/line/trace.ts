import { DEFAULT_CODE_PAGE, trimBlanks } from '../../cards/codepage.js';
import { counted, hex, printable } from '../../diagnostics/format.js';
import { Fcs, fcsOf, HEADER_BYTES } from './block.js';
import type { Control, Damage, Frame, TerminalBlock } from './bsc.js';
import { type LineRecord, parseRecords, streamName } from './records.js';

export type Side = 'host' | 'workstation';

const CONTROL_NAMES: Partial<Record<Control, string>> = {
  bid: 'SOH ENQ',
  ack: 'ACK0',
  disconnect: 'DLE EOT',
};
const SHOWN_COLUMNS = 40;
/** The passwords start after this column. */
const SIGN_ON_COLUMNS = 24;

function quoted(bytes: Uint8Array): string {
  const text = printable(DEFAULT_CODE_PAGE.decode(trimBlanks(bytes)));
  return `"${text.length > SHOWN_COLUMNS ? `${text.slice(0, SHOWN_COLUMNS)}...` : text}"`;
}

function describeRecord(record: LineRecord, count: number): string {
  switch (record.kind) {
    case 'data':
      return `${streamName(record.stream)}: ${counted(count, 'record')} ${quoted(record.data)}`;
    case 'end':
      return `${streamName(record.stream)}: end of file`;
    case 'lost':
      return `blocks lost, expected count ${record.expected}`;
    case 'signOn':
      return `sign-on ${quoted(record.card.subarray(0, SIGN_ON_COLUMNS))}`;
    case 'signOff':
      return `sign-off ${quoted(record.text)}`;
    default:
      return `${record.kind} ${streamName(record.stream)}`;
  }
}

/** A run of one stream's data shows as its length and its first record. */
export function describeRecords(records: readonly LineRecord[]): string {
  const runs: { first: LineRecord; count: number }[] = [];
  for (const record of records) {
    const run = runs.at(-1);
    if (run?.first.kind === 'data' && record.kind === 'data' && run.first.stream === record.stream)
      run.count++;
    else runs.push({ first: record, count: 1 });
  }
  return runs.map(({ first, count }) => describeRecord(first, count)).join('; ') || 'no records';
}

function describeBlock(content: Uint8Array): string {
  if (content.length < HEADER_BYTES) return `text of ${counted(content.length, 'byte')}`;
  const fcs = fcsOf(content);
  const records = parseRecords(content.subarray(HEADER_BYTES));
  const header = `BCB ${hex(content[0], 2)} FCS ${hex(fcs, 4)}${fcs & Fcs.waitABit ? ' wait-a-bit' : ''}`;
  return `${header} ${records ? describeRecords(records) : 'malformed records'}`;
}

/** A terminal's blanks may be compressed, so a password can be in any column after the word SIGNON. */
function describeTerminalBlock({ parts, isTransparent, ending }: TerminalBlock): string {
  const bytes = counted(
    parts.reduce((sum, part) => sum + part.length, 0),
    'byte',
  );
  const start = quoted(parts.at(0) ?? new Uint8Array()).replace(/(SIGNON).*/i, '$1..."');
  return `${isTransparent ? 'transparent ' : ''}text of ${bytes} ${start} ${ending.toUpperCase()}`;
}

/** One line for a frame, as in `W>H BCB 81 FCS 8FCF request reader 1`. */
export function traceFrame(sender: Side, frame: Frame | Damage): string {
  const direction = sender === 'host' ? 'H>W' : 'W>H';
  if (frame.kind === 'damage') return `${direction} damaged: ${frame.cause}`;
  if (frame.kind === 'text') return `${direction} ${describeBlock(frame.content)}`;
  if (frame.kind === 'block') return `${direction} ${describeTerminalBlock(frame)}`;
  return `${direction} ${CONTROL_NAMES[frame.kind] ?? frame.kind.toUpperCase()}`;
}
