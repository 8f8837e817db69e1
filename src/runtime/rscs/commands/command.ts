// What RSCS's commands share: their operands, who entered them, and what that source may do.
import { InputError } from '../../../diagnostics/diagnostic.js';
import type { Address } from '../../line/nje/fields.js';
import { wordsOf } from '../directory.js';
import type { SpoolFile } from '../file-store.js';
import type { Link } from '../link.js';
import { ANY, isSameAddress, spoolId } from '../names.js';
import type { RscsSystem } from '../system.js';

export interface Origin {
  readonly address: Address;
  /** The link on which the command came; none for the node's own operator. */
  readonly link?: Link;
  /** The command files that are being run, outermost first. */
  readonly execs?: readonly string[];
}

/** Its message is a whole response, number included. */
export class CommandError extends InputError {}

/** Whether `word` is `pattern` or short for it. The capitals in `pattern` are the shortest form. */
export function matches(word: string, pattern: string): boolean {
  return (
    word.length >= pattern.replace(/[a-z]/g, '').length &&
    pattern.toUpperCase().startsWith(word.toUpperCase())
  );
}

export class Command {
  readonly responses: string[] = [];
  private rest: string;

  constructor(
    readonly rscs: RscsSystem,
    readonly origin: Origin,
    operands: string,
  ) {
    this.rest = operands.trim();
  }

  respond(text: string): void {
    this.responses.push(text);
  }

  get isAtEnd(): boolean {
    return this.rest === '';
  }

  peek(): string {
    return (/^\S*/.exec(this.rest)?.[0] ?? '').toUpperCase();
  }

  word(what: string): string {
    const word = this.peek();
    if (word === '') throw new CommandError(`DMTCMX205E ${what} IS MISSING`);
    this.rest = this.rest.replace(/^\S+\s*/, '');
    return word;
  }

  /** Takes the next word if it is one of these, and gives it in full. */
  keyword(...patterns: readonly string[]): string | undefined {
    const pattern = patterns.find((candidate) => !this.isAtEnd && matches(this.peek(), candidate));
    if (pattern) this.word(pattern);
    return pattern?.toUpperCase();
  }

  /** All that is left, as it was typed. */
  text(): string {
    const { rest } = this;
    this.rest = '';
    return rest;
  }

  words(): string[] {
    return wordsOf(this.text());
  }

  end(): void {
    if (!this.isAtEnd) throw new CommandError(`DMTCMX204E INVALID KEYWORD ${this.peek()}`);
  }

  optionalLink(): Link | undefined {
    const link = this.rscs.routing.links.get(this.peek());
    if (link) this.word('LINK');
    return link;
  }

  /** A link that the source may control. A station need not name its own. */
  link(): Link {
    const { link: source } = this.origin;
    const link = this.optionalLink() ?? (source?.definition.kind === 'station' ? source : undefined);
    if (!link) throw new CommandError(`DMTCMX302E LINK ${this.word('THE LINK')} IS NOT DEFINED`);
    if (!this.controls(link)) throw this.forbidden();
    return link;
  }

  activeLink(): Link {
    const link = this.link();
    if (!link.isActive) throw new CommandError(`DMTCMX303E LINK ${link.name} IS NOT ACTIVE`);
    return link;
  }

  /** A file that the source may handle, which must be on the link if one was named. */
  file(link?: Link): SpoolFile {
    const word = this.word("THE FILE'S NUMBER");
    if (!/^\d+$/.test(word)) throw new CommandError(`DMTCMX203E INVALID SPOOL FILE ID ${word}`);
    const file = this.rscs.files.find(Number(word));
    if (!file || (link && this.rscs.traffic.linkOf(file) !== link)) {
      throw new CommandError(`DMTAXM526E FILE ${spoolId(Number(word))} NOT FOUND -- NO ACTION TAKEN`);
    }
    if (!this.handles(file)) throw this.forbidden();
    return file;
  }

  /** A link's operator has its queue, and anybody has the files that they sent. */
  handles(file: SpoolFile): boolean {
    const { address } = this.origin;
    const isOwner = address.user !== '' && isSameAddress(file.tag.from, address) && this.isPlausible;
    return isOwner || this.controls(this.rscs.traffic.linkOf(file));
  }

  /** Without a link, whether the source has the whole node. */
  controls(link?: Link): boolean {
    const { address, link: source } = this.origin;
    if (!source) return true;
    const isItsOperator =
      source.definition.kind === 'station' || (address.node === source.name && address.user === '');
    if (link === source && isItsOperator) return true;
    const grants = this.rscs.directory.authorizations.filter(
      ({ node, user }) => node === address.node && (user === ANY || user === address.user),
    );
    return this.isPlausible && grants.some((grant) => grant.link === ANY || grant.link === link?.name);
  }

  requireFullAuthority(): void {
    if (!this.controls()) throw this.forbidden();
  }

  forbidden(): CommandError {
    return new CommandError('DMTCMX209E YOU ARE NOT AUTHORIZED FOR THIS');
  }

  /** A command only claims its origin, so the claim counts only on a link that leads there. */
  private get isPlausible(): boolean {
    const { address, link } = this.origin;
    return !link || this.rscs.routing.pathsTo(address).includes(link);
  }
}
