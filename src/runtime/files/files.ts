// File access with errors that name the file and the cause.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../diagnostics/diagnostic.js';

/** The system's own words for a failed call, such as `connection refused`. */
export function systemCause(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** Runs a file system call and turns its failure into an InputError. */
export function attempt<Result>(verb: string, file: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw new InputError(`cannot ${verb} it: ${systemCause(error)}`, { file });
  }
}

/** `-` is standard input. */
export function readFile(path: string): Uint8Array {
  return attempt('read', path, () => readFileSync(path === '-' ? 0 : path));
}

/** Node's own recursive form loops for ever on a file system that refuses new names, such as /proc. */
export function makeFolder(folder: string): void {
  const parent = dirname(resolve(folder));
  if (parent !== folder && !existsSync(parent)) makeFolder(parent);
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

/** The file appears whole or not at all. Missing folders are made. */
export function writeFile(path: string, content: Uint8Array | string): void {
  attempt('write', path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // Renaming would replace a device or a pipe, such as /dev/stdout, with a file.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    makeFolder(dirname(path));
    const draft = join(dirname(path), `.${basename(path)}.${process.pid}.part`);
    try {
      writeFileSync(draft, content);
      renameSync(draft, path);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  });
}

/** A path within the installed package, such as `library` or `dist/job-worker.cjs`. */
export function packagePath(...parts: string[]): string {
  let root = import.meta.dirname;
  while (!existsSync(join(root, 'package.json')) && root !== dirname(root)) root = dirname(root);
  return join(root, ...parts);
}
