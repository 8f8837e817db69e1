// A read-only picture of the network as this node sees it, as plain data.
import type { Address } from '../line/nje/fields.js';
import { formatAddress } from '../line/tcp-address.js';
import type { SpoolFile } from './file-store.js';
import type { Link, LinkStatus } from './link.js';
import type { RscsSystem } from './system.js';
import type { FileKind } from './tag.js';

export interface LinkSnapshot {
  readonly name: string;
  readonly driver: string;
  /** `TCP` or `BSC` for NJI; otherwise this node's part, `HOST` or `RJE`. */
  readonly mode: string;
  readonly address?: string;
  readonly status: LinkStatus;
  readonly classes: string;
  readonly isHeld: boolean;
  readonly isDraining: boolean;
  readonly queued: number;
  readonly sending: number;
  readonly receiving: number;
  /** Since the node started. */
  readonly counts: Readonly<Link['counts']>;
}

export interface FileSnapshot {
  readonly id: number;
  readonly originId: number;
  readonly kind: FileKind;
  readonly name: string;
  readonly from: Address;
  readonly to: Address;
  readonly spoolClass: string;
  readonly priority: number;
  readonly records: number;
  readonly hops: number;
  readonly arrivedAt: number;
  readonly status: 'SENDING' | 'HELD' | 'WAITING' | 'ARRIVED' | 'NO ROUTE';
  readonly link?: string;
  /** Why it is going back to its sender. */
  readonly note?: string;
}

export interface NetworkSnapshot {
  readonly local: string;
  readonly links: readonly LinkSnapshot[];
  readonly routes: readonly { readonly node: string; readonly links: readonly string[] }[];
  readonly files: readonly FileSnapshot[];
}

export function linkSnapshot(link: Link): LinkSnapshot {
  const { name, status, classes, isHeld, isDraining, receiving } = link;
  const { driver, kind, line, address } = link.definition;
  return {
    name,
    driver,
    mode: kind === 'node' ? line : kind === 'station' ? 'HOST' : 'RJE',
    address: address && formatAddress(address),
    status,
    classes,
    isHeld,
    isDraining,
    queued: [...link.queue()].length,
    sending: link.transfers.size,
    receiving,
    counts: { ...link.counts },
  };
}

function statusOf({ traffic }: RscsSystem, file: SpoolFile): FileSnapshot['status'] {
  if (file.tag.isHeld) return 'HELD';
  if (traffic.isHome(file)) return 'ARRIVED';
  if (traffic.isActive(file)) return 'SENDING';
  return traffic.linkOf(file) ? 'WAITING' : 'NO ROUTE';
}

export function fileSnapshot(rscs: RscsSystem, file: SpoolFile): FileSnapshot {
  const { originId, kind, name, type, from, to, spoolClass, priority, records, hops, arrivedAt, note } =
    file.tag;
  const place = { status: statusOf(rscs, file), link: rscs.traffic.linkOf(file)?.name };
  return {
    id: file.id,
    originId,
    kind,
    name: `${name} ${type}`.trim(),
    from,
    to,
    spoolClass,
    priority,
    records,
    hops,
    arrivedAt,
    ...place,
    note,
  };
}

export function networkSnapshot(rscs: RscsSystem): NetworkSnapshot {
  const { links, routes } = rscs.routing;
  return {
    local: rscs.local,
    links: [...links.values()].map(linkSnapshot),
    routes: [...routes].map(([node, names]) => ({ node, links: names })),
    files: rscs.files.all.map((file) => fileSnapshot(rscs, file)),
  };
}
