// A data set as one job sees it: what is on disk, overlaid by what the job has written to the spool.
import { readRecords } from '../../spool/blocks.js';
import type { Carriage, DataSetStore } from '../../spool/model.js';

/** A run of blocks in a data set of the spool. */
export interface Extent {
  readonly dataSet: number;
  readonly firstBlock: number;
  readonly blocks: number;
  readonly carriage: Carriage;
}

export interface Image {
  /** A temporary data set's name starts with `&&`. */
  readonly name: string;
  /** Open until the JCL or the first write settles it. */
  organization?: 'sequential' | 'library';
  /** The file, or a library's folders in the order of search. */
  readonly paths: readonly string[];
  /** It comes with haspkit, and never changes. */
  readonly isBundled?: boolean;
  /** By member, or under WHOLE for a sequential data set. */
  readonly written: Map<string, Extent>;
}

export const WHOLE = '';

export interface Write {
  readonly name: string;
  readonly member: string;
  readonly extent: Extent;
}

export function isTemporary(name: string): boolean {
  return name.startsWith('&&');
}

export function applyWrite(image: Image, { member, extent }: Write): void {
  image.organization = member === WHOLE ? 'sequential' : 'library';
  image.written.set(member, extent);
}

export function readExtent(store: DataSetStore, extent: Extent): Iterable<Uint8Array> {
  const window: DataSetStore = Object.assign(Object.create(store) as DataSetStore, {
    describe: (dataSet: number) => ({ ...store.describe(dataSet), blocks: extent.blocks }),
    readBlock: (dataSet: number, index: number) => store.readBlock(dataSet, extent.firstBlock + index),
  });
  return readRecords(window, extent.dataSet);
}
