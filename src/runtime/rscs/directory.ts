// rscs.direct: who this node is, its links and routes, and who may command it.
import { splitLines } from '../../cards/text.js';
import { type Diagnostic, InputError, type Location, Severity } from '../../diagnostics/diagnostic.js';
import { type LinkDefinition, Options, parseLink, withoutPasswords } from './link-definition.js';
import { ANY, checkedName, checkedUser } from './names.js';

export interface Authorization {
  readonly node: string;
  /** Empty for the node's operator. */
  readonly user: string;
  /** The one link that may be commanded, or `ANY` for the whole node. */
  readonly link: string;
}

export interface Directory {
  readonly local: string;
  readonly hopLimit: number;
  readonly links: readonly LinkDefinition[];
  /** For each node, or for `ANY`, its links in order of preference. */
  readonly routes: ReadonlyMap<string, readonly string[]>;
  readonly authorizations: readonly Authorization[];
  /** Commands to run at the start. */
  readonly profile: readonly string[];
}

const DEFAULT_HOP_LIMIT = 64;
const MAX_HOP_LIMIT = 1000;

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== '');
}

function nameOrAny(text: string, what: string): string {
  return text === ANY ? ANY : checkedName(text, what);
}

class DirectoryReader {
  local?: string;
  hopLimit = DEFAULT_HOP_LIMIT;
  readonly links: LinkDefinition[] = [];
  readonly routes = new Map<string, string[]>();
  readonly authorizations: Authorization[] = [];
  readonly profile: string[] = [];
  /** Statements come in any order, so the links that they name are looked for at the end. */
  readonly linksNamed: { readonly link: string; readonly location: Location }[] = [];
  readonly nodesNamed: { readonly node: string; readonly location: Location }[] = [];

  take(line: string, location: Location): void {
    const [verb, ...operands] = wordsOf(line);
    switch (verb.toUpperCase()) {
      case 'LOCAL':
        return this.takeLocal(operands);
      case 'LINK':
        return this.takeLink(parseLink(operands), location);
      case 'ROUTE':
        return this.takeRoute(operands, location);
      case 'AUTH':
        return this.takeAuthorization(operands, location);
      case 'PROFILE':
        if (operands.length === 0) throw new InputError('expected PROFILE command');
        return void this.profile.push(line.trim().slice(verb.length).trim());
      default:
        throw new InputError(`${verb} is none of LOCAL, LINK, ROUTE, AUTH and PROFILE`);
    }
  }

  private takeLocal([name = '', ...rest]: readonly string[]): void {
    if (this.local) throw new InputError('the node already has a name');
    this.local = checkedName(name, "the node's name");
    const options = new Options(rest);
    options.allowOnly(['HOPS']);
    this.hopLimit = options.number('HOPS', 1, MAX_HOP_LIMIT) ?? DEFAULT_HOP_LIMIT;
  }

  private takeLink(link: LinkDefinition, location: Location): void {
    if (this.links.some(({ name }) => name === link.name))
      throw new InputError(`link ${link.name} is defined twice`);
    this.links.push(link);
    this.nodesNamed.push({ node: link.name, location });
  }

  private takeRoute([nodeWord = '', ...linkWords]: readonly string[], location: Location): void {
    if (linkWords.length === 0) throw new InputError('expected ROUTE node link [alternate]...');
    const node = nameOrAny(nodeWord, "a node's name");
    if (this.routes.has(node))
      throw new InputError(`${node} already has a route; give its alternates in one statement`);
    const links = linkWords.map((word) => checkedName(word, "a link's name"));
    this.routes.set(node, links);
    this.nodesNamed.push({ node, location });
    for (const link of links) this.linksNamed.push({ link, location });
  }

  private takeAuthorization(operands: readonly string[], location: Location): void {
    if (operands.length < 2 || operands.length > 3) throw new InputError('expected AUTH node user [link]');
    const user = checkedUser(operands[1]);
    const link = nameOrAny(operands[2] ?? ANY, "a link's name");
    this.authorizations.push({
      node: checkedName(operands[0], "a node's name"),
      user: user === 'SYSTEM' ? '' : user,
      link,
    });
    if (link !== ANY) this.linksNamed.push({ link, location });
  }
}

/** Gives no directory if there is any error. */
export function readDirectory(
  text: string,
  file: string,
): { directory?: Directory; diagnostics: Diagnostic[] } {
  const reader = new DirectoryReader();
  const diagnostics: Diagnostic[] = [];
  const complain = (message: string, location: Location): void =>
    void diagnostics.push({ severity: Severity.error, message, location });
  for (const [index, line] of splitLines(text).entries()) {
    if (/^\s*([*#]|$)/.test(line)) continue;
    const location = { file, line: index + 1, text: withoutPasswords(line) };
    try {
      reader.take(line, location);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(error.message, location);
    }
  }
  const { local, hopLimit, links, routes, authorizations, profile } = reader;
  // A statement in error would only be blamed again for what it failed to define.
  if (diagnostics.length > 0) return { diagnostics };
  for (const { link, location } of reader.linksNamed) {
    if (!links.some(({ name }) => name === link)) complain(`no LINK statement defines ${link}`, location);
  }
  for (const { node, location } of reader.nodesNamed)
    if (node === local) complain(`${node} is this node itself`, location);
  if (!local) complain("a LOCAL statement must give this node's name", { file });
  if (!local || diagnostics.length > 0) return { diagnostics };
  return { directory: { local, hopLimit, links, routes, authorizations, profile }, diagnostics };
}
