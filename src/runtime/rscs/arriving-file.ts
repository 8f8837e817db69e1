// A job or its output on the way in from another node. As in RSCS (NJE Formats and Protocols, B.3.5.2), data sets
// for different destinations become separate files, each with the job's header and trailer.
import { createHash } from 'node:crypto';
import { type FileRecord, isHeader } from '../line/nje/data.js';
import { NjeError } from '../line/nje/fields.js';
import { DATA_SET_SECTION, HeaderSrcb, JOB_SECTION, TRAILER_SECTION } from '../line/nje/headers.js';
import type { IncomingFile } from '../line/nje/nje-link.js';
import type { StreamKind } from '../line/nje/records.js';
import { FileContent, type NewFile } from './file-store.js';
import type { Link } from './link.js';
import { showAddress, spoolId } from './names.js';
import type { RscsSystem } from './system.js';
import { tagOfDataSet, tagOfJob } from './tag.js';

/** Each holds a block in memory. */
const MAX_DESTINATIONS = 100;

interface Part {
  readonly tag: ReturnType<typeof tagOfJob>;
  readonly content: FileContent;
}

export class ArrivingFile implements IncomingFile {
  private jobHeader: Uint8Array = new Uint8Array();
  private trailer: Uint8Array = new Uint8Array();
  private job?: ReturnType<typeof tagOfJob>;
  private readonly parts = new Map<string, Part>();
  /** Where data goes now. Several headers in a row send one data set to several places. */
  private targets: FileContent[] = [];
  /** The number of the data set whose header was the last record. */
  private announced?: number;

  constructor(
    private readonly rscs: RscsSystem,
    private readonly link: Link,
    private readonly kind: StreamKind,
  ) {
    link.receiving++;
  }

  write(record: FileRecord): void {
    if (record[0] === HeaderSrcb.job) return this.takeJobHeader(record.subarray(1));
    if (record[0] === HeaderSrcb.trailer) return this.takeTrailer(record.subarray(1));
    if (record[0] === HeaderSrcb.dataSet && this.kind === 'sysout') return this.takeDataSetHeader(record);
    if (this.targets.length === 0) throw new NjeError('data comes before any data set header');
    if (!isHeader(record)) this.announced = undefined;
    for (const content of this.targets) content.write(record);
  }

  commit(): void {
    const { rscs, link, jobHeader, trailer } = this;
    const files: NewFile[] = [];
    for (const { tag: basis, content } of this.parts.values()) {
      content.flush();
      const paths = rscs.routing.pathsTo(basis.to);
      const endsHere =
        paths.length > 0
          ? paths.every(({ definition }) => definition.kind !== 'node')
          : basis.to.node === rscs.local;
      const identity = this.identify(endsHere, content);
      if (identity && rscs.files.hasSeen(identity)) {
        rscs.log(
          `DMTAXM112I FILE (${spoolId(basis.originId)}) FROM ${showAddress(basis.from)} REPEATED ON LINK ${link.name} -- COPY DROPPED`,
        );
        content.discard();
        continue;
      }
      const tag = {
        ...basis,
        hops: basis.hops + 1,
        records: content.records,
        arrivedAt: rscs.now().getTime(),
        arrivedOn: link.name,
      };
      files.push({ content, identity, describe: () => ({ tag, jobHeader, trailer }) });
    }
    const added = rscs.files.add(files);
    this.parts.clear();
    link.receiving--;
    for (const file of added) rscs.traffic.received(file, link);
  }

  discard(reason: string, isRefused: boolean): void {
    const { rscs, link, job } = this;
    for (const { content } of this.parts.values()) content.discard();
    link.receiving--;
    const file = job ? `FILE (${spoolId(job.originId)}) FROM ${showAddress(job.from)}` : 'FILE';
    if (isRefused) link.counts.errors++;
    if (isRefused || job)
      rscs.log(
        `DMTNHD${isRefused ? '910E' : '148I'} ${file} ON LINK ${link.name} ${isRefused ? 'REFUSED' : 'DROPPED'} -- ${reason}`,
      );
  }

  private takeJobHeader(header: Uint8Array): void {
    const job = tagOfJob(header);
    if (job.from.node === '') throw new NjeError('the job header names no origin node');
    this.job = job;
    this.jobHeader = header;
    this.rscs.log(
      `DMTNHD144I RECEIVING FILE (${spoolId(job.originId)}) FROM ${showAddress(job.from)} ON LINK ${this.link.name}`,
    );
    if (this.kind === 'sysin') this.targets = [this.partFor(job).content];
  }

  private takeTrailer(trailer: Uint8Array): void {
    TRAILER_SECTION.of(trailer);
    this.trailer = trailer;
  }

  private takeDataSetHeader(record: FileRecord): void {
    const header = record.subarray(1);
    const { content } = this.partFor(tagOfDataSet(this.jobHeader, header, this.rscs.local));
    const number = DATA_SET_SECTION.of(header).number('number');
    if (number !== this.announced) this.targets = [];
    if (!this.targets.includes(content)) this.targets.push(content);
    this.announced = number;
    content.write(record);
  }

  private partFor(tag: Part['tag']): Part {
    if (tag.to.node === '') throw new NjeError('the headers name no destination node');
    const key = JSON.stringify([tag.to, tag.kind, tag.spoolClass, tag.isHeld]);
    if (!this.parts.has(key) && this.parts.size === MAX_DESTINATIONS)
      throw new NjeError(`the job has more than ${MAX_DESTINATIONS} destinations`);
    const part = this.parts.get(key) ?? { tag, content: new FileContent(this.rscs.spool) };
    this.parts.set(key, part);
    return part;
  }

  /**
   * A repeat may reach its destination by another path. Elsewhere only a repeat on the same link after the same
   * number of hops counts, since a file that is in a routing loop must live to reach the hop limit.
   */
  private identify(isAtDestination: boolean, { checksum, records }: FileContent): Uint8Array | undefined {
    const job = JOB_SECTION.of(this.jobHeader);
    const stamp = [job.number('enteredHigh'), job.number('enteredLow')];
    // Without its time of entry, the same file sent again on purpose could not be told from a repeat.
    if (stamp.every((half) => half === 0)) return undefined;
    const origin = [
      job.text('originNode'),
      job.text('originUser'),
      job.number('number'),
      job.text('executionNode'),
    ];
    const path = isAtDestination ? [] : [this.link.name, job.number('hops')];
    return createHash('sha256')
      .update(JSON.stringify([origin, stamp, path, checksum, records]))
      .digest();
  }
}
