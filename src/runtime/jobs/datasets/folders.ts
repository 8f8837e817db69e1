// The only reads of the host's files on a job's behalf. A name from a job is never made into a path here: it is
// looked up among a folder's entries. Symbolic links are not followed.
import { closeSync, constants, fstatSync, lstatSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../diagnostics/diagnostic.js';
import { attempt } from '../../files/files.js';
import { STACK_FILE } from '../../files/source-library.js';
import { NAME_PATTERN } from '../jcl/statement.js';

const BY_PRODUCT = /\.(lst|listing|prn|map|sym|bak)$|~$/i;
const OBJECT_FILE = /\.(obj|text)$/i;

export function isFolder(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** The entry that has this name in any letter case. Capitals come first. */
export function findEntry(folder: string, name: string): string | undefined {
  const entry = attempt('look for', name, () => readdirSync(folder))
    .sort()
    .find((entry) => entry.toUpperCase() === name);
  return entry === undefined ? undefined : join(folder, entry);
}

function rankOf(file: string): number {
  if (!file.includes('.')) return 0;
  return OBJECT_FILE.test(file) ? 2 : 1;
}

/** The paths of each member's file, and of the stacks. `library` is for messages. */
export function listFolder(
  folder: string,
  library: string,
): { members: Map<string, string>; stacks: string[] } {
  const names = attempt('read', library, () => readdirSync(folder, { withFileTypes: true }))
    .flatMap((entry) => (entry.isDirectory() || BY_PRODUCT.test(entry.name) ? [] : entry.name))
    .sort();
  const members = new Map<string, string>();
  const stacks: string[] = [];
  for (const file of names.sort((left, right) => rankOf(left) - rankOf(right))) {
    const member = file.replace(/\.[^.]*$/, '').toUpperCase();
    if (STACK_FILE.test(file)) stacks.push(join(folder, file));
    else if (NAME_PATTERN.test(member) && !members.has(member)) members.set(member, join(folder, file));
  }
  return { members, stacks };
}

/** `name` is for messages, so that no listing shows a path of the host. */
export function readPlainFile(path: string, name: string): Uint8Array {
  const refusal = new InputError('it is a symbolic link or a device, which a job cannot use', { file: name });
  if (!attempt('read', name, () => lstatSync(path)).isFile()) throw refusal;
  const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  const file = attempt('read', name, () => openSync(path, flags));
  try {
    if (!fstatSync(file).isFile()) throw refusal;
    return attempt('read', name, () => readFileSync(file));
  } finally {
    closeSync(file);
  }
}
