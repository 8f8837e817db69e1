// The named data sets of one job, from allocation through disposition to the changes that it leaves on disk.
import { join } from 'node:path';
import type { CodePage } from '../../../cards/codepage.js';
import { InputError } from '../../../diagnostics/diagnostic.js';
import type { DataSetStore } from '../../spool/model.js';
import type { Disposition, NamedDataSet } from '../jcl/dd.js';
import { capitals, type JclCard, JclError } from '../jcl/statement.js';
import { type Cataloged, findDataSet } from './catalog.js';
import { listFolder } from './folders.js';
import { applyWrite, type Image, isTemporary, WHOLE, type Write } from './image.js';
import type { Journal } from './journal.js';
import { extentRecords } from './library.js';
import { encodeFile } from './stored-form.js';

interface Entry extends Cataloged {
  /** The job made it, and no step has kept it yet. */
  isProvisional: boolean;
  /** While it is passed: what becomes of it if the job then fails. */
  afterAbend?: Disposition;
}

const OUTCOMES: Readonly<Record<Disposition, string>> = {
  DELETE: 'DELETED',
  KEEP: 'KEPT',
  PASS: 'PASSED',
  CATLG: 'CATALOGED',
  UNCATLG: 'KEPT',
};
const MAX_NAME_LENGTH = 44;

export class JobDataSets {
  /** Undefined stands for a name that is known not to exist. */
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly removedPaths: string[] = [];
  private readonly madeByStep = new Set<string>();

  /** `folder` is the node's datasets/, if it has one. */
  constructor(
    private readonly folder: string | undefined,
    private readonly list: (message: string) => void,
  ) {}

  /** The spool's data sets that still hold something of value. */
  get areasInUse(): Set<number> {
    const extents = [...this.entries.values()].flatMap((entry) => [...(entry?.image.written.values() ?? [])]);
    return new Set(extents.map(({ dataSet }) => dataSet));
  }

  beginStep(): void {
    this.madeByStep.clear();
  }

  allocate(request: NamedDataSet, card: JclCard): Cataloged {
    const { name, status, normal, abnormal, isLibrary } = request;
    const dispositions = [normal, abnormal];
    let entry = this.find(name, card);
    if (entry && status === 'NEW') throw new JclError(`DATA SET ${name} ALREADY EXISTS`, card);
    if (entry?.isReadOnly && dispositions.includes('DELETE'))
      throw new JclError(`${name} CAN ONLY BE READ`, card);
    if (!entry && status !== 'NEW' && status !== 'MOD')
      throw new JclError(`DATA SET ${name} NOT FOUND`, card);
    const isKept = dispositions.some(
      (value) => value !== undefined && value !== 'DELETE' && value !== 'PASS',
    );
    if (isKept && this.folder === undefined && !isTemporary(name) && (entry?.isProvisional ?? true)) {
      throw new JclError(
        `THIS NODE HAS NO DIRECTORY IN WHICH TO KEEP ${name}. PASS A TEMPORARY DATA SET`,
        card,
      );
    }
    if (entry) return entry;
    const image: Image = {
      name,
      organization: isLibrary ? 'library' : undefined,
      paths: [],
      written: new Map(),
    };
    entry = { image, isReadOnly: false, isProvisional: true };
    this.entries.set(name, entry);
    this.madeByStep.add(name);
    return entry;
  }

  record(write: Write): void {
    const entry = this.entries.get(write.name);
    if (entry) applyWrite(entry.image, write);
  }

  dispose({ name, normal, abnormal }: NamedDataSet, hasAbended: boolean): void {
    const entry = this.entries.get(name);
    if (!entry) return;
    const given = hasAbended ? (abnormal ?? (normal === 'PASS' ? undefined : normal)) : normal;
    const isLost = this.madeByStep.has(name) || (hasAbended && normal === 'PASS' && entry.isProvisional);
    this.settle(entry, given ?? (isLost ? 'DELETE' : 'KEEP'));
    entry.afterAbend = given === 'PASS' ? abnormal : undefined;
  }

  /** Disposes of what was passed and never received. */
  endJob(hasAbended: boolean): void {
    for (const entry of this.entries.values()) {
      const disposition = (hasAbended ? entry?.afterAbend : undefined) ?? (entry?.isProvisional && 'DELETE');
      if (entry && disposition) this.settle(entry, disposition);
    }
  }

  stage(journal: Journal, folder: string, store: DataSetStore, codePage: CodePage): void {
    for (const path of this.removedPaths) journal.remove(path);
    for (const entry of this.entries.values()) {
      if (!entry || entry.isReadOnly || isTemporary(entry.image.name)) continue;
      const { name, organization, paths, written } = entry.image;
      const files = new Map(
        [...written].map(([member, extent]) => [member, encodeFile(extentRecords(store, extent), codePage)]),
      );
      const path = paths.at(0);
      if (path === undefined && organization !== 'library')
        journal.putFile(join(folder, name), files.get(WHOLE) ?? []);
      else if (path === undefined) {
        if (files.size > 0 || !findDataSet(undefined, name)) journal.putFolder(join(folder, name), files);
      } else if (files.size > 0) {
        const existing =
          organization === 'library' ? listFolder(path, name).members : new Map([[WHOLE, path]]);
        for (const [member, pieces] of files)
          journal.putFile(existing.get(member) ?? join(path, member), pieces);
      }
    }
  }

  private find(name: string, card: JclCard): Entry | undefined {
    if (this.entries.has(name) || isTemporary(name)) return this.entries.get(name);
    try {
      const found = findDataSet(this.folder, name);
      this.entries.set(name, found && { ...found, isProvisional: false });
      return this.entries.get(name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new JclError(`DATA SET ${name} CANNOT BE USED - ${capitals(error.message)}`, card);
    }
  }

  private settle(entry: Entry, disposition: Disposition): void {
    const { name, paths } = entry.image;
    if (disposition === 'DELETE') {
      this.entries.set(name, undefined);
      this.removedPaths.push(...paths);
    }
    if (isTemporary(name) || entry.isReadOnly) return;
    // Without a directory nothing can be kept.
    if (disposition !== 'PASS' && this.folder !== undefined) entry.isProvisional = false;
    this.list(`IEF285I   ${name.padEnd(MAX_NAME_LENGTH)} ${OUTCOMES[disposition]}`);
  }
}
