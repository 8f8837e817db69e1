// Files that appear whole and replace no other.
import { closeSync, fsyncSync, linkSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, makeFolder } from './files.js';

/** Gives `draft` the name `path`, unless that is taken. */
function claim(draft: string, path: string): boolean {
  try {
    try {
      linkSync(draft, path);
    } catch {
      // Some file systems have no links. Making an empty file claims the name just as surely.
      closeSync(openSync(path, 'wx'));
      renameSync(draft, path);
    }
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** Gives `draft` the first of the paths for copy 1, 2 and so on that is free. The caller removes the draft. */
export function publish(draft: string, pathOf: (copy: number) => string): string {
  let copy = 1;
  while (!claim(draft, pathOf(copy))) copy++;
  return pathOf(copy);
}

/** Writes NAME.EXT, or NAME-2.EXT and so on if that exists. The file appears whole, and is on the disk. */
export function writeNewFile(folder: string, name: string, extension: string, content: Uint8Array): string {
  const pathOf = (copy: number): string => join(folder, `${name}${copy > 1 ? `-${copy}` : ''}.${extension}`);
  const draft = join(folder, `.${name}.${process.pid}.part`);
  return attempt('write', pathOf(1), () => {
    makeFolder(folder);
    const file = openSync(draft, 'w');
    try {
      writeFileSync(file, content);
      fsyncSync(file);
      return publish(draft, pathOf);
    } finally {
      closeSync(file);
      rmSync(draft, { force: true });
    }
  });
}
