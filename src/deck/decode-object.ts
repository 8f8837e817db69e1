import type { Card } from '../cards/card.js';
import { counted, hex } from '../diagnostics/format.js';
import type { EndRecord, EsdItem, RldItem } from '../object/model.js';
import { readObjectDeck } from '../object/reader.js';
import { isPseudoEnd } from '../sys3cnvt/load-cards.js';
import { contents, type DecodedCard, span } from './decoded.js';

function describeSymbol(item: EsdItem): string {
  const parts = [`${item.type} ${item.name.padEnd(8)}`];
  parts.push('esdid' in item ? `ESDID ${item.esdid}` : `in ESDID ${item.section}`);
  if ('address' in item) parts.push(`at ${hex(item.address, 6)}`);
  if ('length' in item) parts.push(`length ${hex(item.length, 6)}`);
  return parts.join('  ');
}

function describeRelocation({ type, length, address, section, negative, target }: RldItem): string {
  return `${type} of ${counted(length, 'byte')} at ${hex(address, 6)} in ESDID ${section}: ${negative ? '-' : '+'} ESDID ${target}`;
}

function decodeEnd({ entry, signature }: EndRecord): DecodedCard {
  const address = entry && 'address' in entry ? entry.address : undefined;
  const place = entry && ('name' in entry ? entry.name : `${hex(entry.address, 6)} in ESDID ${entry.esdid}`);
  const details = signature === undefined ? undefined : [`signed ${signature}`];
  return { kind: 'END', summary: place ? `entry ${place}` : 'no entry point', address, details };
}

export function decodeObjectCard(card: Card): DecodedCard | undefined {
  let flaw: string | undefined;
  const [record] = readObjectDeck([card], '', (message) => (flaw = message));
  switch (record.kind) {
    case 'ESD': {
      const summary = record.items.map(({ name }) => name || '(private code)').join(', ');
      return { kind: 'ESD', summary, details: record.items.map(describeSymbol) };
    }
    case 'TXT': {
      const { address, data, section } = record;
      const note = isPseudoEnd(data) ? ', a System/3 pseudo-end' : '';
      const summary = `${counted(data.length, 'byte')} at ${span(address, Math.max(data.length, 1), 6)} in ESDID ${section}${note}`;
      return { kind: 'TXT', summary, ...contents(data, address, 6) };
    }
    case 'RLD':
      return {
        kind: 'RLD',
        summary: counted(record.items.length, 'item'),
        details: record.items.map(describeRelocation),
      };
    case 'END':
      return decodeEnd(record);
    case 'other':
      return flaw === undefined ? undefined : { kind: 'damaged', summary: flaw };
  }
}
