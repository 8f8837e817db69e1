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
  ack1: 0x61,
  wack: 0x6b,
  rvi: 0x7c,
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

/** MULTI-LEAVING uses only a few of the frames, and takes any other for damage. */
export type Dialect = 'multiLeaving' | 'terminal';

/** The text of a 2770, 2780 or 3780. */
export interface TerminalBlock {
  readonly kind: 'block';
  /** Divided by ITB. */
  readonly parts: readonly Uint8Array[];
  readonly isTransparent: boolean;
  /** `eot` is rje-2780's way to end its last block and the call at once. */
  readonly ending: 'etb' | 'etx' | 'eot';
}

const CONTROL_SEQUENCES = {
  /** A MULTI-LEAVING workstation's bid. A terminal bids with `enq`. */
  bid: [Bsc.soh, Bsc.enq],
  enq: [Bsc.enq],
  ack: [Bsc.dle, Bsc.ack0],
  ack1: [Bsc.dle, Bsc.ack1],
  nak: [Bsc.nak],
  wack: [Bsc.dle, Bsc.wack],
  rvi: [Bsc.dle, Bsc.rvi],
  /** Any text that ends with ENQ counts as this, since it too is void and is answered with NAK. */
  ttd: [Bsc.stx, Bsc.enq],
  eot: [Bsc.eot],
  disconnect: [Bsc.dle, Bsc.eot],
};
export type Control = keyof typeof CONTROL_SEQUENCES;

export type Frame = TextFrame | TerminalBlock | { readonly kind: Control };

export interface Damage {
  readonly kind: 'damage';
  readonly cause: string;
  /** It was a block, and not a control sequence, that was damaged. */
  readonly isInText: boolean;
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

/** A receiver times out after three seconds without an idle, and the slowest line moves 75 bytes a second. */
const BYTES_BETWEEN_IDLES = 200;

function withEscapes(content: Uint8Array, isTransparent: boolean, framing: Framing): number[] {
  const bytes: number[] = [];
  content.forEach((byte, index) => {
    if (framing === 'crc' && index > 0 && index % BYTES_BETWEEN_IDLES === 0)
      bytes.push(isTransparent ? Bsc.dle : Bsc.syn, Bsc.syn);
    if (isTransparent && byte === Bsc.dle) bytes.push(Bsc.dle);
    bytes.push(byte);
  });
  return bytes;
}

function checkBytes(check: number, framing: Framing): number[] {
  return framing === 'crc' ? [check & 0xff, check >> 8] : [];
}

function textBytes(frame: TextFrame, framing: Framing): number[] {
  const { content, isTransparent } = frame;
  return [
    ...[isTransparent ? Bsc.dle : Bsc.soh, Bsc.stx],
    ...withEscapes(content, isTransparent, framing),
    ...[isTransparent ? Bsc.dle : Bsc.syn, Bsc.etb],
    ...checkBytes(blockCheck(frame), framing),
  ];
}

/** Each part has its own check. ITB ends transparency, so the next part starts it anew, within its check. */
function blockBytes({ parts, isTransparent, ending }: TerminalBlock, framing: Framing): number[] {
  const escape = isTransparent ? [Bsc.dle] : [];
  const start = [...escape, Bsc.stx];
  const bytes: number[] = [...start];
  parts.forEach((part, index) => {
    const isRestart = isTransparent && index > 0;
    const end = index < parts.length - 1 ? Bsc.itb : Bsc[ending];
    const check = crc16([...(isRestart ? start : []), ...part, end]);
    if (isRestart) bytes.push(Bsc.syn, Bsc.syn, ...start);
    bytes.push(...withEscapes(part, isTransparent, framing), ...escape, end, ...checkBytes(check, framing));
  });
  return bytes;
}

function bodyOf(frame: Frame, framing: Framing): number[] {
  if (frame.kind === 'text') return textBytes(frame, framing);
  return frame.kind === 'block' ? blockBytes(frame, framing) : CONTROL_SEQUENCES[frame.kind];
}

export function encodeFrame(frame: Frame, framing: Framing): Uint8Array {
  return Uint8Array.from([
    Bsc.syn,
    Bsc.syn,
    ...bodyOf(frame, framing),
    ...(framing === 'crc' ? [Bsc.pad] : []),
  ]);
}
