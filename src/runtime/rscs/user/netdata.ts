// NETDATA, the format of CMS's SENDFILE and TSO's TRANSMIT: a file's records and its description, cut into
// segments that run on from card to card (IBM, "Netdata: A Transmission Format for Network Data", 1981).
import { CARD_COLUMNS } from '../../../cards/card.js';
import { DEFAULT_CODE_PAGE, EBCDIC_BLANK } from '../../../cards/codepage.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { type Address, joined, readNumber, readText, writeField } from '../../line/nje/fields.js';

const Flag = { first: 0x80, last: 0x40, control: 0x20, recordNumber: 0x10 } as const;
const SEGMENT_PREFIX = 2;
const SEGMENT_DATA = 253;
const NAME_BYTES = 6;
const FILE_NUMBER_BYTES = 4;
/** CMS allows records of 65,535 bytes. */
const MAX_RECORD_BYTES = 65_535;

const Key = {
  name: 0x0002,
  organization: 0x003c,
  recordLength: 0x0042,
  format: 0x0049,
  toNode: 0x1001,
  toUser: 0x1002,
  fromNode: 0x1011,
  fromUser: 0x1012,
  time: 0x1024,
  utility: 0x1028,
  size: 0x102c,
} as const;
const SEQUENTIAL = 0x4000;
const TRANSMISSION_FORMAT = 0x0001;
const FORMATS = { fixed: 0x8000, variable: 0x4002, undefined: 0xc000 } as const;
const FORMAT_BITS = 0xc000;
const PLAIN_COPY = 'INMCOPY';

export interface NetdataFile {
  /** The parts of its name: a data set's qualifiers, or CMS's mode, name and type. */
  readonly name: readonly string[];
  readonly format: keyof typeof FORMATS;
  readonly recordLength: number;
}

export interface NetdataHeader extends NetdataFile {
  readonly from: Address;
  readonly to: Address;
  readonly date: Date;
  readonly size: number;
}

function numberBytes(value: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  writeField(bytes, [0, length], value);
  return bytes;
}

function textUnit(key: number, ...values: readonly (string | Uint8Array)[]): Uint8Array {
  const fields = values.map((value) => (typeof value === 'string' ? DEFAULT_CODE_PAGE.encode(value) : value));
  return joined([
    numberBytes(key, 2),
    numberBytes(values.length, 2),
    ...fields.flatMap((field) => [numberBytes(field.length, 2), field]),
  ]);
}

export class NetdataWriter {
  private readonly card = new Uint8Array(CARD_COLUMNS);
  private used = 0;

  /** The card that `punch` is given is overwritten by the next. */
  constructor(
    private readonly punch: (card: Uint8Array) => void,
    { from, to, date, name, format, recordLength, size }: NetdataHeader,
  ) {
    const number = (key: number, value: number, length: number = 4): Uint8Array =>
      textUnit(key, numberBytes(value, length));
    const extent = [number(Key.size, Math.min(size, 2 ** 31 - 1)), number(Key.organization, SEQUENTIAL, 2)];
    this.control('INMR01', [
      number(Key.recordLength, CARD_COLUMNS),
      textUnit(Key.fromNode, from.node),
      textUnit(Key.fromUser, from.user),
      textUnit(Key.toNode, to.node),
      textUnit(Key.toUser, to.user || 'SYSTEM'),
      textUnit(Key.time, date.toISOString().replace(/\D/g, '').slice(0, 14)),
    ]);
    this.control('INMR02', [
      numberBytes(1, FILE_NUMBER_BYTES),
      textUnit(Key.utility, PLAIN_COPY),
      ...extent,
      number(Key.recordLength, recordLength),
      number(Key.format, FORMATS[format], 2),
      textUnit(Key.name, ...name),
    ]);
    this.control('INMR03', [
      ...extent,
      number(Key.recordLength, CARD_COLUMNS),
      number(Key.format, TRANSMISSION_FORMAT, 2),
    ]);
  }

  write(record: Uint8Array, flags: number = 0): void {
    for (let start = 0; start === 0 || start < record.length; start += SEGMENT_DATA) {
      const end = Math.min(start + SEGMENT_DATA, record.length);
      this.put(SEGMENT_PREFIX + end - start);
      this.put(flags | (start === 0 ? Flag.first : 0) | (end === record.length ? Flag.last : 0));
      for (let index = start; index < end; index++) this.put(record[index]);
    }
  }

  end(): void {
    this.control('INMR06', []);
    while (this.used > 0) this.put(EBCDIC_BLANK);
  }

  private control(name: string, parts: readonly Uint8Array[]): void {
    this.write(joined([DEFAULT_CODE_PAGE.encode(name), ...parts]), Flag.control);
  }

  private put(byte: number): void {
    this.card[this.used++] = byte;
    if (this.used < CARD_COLUMNS) return;
    this.punch(this.card);
    this.used = 0;
  }
}

export function isNetdata(start: Uint8Array): boolean {
  return (start[1] & Flag.control) !== 0 && readText(start, [SEGMENT_PREFIX, NAME_BYTES]) === 'INMR01';
}

function* recordsOf(cards: Iterable<Uint8Array>): Generator<{ flags: number; data: Uint8Array }, void> {
  let rest: Uint8Array = new Uint8Array();
  let parts: Uint8Array[] = [];
  let size = 0;
  for (const card of cards) {
    for (
      rest = joined([rest, card]);
      rest.length > 0 && rest.length >= rest[0];
      rest = rest.subarray(rest[0])
    ) {
      const [length, flags] = [rest[0], rest[1]];
      size += length - SEGMENT_PREFIX;
      if (length < SEGMENT_PREFIX) throw new InputError('a NETDATA segment has a bad length');
      if (Math.max(size, parts.length) > MAX_RECORD_BYTES)
        throw new InputError(`a NETDATA record has more than ${MAX_RECORD_BYTES} bytes or segments`);
      if (((flags & Flag.first) !== 0) !== (parts.length === 0))
        throw new InputError('a NETDATA segment is out of order');
      parts.push(rest.subarray(SEGMENT_PREFIX, length));
      if (!(flags & Flag.last)) continue;
      yield { flags, data: parts.length === 1 ? parts[0] : joined(parts) };
      parts = [];
      size = 0;
    }
  }
}

function textUnits(bytes: Uint8Array): Map<number, Uint8Array[]> {
  const units = new Map<number, Uint8Array[]>();
  let offset = 0;
  const take = (length: number): Uint8Array => {
    if (offset + length > bytes.length) throw new InputError('a NETDATA text unit has a bad length');
    return bytes.subarray(offset, (offset += length));
  };
  const halfword = (): number => readNumber(take(2), [0, 2]);
  while (offset < bytes.length)
    units.set(
      halfword(),
      Array.from({ length: halfword() }, () => take(halfword())),
    );
  return units;
}

function describedFile(bytes: Uint8Array): NetdataFile {
  const units = textUnits(bytes);
  const texts = (key: number): string[] =>
    (units.get(key) ?? []).map((value) => readText(value, [0, value.length]));
  const [format = new Uint8Array()] = units.get(Key.format) ?? [];
  const [length = new Uint8Array()] = units.get(Key.recordLength) ?? [];
  const [utility = PLAIN_COPY] = texts(Key.utility);
  if (utility !== PLAIN_COPY) throw new InputError(`it was unloaded by ${utility}`);
  const bits = readNumber(format, [0, 2]) & FORMAT_BITS;
  return {
    name: texts(Key.name),
    format: bits === FORMATS.undefined ? 'undefined' : bits === FORMATS.fixed ? 'fixed' : 'variable',
    recordLength: readNumber(length, [0, length.length]),
  };
}

/** Gives the description and then the records. Throws unless the cards hold exactly one sequential file, whole. */
export function* readNetdata(cards: Iterable<Uint8Array>): Generator<NetdataFile | Uint8Array, void> {
  let isDescribed = false;
  for (const { flags, data } of recordsOf(cards)) {
    const name = flags & Flag.control ? readText(data, [0, NAME_BYTES]) : undefined;
    if (name === 'INMR02') {
      const file = describedFile(data.subarray(NAME_BYTES + FILE_NUMBER_BYTES));
      if (isDescribed) throw new InputError('it holds several files');
      isDescribed = true;
      yield file;
    } else if (name === 'INMR06' || !name) {
      if (!isDescribed) throw new InputError('it holds no file');
      if (name) return;
      if (!(flags & Flag.recordNumber)) yield data;
    }
  }
  throw new InputError('it has no NETDATA trailer');
}
