// What HASP knows of the network, on a node that is in one. A route that has a node is the network's to deliver.
import type { Address } from '../line/nje/fields.js';
import type { Route } from '../spool/model.js';
import type { Devices } from './devices.js';
import { destinationCode, LOCAL, routeCode, routeTo } from './remotes.js';

export interface Network {
  /** This node's name. */
  readonly local: string;
  reaches(node: string): boolean;
  /** Whether the name is that of a workstation or a host that RSCS serves. */
  isStation(user: string): boolean;
  /** Says that there may be a job or output to send. */
  post(): void;
  notify(route: Route, message: string): void;
  /** Gives the responses, or undefined if the command is not the network's. */
  command(text: string): string[] | undefined;
  stop(): void;
}

/** Where a route can lead. */
interface Places {
  readonly devices: Devices;
  readonly network?: Network;
}

/** Other systems know a remote as `R1`, and a node's own devices by no name. */
function userFor(code: number): string {
  return code === LOCAL ? '' : `R${code}`;
}

export function addressOf({ local }: Network, route: Route): Address {
  const { node, user } = route;
  return node === undefined ? { node: local, user: userFor(routeCode(route)) } : { node, user };
}

export function routeOf({ network, devices }: Places, { node, user }: Address): Route {
  const code = user === '' || user === 'SYSTEM' ? LOCAL : destinationCode(user);
  const isOurs =
    node === network?.local && code !== undefined && code < devices.groups.length && !network.isStation(user);
  return isOurs ? routeTo(code) : { node, user };
}

/** Reads `NODE`, `NODE.USER` or `(NODE,USER)`. Gives undefined unless the node is this one or can be reached. */
export function addressNamed({ network }: Places, name: string): Address | undefined {
  const [, node = '', user = ''] = /^\(?([A-Z0-9@#$]{1,8})(?:[.,]([^.,() ]{1,8}))?\)?$/.exec(name) ?? [];
  return node !== '' && (node === network?.local || network?.reaches(node)) ? { node, user } : undefined;
}

/** The destination of a ROUTE card or of DEST. A remote that is named alone is one at the job's own node. */
export function routeNamed(system: Places, name: string, origin: Route): Route | undefined {
  const code = destinationCode(name);
  if (code === undefined) {
    const address = addressNamed(system, name);
    return address && routeOf(system, address);
  }
  const { local } = system.network ?? {};
  if (local === undefined) return routeTo(code);
  const route = routeOf(system, { node: origin.node ?? local, user: userFor(code) });
  // A remote that this node lacks is a mistake, not a user's name.
  return route.node === local && !system.network?.isStation(route.user) ? routeTo(code) : route;
}
