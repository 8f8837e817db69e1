// Changes datasets/ for a whole job or not at all. The new files and a list of renames are first made durable in
// datasets/.pending-JOB. The spool transaction that ends the job then decides: after a crash, the renames are
// carried out if the job has ended, and dropped if it will run again.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { makeFolder } from '../../files/files.js';
import { isFolder } from './folders.js';

const PENDING = /^\.pending-(\d+)$/;
const RENAMES = 'renames.json';
const WRITE_BYTES = 64 * 1024;

/** Paths within datasets/. `staged` is within the pending folder. */
interface Rename {
  readonly action: 'install' | 'remove';
  readonly staged: string;
  readonly target: string;
}

function syncFolder(folder: string): void {
  // Windows cannot open a folder, and needs no such step.
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

function writeDurably(path: string, pieces: Iterable<Uint8Array>): void {
  const file = openSync(path, 'wx');
  try {
    let [batch, bytes]: [Uint8Array[], number] = [[], 0];
    for (const piece of pieces) {
      batch.push(piece);
      if ((bytes += piece.length) < WRITE_BYTES) continue;
      writeFileSync(file, Buffer.concat(batch));
      [batch, bytes] = [[], 0];
    }
    writeFileSync(file, Buffer.concat(batch));
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

export class Journal {
  private readonly pending: string;
  private readonly renames: Rename[] = [];

  constructor(
    private readonly folder: string,
    job: number,
  ) {
    this.pending = join(folder, `.pending-${job}`);
  }

  /** Settles what a crash left undecided. */
  static recover(folder: string, isStillToRun: (job: number) => boolean): void {
    for (const entry of isFolder(folder) ? readdirSync(folder) : []) {
      const job = Number(PENDING.exec(entry)?.[1]);
      if (Number.isNaN(job)) continue;
      const journal = new Journal(folder, job);
      if (isStillToRun(job) || !existsSync(join(journal.pending, RENAMES))) journal.discard();
      else journal.publish();
    }
  }

  get hasChanges(): boolean {
    return this.renames.length > 0;
  }

  remove(target: string): void {
    this.stage('remove', target);
  }

  putFile(target: string, pieces: Iterable<Uint8Array>): void {
    writeDurably(this.stage('install', target), pieces);
  }

  putFolder(target: string, files: Iterable<readonly [string, Iterable<Uint8Array>]>): void {
    const staged = this.stage('install', target);
    mkdirSync(staged);
    for (const [name, pieces] of files) writeDurably(join(staged, name), pieces);
    syncFolder(staged);
  }

  /** From here on the changes can be published whatever happens. */
  prepare(): void {
    if (!this.hasChanges) return this.discard();
    writeDurably(join(this.pending, RENAMES), [Buffer.from(JSON.stringify(this.renames))]);
    for (const folder of [this.pending, this.folder, dirname(this.folder)]) syncFolder(folder);
  }

  /** May be repeated: what is in the pending folder shows which renames are done. */
  publish(): void {
    if (!existsSync(this.pending)) return;
    const renames = JSON.parse(readFileSync(join(this.pending, RENAMES), 'utf8')) as Rename[];
    const changed = new Set<string>();
    for (const rename of renames) {
      const [staged, target] = [join(this.pending, rename.staged), join(this.folder, rename.target)];
      if (rename.action === 'remove') {
        if (!existsSync(staged) && existsSync(target)) renameSync(target, staged);
      } else if (existsSync(staged)) {
        makeFolder(dirname(target));
        renameSync(staged, target);
      }
      changed.add(dirname(target));
    }
    for (const folder of changed) syncFolder(folder);
    this.discard();
  }

  discard(): void {
    if (!existsSync(this.pending)) return;
    // The list goes first, so that it is never replayed on half a folder.
    rmSync(join(this.pending, RENAMES), { force: true });
    syncFolder(this.pending);
    rmSync(this.pending, { recursive: true });
  }

  private stage(action: Rename['action'], target: string): string {
    if (!this.hasChanges) {
      this.discard();
      makeFolder(this.pending);
    }
    const staged = String(this.renames.length);
    this.renames.push({ action, staged, target: relative(this.folder, target) });
    return join(this.pending, staged);
  }
}
