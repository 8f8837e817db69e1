import { crc32 } from 'node:zlib';
import { countRecords } from './blocks.js';
import { type SpoolDatabase, spoolDamaged, spoolFull } from './database.js';
import type { Carriage, DataSet, DataSetRole, DataSetStore, OutputPart } from './model.js';

const SELECT = 'SELECT id, name, carriage, blocks, records, forms, copies FROM data_sets';

/** The spool's data sets and their blocks. */
export class DataSets implements DataSetStore {
  /** `admits` is asked about a block that the spool has no room for. It may throw. */
  constructor(
    private readonly database: SpoolDatabase,
    private readonly admits: () => boolean = () => {
      throw spoolFull(database.file);
    },
  ) {}

  /** The same data sets, with another answer to a full spool: true uses the reserve, false drops the block. */
  whenFull(admits: () => boolean): DataSets {
    return new DataSets(this.database, admits);
  }

  /** A data set of no job starts as `work`, and its owner calls `keep` when it is whole. */
  create(job: number | null, role: DataSetRole, name: string, sysoutClass: string = ''): number {
    const sql = 'INSERT INTO data_sets (job, role, name, class) VALUES (?, ?, ?, ?)';
    return this.database.run(sql, job, role, name, sysoutClass);
  }

  keep(dataSet: number): void {
    this.database.run("UPDATE data_sets SET role = 'kept' WHERE id = ?", dataSet);
  }

  delete(dataSet: number): void {
    this.database.run('DELETE FROM data_sets WHERE id = ?', dataSet);
  }

  /** Undoes a run that did not finish. */
  deleteWork(job: number): void {
    this.database.run("DELETE FROM data_sets WHERE job = ? AND role = 'work'", job);
  }

  inputOf(job: number): DataSet[] {
    return this.database.all(`${SELECT} WHERE job = ? AND role = 'input' ORDER BY id`, job);
  }

  ofOutput(output: number): (DataSet & OutputPart)[] {
    return this.database.all(`${SELECT} WHERE output = ? ORDER BY position`, output);
  }

  describe(dataSet: number): DataSet {
    const found = this.database.first<DataSet>(`${SELECT} WHERE id = ?`, dataSet);
    if (!found) throw spoolDamaged(this.database.file, `data set ${dataSet} is missing`);
    return found;
  }

  readBlock(dataSet: number, index: number): Uint8Array | undefined {
    const sql = 'SELECT crc32, content FROM blocks WHERE data_set = ? AND position = ?';
    const block = this.database.first<{ crc32: number; content: Uint8Array }>(sql, dataSet, index);
    if (block && crc32(block.content) !== block.crc32) {
      throw spoolDamaged(this.database.file, 'a block fails its checksum');
    }
    return block?.content;
  }

  appendBlock(dataSet: number, block: Uint8Array): void {
    const { database } = this;
    if (database.freeBytes < block.length && !this.admits()) return;
    database.transaction(() => {
      const { blocks } = this.describe(dataSet);
      const insert = 'INSERT INTO blocks (data_set, position, crc32, content) VALUES (?, ?, ?, ?)';
      database.run(insert, dataSet, blocks, crc32(block), block);
      const count = 'UPDATE data_sets SET blocks = blocks + 1, records = records + ? WHERE id = ?';
      database.run(count, countRecords(block), dataSet);
    });
  }

  openOutput(dataSet: number, carriage: Carriage, keepsRecords: boolean): void {
    const { database } = this;
    database.transaction(() => {
      database.run('UPDATE data_sets SET carriage = ? WHERE id = ?', carriage, dataSet);
      if (keepsRecords) return;
      database.run('DELETE FROM blocks WHERE data_set = ?', dataSet);
      database.run('UPDATE data_sets SET blocks = 0, records = 0 WHERE id = ?', dataSet);
    });
  }
}
