// Reads a stored file: as it goes to the next node, or as the cards and print lines that a device needs.
import { type Card, CARD_COLUMNS, cardOf } from '../../cards/card.js';
import { moveOfAsa, moveOnly, type PrintLine, printThen } from '../../cards/carriage.js';
import { type CodePage, trimBlanks } from '../../cards/codepage.js';
import { NEW_PAGE, pagedActions, type PrinterAction, printLines } from '../hasp/print-lines.js';
import {
  type DataRecord,
  type FileRecord,
  headerRecord,
  isHeader,
  RecordUnpacker,
} from '../line/nje/data.js';
import { joined } from '../line/nje/fields.js';
import {
  DATA_SET_SECTION,
  DEVICE_TYPES,
  HeaderSrcb,
  JOB_SECTION,
  RSCS_SECTION,
} from '../line/nje/headers.js';
import { MAX_HEADER_BYTES } from '../line/nje/segments.js';
import type { FileStore, SpoolFile } from './file-store.js';
import { CARDS, dataSetHeader } from './local-file.js';
import { rscsFieldsOf, type Tag } from './tag.js';

const NO_OPERATION = 0x03;
const PRINT_AND_SPACE = Uint8Array.of(printThen({ kind: 'space', lines: 1 }));
const PRINT_AND_STAY = Uint8Array.of(printThen({ kind: 'space', lines: 0 }));
const NO_PAGE_RULES = { lineCount: 0, isSingleSpacing: (): boolean => false };

function currentHeader(stored: Uint8Array, tag: Tag): Uint8Array {
  const isUncounted = tag.hops === 0 && DATA_SET_SECTION.of(stored).number('records') === 0;
  if (!tag.isAltered && !isUncounted) return stored;
  const section = RSCS_SECTION.create({ device: DEVICE_TYPES[tag.kind === 'print' ? 'print' : 'punch'] });
  const needsSection =
    tag.note && !RSCS_SECTION.find(stored) && stored.length + section.length <= MAX_HEADER_BYTES;
  const header = joined(needsSection ? [stored, section] : [stored]);
  const general = DATA_SET_SECTION.of(header);
  if (isUncounted) general.set({ records: tag.records });
  if (!tag.isAltered) return header;
  if (general.text('writer') !== '' && general.text('writer') === general.text('user'))
    general.set({ writer: tag.to.user });
  general.set({ ...tag.to, outputClass: tag.spoolClass });
  RSCS_SECTION.find(header)?.set(rscsFieldsOf(tag));
  return header;
}

/** Apart from the hop count, a file that no operator has touched goes on exactly as it came. */
export function* outgoingRecords(store: FileStore, file: SpoolFile): Generator<FileRecord, void> {
  const { tag } = file;
  const { jobHeader, trailer } = store.headersOf(file);
  const job = JOB_SECTION.of(jobHeader).set({ hops: tag.hops });
  if (tag.isAltered && tag.kind === 'job')
    job.set({ executionNode: tag.to.node, executionUser: tag.to.user, jobClass: tag.spoolClass });
  yield headerRecord(HeaderSrcb.job, jobHeader);
  if (tag.wasJob)
    yield headerRecord(HeaderSrcb.dataSet, dataSetHeader(tag, { ...CARDS, records: tag.records }, 1));
  for (const record of store.recordsOf(file)) {
    if (!isHeader(record) || tag.kind === 'job') yield record;
    else if (tag.wasJob) continue;
    else if (record[0] !== HeaderSrcb.dataSet) yield record;
    else yield headerRecord(HeaderSrcb.dataSet, currentHeader(record.subarray(1), tag));
  }
  yield headerRecord(HeaderSrcb.trailer, trailer);
}

export interface StoredDataSet {
  /** A job's cards have none. */
  readonly header?: Uint8Array;
  readonly records: Iterable<DataRecord>;
}

/** Each data set's records must be read before the next is asked for. */
export function* dataSetsOf(store: FileStore, file: SpoolFile): Generator<StoredDataSet, void> {
  const isJob = file.tag.kind === 'job' || file.tag.wasJob;
  const stored = store.recordsOf(file);
  const unpacker = new RecordUnpacker();
  let next = stored.next();
  function* records(): Generator<DataRecord, void> {
    for (; !next.done && (isJob || next.value[0] !== HeaderSrcb.dataSet); next = stored.next()) {
      const record = isHeader(next.value) ? undefined : unpacker.read(next.value);
      if (record) yield record;
    }
  }
  if (isJob) yield { records: records() };
  while (!isJob && !next.done) {
    const header = next.value.subarray(1);
    next = stored.next();
    yield { header, records: records() };
  }
}

/** The data of a punch file or a job. There a control character only picks a stacker, or marks a comment of CP's. */
export function* cardImages(records: Iterable<DataRecord>): Generator<Uint8Array, void> {
  for (const { carriage, data } of records) {
    if (carriage === 'none') yield data;
    else if (carriage !== 'machine' || data[0] !== NO_OPERATION) yield data.subarray(1);
  }
}

export function* imagesOf(store: FileStore, file: SpoolFile): Generator<Uint8Array, void> {
  for (const { records } of dataSetsOf(store, file)) yield* cardImages(records);
}

export const TOO_WIDE = `IT HAS RECORDS OF MORE THAN ${CARD_COLUMNS} COLUMNS`;

export function fitsOnCards(store: FileStore, file: SpoolFile): boolean {
  for (const image of imagesOf(store, file)) if (trimBlanks(image).length > CARD_COLUMNS) return false;
  return true;
}

/** For a file that `fitsOnCards`. */
export function* cardsOf(store: FileStore, file: SpoolFile): Generator<Card, void> {
  for (const image of imagesOf(store, file)) yield cardOf(image.subarray(0, CARD_COLUMNS));
}

/** One data set may mix the kinds of carriage control, and only machine codes can express them all. */
export function* machineRecords(
  records: Iterable<DataRecord>,
  codePage: CodePage,
): Generator<Uint8Array, void> {
  let isFirst = true;
  for (const { carriage, data } of records) {
    if (carriage === 'machine' && data.length > 0) yield data;
    else if (carriage === 'asa') {
      const move = moveOfAsa(codePage.decode(data.subarray(0, 1)));
      // A data set starts on the first line of a page.
      yield Uint8Array.of(
        moveOnly(
          isFirst && move.kind === 'space' ? { kind: 'space', lines: Math.max(0, move.lines - 1) } : move,
        ),
      );
      yield joined([PRINT_AND_STAY, data.subarray(1)]);
    } else if (carriage !== 'page') yield joined([PRINT_AND_SPACE, data]);
    isFirst = false;
  }
}

function* printerActions(
  store: FileStore,
  file: SpoolFile,
  codePage: CodePage,
): Generator<PrinterAction, void> {
  for (const { records } of dataSetsOf(store, file)) {
    yield NEW_PAGE;
    yield* pagedActions(machineRecords(records, codePage), 'machine', codePage, NO_PAGE_RULES);
  }
}

export function printLinesOf(
  store: FileStore,
  file: SpoolFile,
  codePage: CodePage,
  width: number,
): Generator<PrintLine, void> {
  return printLines(printerActions(store, file, codePage), width);
}
