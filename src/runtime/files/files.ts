// File access with errors that name the file and the cause.
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { checkLimit } from '../../cards/limits.js';
import { InputError } from '../../diagnostics/diagnostic.js';

const PIECE_BYTES = 1 << 20;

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

/** A pipe or a device has no size, and may have no end. */
function readToEnd(descriptor: number, file: string): Uint8Array {
  const { size } = attempt('read', file, () => fstatSync(descriptor));
  checkLimit('bytes in a file', size, { file });
  const full: Buffer[] = [];
  let piece = Buffer.allocUnsafeSlow(size > 0 ? size + 1 : PIECE_BYTES);
  let [used, total] = [0, 0];
  for (;;) {
    const length = attempt('read', file, () => readSync(descriptor, piece, used, piece.length - used, null));
    if (length === 0)
      return full.length > 0 ? Buffer.concat([...full, piece], total) : piece.subarray(0, used);
    checkLimit('bytes in a file', (total += length), { file });
    if ((used += length) < piece.length) continue;
    full.push(piece);
    [piece, used] = [Buffer.allocUnsafeSlow(PIECE_BYTES), 0];
  }
}

/** `-` is standard input. */
export function readFile(path: string): Uint8Array {
  if (path === '-') return readToEnd(0, path);
  const descriptor = attempt('read', path, () => openSync(path, 'r'));
  try {
    return readToEnd(descriptor, path);
  } finally {
    closeSync(descriptor);
  }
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
    if (!existsSync(dirname(path))) makeFolder(dirname(path));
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
