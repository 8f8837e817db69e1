// Finds a permanent data set by its name: in the node's datasets/ folder, or else among the bundled libraries.
import { lstatSync } from 'node:fs';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { attempt, packagePath } from '../../files/files.js';
import { findEntry, isFolder } from './folders.js';
import type { Image } from './image.js';

export const PROCEDURE_LIBRARY = 'SYS1.PROCLIB';

/** Their folders within the package's library. The first two are for JOBLIB and STEPLIB. */
const BUNDLED: ReadonlyMap<string, readonly string[]> = new Map([
  ['SYS1.LINKLIB', []],
  ['SYS1.HASPMOD', []],
  ['SYS1.HASPSRC', ['.']],
  ['SYS1.MAC1130', ['1130', '.']],
  ['SYS1.MACSYS3', ['system3', '.']],
]);

/** These exist, without members, until a job or the owner fills them. */
const ALWAYS_THERE = [PROCEDURE_LIBRARY, 'SYS1.MACLIB'];
const OWNER_MAY_WRITE = 0o200;

export interface Cataloged {
  readonly image: Image;
  readonly isReadOnly: boolean;
}

function findOnDisk(folder: string, name: string): Cataloged | undefined {
  const refusal = (what: string): InputError =>
    new InputError(`${what} is a symbolic link or a device, which a job cannot use`, { file: name });
  if (!lstatSync(folder, { throwIfNoEntry: false })) return undefined;
  if (!isFolder(folder)) throw refusal('datasets/');
  const path = findEntry(folder, name);
  if (path === undefined) return undefined;
  const entry = attempt('read', name, () => lstatSync(path));
  if (!entry.isFile() && !entry.isDirectory()) throw refusal('it');
  const organization = entry.isFile() ? 'sequential' : 'library';
  return {
    image: { name, organization, paths: [path], written: new Map() },
    isReadOnly: (entry.mode & OWNER_MAY_WRITE) === 0,
  };
}

export function bundledImage(name: string): Image {
  const paths = (BUNDLED.get(name) ?? []).map((part) => packagePath('library', part));
  return { name, organization: 'library', paths, isBundled: true, written: new Map() };
}

/** `folder` is the node's datasets/, if it has a directory. An entry that cannot be used is an InputError. */
export function findDataSet(folder: string | undefined, name: string): Cataloged | undefined {
  const own = folder === undefined ? undefined : findOnDisk(folder, name);
  if (own) return own;
  if (BUNDLED.has(name)) return { image: bundledImage(name), isReadOnly: true };
  if (!ALWAYS_THERE.includes(name)) return undefined;
  return {
    image: { name, organization: 'library', paths: [], written: new Map() },
    isReadOnly: folder === undefined,
  };
}
