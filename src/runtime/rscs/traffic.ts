// Store and forward: what becomes of a file once it is on the spool.
import type { Timer } from '../clock/scheduler.js';
import type { Address } from '../line/nje/fields.js';
import { entryStamp, JOB_SECTION } from '../line/nje/headers.js';
import { accountingCard } from './accounting.js';
import type { SpoolFile } from './file-store.js';
import type { Link } from './link.js';
import { isSameAddress, showAddress, spoolId } from './names.js';
import type { RscsSystem, Traffic } from './system.js';
import type { Tag } from './tag.js';

export function showFile({ id, tag }: SpoolFile): string {
  return `FILE ${spoolId(id)} (${spoolId(tag.originId)})`;
}

export class StoreAndForward implements Traffic {
  readonly active = new Map<SpoolFile, Link | 'user'>();
  private posted?: Timer;

  constructor(private readonly rscs: RscsSystem) {}

  isActive(file: SpoolFile): boolean {
    return this.active.has(file);
  }

  linkOf(file: SpoolFile): Link | undefined {
    const holder = this.active.get(file);
    return typeof holder === 'object' ? holder : this.rscs.routing.linkFor(file.tag.to, file.tag.arrivedOn);
  }

  isHome({ tag }: SpoolFile): boolean {
    return tag.to.node === this.rscs.local && this.rscs.routing.pathsTo(tag.to).length === 0;
  }

  post(): void {
    const { rscs } = this;
    if (this.posted || !rscs.isRunning) return;
    this.posted = rscs.clock.after(0, () => {
      this.posted = undefined;
      for (const link of rscs.routing.links.values()) link.connection?.post();
      rscs.jobSystem?.post();
    });
  }

  stop(): void {
    this.posted?.cancel();
  }

  received(file: SpoolFile, link: Link): void {
    const { from, to, records } = file.tag;
    link.counts.received++;
    const id = link.definition.kind === 'node' ? 'DMTNHD145I' : link.messageId('145I');
    this.rscs.log(
      `${id} RECEIVED ${showFile(file)} FROM ${showAddress(from)} FOR ${showAddress(to)} ON LINK ${link.name}, ${records} RECORDS`,
    );
    this.account(file, 'received');
    this.accept(file);
  }

  accept(file: SpoolFile): void {
    this.post();
    this.rscs.guarded(() => {
      const { to, hops, wantsNoArrivalMessage } = file.tag;
      const obstacle = this.obstacleFor(file);
      const link = this.linkOf(file);
      if (obstacle) return this.sendBack(file, obstacle);
      if (link) return this.rscs.log(`DMTAXM101I ${showFile(file)} ENQUEUED ON LINK ${link.name}`);
      const text = `DMTAXM104I ${showFile(file)} SPOOLED TO ${showAddress(to)} -- ORG ${showAddress(file.tag.from)}`;
      if (wantsNoArrivalMessage || hops === 0) this.rscs.log(text);
      else this.report(file, text);
    });
  }

  obstacleFor(file: SpoolFile): string | undefined {
    const { rscs } = this;
    const { kind, to, hops, arrivedOn = '' } = file.tag;
    if (this.isHome(file)) {
      const isBarred = kind === 'job' && rscs.routing.links.get(arrivedOn)?.definition.runsJobs === false;
      return isBarred ? `JOBS FROM LINK ${arrivedOn} ARE NOT RUN` : undefined;
    }
    const link = this.linkOf(file);
    if (!link) return `NO ROUTE TO ${to.node}`;
    if (link.definition.kind === 'host' && kind === 'print')
      return `LINK ${link.name} LEADS TO A CARD READER`;
    return link.definition.kind === 'node' && hops >= rscs.directory.hopLimit
      ? `TOO MANY HOPS (${hops}) ON THE WAY TO ${to.node}`
      : undefined;
  }

  /** A file that is already on its way to its sender is held for the operator, or it might travel for ever. */
  sendBack(file: SpoolFile, reason: string): void {
    const { rscs } = this;
    const { kind, from, to } = file.tag;
    const canReturn = from.node === rscs.local || rscs.routing.pathsTo(from).length > 0;
    if (!canReturn || (kind !== 'job' && isSameAddress(from, to))) {
      rscs.files.update(file, { isHeld: true });
      return this.report(file, `DMTAXM103E ${showFile(file)} HELD AT ${rscs.local} -- ${reason}`);
    }
    const asPunchFile = kind === 'job' ? ({ kind: 'punch', wasJob: true } as const) : {};
    this.report(file, `DMTAXM103E ${showFile(file)} RETURNED BY ${rscs.local} -- ${reason}`);
    this.redirect(file, from, { ...asPunchFile, note: `RETURNED BY ${rscs.local} -- ${reason}` });
  }

  /** The file starts a new journey. It gets a new time of entry, so that no node takes it for a repeat. */
  redirect(file: SpoolFile, to: Address, changes: Partial<Tag> = {}): void {
    const { files } = this.rscs;
    const { jobHeader } = files.headersOf(file);
    JOB_SECTION.of(jobHeader).set(entryStamp(this.rscs.now(), file.id));
    files.update(
      file,
      { to, hops: 0, arrivedOn: undefined, isAltered: true, isHeld: false, ...changes },
      jobHeader,
    );
    this.accept(file);
  }

  report({ tag: { from } }: SpoolFile, text: string): void {
    this.rscs.log(text);
    if (from.user !== '') this.rscs.messenger.notify(from, text);
  }

  account(file: SpoolFile, direction: 'sent' | 'received'): void {
    const { rscs } = this;
    rscs.guarded(() => rscs.account(accountingCard(file, direction, rscs.now())));
  }
}
