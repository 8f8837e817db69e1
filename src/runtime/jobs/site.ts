// What a node directory offers its jobs: permanent data sets, and the programs that its owner lists.
import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { attempt, readFile } from '../files/files.js';
import { Journal } from './datasets/journal.js';
import { DataSetLocks } from './datasets/locks.js';
import { type ListedProgram, readProgramList } from './program-list.js';

export interface Site {
  readonly dataSetFolder: string;
  /** Holds the working folders of listed programs while they run. */
  readonly scratchFolder: string;
  readonly locks: DataSetLocks;
  readonly programs: ReadonlyMap<string, ListedProgram>;
}

/** Call it once the spool is locked, and before any job starts: it finishes or undoes what a crash interrupted. */
export function openSite(directory: string, isStillToRun: (job: number) => boolean): Site {
  const [dataSetFolder, scratchFolder] = [resolve(directory, 'datasets'), resolve(directory, '.scratch')];
  attempt('recover', dataSetFolder, () => Journal.recover(dataSetFolder, isStillToRun));
  attempt('empty', scratchFolder, () => rmSync(scratchFolder, { recursive: true, force: true }));
  const list = join(directory, 'programs.conf');
  const programs = readProgramList(existsSync(list) ? readFile(list) : new Uint8Array(), list);
  return { dataSetFolder, scratchFolder, locks: new DataSetLocks(), programs };
}
