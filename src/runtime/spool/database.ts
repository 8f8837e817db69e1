// The SQLite file under the spool: opening, checking and locking it, transactions, and room on the disk.
import { statfsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import type Sqlite from 'better-sqlite3';
import { SpoolError } from './model.js';
import { APPLICATION_ID, MIGRATIONS } from './schema.js';

export type SqlValue = string | number | Uint8Array | null;

const PAGE_BYTES = 4096;
const CACHE_PAGES = 500;
const CHECKPOINT_PAGES = 250;
/** Deleting needs room in the log too, so new records stop short of the end of the disk. */
const RESERVE_BYTES = 4 * CHECKPOINT_PAGES * PAGE_BYTES;
/** Every checkpoint waits for the disk twice, so where there is room to spare the log may grow longer first. */
const ROOMY_CHECKPOINT_PAGES = 8000;
const ROOMY_DISK_BYTES = 1024 ** 3;
const IN_MEMORY = 'the spool';

export function spoolFull(file: string): SpoolError {
  return new SpoolError('the spool is full', file, true);
}

export function spoolDamaged(file: string, cause: string): SpoolError {
  return new SpoolError(`the spool is damaged (${cause}); move it away to start with an empty one`, file);
}

function explain(error: unknown, file: string): unknown {
  const { code, message } = error as { code?: unknown; message: string };
  if (typeof code !== 'string' || !code.startsWith('SQLITE_')) return error;
  if (code.startsWith('SQLITE_BUSY')) return new SpoolError('another node is using this spool', file);
  if (code === 'SQLITE_FULL') return spoolFull(file);
  if (code === 'SQLITE_NOTADB') return new SpoolError('this is not a haspkit spool', file);
  if (code.startsWith('SQLITE_CORRUPT')) return spoolDamaged(file, message);
  return new SpoolError(`cannot use the spool: ${message}`, file);
}

function loadSqlite(file: string, path: string): Sqlite.Database {
  try {
    const Database = createRequire(import.meta.filename)('better-sqlite3') as typeof Sqlite;
    return new Database(path, { timeout: 0 });
  } catch (error) {
    throw new SpoolError(`cannot open the spool: ${(error as Error).message.split('\n')[0]}`, file);
  }
}

export class SpoolDatabase {
  /** For messages. */
  readonly file: string;
  private readonly sqlite: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement<SqlValue[]>>();
  private isRoomy = false;

  /** Without a path the spool is in memory. */
  constructor(
    private readonly path: string | undefined,
    private readonly maxBytes: number = Infinity,
  ) {
    this.file = path ?? IN_MEMORY;
    this.sqlite = loadSqlite(this.file, path ?? ':memory:');
    try {
      this.guarded(() => this.prepareFile());
    } catch (error) {
      this.sqlite.close();
      throw error;
    }
  }

  /** Gives the id of the row that was inserted, if any. */
  run(sql: string, ...values: SqlValue[]): number {
    return this.guarded(() => Number(this.statement(sql).run(...values).lastInsertRowid));
  }

  first<Row>(sql: string, ...values: SqlValue[]): Row | undefined {
    return this.guarded(() => this.statement(sql).get(...values) as Row | undefined);
  }

  all<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.guarded(() => this.statement(sql).all(...values) as Row[]);
  }

  /** All or nothing, or part of the one that is open. It survives the end of the process, but a power failure may undo it. */
  transaction<Result>(changes: () => Result): Result {
    if (this.sqlite.inTransaction) return changes();
    this.run('BEGIN');
    try {
      const result = changes();
      this.run('COMMIT');
      return result;
    } finally {
      if (this.sqlite.inTransaction) this.run('ROLLBACK');
    }
  }

  /** Returns only when this transaction, and every one before it, is on the disk, unless it joins another. */
  durableTransaction(changes: () => void): void {
    if (this.sqlite.inTransaction) return changes();
    this.sqlite.pragma('synchronous = FULL');
    try {
      this.transaction(changes);
    } finally {
      this.sqlite.pragma('synchronous = NORMAL');
    }
  }

  get usedBytes(): number {
    return (this.setting('page_count') - this.setting('freelist_count')) * PAGE_BYTES;
  }

  get freeBytes(): number {
    const allowed = this.maxBytes - this.usedBytes;
    if (this.path === undefined) return allowed;
    const diskBytes = this.diskBytes(this.path);
    this.paceCheckpoints(diskBytes >= ROOMY_DISK_BYTES && diskBytes < Infinity);
    return Math.min(allowed, diskBytes + this.setting('freelist_count') * PAGE_BYTES);
  }

  /** Gives free pages back to the disk. It copies the others, so it is for an empty spool. */
  shrink(): void {
    if (this.setting('freelist_count') < CHECKPOINT_PAGES) return;
    try {
      // On a disk that is nearly full, the log keeps the room that it has.
      this.sqlite.exec(`VACUUM; PRAGMA wal_checkpoint(${this.isRoomy ? 'TRUNCATE' : 'PASSIVE'})`);
    } catch {
      // A larger file does no harm, and its pages are used again.
    }
  }

  close(): void {
    this.sqlite.close();
  }

  private paceCheckpoints(isRoomy: boolean): void {
    if (isRoomy === this.isRoomy) return;
    this.isRoomy = isRoomy;
    this.guarded(() =>
      this.sqlite.pragma(`wal_autocheckpoint = ${isRoomy ? ROOMY_CHECKPOINT_PAGES : CHECKPOINT_PAGES}`),
    );
  }

  private diskBytes(path: string): number {
    try {
      const { bavail, bsize, blocks } = statfsSync(dirname(path));
      return blocks === 0 ? Infinity : Math.max(0, bavail * bsize - RESERVE_BYTES);
    } catch {
      // Where the file system cannot say, the write itself is the test.
      return Infinity;
    }
  }

  private prepareFile(): void {
    // The lock is held until the process ends, however it ends, which is what keeps a second node out.
    this.sqlite.pragma('locking_mode = EXCLUSIVE');
    const version = this.checkIdentity();
    if (version > 0) this.checkContent();
    this.sqlite.exec(`
      PRAGMA page_size = ${PAGE_BYTES}; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;
      PRAGMA wal_autocheckpoint = ${CHECKPOINT_PAGES}; PRAGMA cache_size = ${CACHE_PAGES};
      PRAGMA foreign_keys = ON; PRAGMA secure_delete = OFF; PRAGMA temp_store = MEMORY;
      BEGIN EXCLUSIVE; COMMIT`);
    if (version === MIGRATIONS.length) return;
    this.durableTransaction(() => {
      for (const migration of MIGRATIONS.slice(version)) this.sqlite.exec(migration);
      this.sqlite.exec(
        `PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${MIGRATIONS.length}`,
      );
    });
  }

  /** Gives the schema version, and changes nothing in a file that is not ours. */
  private checkIdentity(): number {
    const [owner, version] = [this.setting('application_id'), this.setting('user_version')];
    if (owner === 0 && version === 0 && !this.first('SELECT 1 FROM sqlite_schema')) return 0;
    if (owner !== APPLICATION_ID) throw new SpoolError('this is not a haspkit spool', this.file);
    if (version <= MIGRATIONS.length) return version;
    const versions = `it has version ${version}, and this release reads up to ${MIGRATIONS.length}`;
    throw new SpoolError(`a newer haspkit wrote this spool: ${versions}`, this.file);
  }

  private checkContent(): void {
    const verdict = String(this.sqlite.pragma('integrity_check(1)', { simple: true }));
    if (verdict !== 'ok') throw spoolDamaged(this.file, verdict.slice(verdict.lastIndexOf('\n') + 1));
    const blocks = this.statement('SELECT crc32, content FROM blocks').iterate();
    for (const block of blocks as Iterable<{ crc32: number; content: Uint8Array }>) {
      if (crc32(block.content) !== block.crc32) throw spoolDamaged(this.file, 'a block fails its checksum');
    }
  }

  private setting(name: string): number {
    return this.guarded(() => this.statement(`PRAGMA ${name}`).pluck().get() as number);
  }

  private statement(sql: string): Sqlite.Statement<SqlValue[]> {
    const statement = this.statements.get(sql) ?? this.sqlite.prepare<SqlValue[]>(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw explain(error, this.file);
    }
  }
}
