// NJE on a TCP connection: a 33-byte opening record each way, then blocks (TTB) of records (TTR).
import { joined, NjeError, readNumber, readText, writeFields } from './fields.js';

const OPENING_BYTES = 33;

const OPENING = { type: [0, 8], from: [8, 8], to: [20, 8], reason: [32, 1] } as const;
const ADDRESS_OFFSETS = { from: 16, to: 28 };
const IPV4_BYTES = 4;

export const Refusal = { noSuchLink: 1, linkIsActive: 2, bothAreDialling: 3, notNow: 4 } as const;
const REFUSAL_TEXTS = [
  'it has no such link',
  'its link is already active',
  'it is dialling too',
  'it cannot take the call now',
];

export interface Opening {
  /** `OPEN`, `ACK` or `NAK`. */
  readonly type: string;
  readonly from: string;
  readonly to: string;
  /** IPv4 addresses, which nothing here depends on, since they are wrong behind any address translation. */
  readonly fromAddress: Uint8Array;
  readonly toAddress: Uint8Array;
  readonly reason: number;
}

export function describeRefusal(reason: number): string {
  return REFUSAL_TEXTS[reason - 1] ?? `reason ${reason}`;
}

/** Zeros for anything but a dotted IPv4 address. */
export function ipv4Of(host: string = ''): Uint8Array {
  const parts = /^(?:::ffff:)?(\d+)\.(\d+)\.(\d+)\.(\d+)$/.exec(host)?.slice(1);
  return parts ? Uint8Array.from(parts, Number) : new Uint8Array(IPV4_BYTES);
}

export function encodeOpening({ fromAddress, toAddress, ...fields }: Opening): Uint8Array {
  const bytes = writeFields(new Uint8Array(OPENING_BYTES), OPENING, fields);
  bytes.set(fromAddress, ADDRESS_OFFSETS.from);
  bytes.set(toAddress, ADDRESS_OFFSETS.to);
  return bytes;
}

function decodeOpening(bytes: Uint8Array): Opening {
  return {
    type: readText(bytes, OPENING.type),
    from: readText(bytes, OPENING.from),
    to: readText(bytes, OPENING.to),
    fromAddress: bytes.subarray(ADDRESS_OFFSETS.from, ADDRESS_OFFSETS.from + IPV4_BYTES),
    toAddress: bytes.subarray(ADDRESS_OFFSETS.to, ADDRESS_OFFSETS.to + IPV4_BYTES),
    reason: readNumber(bytes, OPENING.reason),
  };
}

const TTB_BYTES = 8;
const TTR_BYTES = 4;
/** Both hold their length here. */
const LENGTH_OFFSET = 2;
const EMPTY_BLOCK_BYTES = TTB_BYTES + TTR_BYTES;
/** A TTB, the record's TTR and the closing TTR. */
export const BLOCK_OVERHEAD = EMPTY_BLOCK_BYTES + TTR_BYTES;
const CLOSING_TTR = new Uint8Array(TTR_BYTES);

/** The pieces of a block whose one record is made of `parts`. */
export function blockPieces(parts: readonly Uint8Array[]): Uint8Array[] {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const total = length + BLOCK_OVERHEAD;
  return [
    Uint8Array.of(0, 0, total >> 8, total, 0, 0, 0, 0, 0, 0, length >> 8, length),
    ...parts,
    CLOSING_TTR,
  ];
}

function* recordsOfBlock(block: Uint8Array): Generator<Uint8Array, void> {
  for (let offset = TTB_BYTES; offset + TTR_BYTES <= block.length;) {
    const length = readNumber(block, [offset + LENGTH_OFFSET, 2]);
    if (length === 0) return;
    offset += TTR_BYTES;
    if (offset + length > block.length)
      throw new NjeError(`a record of ${length} bytes overruns its block of ${block.length}`);
    yield block.subarray(offset, offset + length);
    offset += length;
  }
}

/** Finds the opening record and then the records in one direction, wherever the bytes are cut. */
export class TcpDecoder {
  private rest: Uint8Array = new Uint8Array();
  private isOpen = false;

  *push(bytes: Uint8Array): Generator<Opening | Uint8Array, void> {
    // A plain array is cut into records faster than a Buffer is.
    this.rest =
      this.rest.length > 0
        ? joined([this.rest, bytes])
        : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    if (!this.isOpen) {
      if (this.rest.length < OPENING_BYTES) return;
      this.isOpen = true;
      yield decodeOpening(this.take(OPENING_BYTES));
    }
    while (this.rest.length >= TTB_BYTES) {
      const length = readNumber(this.rest, [LENGTH_OFFSET, 2]);
      if (length < EMPTY_BLOCK_BYTES) throw new NjeError(`a block claims a length of ${length}`);
      if (this.rest.length < length) return;
      yield* recordsOfBlock(this.take(length));
    }
  }

  private take(length: number): Uint8Array {
    const taken = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    return taken;
  }
}
