// The records of the object deck, in XF's order.
import type { EsdItem, ObjectRecord, RldItem } from '../../object/model.js';
import { rldFlags } from '../../object/writer.js';
import type { Assembler } from './assembler.js';
import type { Section } from './section.js';
import type { EntryPoint } from './sections.js';
import { sectionOf } from './value.js';

function esdItemOf(item: Section | EntryPoint): EsdItem | undefined {
  const { name } = item;
  if (item.kind === 'ENTRY') {
    return (
      item.value && {
        type: 'LD',
        name,
        address: item.value.number,
        section: sectionOf(item.value)?.esdid ?? 0,
      }
    );
  }
  const { kind, esdid, length, alignment } = item;
  if (kind === 'control')
    return { type: name === '' ? 'PC' : 'SD', esdid, name, address: item.origin, length };
  if (kind === 'common') return { type: 'CM', esdid, name, address: 0, length };
  if (kind === 'EXTRN' || kind === 'WXTRN') return { type: kind === 'EXTRN' ? 'ER' : 'WX', esdid, name };
  return { type: 'PR', esdid, name, alignment, length };
}

export function esdItemsOf({ sections }: Assembler): EsdItem[] {
  return sections.items.map(esdItemOf).filter((item) => item !== undefined);
}

export function rldItemsOf({ text }: Assembler): RldItem[] {
  return text.relocations.toSorted(
    (a, b) =>
      a.section - b.section || a.target - b.target || a.address - b.address || rldFlags(a) - rldFlags(b),
  );
}

export function recordsOf(assembler: Assembler, identification: string): ObjectRecord[] {
  const { sourceTranslator } = assembler;
  const signature = `${sourceTranslator === '' ? 1 : 2}${identification}${sourceTranslator}`;
  const [symbols, relocations] = [esdItemsOf(assembler), rldItemsOf(assembler)];
  return [
    ...assembler.leadingCards.map((image) => ({ kind: 'other' as const, image })),
    ...(symbols.length > 0 ? [{ kind: 'ESD' as const, items: symbols }] : []),
    ...assembler.text.records(),
    ...(relocations.length > 0 ? [{ kind: 'RLD' as const, items: relocations }] : []),
    { kind: 'END', entry: assembler.entry, signature },
  ];
}
