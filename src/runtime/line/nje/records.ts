// The records of an NJE buffer (RSCS manual, section 5 and appendix A). Data stays compressed, so that a node
// which only forwards a file never expands it.
import { hex } from '../../../diagnostics/format.js';
import { streamOf, unitOf } from '../records.js';
import { compress, expand, measure } from '../scb.js';
import { NjeError, readNumber, readText, writeFields } from './fields.js';

export type StreamKind = 'sysin' | 'sysout';

export const MAX_STREAMS = 7;
export const NMR_STREAM = 0x9a;
export const MIN_BUFFER_SIZE = 300;

const STREAM_TYPES = { sysin: 0x08, sysout: 0x09 } as const;
const CONTROLS = { request: 0x90, grant: 0xa0, cancel: 0xb0, complete: 0xc0, ready: 0xd0 } as const;
const CONTROL_KINDS = Object.keys(CONTROLS) as (keyof typeof CONTROLS)[];
const SEQUENCE_ERROR = 0xe0;
const GENERAL = 0xf0;
const General = { signOff: 0xc2, initial: 0xc9, response: 0xd1 } as const;
const PLAIN_SRCB = 0x80;
const ABORT_SCB = 0x40;
/** A length byte, a carriage control character and 255 bytes of data. */
const MAX_RECORD_BYTES = 257;

export function njeStream(kind: StreamKind, unit: number): number {
  return 0x80 | (unit << 4) | STREAM_TYPES[kind];
}

export function kindOfStream(stream: number): StreamKind | undefined {
  if (stream < 0x90) return undefined;
  const type = stream & 0x0f;
  return type === STREAM_TYPES.sysin ? 'sysin' : type === STREAM_TYPES.sysout ? 'sysout' : undefined;
}

/** The workstation stream whose FCS bit an NJE stream shares. */
export function fcsStreamOf(stream: number): number {
  if (stream === NMR_STREAM) return streamOf('console');
  return streamOf(kindOfStream(stream) === 'sysin' ? 'reader' : 'punch', unitOf(stream));
}

export interface SignOn {
  readonly node: string;
  readonly bufferSize: number;
  readonly linePassword: string;
  readonly nodePassword: string;
}

/** `cancel` both denies a request and cancels a file; `ready` says that a denied stream may be tried again. */
export interface StreamControl {
  readonly kind: keyof typeof CONTROLS | 'end' | 'abort';
  readonly stream: number;
}

export type ControlRecord =
  | StreamControl
  | { readonly kind: 'nmr'; readonly nmr: Uint8Array }
  | { readonly kind: 'signOn'; readonly isResponse: boolean; readonly signOn: SignOn }
  | { readonly kind: 'signOff' };

/** `packed` is the SRCB and the compressed strings. */
export type NjeRecord =
  ControlRecord | { readonly kind: 'data'; readonly stream: number; readonly packed: Uint8Array };

const SIGN_ON = {
  rcb: [0, 1],
  srcb: [1, 1],
  length: [2, 1],
  node: [3, 8],
  qualifier: [11, 1],
  event: [12, 4],
  bufferSize: [18, 2],
  linePassword: [20, 8],
  nodePassword: [28, 8],
} as const;
/** With the four bytes of feature flags that later systems expect; none is set. */
const SIGN_ON_BYTES = 41;
const SHORTEST_SIGN_ON = 36;
/** The event sequence number of a node that has no path manager. */
const NO_PATH_MANAGER = 0xffffffff;

export function startsWithSignOn(records: Uint8Array): boolean {
  return records[0] === GENERAL && records[1] === General.initial;
}

export function encodeControl(record: ControlRecord): Uint8Array {
  switch (record.kind) {
    case 'signOn':
      return writeFields(new Uint8Array(SIGN_ON_BYTES), SIGN_ON, {
        ...record.signOn,
        rcb: GENERAL,
        srcb: record.isResponse ? General.response : General.initial,
        length: SIGN_ON_BYTES,
        qualifier: 1,
        event: record.isResponse ? NO_PATH_MANAGER : 0,
      });
    case 'signOff':
      return Uint8Array.of(GENERAL, General.signOff, 0);
    case 'nmr':
      return Uint8Array.from([NMR_STREAM, PLAIN_SRCB, ...compress(record.nmr)]);
    case 'end':
      return Uint8Array.of(record.stream, PLAIN_SRCB, 0);
    case 'abort':
      return Uint8Array.of(record.stream, PLAIN_SRCB, ABORT_SCB);
    default:
      return Uint8Array.of(CONTROLS[record.kind], record.stream, 0);
  }
}

/** The bytes of a record that `parseBuffer` has passed. */
export function unpack(packed: Uint8Array): Uint8Array {
  const strings = expand(packed, 1);
  if (!strings) throw new NjeError('a record is malformed');
  return strings.data;
}

/** The others are for JES2's path manager, which a node with fixed routes does without. */
function generalRecords(bytes: Uint8Array): NjeRecord[] {
  const srcb = bytes[1];
  if (srcb === General.signOff) return [{ kind: 'signOff' }];
  if (srcb !== General.initial && srcb !== General.response) return [];
  if (bytes.length < SHORTEST_SIGN_ON) throw new NjeError(`a sign-on record of ${bytes.length} bytes`);
  const signOn = {
    node: readText(bytes, SIGN_ON.node),
    bufferSize: readNumber(bytes, SIGN_ON.bufferSize),
    linePassword: readText(bytes, SIGN_ON.linePassword),
    nodePassword: readText(bytes, SIGN_ON.nodePassword),
  };
  return [{ kind: 'signOn', isResponse: srcb === General.response, signOn }];
}

/** Reads what follows a buffer's BCB and FCS. */
export function parseBuffer(bytes: Uint8Array): NjeRecord[] {
  const records: NjeRecord[] = [];
  for (let index = 0; index < bytes.length && bytes[index] !== 0;) {
    const rcb = bytes[index];
    if (index + 1 === bytes.length) throw new NjeError('a buffer ends within a record');
    if (rcb === GENERAL) return [...records, ...generalRecords(bytes.subarray(index))];
    if (rcb === SEQUENCE_ERROR) throw new NjeError('the other end reports a lost buffer');
    const strings = measure(bytes, index + 2);
    const isData = rcb === NMR_STREAM || kindOfStream(rcb) !== undefined;
    if (!isData) {
      const kind = CONTROL_KINDS.find((name) => CONTROLS[name] === rcb);
      if (!kind) throw new NjeError(`a record has the unknown RCB ${hex(rcb, 2)}`);
      records.push({ kind, stream: bytes[index + 1] });
      // Later systems add a reason code, and some leave out the closing SCB.
      if (!strings) break;
    } else if (!strings) throw new NjeError(`a record on stream ${hex(rcb, 2)} has a bad string length`);
    else if (strings.isAbort) return [...records, { kind: 'abort', stream: rcb }];
    else if (strings.length > MAX_RECORD_BYTES)
      throw new NjeError(`a record of ${strings.length} bytes is not spanned`);
    else if (strings.end === index + 3) records.push({ kind: 'end', stream: rcb });
    else {
      const packed = bytes.subarray(index + 1, strings.end);
      records.push(
        rcb === NMR_STREAM ? { kind: 'nmr', nmr: unpack(packed) } : { kind: 'data', stream: rcb, packed },
      );
    }
    index = strings.end;
  }
  return records;
}
