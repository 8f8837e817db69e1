// A file while a link has it. The file stays on the spool until the other end has acknowledged all of it.
import { messageOf } from '../../diagnostics/format.js';
import type { SpoolFile } from './file-store.js';
import type { Disposition, Link, Transfer } from './link.js';
import { showAddress, spoolId } from './names.js';
import type { RscsSystem } from './system.js';
import { showFile } from './traffic.js';

export class FileTransfer implements Transfer {
  disposition?: Disposition;
  reposition?: (count: number) => void;
  private hasStarted = false;

  constructor(
    private readonly rscs: RscsSystem,
    private readonly link: Link,
    readonly file: SpoolFile,
  ) {
    link.transfers.add(this);
    rscs.traffic.active.set(file, link);
  }

  read<Item>(items: Iterator<Item, void>): Item | undefined {
    if (!this.hasStarted) this.start();
    try {
      return items.next().value ?? undefined;
    } catch (error) {
      this.hold(messageOf(error));
      throw error;
    }
  }

  withdraw(disposition: Disposition): void {
    this.disposition = disposition;
    this.link.connection?.post();
  }

  sent(): void {
    const { rscs, link, file } = this;
    if (!this.release()) return;
    rscs.files.delete(file);
    link.counts.sent++;
    rscs.traffic.account(file, 'sent');
    const { from, to, wantsNoHopMessages } = file.tag;
    const text = `${link.messageId('147I')} SENT ${showFile(file)} ON LINK ${link.name} TO ${showAddress(to)}`;
    const isWithItsSender = link.definition.kind === 'station' && rscs.routing.linkFor(from) === link;
    if (wantsNoHopMessages || isWithItsSender) rscs.log(text);
    else rscs.traffic.report(file, text);
    // There is room again, and HASP may have been waiting for it.
    rscs.jobSystem?.madeRoom();
  }

  end(): void {
    const { rscs, file, disposition } = this;
    if (!this.release()) return;
    rscs.guarded(() => {
      if (disposition === 'purge') rscs.files.delete(file);
      if (disposition === 'hold') rscs.files.update(file, { isHeld: true });
    });
    rscs.traffic.post();
  }

  hold(reason: string): void {
    this.link.counts.errors++;
    this.disposition ??= 'hold';
    this.rscs.traffic.report(
      this.file,
      `${this.link.messageId('190E')} FILE ${spoolId(this.file.id)} HELD ON LINK ${this.link.name} -- ${reason}`,
    );
    this.end();
  }

  sendBack(reason: string): void {
    if (this.release()) this.rscs.traffic.sendBack(this.file, reason);
  }

  private start(): void {
    this.hasStarted = true;
    this.rscs.log(
      `${this.link.messageId('146I')} SENDING ${showFile(this.file)} ON LINK ${this.link.name}, ${this.file.tag.records} RECORDS`,
    );
  }

  private release(): boolean {
    return this.link.transfers.delete(this) && this.rscs.traffic.active.delete(this.file);
  }
}
