import type { Card } from '../cards/card.js';
import { type Diagnostic, InputError, type Location, Severity } from '../diagnostics/diagnostic.js';
import { OBJECT_MARK } from '../object/layout.js';
import type { EndRecord, EsdItem, RldItem, TxtRecord } from '../object/model.js';
import { readObjectDeck } from '../object/reader.js';

export interface InputFile {
  /** For diagnostics and the map. */
  readonly name: string;
  readonly cards: readonly Card[];
  readonly modified?: Date;
}

/** Something from an object deck, with the card it was on. */
export interface Located<Item> {
  readonly item: Item;
  readonly location: Location;
}

export interface InputModule {
  readonly file: InputFile;
  readonly symbols: readonly Located<EsdItem>[];
  readonly text: readonly Located<TxtRecord>[];
  readonly relocations: readonly Located<RldItem>[];
  readonly end: Located<EndRecord>;
  /** Cards that are not object records, such as the list of updates that VMFASM adds. */
  readonly remarks: readonly Card[];
}

/** Only a file's first module counts. A damaged card or a missing END is an InputError. */
export function readModule(file: InputFile, diagnostics: Diagnostic[]): InputModule {
  const records = readObjectDeck(file.cards, file.name);
  const at = (index: number): Location => ({ file: file.name, line: index + 1 });
  const endIndex = records.findIndex(({ kind }) => kind === 'END');
  if (endIndex < 0) {
    throw new InputError('the deck stops without an END card', {
      file: file.name,
      line: records.length || undefined,
    });
  }
  const flushed = records.findIndex(({ kind }, index) => index > endIndex && kind !== 'other');
  if (flushed >= 0) {
    const message = 'object cards after the first END are ignored; give each module a file of its own';
    diagnostics.push({ severity: Severity.warning, message, location: at(flushed) });
  }

  const symbols: Located<EsdItem>[] = [];
  const text: Located<TxtRecord>[] = [];
  const relocations: Located<RldItem>[] = [];
  records.slice(0, endIndex).forEach((record, index) => {
    const location = at(index);
    if (record.kind === 'ESD') for (const item of record.items) symbols.push({ item, location });
    if (record.kind === 'RLD') for (const item of record.items) relocations.push({ item, location });
    if (record.kind === 'TXT' && record.data.length > 0) text.push({ item: record, location });
  });
  const end = { item: records[endIndex] as EndRecord, location: at(endIndex) };
  return {
    file,
    symbols,
    text,
    relocations,
    end,
    remarks: file.cards.filter((card) => card[0] !== OBJECT_MARK),
  };
}
