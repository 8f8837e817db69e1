import { counted, hex } from '../../../diagnostics/format.js';
import { unitOf } from '../records.js';
import { HeaderSrcb } from './headers.js';
import { kindOfStream, type NjeRecord } from './records.js';

const HEADER_NAMES = new Map<number, string>([
  [HeaderSrcb.job, 'job header'],
  [HeaderSrcb.dataSet, 'data set header'],
  [HeaderSrcb.trailer, 'job trailer'],
]);

function streamName(stream: number): string {
  const kind = kindOfStream(stream);
  return kind ? `${kind.toUpperCase()} ${unitOf(stream)}` : `stream ${hex(stream, 2)}`;
}

/** No content is shown, since sign-on records, job headers and JOB cards hold passwords. */
function describeRecord(record: NjeRecord): string {
  switch (record.kind) {
    case 'signOn':
      return `sign-on ${record.isResponse ? 'J' : 'I'} ${record.signOn.node} buffer ${record.signOn.bufferSize}`;
    case 'signOff':
      return 'sign-off';
    case 'nmr':
      return 'message or command';
    case 'data':
      return `${streamName(record.stream)} ${HEADER_NAMES.get(record.packed[0]) ?? 'data'}`;
    default:
      return `${streamName(record.stream)} ${record.kind}`;
  }
}

/** As in `SYSOUT 1 data (48 records)`. */
export function describeBuffer(records: readonly NjeRecord[]): string {
  const runs: { text: string; count: number }[] = [];
  for (const text of records.map(describeRecord)) {
    const run = runs.at(-1);
    if (run?.text === text) run.count++;
    else runs.push({ text, count: 1 });
  }
  const parts = runs.map(({ text, count }) => (count > 1 ? `${text} (${counted(count, 'record')})` : text));
  return parts.join('; ') || 'no records';
}
