import { type Card, CARD_COLUMNS, cardOf } from '../../cards/card.js';
import type { PrintLine } from '../../cards/carriage.js';
import { deviceOf, type LineRecord, printLinesOf } from './records.js';

/** What happens on a line, as a workstation sees it. A stream is an RCB; see `deviceOf` and `unitOf`. */
export type LineEvent =
  | { readonly kind: 'signedOn' }
  /** `end` is an end of file that has been received. `abort` and a second `request` void the file so far. */
  | { readonly kind: 'request' | 'grant' | 'refuse' | 'end' | 'abort'; readonly stream: number }
  | { readonly kind: 'print'; readonly stream: number; readonly line: PrintLine }
  | { readonly kind: 'punch' | 'read'; readonly stream: number; readonly card: Card }
  | { readonly kind: 'message' | 'command'; readonly text: Uint8Array }
  /** The host could have sent a block and had none. */
  | { readonly kind: 'idle' }
  | { readonly kind: 'signOff' };

export function eventsOf(record: LineRecord): LineEvent[] {
  if (record.kind === 'lost' || record.kind === 'signOn') return [];
  if (record.kind === 'signOff') return [{ kind: 'signOff' }];
  if (record.kind !== 'data') return [record];
  const { stream, srcb, data } = record;
  switch (deviceOf(stream)) {
    case 'printer':
      return printLinesOf(srcb, data).map((line) => ({ kind: 'print', stream, line }));
    case 'punch':
      return [{ kind: 'punch', stream, card: cardOf(data.subarray(0, CARD_COLUMNS)) }];
    case 'reader':
      return [{ kind: 'read', stream, card: cardOf(data.subarray(0, CARD_COLUMNS)) }];
    case 'console':
      return [{ kind: 'message', text: data }];
    case 'command':
      return [{ kind: 'command', text: data }];
    default:
      return [];
  }
}

/** No answer says that a sign-on is good. A host that refuses one sends at most a message and a sign-off. */
export function showsSignOnAccepted(records: readonly LineRecord[]): boolean {
  const first = records.at(0);
  return first?.kind !== 'signOff' && !(first?.kind === 'data' && deviceOf(first.stream) === 'console');
}
