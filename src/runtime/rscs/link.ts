// A link as the commands, the drivers and the routing see it.
import type { Nmr } from '../line/nje/nmr.js';
import type { SpoolFile } from './file-store.js';
import type { LinkDefinition } from './link-definition.js';

export interface Call {
  hangUp(reason: string): void;
}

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

/** The calls that a link places. */
export interface Dialling {
  /** The call in progress, from the moment that it is answered. */
  readonly call?: Call;
  /** Sees to it that a call will be placed, if the link needs one. */
  resume(): void;
  /** Gives up the call that is planned or in progress. */
  stop(reason: string): void;
}

/** What becomes of a file that the operator takes off a link. */
export type Disposition = 'requeue' | 'hold' | 'purge';

/** A file while a link has it. */
export interface Transfer {
  readonly file: SpoolFile;
  readonly disposition?: Disposition;
  /** Set by a driver that can move within the file, by pages of print or by cards. */
  reposition?: (count: number) => void;
  /** The next record. A file that cannot be read is held, or it would end every call that the link makes. */
  read<Item>(items: Iterator<Item, void>): Item | undefined;
  withdraw(disposition: Disposition): void;
  sent(): void;
  /** The file was not sent. It goes back to its queue, unless the operator has decided otherwise. */
  end(): void;
  /** The line cannot send this file. Sending it again would be of no use, so it waits for the operator. */
  hold(reason: string): void;
  /** The device at the other end can never take this file. */
  sendBack(reason: string): void;
}

export type LinkStatus = 'INACTIVE' | 'ACTIVE' | 'CONNECT';

export interface Link {
  readonly name: string;
  readonly definition: LinkDefinition;
  readonly dialler: Dialling;
  readonly transfers: Set<Transfer>;
  readonly counts: Record<'connections' | 'sent' | 'received' | 'errors', number>;
  readonly connection?: Connection;
  readonly status: LinkStatus;
  /** It has been started, so it dials and may be called. */
  readonly isActive: boolean;
  classes: string;
  isDraining: boolean;
  isHeld: boolean;
  isTracing: boolean;
  /** Calls that have been taken and have not yet signed on. */
  callers: number;
  /** Files on their way in. */
  receiving: number;
  /** A message of the link's driver, as in `DMTNCM905I LINK BRAVO CONNECTED`. */
  message(number: string, text: string): string;
  messageId(number: string): string;
  tracer(): ((text: string) => void) | undefined;
  start(): void;
  drain(): void;
  stop(reason: string): void;
  connect(connection: Connection, detail: string): void;
  disconnect(reason: string): void;
  /** The files that wait for this link, in the order in which they are taken within a class. */
  queue(): Generator<SpoolFile, void>;
  /** Takes the next file that the line `wants`. */
  take(wants: (file: SpoolFile) => boolean): Transfer | undefined;
  /** Takes the next file for a punch or a host's reader. */
  takeCards(): Transfer | undefined;
}
