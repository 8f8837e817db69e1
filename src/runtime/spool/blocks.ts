// A block is a run of records, each behind a two-byte length. Only one block of a file is in memory at a time.
import type { DataSetStore } from './model.js';

export const BLOCK_BYTES = 32 * 1024;
const LENGTH_BYTES = 2;
export const MAX_RECORD_BYTES = 32_760;

function lengthAt(block: Uint8Array, offset: number): number {
  return (block[offset] << 8) | block[offset + 1];
}

export function countRecords(block: Uint8Array): number {
  let count = 0;
  for (let offset = 0; offset < block.length; offset += LENGTH_BYTES + lengthAt(block, offset)) count++;
  return count;
}

/** The records that the data set holds when the first is asked for. */
export function* readRecords(
  store: Pick<DataSetStore, 'describe' | 'readBlock'>,
  dataSet: number,
): Generator<Uint8Array, void> {
  const { blocks } = store.describe(dataSet);
  for (let index = 0; index < blocks; index++) {
    const block = store.readBlock(dataSet, index);
    if (!block) return;
    for (let offset = 0; offset < block.length;) {
      const length = lengthAt(block, offset);
      yield new Uint8Array(block.buffer, block.byteOffset + offset + LENGTH_BYTES, length);
      offset += LENGTH_BYTES + length;
    }
  }
}

export class RecordWriter {
  private readonly block = new Uint8Array(BLOCK_BYTES);
  private used = 0;

  constructor(
    private readonly store: Pick<DataSetStore, 'appendBlock'>,
    private readonly dataSet: number,
  ) {}

  write(record: Uint8Array): void {
    if (record.length > MAX_RECORD_BYTES) throw new RangeError(`a record of ${record.length} bytes`);
    if (this.used + LENGTH_BYTES + record.length > BLOCK_BYTES) this.flush();
    this.block[this.used] = record.length >> 8;
    this.block[this.used + 1] = record.length;
    this.block.set(record, this.used + LENGTH_BYTES);
    this.used += LENGTH_BYTES + record.length;
  }

  flush(): void {
    if (this.used > 0) this.store.appendBlock(this.dataSet, this.block.subarray(0, this.used));
    this.used = 0;
  }
}
