// Reads the records and members of a data set's image.
import { join } from 'node:path';
import { type CodePage, DEFAULT_CODE_PAGE } from '../../../cards/codepage.js';
import type { SourceLibrary } from '../../../cards/library.js';
import type { TextDeck } from '../../../cards/text.js';
import type { DataSetStore } from '../../spool/model.js';
import { FolderLibrary } from './folder-library.js';
import { isFolder, readPlainFile } from './folders.js';
import { type Extent, type Image, readExtent, WHOLE } from './image.js';
import { decodeFile, type Records, toTextDeck } from './stored-form.js';

export function extentRecords(store: DataSetStore, extent: Extent): Records {
  return { carriage: extent.carriage, read: () => readExtent(store, extent) };
}

export function sequentialRecords(image: Image, store: DataSetStore, codePage: CodePage): Records {
  const extent = image.written.get(WHOLE);
  if (extent) return extentRecords(store, extent);
  const path = image.paths.at(0);
  return path === undefined
    ? { read: () => [] }
    : decodeFile(readPlainFile(path, image.name), image.name, codePage);
}

export class Library implements SourceLibrary {
  private readonly folders: readonly FolderLibrary[];

  /** A subfolder named after `machine` is searched first, as in any HASP source library. */
  constructor(
    private readonly image: Image,
    private readonly store: DataSetStore,
    private readonly codePage: CodePage,
    machine?: string,
  ) {
    const own = machine === undefined ? [] : image.paths.map((path) => join(path, machine)).filter(isFolder);
    this.folders = [...own, ...image.paths].map((path) => new FolderLibrary(path, image.name, codePage));
  }

  /** In the order of a directory under OS, where letters come before digits. */
  get names(): string[] {
    const names = new Set([...this.folders.flatMap(({ names }) => names), ...this.image.written.keys()]);
    return [...names].sort((left, right) =>
      Buffer.compare(DEFAULT_CODE_PAGE.encode(left), DEFAULT_CODE_PAGE.encode(right)),
    );
  }

  has(member: string): boolean {
    return this.image.written.has(member) || this.folders.some((folder) => folder.has(member));
  }

  records(member: string): Records | undefined {
    const extent = this.image.written.get(member);
    if (extent) return extentRecords(this.store, extent);
    return this.folders.find((folder) => folder.has(member))?.records(member, this.titleOf(member));
  }

  member(member: string): TextDeck | undefined {
    const records = this.records(member);
    return records && toTextDeck(records, this.titleOf(member), this.codePage);
  }

  titleOf(member: string): string {
    return `${this.image.name}(${member})`;
  }
}

const bundled = new Map<string, Library>();

/** A bundled library stays open, since the assembler keeps what it has parsed for each library object. */
export function openLibrary(
  image: Image,
  store: DataSetStore,
  codePage: CodePage,
  machine?: string,
): Library {
  const key = `${image.name} ${machine} ${codePage.name}`;
  const library = (image.isBundled && bundled.get(key)) || new Library(image, store, codePage, machine);
  if (image.isBundled) bundled.set(key, library);
  return library;
}
