// MULTI-LEAVING records: the RCB, the SRCB and what follows them (HASP manual, section 12.11.2).
import { type Card, CARD_COLUMNS, cardOf } from '../../cards/card.js';
import {
  isMoveOnly,
  MAX_SPACING,
  moveOf,
  type PrintLine,
  printThen,
  moveOnly,
} from '../../cards/carriage.js';
import { EBCDIC_BLANK, trimBlanks } from '../../cards/codepage.js';
import { hex } from '../../diagnostics/format.js';
import { compress, expand } from './scb.js';

const END_OF_BLOCK = 0x00;
const Control = { request: 0x90, grant: 0xa0, refuse: 0xb0, lost: 0xe0, general: 0xf0 } as const;
const General = { signOn: 0xc1, signOff: 0xc2 } as const;

/** The devices in the order of their RCB type, from 1. */
const DEVICES = ['console', 'command', 'reader', 'printer', 'punch'] as const;
export type Device = (typeof DEVICES)[number];

export const PLAIN_SRCB = 0x80;
/** What JES2 sends: stacker and count bits that every workstation accepts. */
export const PUNCH_SRCB = 0x8f;

/** A stream is known by its RCB. Units count from 1. */
export function streamOf(device: Device, unit = 1): number {
  return 0x80 | (unit << 4) | (DEVICES.indexOf(device) + 1);
}

export function deviceOf(stream: number): Device | undefined {
  return DEVICES[(stream & 0x0f) - 1];
}

export function unitOf(stream: number): number {
  return (stream >> 4) & 7;
}

/** As in `printer 1`. */
export function streamName(stream: number): string {
  const device = deviceOf(stream);
  if (device === undefined) return `stream ${hex(stream, 2)}`;
  return device === 'console' || device === 'command' ? device : `${device} ${unitOf(stream)}`;
}

export type LineRecord =
  | { readonly kind: 'data'; readonly stream: number; readonly srcb: number; readonly data: Uint8Array }
  | { readonly kind: 'request' | 'grant' | 'refuse' | 'end' | 'abort'; readonly stream: number }
  /** Blocks were missed; `expected` is the count of the first. */
  | { readonly kind: 'lost'; readonly expected: number }
  | { readonly kind: 'signOn'; readonly card: Card }
  | { readonly kind: 'signOff'; readonly text: Uint8Array };

const ONE_BLANK = Uint8Array.of(EBCDIC_BLANK);

/** Drops trailing blanks, but never all of a record, since an empty one is the end of file. */
export function dataRecord(stream: number, srcb: number, data: Uint8Array): LineRecord {
  const trimmed = trimBlanks(data);
  return { kind: 'data', stream, srcb, data: trimmed.length > 0 ? trimmed : ONE_BLANK };
}

export function encodeRecord(record: LineRecord): number[] {
  switch (record.kind) {
    case 'data':
      return [record.stream, record.srcb, ...compress(record.data)];
    case 'end':
      return [record.stream, PLAIN_SRCB, 0];
    case 'abort':
      return [record.stream, PLAIN_SRCB, 0x40];
    case 'lost':
      return [Control.lost, 0x80 | record.expected, 0];
    case 'signOn':
      return [Control.general, General.signOn, ...record.card];
    case 'signOff':
      return [Control.general, General.signOff, ...compress(record.text)];
    default:
      return [Control[record.kind], record.stream, 0];
  }
}

/** The card has no SCBs. Some senders cut it short, and some leave out the end of block. */
function signOnCard(bytes: Uint8Array): Card {
  const columns = bytes.subarray(0, CARD_COLUMNS);
  const end = columns.indexOf(END_OF_BLOCK);
  return cardOf(end < 0 ? columns : columns.subarray(0, end));
}

/** The records that end their block, whatever follows them. */
function closingRecords(rcb: number, srcb: number, rest: Uint8Array): LineRecord[] {
  if (rcb === Control.lost) return [{ kind: 'lost', expected: srcb & 0x0f }];
  if (rcb !== Control.general) return [];
  if (srcb === General.signOn) return [{ kind: 'signOn', card: signOnCard(rest) }];
  if (srcb !== General.signOff) return [];
  return [{ kind: 'signOff', text: expand(rest, 0)?.data ?? new Uint8Array() }];
}

const STREAM_CONTROLS = ['request', 'grant', 'refuse'] as const;

/** Reads the records of a block. Gives undefined if they are malformed. */
export function parseRecords(bytes: Uint8Array): LineRecord[] | undefined {
  const records: LineRecord[] = [];
  let index = 0;
  while (index < bytes.length && bytes[index] !== END_OF_BLOCK) {
    const [rcb, srcb] = [bytes[index], bytes[index + 1]];
    if (rcb < 0x80 || index + 1 === bytes.length) return undefined;
    if ((rcb & 0x0f) === 0) {
      const kind = STREAM_CONTROLS.find((name) => Control[name] === rcb);
      if (!kind) return [...records, ...closingRecords(rcb, srcb, bytes.subarray(index + 2))];
      records.push({ kind, stream: srcb });
      index += 3;
      continue;
    }
    const strings = expand(bytes, index + 2);
    if (!strings) return undefined;
    if (strings.isAbort) return [...records, { kind: 'abort', stream: rcb }];
    const isEmpty = strings.end === index + 3;
    records.push(
      isEmpty ? { kind: 'end', stream: rcb } : { kind: 'data', stream: rcb, srcb, data: strings.data },
    );
    index = strings.end;
  }
  return records;
}

const Carriage = { skip: 0x10, immediate: 0x20, lastChannel: 12 } as const;

/** Always print, then move: workstations differ over the other forms, so a bare move prints a blank line. */
export function printRecord(stream: number, { control, text }: PrintLine): LineRecord {
  const move = moveOf(control);
  let bits = move.kind === 'space' ? move.lines : Carriage.skip | move.channel;
  if (move.kind === 'skip' && (move.channel < 1 || move.channel > Carriage.lastChannel)) bits = 1;
  return dataRecord(stream, PLAIN_SRCB | bits, isMoveOnly(control) ? ONE_BLANK : text);
}

/** What a print record does to the paper. Records that load or ask for forms do nothing. */
export function printLinesOf(srcb: number, text: Uint8Array): PrintLine[] {
  const amount = srcb & 0x0f;
  const isSkip = (srcb & Carriage.skip) !== 0;
  if (!isSkip && amount > MAX_SPACING) return [];
  const move = isSkip
    ? ({ kind: 'skip', channel: amount } as const)
    : ({ kind: 'space', lines: amount } as const);
  if (!(srcb & Carriage.immediate)) return [{ control: printThen(move), text }];
  return [
    { control: moveOnly(move), text: ONE_BLANK },
    { control: printThen({ kind: 'space', lines: 0 }), text },
  ];
}
