// Routes messages and commands. They are never stored on their way: one that meets a link that is down is lost
// (RSCS manual, section 2, "Command and Message Handling Functions").
import { SECOND } from '../clock/scheduler.js';
import { type Address, NjeError } from '../line/nje/fields.js';
import { decodeNmr, MAX_NMR_TEXT, type Nmr } from '../line/nje/nmr.js';
import { runCommand } from './commands/table.js';
import type { Link } from './link.js';
import { withoutPasswords } from './link-definition.js';
import { showAddress } from './names.js';
import type { Messenger, RscsSystem } from './system.js';

/** A message has no hop count, so one that is in a routing loop is known only by passing so often. */
const MAX_PASSES = 30;
const PASS_WINDOW = 20 * SECOND;
const MAX_REMEMBERED = 10_000;
/** Kept messages take room on the spool, and a sender is free to make names up. */
const MAX_MAILBOXES = 200;

/** Where the spool keeps a user's messages, apart from those of HASP's remotes. */
export function mailboxOf(user: string): string {
  return `RSCS ${user}`;
}

export function showMessage({ from, text }: Nmr): string {
  return from.user === ''
    ? `DMTRGX170I FROM ${from.node}: ${text}`
    : `DMTRGX171I FROM ${showAddress(from)}: ${text}`;
}

export class MessageRouter implements Messenger {
  private readonly passes = new Map<string, number>();
  private windowStart = 0;

  constructor(private readonly rscs: RscsSystem) {}

  notify(to: Address, text: string): void {
    const from = { node: this.rscs.local, user: '' };
    for (let start = 0; start < text.length; start += MAX_NMR_TEXT) {
      const nmr = { isCommand: false, to, from, text: text.slice(start, start + MAX_NMR_TEXT) };
      if (!this.isForThisNode(nmr)) this.forward(nmr);
      else this.rscs.guarded(() => this.deliver(to.user, nmr.text));
    }
  }

  send(nmr: Nmr): string | undefined {
    if (!this.isForThisNode(nmr)) return this.forward(nmr);
    this.receiveMessage(nmr);
    return undefined;
  }

  take(bytes: Uint8Array, link: Link): void {
    const { rscs } = this;
    let nmr: Nmr;
    try {
      nmr = decodeNmr(bytes, rscs.codePage);
    } catch (error) {
      if (!(error instanceof NjeError)) throw error;
      link.counts.errors++;
      return rscs.log(`DMTRGX330E MESSAGE ON LINK ${link.name} REFUSED -- ${error.message}`);
    }
    // It has been round a loop, or else its sender poses as this node.
    if (nmr.from.node === rscs.local)
      return rscs.log(`DMTRGX331E MESSAGE FROM THIS NODE CAME IN ON LINK ${link.name} -- DROPPED`);
    if (this.isForThisNode(nmr)) return nmr.isCommand ? this.obey(nmr, link) : this.receiveMessage(nmr);
    if (this.isLooping(nmr)) return;
    const failure = this.forward(nmr, link, bytes);
    // To answer a system's message could set two nodes answering each other for ever.
    if (failure && (nmr.isCommand || nmr.from.user !== '')) this.notify(nmr.from, failure);
  }

  private isForThisNode({ to }: Nmr): boolean {
    return to.node === this.rscs.local && this.rscs.routing.pathsTo(to).length === 0;
  }

  private forward(nmr: Nmr, arrival?: Link, bytes?: Uint8Array): string | undefined {
    const link = this.rscs.routing.linkFor(nmr.to, arrival?.name);
    if (!link || link === arrival) return `DMTRGX310E LOCATION ${nmr.to.node} IS NOT DEFINED`;
    if (!link.isActive) return `DMTRGX303E LINK ${link.name} IS NOT ACTIVE`;
    if (!link.connection) return `DMTRGX320E LINK ${link.name} IS NOT CONNECTED`;
    if (link.connection.forward(nmr, bytes)) return undefined;
    return `DMTRGX304E LINK ${link.name} CANNOT TAKE THIS ${nmr.isCommand ? 'COMMAND' : 'MESSAGE'}`;
  }

  private obey({ from, text }: Nmr, link: Link): void {
    const { rscs } = this;
    rscs.log(`DMTCMX005I LOCATION ${showAddress(from)} EXECUTING: ${withoutPasswords(text)}`);
    for (const response of runCommand(rscs, text, { address: from, link })) this.notify(from, response);
  }

  private receiveMessage(nmr: Nmr): void {
    const { user } = nmr.to;
    const text = showMessage(nmr);
    this.rscs.log(user === '' ? text : `${text} (TO ${user})`);
    this.rscs.guarded(() => this.deliver(user, text));
  }

  /** Nobody is logged on here, so a user's messages wait for `haspkit receive`. */
  private deliver(user: string, text: string): void {
    const { spool, jobSystem } = this.rscs;
    if (user === '' || jobSystem?.tell(user, text) || spool.isFull) return;
    const sql = "SELECT count(DISTINCT user) AS count FROM messages WHERE user GLOB 'RSCS *'";
    const isNew = !spool.database.first('SELECT 1 FROM messages WHERE user = ?', mailboxOf(user));
    if (isNew && (spool.database.first<{ count: number }>(sql)?.count ?? 0) >= MAX_MAILBOXES) return;
    spool.messages.keep(mailboxOf(user), [text]);
  }

  private isLooping(nmr: Nmr): boolean {
    const { clock } = this.rscs;
    if (clock.now - this.windowStart > PASS_WINDOW || this.passes.size > MAX_REMEMBERED) {
      this.passes.clear();
      this.windowStart = clock.now;
    }
    const key = JSON.stringify(nmr);
    const passes = (this.passes.get(key) ?? 0) + 1;
    this.passes.set(key, passes);
    if (passes === MAX_PASSES)
      this.rscs.log(`DMTRGX332E MESSAGE FOR ${nmr.to.node} IS IN A ROUTING LOOP -- DROPPED`);
    return passes >= MAX_PASSES;
  }
}
