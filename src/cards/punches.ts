// The EBCDIC card code. A column has any of the zones 12, 11 and 0, any of rows 8 and 9, and at most one of
// rows 1-7: 8 x 4 x 8 = 256 patterns. The code follows a grid, with exceptions that keep the older BCD codes.
import type { Card, PunchedCard } from './card.js';

const ROW_NAMES: readonly string[] = ['12', '11', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
const ROW_12 = 0x8000;

/** Reads `12-11-7`; an empty string is a blank column. Gives undefined for a row that does not exist. */
export function parseHoles(text: string): number | undefined {
  let column = 0;
  for (const name of text === '' ? [] : text.split('-')) {
    const row = ROW_NAMES.indexOf(name);
    if (row < 0) return undefined;
    column |= ROW_12 >> row;
  }
  return column;
}

export function formatHoles(column: number): string {
  return ROW_NAMES.filter((_, row) => column & (ROW_12 >> row)).join('-');
}

const ZONES = ['12', '11', '0', ''];
const DOUBLE_ZONES = ['12-0', '12-11', '11-0', '12-11-0'];

// prettier-ignore
const EXCEPTIONS: Readonly<Record<number, string>> = {
  0x40: '', 0x50: '12', 0x60: '11', 0x70: '12-11-0', 0x61: '0-1', 0x6a: '12-11',
  0xc0: '12-0', 0xd0: '11-0', 0xe0: '0-2-8', 0xf0: '0', 0xe1: '11-0-1-9',
};

function gridHoles(byte: number): string[] {
  const zone = (byte >> 4) & 3;
  const digit = byte & 15;
  const [single, double] = [ZONES[zone], DOUBLE_ZONES[zone]];
  const rows = digit === 0 ? '1-8' : digit <= 8 ? `${digit}` : `${digit - 8}-8`;
  switch (byte >> 6) {
    case 0:
      return [digit === 0 ? double : single, rows, '9'];
    case 1:
      return digit <= 8 ? [double, rows, '9'] : [single, rows];
    case 2:
      return [double, digit === 9 ? '9' : rows];
    default:
      return digit <= 9 ? [single, `${digit}`] : [double, rows, '9'];
  }
}

/** The holes for each EBCDIC byte. */
export const PUNCH_CODES: Uint16Array = Uint16Array.from({ length: 256 }, (_, byte) => {
  const holes = EXCEPTIONS[byte] ?? gridHoles(byte).filter(Boolean).join('-');
  return parseHoles(holes) ?? 0;
});

const BYTE_OF_HOLES = new Int16Array(4096).fill(-1);
PUNCH_CODES.forEach((column, byte) => (BYTE_OF_HOLES[column >> 4] = byte));

/** The EBCDIC byte that a column stands for, or undefined for an illegal punch. */
export function byteOfColumn(column: number): number | undefined {
  const byte = BYTE_OF_HOLES[column >> 4];
  return byte < 0 ? undefined : byte;
}

/** An illegal punch reads as 00. For telling what a card is, before it is checked. */
export function readLeniently(punched: PunchedCard): Card {
  return Uint8Array.from(punched, (column) => byteOfColumn(column) ?? 0);
}

export function punchCard(card: Card): PunchedCard {
  const punched = new Uint16Array(card.length);
  for (let column = 0; column < card.length; column++) punched[column] = PUNCH_CODES[card[column]];
  return punched;
}
