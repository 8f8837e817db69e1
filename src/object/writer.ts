import { type Card, cardOf } from '../cards/card.js';
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import {
  ESD_ITEM_BYTES,
  ESD_ITEMS_PER_CARD,
  ESD_TYPE_CODES,
  EsdField,
  Field,
  MAX_DATA_BYTES,
  NAME_LENGTH,
  OBJECT_MARK,
  RLD_ENTRY_BYTES,
  RLD_POINTER_BYTES,
  RLD_TYPES,
  RldFlag,
  SIGNATURE_LENGTH,
  writeNumber,
} from './layout.js';
import type { EndRecord, EsdItem, ObjectRecord, RldItem, TxtRecord } from './model.js';

const IDENTIFICATION_LENGTH = 8;

function writeText(card: Card, offset: number, length: number, text: string): void {
  card.set(DEFAULT_CODE_PAGE.encode(text, length), offset);
}

function newCard(kind: string): Card {
  const card = cardOf([OBJECT_MARK]);
  writeText(card, Field.kind, 3, kind);
  return card;
}

function writeEsdItem(card: Card, at: number, item: EsdItem): void {
  writeText(card, at, NAME_LENGTH, item.name);
  card[at + EsdField.type] = ESD_TYPE_CODES[item.type];
  writeNumber(card, at + EsdField.address, 3, 'address' in item ? item.address : 0);
  if (item.type === 'PR') card[at + EsdField.alignment] = item.alignment - 1;
  if (item.type === 'LD') writeNumber(card, at + EsdField.length, 3, item.section);
  if ('length' in item) writeNumber(card, at + EsdField.length, 3, item.length);
}

/** A card gives only its first ESDID, so a gap in the numbers starts a new card. */
function esdCards(items: readonly EsdItem[]): Card[] {
  const cards: Card[] = [];
  let count = ESD_ITEMS_PER_CARD;
  let nextEsdid: number | undefined;
  for (const item of items) {
    const breaksRun = item.type !== 'LD' && nextEsdid !== undefined && item.esdid !== nextEsdid;
    if (count === ESD_ITEMS_PER_CARD || breaksRun) {
      cards.push(newCard('ESD'));
      [count, nextEsdid] = [0, undefined];
    }
    const card = cards[cards.length - 1];
    if (item.type !== 'LD') {
      if (nextEsdid === undefined) writeNumber(card, Field.esdid, 2, item.esdid);
      nextEsdid = item.esdid + 1;
    }
    writeEsdItem(card, Field.data + count++ * ESD_ITEM_BYTES, item);
    writeNumber(card, Field.count, 2, count * ESD_ITEM_BYTES);
  }
  return cards;
}

function txtCards({ section, address, data }: TxtRecord): Card[] {
  const cards: Card[] = [];
  for (let offset = 0; offset < data.length; offset += MAX_DATA_BYTES) {
    const part = data.subarray(offset, offset + MAX_DATA_BYTES);
    const card = newCard('TXT');
    writeNumber(card, Field.address, 3, address + offset);
    writeNumber(card, Field.count, 2, part.length);
    writeNumber(card, Field.esdid, 2, section);
    card.set(part, Field.data);
    cards.push(card);
  }
  return cards;
}

export function rldFlags({ type, length, negative }: RldItem): number {
  const typeBits = RLD_TYPES.indexOf(type) << RldFlag.typeShift;
  return typeBits | ((length - 1) << RldFlag.lengthShift) | (negative ? RldFlag.negative : 0);
}

function rldCards(items: readonly RldItem[]): Card[] {
  const cards: Card[] = [];
  const limit = Field.data + MAX_DATA_BYTES;
  let at = limit;
  items.forEach((item, index) => {
    const previous = items[index - 1] as RldItem | undefined;
    let samePointers = previous?.target === item.target && previous.section === item.section;
    if (at + RLD_ENTRY_BYTES + (samePointers ? 0 : RLD_POINTER_BYTES) > limit) {
      cards.push(newCard('RLD'));
      [at, samePointers] = [Field.data, false];
    }
    const card = cards[cards.length - 1];
    if (samePointers) {
      card[at - RLD_ENTRY_BYTES] |= RldFlag.samePointers;
    } else {
      writeNumber(card, at, 2, item.target);
      writeNumber(card, at + 2, 2, item.section);
      at += RLD_POINTER_BYTES;
    }
    card[at] = rldFlags(item);
    writeNumber(card, at + 1, 3, item.address);
    at += RLD_ENTRY_BYTES;
    writeNumber(card, Field.count, 2, at - Field.data);
  });
  return cards;
}

function endCard({ entry, sectionLength, signature = '' }: EndRecord): Card {
  const card = newCard('END');
  if (entry && 'name' in entry) {
    writeText(card, Field.data, NAME_LENGTH, entry.name);
  } else if (entry) {
    writeNumber(card, Field.address, 3, entry.address);
    writeNumber(card, Field.esdid, 2, entry.esdid);
  }
  if (sectionLength !== undefined) writeNumber(card, Field.sectionLength, 4, sectionLength);
  writeText(card, Field.signature, SIGNATURE_LENGTH, signature);
  return card;
}

function cardsOf(record: ObjectRecord): Card[] {
  switch (record.kind) {
    case 'ESD':
      return esdCards(record.items);
    case 'TXT':
      return txtCards(record);
    case 'RLD':
      return rldCards(record.items);
    case 'END':
      return [endCard(record)];
    case 'other':
      return [record.image];
  }
}

/** Columns 73-80 of each object card hold `deckId` and, in the columns it leaves, the card's number. */
export function writeObjectDeck(records: readonly ObjectRecord[], deckId: string = ''): Card[] {
  const digits = Math.max(IDENTIFICATION_LENGTH - deckId.length, 0);
  let sequence = 0;
  return records.flatMap((record) => {
    const cards = cardsOf(record);
    for (const card of record.kind === 'other' ? [] : cards) {
      const number = String(++sequence % 10 ** digits).padStart(digits, '0');
      writeText(card, Field.identification, IDENTIFICATION_LENGTH, deckId + number);
    }
    return cards;
  });
}
