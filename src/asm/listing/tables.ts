// The dictionaries, cross-references and diagnostics of the listing.
import type { CodePage } from '../../cards/codepage.js';
import { hex } from '../../diagnostics/format.js';
import type { EsdItem, RldItem } from '../../object/model.js';
import { rldFlags } from '../../object/writer.js';
import { type Definition, referringStatements } from '../assemble/symbols.js';
import type { FlaggedStatement } from '../report.js';
import { LINE_WIDTH, type Pages } from './pages.js';

const REFERENCES_A_LINE = 15;
const MESSAGE_WIDTH = 100;

const indented = (title: string, indent: number): string => ' '.repeat(indent) + title;
const fiveDigits = (number: number): string => String(number).padStart(5, '0');

function esdColumns(item: EsdItem): string {
  switch (item.type) {
    case 'LD':
      return `LD       ${hex(item.address, 6)}        ${hex(item.section, 4)}`;
    case 'PR':
      return `XD  ${hex(item.esdid, 4)} ${hex(item.alignment - 1, 6)} ${hex(item.length, 6)}`;
    case 'ER':
    case 'WX':
      return `${item.type}  ${hex(item.esdid, 4)}`;
    default:
      return `${item.type}  ${hex(item.esdid, 4)} ${hex(item.address, 6)} ${hex(item.length, 6)}`;
  }
}

export function listExternalSymbols(pages: Pages, items: readonly EsdItem[]): void {
  pages.start(indented('EXTERNAL SYMBOL DICTIONARY', 38), 'SYMBOL   TYPE  ID   ADDR  LENGTH LDID');
  for (const item of items) pages.print(item.name.padEnd(10) + esdColumns(item));
}

export function listRelocations(pages: Pages, items: readonly RldItem[]): void {
  pages.start(indented('RELOCATION DICTIONARY', 41), 'POS.ID   REL.ID   FLAGS   ADDRESS');
  for (const item of items) {
    pages.print(
      ` ${hex(item.section, 4)}     ${hex(item.target, 4)}      ${hex(rldFlags(item), 2)}     ${hex(item.address, 6)}`,
    );
  }
}

export function inEbcdicOrder(definitions: Iterable<Definition>, codePage: CodePage): Definition[] {
  const keyOf = (name: string): string => String.fromCharCode(...codePage.encode(name));
  return Array.from(definitions, (definition) => ({ definition, key: keyOf(definition.name) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ definition }) => definition);
}

function attributeColumns({ length, value, statement }: Definition): string {
  if (statement === 0) return '****UNDEFINED****';
  return `${fiveDigits(length)} ${hex(value.number >>> 0, 8)} ${fiveDigits(statement)}`;
}

/** Prints what does not fit in the column of names, on lines of its own, and gives the rest. */
function printLongName(pages: Pages, name: string): string {
  let rest = name;
  for (; rest.length > LINE_WIDTH; rest = indented(rest.slice(LINE_WIDTH), 5)) pages.print(rest);
  if (rest.length <= 8) return rest;
  pages.print(rest);
  return '';
}

/** A second definition of a symbol follows the first in `definitions`. */
export function listCrossReference(pages: Pages, title: string, definitions: readonly Definition[]): void {
  pages.start(indented(title, 41), 'SYMBOL    LEN   VALUE   DEFN    REFERENCES');
  definitions.forEach((definition, index) => {
    const { name } = definition;
    let lead = `${printLongName(pages, name).padEnd(8)} ${attributeColumns(definition)}`;
    const isDuplicate = index > 0 && definitions[index - 1].name === name && !name.startsWith('=');
    const numbers = isDuplicate ? ['****DUPLICATE****'] : referringStatements(definition).map(fiveDigits);
    for (let at = 0; at === 0 || at < numbers.length; at += REFERENCES_A_LINE) {
      pages.print(`${lead.padEnd(31)}${numbers.slice(at, at + REFERENCES_A_LINE).join(' ')}`);
      lead = '';
    }
  });
}

export function listDiagnostics(
  pages: Pages,
  flagged: readonly FlaggedStatement[],
  returnCode: number,
): void {
  const columns = flagged.length > 0 ? 'STMT  ERROR CODE   MESSAGE' : '';
  pages.start(indented('ASSEMBLER DIAGNOSTICS AND STATISTICS', 41), columns);
  for (const { number, diagnostic } of flagged) {
    let lead = `${String(number).padStart(5)}  ${diagnostic.id ?? ''}`;
    for (let at = 0; at === 0 || at < diagnostic.message.length; at += MESSAGE_WIDTH) {
      pages.print(lead.padEnd(19) + diagnostic.message.slice(at, at + MESSAGE_WIDTH));
      lead = '';
    }
  }
  const count = new Set(flagged.map(({ number }) => number)).size;
  if (count === 0) pages.print('NO STATEMENTS FLAGGED IN THIS ASSEMBLY');
  else pages.print(`NUMBER OF STATEMENTS FLAGGED IN THIS ASSEMBLY = ${String(count).padStart(5)}`);
  pages.print(`HIGHEST SEVERITY WAS ${String(returnCode).padStart(4)}`);
}
