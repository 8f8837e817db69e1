// An entry in the link table, and the state of its line.
import type { Nmr } from '../line/nje/nmr.js';
import { fitsOnCards, TOO_WIDE } from './content.js';
import { type Call, Dialler, type Driver } from './dialler.js';
import type { SpoolFile } from './file-store.js';
import type { LinkDefinition } from './link-definition.js';
import { ANY } from './names.js';
import type { Rscs } from './rscs.js';
import { Transfer } from './transfer.js';

/** A line whose other end has signed on. */
export interface Connection extends Call {
  /** Says that there may be something to send, or that the link is to drain. */
  post(): void;
  /** `bytes` is the record as it came from another node, if it did. Gives false if the line cannot carry it. */
  forward(nmr: Nmr, bytes?: Uint8Array): boolean;
  /** Drops the messages that wait for the line, and gives their number. */
  dropMessages(): number;
  /** Finds out whether the other end is still there. */
  probe?(): void;
}

export type LinkStatus = 'INACTIVE' | 'ACTIVE' | 'CONNECT';

const MODULES = { NJI: 'NCM', SML: 'SML', NPT: 'NPT' } as const;

export class Link {
  readonly name: string;
  readonly dialler: Dialler;
  readonly transfers = new Set<Transfer>();
  readonly counts = { connections: 0, sent: 0, received: 0, errors: 0 };
  connection?: Connection;
  classes: string;
  /** It has been started, so it dials and may be called. */
  isActive = false;
  isDraining = false;
  isHeld = false;
  isTracing = false;
  /** Calls that have been taken and have not yet signed on. */
  callers = 0;
  /** Files on their way in. */
  receiving = 0;
  private connectedAt = 0;

  constructor(
    private readonly rscs: Rscs,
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

  /** A message of the link's driver, as in `DMTNCM142I LINK BRAVO CONNECTED`. */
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

  /** The files that wait for this link, in the order in which they are taken within a class. */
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

  /** Takes the next file that the line `wants`. */
  take(wants: (file: SpoolFile) => boolean): Transfer | undefined {
    if (this.isHeld || this.isDraining || !this.isActive) return undefined;
    for (const spoolClass of this.classes) {
      for (const file of this.queue()) {
        const isInClass = spoolClass === ANY || file.tag.spoolClass === spoolClass;
        if (isInClass && !file.tag.isHeld && wants(file)) return new Transfer(this.rscs, this, file);
      }
    }
    return undefined;
  }

  /** Takes the next file for a punch or a host's reader. */
  takeCards(): Transfer | undefined {
    for (;;) {
      const transfer = this.take(({ tag }) => tag.kind !== 'print');
      if (!transfer || fitsOnCards(this.rscs.files, transfer.file)) return transfer;
      transfer.sendBack(TOO_WIDE);
    }
  }
}
