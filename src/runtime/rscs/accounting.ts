// RSCS's network accounting card (NJE Formats and Protocols, B.3.9.1).
import { type Card, cardOf } from '../../cards/card.js';
import { twoDigits } from '../../diagnostics/format.js';
import { writeFields } from '../line/nje/fields.js';
import { DEVICE_TYPES } from '../line/nje/headers.js';
import type { SpoolFile } from './file-store.js';

const CARD = {
  system: [0, 8],
  originUser: [8, 8],
  time: [16, 12],
  originId: [28, 2],
  localId: [30, 2],
  originNode: [32, 8],
  node: [40, 8],
  spoolClass: [48, 1],
  device: [49, 1],
  records: [52, 4],
  user: [56, 8],
  direction: [77, 1],
  recordId: [78, 2],
} as const;
const DIRECTIONS = { sent: 1, received: 2 } as const;

export function accountingCard({ id, tag }: SpoolFile, direction: keyof typeof DIRECTIONS, date: Date): Card {
  const time = [
    date.getMonth() + 1,
    date.getDate(),
    date.getFullYear() % 100,
    date.getHours(),
    date.getMinutes(),
    date.getSeconds(),
  ];
  return writeFields(cardOf(), CARD, {
    system: 'RSCS',
    originUser: tag.from.user,
    time: time.map(twoDigits).join(''),
    originId: tag.originId,
    localId: id,
    originNode: tag.from.node,
    ...tag.to,
    spoolClass: tag.spoolClass,
    device: DEVICE_TYPES[tag.kind === 'print' ? 'print' : 'punch'],
    records: tag.records,
    direction: DIRECTIONS[direction],
    recordId: 'C0',
  });
}
