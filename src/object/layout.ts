// Where things are on an object card. Offsets count from 0, so each is one less than its column.
import type { EsdItem, RldItem } from './model.js';

export const OBJECT_MARK = 0x02;
export const NAME_LENGTH = 8;

export const Field = {
  kind: 1,
  address: 5,
  count: 10,
  esdid: 14,
  data: 16,
  sectionLength: 28,
  signature: 32,
  identification: 72,
} as const;

export const MAX_DATA_BYTES = 56;
export const SIGNATURE_LENGTH = 39;

export const ESD_ITEM_BYTES = 16;
export const ESD_ITEMS_PER_CARD = 3;
export const EsdField = { type: 8, address: 9, alignment: 12, length: 13 } as const;
export const ESD_TYPE_CODES: Readonly<Record<EsdItem['type'], number>> = {
  SD: 0x00,
  LD: 0x01,
  ER: 0x02,
  PC: 0x04,
  CM: 0x05,
  PR: 0x06,
  WX: 0x0a,
};

/** An RLD item is two ESDIDs, then flags and an address. The ESDIDs are left out when they repeat. */
export const RLD_POINTER_BYTES = 4;
export const RLD_ENTRY_BYTES = 4;
export const RLD_TYPES: readonly RldItem['type'][] = ['A', 'V', 'Q', 'CXD'];
export const RldFlag = { typeShift: 4, lengthShift: 2, negative: 0x02, samePointers: 0x01 } as const;

export function readNumber(bytes: Uint8Array, offset: number, length: number): number {
  let value = 0;
  for (let index = 0; index < length; index++) value = value * 256 + bytes[offset + index];
  return value;
}

/** Stores the low `length` bytes of `value`, high byte first; a negative value in two's complement. */
export function writeNumber(bytes: Uint8Array, offset: number, length: number, value: number): void {
  for (let index = length - 1, rest = value; index >= 0; index--, rest >>= 8) bytes[offset + index] = rest;
}
