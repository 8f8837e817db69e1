// The link table and the route table: which link takes a file or a message (RSCS manual, section 1).
import { remoteNumbered } from '../hasp/remotes.js';
import type { Address } from '../line/nje/fields.js';
import type { Link } from './link.js';
import { ANY } from './names.js';

export class Routing {
  readonly links = new Map<string, Link>();
  readonly routes: Map<string, readonly string[]>;

  constructor(
    private readonly local: string,
    routes: ReadonlyMap<string, readonly string[]>,
  ) {
    this.routes = new Map(routes);
  }

  /** The direct link and then the route's links. A workstation or a host may also be named as a user here. */
  pathsTo({ node, user }: Address): Link[] {
    if (node === this.local) {
      const link = this.links.get(user) ?? this.stationFor(user);
      return link && link.definition.kind !== 'node' ? [link] : [];
    }
    const named = this.linksNamed([node, ...(this.routes.get(node) ?? [])]);
    return named.length > 0 ? named : this.linksNamed(this.routes.get(ANY) ?? []);
  }

  /**
   * The first path that is up, or else the first, to wait for it. Nothing goes back where it came from while
   * there is any other path, or two nodes would pass it to and fro for as long as a link is down.
   */
  linkFor(to: Address, arrivedOn?: string): Link | undefined {
    const paths = this.pathsTo(to);
    const onward = paths.filter(({ name }) => name !== arrivedOn);
    return onward.find((link) => link.connection && !link.isDraining) ?? onward.at(0) ?? paths.at(0);
  }

  /** A station is known by its link's name, and by the remote number that its deck was generated with. */
  stationFor(name: string): Link | undefined {
    const remote = remoteNumbered(name);
    return [...this.links.values()].find(
      ({ definition }) =>
        definition.kind === 'station' &&
        (definition.name === name ||
          (remote !== undefined && (definition.remote ?? remoteNumbered(definition.name)) === remote)),
    );
  }

  private linksNamed(names: readonly string[]): Link[] {
    return [...new Set(names)].flatMap((name) => this.links.get(name) ?? []);
  }
}
