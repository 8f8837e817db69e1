import type { Card } from '../cards/card.js';
import { DEFAULT_CODE_PAGE, EBCDIC_BLANK, trimBlanks } from '../cards/codepage.js';
import { type Complain, refuse } from '../cards/deck.js';
import { checkLimit } from '../cards/limits.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { hex } from '../diagnostics/format.js';
import {
  ESD_ITEM_BYTES,
  ESD_ITEMS_PER_CARD,
  ESD_TYPE_CODES,
  EsdField,
  Field,
  MAX_DATA_BYTES,
  NAME_LENGTH,
  OBJECT_MARK,
  readNumber,
  RLD_ENTRY_BYTES,
  RLD_POINTER_BYTES,
  RLD_TYPES,
  RldFlag,
  SIGNATURE_LENGTH,
} from './layout.js';
import type { EndRecord, EsdItem, ObjectRecord, RldItem } from './model.js';

type Fail = (message: string, offset: number) => never;

const ESD_TYPES = new Map(
  Object.entries(ESD_TYPE_CODES).map(([type, code]) => [code, type as EsdItem['type']]),
);

function readText(card: Card, offset: number, length: number): string {
  return DEFAULT_CODE_PAGE.decode(trimBlanks(card.subarray(offset, offset + length)));
}

function isBlank(card: Card, offset: number, length: number): boolean {
  return card.subarray(offset, offset + length).every((byte) => byte === EBCDIC_BLANK);
}

function readCount(card: Card, limit: number, fail: Fail): number {
  const count = readNumber(card, Field.count, 2);
  return count <= limit
    ? count
    : fail(`the byte count is ${count}, but the card holds ${limit}`, Field.count);
}

function readEsdItem(card: Card, at: number, esdid: number, fail: Fail): EsdItem {
  const code = card[at + EsdField.type];
  const type = ESD_TYPES.get(code) ?? fail(`${hex(code, 2)} is no ESD item type`, at + EsdField.type);
  const name = readText(card, at, NAME_LENGTH);
  const address = readNumber(card, at + EsdField.address, 3);
  const length = isBlank(card, at + EsdField.length, 3) ? 0 : readNumber(card, at + EsdField.length, 3);
  switch (type) {
    case 'LD':
      return { type, name, address, section: length & 0xffff };
    case 'ER':
    case 'WX':
      return { type, esdid, name };
    case 'PR':
      return { type, esdid, name, alignment: (card[at + EsdField.alignment] & 7) + 1, length };
    default:
      return { type, esdid, name, address, length };
  }
}

function readEsd(card: Card, fail: Fail): EsdItem[] {
  const end = Field.data + readCount(card, ESD_ITEMS_PER_CARD * ESD_ITEM_BYTES, fail);
  const items: EsdItem[] = [];
  let esdid = readNumber(card, Field.esdid, 2);
  for (let at = Field.data; at < end; at += ESD_ITEM_BYTES) {
    const item = readEsdItem(card, at, esdid, fail);
    if (item.type !== 'LD') esdid++;
    items.push(item);
  }
  return items;
}

function readRld(card: Card, fail: Fail): RldItem[] {
  const end = Field.data + readCount(card, MAX_DATA_BYTES, fail);
  const items: RldItem[] = [];
  let [target, section, samePointers] = [0, 0, false];
  for (let at = Field.data; at < end; at += RLD_ENTRY_BYTES) {
    if (!samePointers) {
      [target, section] = [readNumber(card, at, 2), readNumber(card, at + 2, 2)];
      at += RLD_POINTER_BYTES;
    }
    if (at + RLD_ENTRY_BYTES > end) fail('the byte count ends in the middle of an RLD item', Field.count);
    const flags = card[at];
    const type = RLD_TYPES.at(flags >> RldFlag.typeShift) ?? fail(`${hex(flags, 2)} is no RLD flag`, at);
    const length = ((flags >> RldFlag.lengthShift) & 3) + 1;
    const negative = (flags & RldFlag.negative) !== 0;
    items.push({ target, section, type, length, negative, address: readNumber(card, at + 1, 3) });
    samePointers = (flags & RldFlag.samePointers) !== 0;
  }
  return items;
}

function readEntry(card: Card): EndRecord['entry'] {
  const esdid = readNumber(card, Field.esdid, 2);
  if (!isBlank(card, Field.esdid, 2) && esdid !== 0)
    return { esdid, address: readNumber(card, Field.address, 3) };
  const name = readText(card, Field.data, NAME_LENGTH);
  return name === '' ? undefined : { name };
}

function readEnd(card: Card): EndRecord {
  const hasLength = card[Field.sectionLength] === 0;
  return {
    kind: 'END',
    entry: readEntry(card),
    sectionLength: hasLength ? readNumber(card, Field.sectionLength, 4) : undefined,
    signature: readText(card, Field.signature, SIGNATURE_LENGTH) || undefined,
  };
}

function readRecord(card: Card, fail: Fail): ObjectRecord {
  if (card[0] !== OBJECT_MARK) return { kind: 'other', image: card };
  switch (readText(card, Field.kind, 3)) {
    case 'ESD':
      return { kind: 'ESD', items: readEsd(card, fail) };
    case 'TXT':
      return {
        kind: 'TXT',
        section: readNumber(card, Field.esdid, 2),
        address: readNumber(card, Field.address, 3),
        data: card.subarray(Field.data, Field.data + readCount(card, MAX_DATA_BYTES, fail)),
      };
    case 'RLD':
      return { kind: 'RLD', items: readRld(card, fail) };
    case 'END':
      return readEnd(card);
    default:
      return { kind: 'other', image: card };
  }
}

/** One record for each card, so a record's index gives its card number. A damaged card counts as `other`. */
export function readObjectDeck(
  cards: readonly Card[],
  file: string,
  complain: Complain = refuse,
): ObjectRecord[] {
  const read = (card: Card, line: number): ObjectRecord => {
    try {
      return readRecord(card, (message, offset) => {
        throw new InputError(`damaged object card: ${message}`, { file, line, column: offset + 1 });
      });
    } catch (error) {
      if (!(error instanceof InputError && error.location)) throw error;
      complain(error.message, error.location);
      return { kind: 'other', image: card };
    }
  };
  let relocations = 0;
  return cards.map((card, index) => {
    const record = read(card, index + 1);
    if (record.kind === 'RLD')
      checkLimit('RLD items', (relocations += record.items.length), { file, line: index + 1 });
    return record;
  });
}
