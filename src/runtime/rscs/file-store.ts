// RSCS's files on the node's spool. Every tag is also kept in memory, in the order in which files are taken.
import { crc32 } from 'node:zlib';
import { DAY_MILLISECONDS } from '../clock/date.js';
import { endsRecord, type FileRecord, isHeader } from '../line/nje/data.js';
import { readRecords, RecordWriter } from '../spool/blocks.js';
import { SpoolError } from '../spool/model.js';
import type { Spool } from '../spool/spool.js';
import type { Tag } from './tag.js';

export interface SpoolFile {
  readonly id: number;
  /** Holds its data set headers and its data. */
  readonly dataSet: number;
  tag: Tag;
}

export interface JobHeaders {
  readonly jobHeader: Uint8Array;
  readonly trailer: Uint8Array;
}

export interface NewFile {
  readonly content: FileContent;
  /** Is given the file's number. */
  describe(id: number): JobHeaders & { readonly tag: Tag };
  /** Tells this file from any other, for as long as a repeat of it may arrive. */
  readonly identity?: Uint8Array;
}

const REMEMBERED_DAYS = 60;
/** Each takes memory, and must be looked at when a link wants its next file. */
const MAX_FILES = 50_000;
const LAST_FILE_NUMBER = 'file number';

/** The records of a file that is being written. Until it is added to the store, it would not outlive the process. */
export class FileContent {
  readonly dataSet: number;
  records = 0;
  /** Of all that has been flushed. */
  checksum = 0;
  private readonly writer: RecordWriter;

  constructor(private readonly spool: Spool) {
    this.dataSet = spool.dataSets.create(null, 'work', 'RSCS');
    this.writer = new RecordWriter({ appendBlock: (_, block) => this.store(block) }, this.dataSet);
  }

  write(record: FileRecord): void {
    if (!isHeader(record) && endsRecord(record)) this.records++;
    this.writer.write(record);
  }

  /** Takes a block that a RecordWriter has made elsewhere. The caller counts its records. */
  writeBlock(block: Uint8Array): void {
    this.flush();
    this.store(block);
  }

  flush(): void {
    this.writer.flush();
  }

  discard(): void {
    try {
      this.spool.dataSets.delete(this.dataSet);
    } catch (error) {
      // The next warm start removes it.
      if (!(error instanceof SpoolError)) throw error;
    }
  }

  private store(block: Uint8Array): void {
    this.spool.dataSets.appendBlock(this.dataSet, block);
    this.checksum = crc32(block, this.checksum);
  }
}

function inOrder(first: SpoolFile, second: SpoolFile): number {
  const rank = (second.tag.rank ?? 0) - (first.tag.rank ?? 0);
  return rank || first.tag.priority - second.tag.priority || first.id - second.id;
}

export class FileStore {
  private readonly files: SpoolFile[];

  constructor(
    private readonly spool: Spool,
    private readonly now: () => Date,
  ) {
    const rows = spool.database.all<{ id: number; data_set: number; tag: string }>(
      'SELECT id, data_set, tag FROM network_files',
    );
    this.files = rows
      .map(({ id, data_set: dataSet, tag }) => ({ id, dataSet, tag: JSON.parse(tag) as Tag }))
      .sort(inOrder);
  }

  /** In the order in which they are taken. */
  get all(): readonly SpoolFile[] {
    return this.files;
  }

  get isFull(): boolean {
    return this.files.length >= MAX_FILES || this.spool.isFull;
  }

  find(id: number): SpoolFile | undefined {
    return this.files.find((file) => file.id === id);
  }

  hasSeen(identity: Uint8Array): boolean {
    return (
      this.spool.database.first('SELECT 1 FROM network_arrivals WHERE identity = ?', identity) !== undefined
    );
  }

  /** When this returns the files are on the disk, in one transaction with whatever `alongWith` does. */
  add(newFiles: readonly NewFile[], alongWith?: () => void): SpoolFile[] {
    let added: SpoolFile[] = [];
    for (const { content } of newFiles) content.flush();
    this.spool.database.durableTransaction(() => {
      added = newFiles.map((file) => this.insert(file));
      alongWith?.();
    });
    for (const file of added) this.enqueue(file);
    return added;
  }

  headersOf({ id }: SpoolFile): JobHeaders {
    const sql = 'SELECT job_header AS jobHeader, trailer FROM network_files WHERE id = ?';
    const headers = this.spool.database.first<JobHeaders>(sql, id);
    if (!headers) throw new SpoolError(`file ${id} is no longer on the spool`, this.spool.database.file);
    return headers;
  }

  recordsOf({ dataSet }: SpoolFile): Generator<FileRecord, void> {
    return readRecords(this.spool.dataSets, dataSet);
  }

  update(file: SpoolFile, changes: Partial<Tag>, jobHeader?: Uint8Array): void {
    const tag = { ...file.tag, ...changes };
    const sql = 'UPDATE network_files SET tag = ?, job_header = ifnull(?, job_header) WHERE id = ?';
    this.spool.database.durableTransaction(() =>
      this.spool.database.run(sql, JSON.stringify(tag), jobHeader ?? null, file.id),
    );
    this.dequeue(file);
    file.tag = tag;
    this.enqueue(file);
  }

  /** `alongWith` hands the file's content to a new owner, in the same transaction. */
  delete(file: SpoolFile, alongWith?: () => void): void {
    const { database, dataSets } = this.spool;
    if (!alongWith) dataSets.delete(file.dataSet);
    else {
      database.durableTransaction(() => {
        alongWith();
        dataSets.delete(file.dataSet);
      });
    }
    this.dequeue(file);
    this.spool.shrinkIfEmpty();
  }

  private insert(file: NewFile): SpoolFile {
    const { spool } = this;
    const { dataSet } = file.content;
    const id = Number(spool.setting(LAST_FILE_NUMBER) ?? 0) + 1;
    spool.setSetting(LAST_FILE_NUMBER, String(id));
    const { tag, jobHeader, trailer } = file.describe(id);
    spool.database.run(
      'INSERT INTO network_files VALUES (?, ?, ?, ?, ?)',
      id,
      dataSet,
      JSON.stringify(tag),
      jobHeader,
      trailer,
    );
    spool.dataSets.keep(dataSet);
    if (file.identity) {
      const now = this.now().getTime();
      spool.database.run(
        'DELETE FROM network_arrivals WHERE arrived_at < ?',
        now - REMEMBERED_DAYS * DAY_MILLISECONDS,
      );
      spool.database.run('INSERT OR REPLACE INTO network_arrivals VALUES (?, ?)', file.identity, now);
    }
    return { id, dataSet, tag };
  }

  private enqueue(file: SpoolFile): void {
    this.files.splice(this.files.findLastIndex((other) => inOrder(other, file) < 0) + 1, 0, file);
  }

  private dequeue(file: SpoolFile): void {
    const index = this.files.indexOf(file);
    if (index >= 0) this.files.splice(index, 1);
  }
}
