import type { Card } from '../cards/card.js';
import { trimBlanks } from '../cards/codepage.js';
import { readLoadMode } from '../cards/column96.js';
import { counted, hex } from '../diagnostics/format.js';
import { readNumber } from '../object/layout.js';
import { hasCaption, isTextCard } from '../sys3cnvt/check.js';
import { CAPTION_OFFSET, CAPTIONS, MOVE_BYTES } from '../sys3cnvt/load-cards.js';
import { contents, type DecodedCard, type Disassemblers, hexOf, span } from './decoded.js';

/** An address in columns 9-12, or none, and hex from column 17 (HASP manual, section 11.9). */
const REP_CARD = /^.REP.{4}([0-9A-F]{4}| {4}).{4}((?:[0-9A-F]{2},?)+)(?: |$)/s;

export function decodeLoader(code: Uint8Array, device: string, disassemblers?: Disassemblers): DecodedCard {
  const summary = `the loader for the ${device}`;
  return { kind: 's3-loader', summary, address: 0, data: hexOf(code), details: disassemblers?.system3(code) };
}

export function decodeLoadCard96(card: Card, disassemblers?: Disassemblers): DecodedCard | undefined {
  const bytes = readLoadMode(card);
  if (hasCaption(card, CAPTIONS.loader))
    return decodeLoader(trimBlanks(bytes.subarray(0, CAPTION_OFFSET)), '5424', disassemblers);
  const operand = readNumber(bytes, 2, 2);
  if (isTextCard(bytes)) {
    const data = bytes.subarray(MOVE_BYTES, MOVE_BYTES + bytes[1] + 1);
    const address = (operand - bytes[1]) & 0xffff;
    const summary = `${counted(data.length, 'byte')} at ${span(address, data.length)}`;
    return { kind: 's3-text', summary, ...contents(data, address) };
  }
  const end = (['pseudo-end', 'end'] as const).find((name) => hasCaption(card, CAPTIONS[name]));
  return end && { kind: `s3-${end}`, summary: `entry ${hex(operand, 4)}`, address: operand };
}

/** `next` is where the REP card before left off. */
export function decodeRepSystem3(text: string, next?: number): DecodedCard | undefined {
  const match = REP_CARD.exec(text);
  if (!match) return undefined;
  const data = Uint8Array.from(Buffer.from(match[2].replaceAll(',', ''), 'hex'));
  const address = match[1].trim() === '' ? next : parseInt(match[1], 16);
  if (address === undefined)
    return { kind: 'REP', summary: `${counted(data.length, 'byte')}, continuing no card` };
  return {
    kind: 'REP',
    summary: `${counted(data.length, 'byte')} at ${span(address, data.length)}`,
    ...contents(data, address),
  };
}
