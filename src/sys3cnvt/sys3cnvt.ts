// SYS3CNVT (HASP manual, sections 4.23, 10.3.6 and 10.3.7). In: one object module. Out: a System/3 load deck.
// Text stays in deck order, since a segment may overlay the one before it.
import { type Card, CARD_COLUMNS, cardOf } from '../cards/card.js';
import { EBCDIC_BLANK } from '../cards/codepage.js';
import { type Diagnostic, highestSeverity, Severity } from '../diagnostics/diagnostic.js';
import { counted, hex } from '../diagnostics/format.js';
import { Field, readNumber, writeNumber } from '../object/layout.js';
import type { EndRecord, EsdItem, ObjectRecord } from '../object/model.js';
import { readObjectDeck } from '../object/reader.js';
import {
  ADDRESS_SPACE,
  beyondStorage,
  endOfReps,
  halvesOf,
  is1442Loader,
  isPseudoEnd,
  type LoadDevice,
  type LoadStep,
  ninetySixColumnDeck,
  PSEUDO_END,
} from './load-cards.js';

const END_OF_DATA_MESSAGE = 'S3CNVT - UNEXPECTED OR MISSING END-OF-DATA';
export const OPEN_MESSAGE = 'S3CNVT - UNABLE TO OPEN ONE OR BOTH DATASETS';

export interface Sys3cnvtOptions {
  /** The object deck's name, for diagnostics. */
  readonly file: string;
  /** Gives a one-card loader's machine code. */
  readonly loader: (device: LoadDevice) => Uint8Array;
  /** The default is the 5424. An object deck that starts with a 1442 loader is always for the 1442. */
  readonly device?: LoadDevice;
  readonly remote?: number;
  readonly storageBytes?: number;
}

export interface System3Program {
  readonly device: LoadDevice;
  /** The deck that boots: 96 columns for the 5424, 80 for the 1442. */
  readonly cards: readonly Card[];
  /** The 80-column cards that HASP would punch. */
  readonly punch: readonly Card[];
  readonly lowest: number;
  readonly highest: number;
  readonly entry: number;
}

export interface Sys3cnvtResult {
  readonly returnCode: number;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent after any error. */
  readonly program?: System3Program;
}

type Report = (card: number, message: string) => void;

/** The first and last address of each loader, and of the area where it reads cards. */
const LOADER_AREAS: Readonly<Record<LoadDevice, readonly (readonly [number, number])[]>> = {
  '5424': [
    [0x00, 0x1f],
    [0x80, 0xdf],
  ],
  '1442': [[0x00, 0x9f]],
};

export function describeSystem3Program({ cards, lowest, highest, entry }: System3Program): string {
  return `${counted(cards.length, 'card')}, bytes ${hex(lowest, 4)}-${hex(highest, 4)}, entry ${hex(entry, 4)}`;
}

function unresolved(name: string): string {
  return `the external symbol ${name} is not resolved; link the modules with preload first`;
}

function entryOf(
  { entry }: EndRecord,
  symbols: readonly EsdItem[],
  card: number,
  report: Report,
): number | undefined {
  if (!entry) return undefined;
  const symbol = symbols.find((item) =>
    'name' in entry
      ? item.name === entry.name && 'address' in item
      : 'esdid' in item && item.esdid === entry.esdid,
  );
  if ('address' in entry && symbol?.type !== 'ER') return entry.address;
  if (symbol && 'address' in symbol) return symbol.address;
  report(card, unresolved('name' in entry ? entry.name : (symbol?.name ?? '')));
  return undefined;
}

function stepsOf(records: readonly ObjectRecord[], report: Report): LoadStep[] {
  const symbols = records.flatMap((record) => (record.kind === 'ESD' ? record.items : []));
  const externals = new Map(symbols.flatMap((item) => (item.type === 'ER' ? [[item.esdid, item.name]] : [])));
  const steps: LoadStep[] = [];
  let segmentStart: number | undefined;
  const endSegment = (kind: 'pseudo-end' | 'end', card: number, address = segmentStart): void => {
    if (address === undefined) report(card, 'this card names no start address, and no text comes before it');
    else steps.push({ kind, card, address });
    segmentStart = undefined;
  };
  for (const [index, record] of records.entries()) {
    const card = index + 1;
    if (record.kind === 'END') {
      endSegment('end', card, entryOf(record, symbols, card, report));
    } else if (record.kind === 'RLD') {
      for (const { target } of record.items) {
        const name = externals.get(target);
        if (name !== undefined) report(card, unresolved(name));
        externals.delete(target);
      }
    } else if (record.kind === 'TXT' && isPseudoEnd(record.data)) {
      const isBlank = record.data.subarray(0, PSEUDO_END.markOffset).every((byte) => byte === EBCDIC_BLANK);
      endSegment('pseudo-end', card, isBlank ? undefined : readNumber(record.data, PSEUDO_END.start, 2));
    } else if (record.kind === 'TXT' && record.data.length > 0) {
      steps.push({ kind: 'text', card, address: record.address, data: record.data });
      segmentStart ??= record.address;
    }
  }
  return steps;
}

function lastAddress(step: LoadStep): number {
  return step.address + (step.kind === 'text' ? step.data.length - 1 : 0);
}

function checkAddresses(
  steps: readonly LoadStep[],
  device: LoadDevice,
  storageBytes: number,
  report: Report,
): void {
  const beyond = steps.find((step) => lastAddress(step) >= storageBytes);
  if (beyond) {
    const what = beyond.kind === 'text' ? 'text reaches' : 'it starts at';
    report(beyond.card, beyondStorage(what, lastAddress(beyond), storageBytes));
  }
  for (const step of steps.filter(({ kind }) => kind === 'text')) {
    const area = LOADER_AREAS[device].find(
      ([first, last]) => step.address <= last && lastAddress(step) >= first,
    );
    if (!area) continue;
    const range = area.map((address) => hex(address, 4)).join('-');
    return report(
      step.card,
      `the loader needs ${range}, but text starts at ${hex(step.address, 4)}; start at 0100`,
    );
  }
}

/** The 1442's loader knows no default start address, so each end card is given its own. */
function objectCardOf(step: LoadStep, objectDeck: readonly Card[]): Card {
  const card = cardOf(objectDeck[step.card - 1]);
  if (step.kind === 'end') writeNumber(card, Field.address, 3, step.address);
  if (step.kind === 'pseudo-end') writeNumber(card, Field.data + PSEUDO_END.start, 2, step.address);
  return card;
}

/** A damaged object card is an InputError. */
export function sys3cnvt(objectDeck: readonly Card[], options: Sys3cnvtOptions): Sys3cnvtResult {
  const { file, loader, remote = 1, storageBytes = ADDRESS_SPACE } = options;
  const records = readObjectDeck(objectDeck, file);
  const endCard = records.findIndex(({ kind }) => kind === 'END') + 1;
  if (endCard === 0 || endCard < records.length) {
    const [line, cause] =
      endCard === 0
        ? [records.length || undefined, 'the deck stops without an END card']
        : [endCard + 1, 'this card follows the END card; link several modules with preload first'];
    const message = `${END_OF_DATA_MESSAGE}: ${cause}`;
    return {
      returnCode: Severity.severe,
      diagnostics: [{ severity: Severity.severe, message, location: { file, line } }],
    };
  }

  const diagnostics: Diagnostic[] = [];
  const report: Report = (line, message) =>
    diagnostics.push({ severity: Severity.error, message, location: { file, line } });
  const ownLoader = is1442Loader(objectDeck[0]) ? objectDeck[0] : undefined;
  const device = ownLoader ? '1442' : (options.device ?? '5424');
  const steps = stepsOf(records, report);
  const text = steps.filter(({ kind }) => kind === 'text');
  if (text.length === 0 && diagnostics.length === 0) report(endCard, 'there is no text before the END card');
  checkAddresses(steps, device, Math.min(storageBytes, ADDRESS_SPACE), report);
  if (diagnostics.length > 0) return { returnCode: highestSeverity(diagnostics), diagnostics };

  const cards =
    device === '5424'
      ? ninetySixColumnDeck(loader(device), steps)
      : [
          ownLoader ?? cardOf(loader(device)),
          ...steps.map((step) => objectCardOf(step, objectDeck)),
          endOfReps(CARD_COLUMNS),
        ];
  const program = {
    device,
    cards,
    punch: device === '5424' ? halvesOf(cards, remote) : cards,
    lowest: text.reduce((lowest, { address }) => Math.min(lowest, address), ADDRESS_SPACE),
    highest: text.reduce((highest, step) => Math.max(highest, lastAddress(step)), 0),
    entry: steps[steps.length - 1].address,
  };
  return { returnCode: 0, diagnostics, program };
}
