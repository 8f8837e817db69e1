// LETRIP (HASP manual, sections 4.14.4 and 10.3.7). In: one object module, in which each 1130 word is two
// bytes. Out: text cards and an end card for the 1130's loaders, with every address halved.
import type { Card } from '../cards/card.js';
import { type Diagnostic, highestSeverity, Severity } from '../diagnostics/diagnostic.js';
import { counted, hex } from '../diagnostics/format.js';
import type { EndRecord, ObjectRecord } from '../object/model.js';
import { halveConstants, ModuleSymbols, type ReportError } from './constants.js';
import { ByteImage, MAX_STORAGE_WORDS, type Run } from './image.js';
import { END_CARD, loadCard, type LoadCardContent, TEXT_CARD, WORDS_PER_CARD } from './load-card.js';

export interface LetripOptions {
  /** The object deck's name, for diagnostics. */
  readonly file: string;
  readonly remote?: number;
  readonly storageWords?: number;
}

/** Addresses are in words. */
export interface LoadProgram {
  readonly cards: readonly Card[];
  readonly lowest: number;
  readonly highest: number;
  readonly entry: number;
}

export interface LetripResult {
  readonly returnCode: number;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent after any error. */
  readonly program?: LoadProgram;
}

export function exceedsStorage(remote: number): string {
  return `****REMOTE ${remote} EXCEEDS AVAILABLE 1130 STORAGE****`;
}

export function describeProgram({ cards, lowest, highest, entry }: LoadProgram): string {
  return `${counted(cards.length, 'card')}, words ${hex(lowest, 4)}-${hex(highest, 4)}, entry ${hex(entry, 4)}`;
}

function textCards(image: ByteImage, { address, length }: Run): LoadCardContent[] {
  // A last half word goes out with the zero byte after it.
  const end = address + length + (length % 2);
  const cards: LoadCardContent[] = [];
  for (let at = address; at < end; at += 2 * WORDS_PER_CARD) {
    const data = image.bytes.subarray(at, Math.min(at + 2 * WORDS_PER_CARD, end));
    cards.push({ kind: TEXT_CARD, address: at / 2, data });
  }
  return cards;
}

function entryAddress({ entry }: EndRecord, card: number, symbols: ModuleSymbols): number | undefined {
  if (!entry) return undefined;
  if ('name' in entry) return symbols.addressOf(entry.name, card);
  return entry.address + (symbols.offsetOf(entry.esdid, card) ?? 0);
}

/** `records` holds a record for each card, as `readObjectDeck` gives them. */
export function letrip(records: readonly ObjectRecord[], options: LetripOptions): LetripResult {
  const { file, remote = 1, storageWords = MAX_STORAGE_WORDS } = options;
  const diagnostics: Diagnostic[] = [];
  const report: ReportError = (line, message) =>
    diagnostics.push({ severity: Severity.error, message, location: { file, line } });
  const failed = (): LetripResult => ({ returnCode: highestSeverity(diagnostics), diagnostics });
  const abandon = (line: number, message: string): LetripResult => {
    diagnostics.push({ severity: Severity.abandoned, message, location: { file, line: line || undefined } });
    return failed();
  };
  const incomplete = `****REMOTE ${remote} DECK INCOMPLETE****`;
  const storageBytes = 2 * Math.min(storageWords, MAX_STORAGE_WORDS);
  const beyondStorage = (what: string, address: number): string =>
    `${exceedsStorage(remote)} ${what} word ${hex(address >> 1, 4)}; the last is ${hex(storageBytes / 2 - 1, 4)}`;

  const endCard = records.findIndex(({ kind }) => kind === 'END') + 1;
  if (endCard === 0) return abandon(records.length, `${incomplete} the deck stops without an END card`);
  const nextModule = records.findIndex(({ kind }, index) => index >= endCard && kind !== 'other');
  if (nextModule >= 0) {
    report(nextModule + 1, 'a second module starts here; link the modules with preload first');
    return failed();
  }

  const image = new ByteImage();
  for (const [index, record] of records.entries()) {
    if (record.kind !== 'TXT') continue;
    const last = record.address + record.data.length - 1;
    if (last >= storageBytes) return abandon(index + 1, beyondStorage('text reaches', last));
    image.store(record.address, record.data, index + 1);
  }
  const runs = image.runs();
  if (runs.length === 0) return abandon(endCard, `${incomplete} there is no text before the END card`);
  for (const { address } of runs.filter((run) => run.address % 2 !== 0)) {
    report(
      image.cardOf[address],
      `text starts at the odd address ${hex(address, 6)}, in the middle of a word`,
    );
  }

  const symbols = new ModuleSymbols(records, report);
  halveConstants(records, image, symbols, report);
  const named = entryAddress(records[endCard - 1] as EndRecord, endCard, symbols);
  if (named !== undefined && named % 2 !== 0)
    report(endCard, `the entry point ${hex(named, 6)} is an odd address`);
  const entry = named ?? runs[0].address;
  if (entry >= storageBytes) return abandon(endCard, beyondStorage('the entry point is', entry));
  if (diagnostics.length > 0) return failed();

  const contents = runs.flatMap((run) => textCards(image, run));
  contents.push({ kind: END_CARD, address: entry / 2 });
  const lastRun = runs[runs.length - 1];
  const program = {
    cards: contents.map((content, index) => loadCard(content, remote, index + 1)),
    lowest: runs[0].address / 2,
    highest: (lastRun.address + lastRun.length - 1) >> 1,
    entry: entry / 2,
  };
  return { returnCode: 0, diagnostics, program };
}
