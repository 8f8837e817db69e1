// The Remote Spooling Communications Subsystem: a node's links, its routes, and the files on their way.
import type { Card } from '../../cards/card.js';
import { counted, messageOf, printable } from '../../diagnostics/format.js';
import { runCommand } from './commands/table.js';
import { dialHost } from './drivers/host.js';
import { dialNode } from './drivers/node.js';
import { dialStation } from './drivers/station.js';
import { FileStore } from './file-store.js';
import { type LinkDefinition, withoutPasswords } from './link-definition.js';
import { LinkEntry } from './link-entry.js';
import { MessageRouter } from './messenger.js';
import { Routing } from './routing.js';
import { type JobSystem, RscsResources, type RscsSystem } from './system.js';
import { StoreAndForward } from './traffic.js';

export interface RscsOptions extends RscsResources {
  /** Takes each message for the operator's console. */
  readonly log: (message: string) => void;
  readonly account?: (card: Card) => void;
  /** Gives the lines of a file of commands; undefined if there is none of that name. */
  readonly readExec?: (name: string) => readonly string[] | undefined;
  readonly tracesAllLinks?: boolean;
}

const DRIVERS = { node: dialNode, station: dialStation, host: dialHost } as const;

export class Rscs extends RscsResources implements RscsSystem {
  readonly local: string;
  readonly tracesAllLinks: boolean;
  readonly files: FileStore;
  readonly routing: Routing;
  readonly traffic: StoreAndForward = new StoreAndForward(this);
  readonly messenger: MessageRouter = new MessageRouter(this);
  jobSystem?: JobSystem;
  isRunning = false;

  constructor(private readonly options: RscsOptions) {
    super(options);
    this.local = this.directory.local;
    this.tracesAllLinks = options.tracesAllLinks ?? false;
    this.files = new FileStore(this.spool, this.now);
    this.routing = new Routing(this.local, this.directory.routes);
    for (const definition of this.directory.links) this.define(definition);
  }

  /** Starts every link and runs the profile, which comes before any call. */
  start(): void {
    this.isRunning = true;
    this.log(
      `DMTIRX000I RSCS NODE ${this.local} READY, ${counted(this.files.all.length, 'file').toUpperCase()} ON THE SPOOL`,
    );
    for (const link of this.routing.links.values()) link.start();
    const profile = [...this.directory.profile, ...(this.readExec('PROFILE') ? ['EXEC PROFILE'] : [])];
    for (const text of profile) for (const response of this.command(text)) this.log(response);
    // A crash may have come between a file's arrival and the decision about it.
    for (const file of [...this.files.all]) {
      if (!file.tag.isHeld && file.tag.hops > 0 && this.traffic.obstacleFor(file)) this.traffic.accept(file);
    }
    this.traffic.post();
  }

  /** Hangs up every line. Files that were on their way out stay on the spool. */
  stop(): void {
    this.isRunning = false;
    this.traffic.stop();
    for (const link of this.routing.links.values()) link.stop('the node is stopping');
  }

  define(definition: LinkDefinition): void {
    this.routing.links.set(definition.name, new LinkEntry(this, definition, DRIVERS[definition.kind]));
  }

  /** A command of the node's own operator. Gives the responses. */
  command(text: string): string[] {
    this.log(`RSCS ${withoutPasswords(text.trim())}`);
    return runCommand(this, text, { address: { node: this.local, user: '' } });
  }

  log(message: string): void {
    this.options.log(printable(message));
  }

  account(card: Card): void {
    this.options.account?.(card);
  }

  readExec(name: string): readonly string[] | undefined {
    return this.options.readExec?.(name);
  }

  guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.log(`DMTAXM108E ${messageOf(error)}`);
    }
  }
}
