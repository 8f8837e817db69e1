// What RSCS's parts share.
import type { Card } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import type { Scheduler, Timer } from '../clock/scheduler.js';
import type { Address } from '../line/nje/fields.js';
import type { Nmr } from '../line/nje/nmr.js';
import type { TcpAddress } from '../line/tcp-address.js';
import type { Wire } from '../line/wire.js';
import type { Spool } from '../spool/spool.js';
import type { Directory } from './directory.js';
import type { FileStore, SpoolFile } from './file-store.js';
import type { Call, Link } from './link.js';
import type { LinkDefinition } from './link-definition.js';
import type { Routing } from './routing.js';
import type { Tag } from './tag.js';

/** Calls `done` later, with the wire or the cause of the failure, unless it is cancelled. */
export type Dial = (address: TcpAddress, done: (outcome: Wire | string) => void) => Timer;

/** Runs a link's protocol on a call that has been answered. It calls `ended` once, and never before it returns. */
export type Driver = (rscs: RscsSystem, link: Link, wire: Wire, ended: (reason: string) => void) => Call;

/** What runs jobs at this node, and has its printers and punches. */
export interface JobSystem {
  /** Says that files may have come home that are meant for it. */
  post(): void;
  /** Gives false if the user is none of its workstations. */
  tell(user: string, text: string): boolean;
  /** Says that there is more room on the spool. */
  madeRoom(): void;
}

/** What becomes of a file once it is on the spool. */
export interface Traffic {
  /** The files that a link is sending, or that a user is reading. */
  readonly active: Map<SpoolFile, Link | 'user'>;
  isActive(file: SpoolFile): boolean;
  /** The link that is sending a file, or that it waits for. */
  linkOf(file: SpoolFile): Link | undefined;
  /** It has come to the end of its journey. */
  isHome(file: SpoolFile): boolean;
  /** Says that a queue, a route or a link has changed. The work is done later, from no other's call. */
  post(): void;
  received(file: SpoolFile, link: Link): void;
  /** Decides about a file that is new or has a new destination. The file is safe whatever goes wrong here. */
  accept(file: SpoolFile): void;
  /** Why a file can go no further, if it cannot. */
  obstacleFor(file: SpoolFile): string | undefined;
  sendBack(file: SpoolFile, reason: string): void;
  redirect(file: SpoolFile, to: Address, changes?: Partial<Tag>): void;
  /** Tells the operator and the file's sender. */
  report(file: SpoolFile, text: string): void;
  account(file: SpoolFile, direction: 'sent' | 'received'): void;
}

export interface Messenger {
  /** A message of the system's own. If it cannot be delivered, nobody is told. */
  notify(to: Address, text: string): void;
  /** Gives an error message if it cannot be sent on. */
  send(nmr: Nmr): string | undefined;
  /** Takes a record from another node. One that makes no sense is no reason to drop the line. */
  take(bytes: Uint8Array, link: Link): void;
}

/** What RSCS is given to work with, and hands on to its parts as it is. */
export class RscsResources {
  readonly directory: Directory;
  readonly spool: Spool;
  readonly clock: Scheduler;
  readonly codePage: CodePage;
  readonly now: () => Date;
  readonly dial: Dial;
  /** Takes the trace of each NJE link, whether or not the console shows it. */
  readonly onNjeTrace?: (link: string, text: string) => void;

  constructor(given: RscsResources) {
    this.directory = given.directory;
    this.spool = given.spool;
    this.clock = given.clock;
    this.codePage = given.codePage;
    this.now = given.now;
    this.dial = given.dial;
    this.onNjeTrace = given.onNjeTrace;
  }
}

export interface RscsSystem extends RscsResources {
  readonly local: string;
  readonly tracesAllLinks: boolean;
  readonly files: FileStore;
  readonly routing: Routing;
  readonly traffic: Traffic;
  readonly messenger: Messenger;
  readonly jobSystem?: JobSystem;
  /** Until it is started, files can be queued and taken, but nothing moves. */
  readonly isRunning: boolean;
  define(definition: LinkDefinition): void;
  log(message: string): void;
  account(card: Card): void;
  readExec(name: string): readonly string[] | undefined;
  /** For work whose failure, say on a full disk, must not undo or hide what has already been done. */
  guarded(action: () => void): void;
}
