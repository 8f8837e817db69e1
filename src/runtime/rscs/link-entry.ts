// An entry in the link table, and the state of its line.
import { fitsOnCards, TOO_WIDE } from './content.js';
import { Dialler } from './dialler.js';
import type { SpoolFile } from './file-store.js';
import type { Connection, Link, LinkStatus, Transfer } from './link.js';
import type { LinkDefinition } from './link-definition.js';
import { ANY } from './names.js';
import type { Driver, RscsSystem } from './system.js';
import { FileTransfer } from './transfer.js';

const MODULES = { NJI: 'NCM', SML: 'SML', NPT: 'NPT' } as const;

export class LinkEntry implements Link {
  readonly name: string;
  readonly dialler: Dialler;
  readonly transfers = new Set<Transfer>();
  readonly counts = { connections: 0, sent: 0, received: 0, errors: 0 };
  connection?: Connection;
  classes: string;
  isActive = false;
  isDraining = false;
  isHeld = false;
  isTracing = false;
  callers = 0;
  receiving = 0;
  private connectedAt = 0;

  constructor(
    private readonly rscs: RscsSystem,
    readonly definition: LinkDefinition,
    driver: Driver,
  ) {
    this.name = definition.name;
    this.classes = definition.classes;
    this.dialler = new Dialler(rscs, this, driver);
  }

  get status(): LinkStatus {
    return this.connection ? 'CONNECT' : this.isActive ? 'ACTIVE' : 'INACTIVE';
  }

  message(number: string, text: string): string {
    return `${this.messageId(number)} LINK ${this.name} ${text}`;
  }

  messageId(number: string): string {
    return `DMT${MODULES[this.definition.driver]}${number}`;
  }

  tracer(): ((text: string) => void) | undefined {
    const { rscs, name } = this;
    const isLogged = this.isTracing || rscs.tracesAllLinks;
    const watch = this.definition.kind === 'node' ? rscs.onNjeTrace : undefined;
    if (!isLogged && !watch) return undefined;
    return (text) => {
      if (isLogged) rscs.log(`${name} ${text}`);
      watch?.(name, text);
    };
  }

  start(): void {
    this.isActive = true;
    this.dialler.reset();
    this.dialler.resume();
  }

  drain(): void {
    this.isDraining = true;
    if (!this.connection) this.stop('drained');
    this.rscs.traffic.post();
  }

  stop(reason: string): void {
    if (!this.isActive) return;
    this.isActive = this.isDraining = this.isHeld = false;
    this.classes = this.definition.classes;
    this.connection?.hangUp(reason);
    this.dialler.stop(reason);
    this.rscs.log(`DMTREX002I LINK ${this.name} DEACTIVATED`);
  }

  connect(connection: Connection, detail: string): void {
    this.connection = connection;
    this.connectedAt = this.rscs.clock.now;
    this.counts.connections++;
    this.rscs.log(this.message('905I', `CONNECTED, ${detail}`));
    this.rscs.traffic.post();
  }

  disconnect(reason: string): void {
    this.connection = undefined;
    this.rscs.log(this.message('143I', `DISCONNECTED -- ${reason}`));
    this.dialler.noteConnection(this.rscs.clock.now - this.connectedAt);
    if (this.isDraining) this.stop(reason);
    this.dialler.resume();
    // Its files may now take an alternate path.
    this.rscs.traffic.post();
  }

  *queue(): Generator<SpoolFile, void> {
    const { files, traffic } = this.rscs;
    const verdicts = new Map<string, boolean>();
    for (const file of files.all) {
      const { to, arrivedOn } = file.tag;
      const key = `${to.node} ${to.user} ${arrivedOn}`;
      if (!verdicts.has(key)) verdicts.set(key, this.rscs.routing.linkFor(to, arrivedOn) === this);
      if (verdicts.get(key) && !traffic.isActive(file)) yield file;
    }
  }

  take(wants: (file: SpoolFile) => boolean): Transfer | undefined {
    if (this.isHeld || this.isDraining || !this.isActive) return undefined;
    for (const spoolClass of this.classes) {
      for (const file of this.queue()) {
        const isInClass = spoolClass === ANY || file.tag.spoolClass === spoolClass;
        if (isInClass && !file.tag.isHeld && wants(file)) return new FileTransfer(this.rscs, this, file);
      }
    }
    return undefined;
  }

  takeCards(): Transfer | undefined {
    for (;;) {
      const transfer = this.take(({ tag }) => tag.kind !== 'print');
      if (!transfer || fitsOnCards(this.rscs.files, transfer.file)) return transfer;
      transfer.sendBack(TOO_WIDE);
    }
  }
}
