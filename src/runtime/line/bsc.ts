// Binary synchronous frames as emulators put them on TCP; docs/lines.md describes the two framings.

export const Bsc = {
  soh: 0x01,
  stx: 0x02,
  etx: 0x03,
  dle: 0x10,
  itb: 0x1f,
  etb: 0x26,
  enq: 0x2d,
  syn: 0x32,
  eot: 0x37,
  nak: 0x3d,
  /** After DLE. */
  ack0: 0x70,
  pad: 0xff,
} as const;

/** `crc` is every byte of a real line. `plain` leaves out the block check and the pad, as Hercules does. */
export const FRAMINGS = ['plain', 'crc'] as const;
export type Framing = (typeof FRAMINGS)[number];

export interface TextFrame {
  readonly kind: 'text';
  readonly content: Uint8Array;
  readonly isTransparent: boolean;
}

/** `bid` is MULTI-LEAVING's SOH ENQ; `enq` is the lone ENQ with which a 2780 or 3780 bids. */
export type Frame = TextFrame | { readonly kind: 'bid' | 'enq' | 'ack' | 'nak' };

export interface Damage {
  readonly kind: 'damage';
  readonly cause: string;
}

const CRC_POLYNOMIAL = 0xa001;
const CRC_TABLE = new Uint16Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ CRC_POLYNOMIAL : crc >> 1;
  return crc;
});

export function crc16(bytes: Iterable<number>, start = 0): number {
  let crc = start;
  for (const byte of bytes) crc = (crc >> 8) ^ CRC_TABLE[(crc ^ byte) & 0xff];
  return crc;
}

/** The block check covers STX only where it follows SOH. */
export function startOfCheck(isTransparent: boolean): number {
  return isTransparent ? 0 : crc16([Bsc.stx]);
}

/** Covers the text and ETB. Idles and added DLEs are left out. */
export function blockCheck({ content, isTransparent }: TextFrame): number {
  return crc16([Bsc.etb], crc16(content, startOfCheck(isTransparent)));
}

const LINE_CONTROLS = new Set<number>(Object.values(Bsc).filter((byte) => byte <= Bsc.nak));

/** Whether only transparent text can carry the byte. */
export function isLineControl(byte: number): boolean {
  return LINE_CONTROLS.has(byte);
}

const CONTROL_SEQUENCES = {
  bid: [Bsc.soh, Bsc.enq],
  enq: [Bsc.enq],
  ack: [Bsc.dle, Bsc.ack0],
  nak: [Bsc.nak],
};

/** A receiver times out after three seconds without an idle, and the slowest line moves 75 bytes a second. */
const BYTES_BETWEEN_IDLES = 200;

function textBytes(frame: TextFrame, framing: Framing): number[] {
  const { content, isTransparent } = frame;
  const escape = isTransparent ? Bsc.dle : Bsc.syn;
  const bytes: number[] = [isTransparent ? Bsc.dle : Bsc.soh, Bsc.stx];
  content.forEach((byte, index) => {
    if (framing === 'crc' && index > 0 && index % BYTES_BETWEEN_IDLES === 0) bytes.push(escape, Bsc.syn);
    if (isTransparent && byte === Bsc.dle) bytes.push(Bsc.dle);
    bytes.push(byte);
  });
  bytes.push(escape, Bsc.etb);
  if (framing === 'crc') {
    const check = blockCheck(frame);
    bytes.push(check & 0xff, check >> 8);
  }
  return bytes;
}

export function encodeFrame(frame: Frame, framing: Framing): Uint8Array {
  const body = frame.kind === 'text' ? textBytes(frame, framing) : CONTROL_SEQUENCES[frame.kind];
  return Uint8Array.from([Bsc.syn, Bsc.syn, ...body, ...(framing === 'crc' ? [Bsc.pad] : [])]);
}
