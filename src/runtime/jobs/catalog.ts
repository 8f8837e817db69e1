/** A library that comes with haspkit. Nothing else on the host machine has a name in a job. */
export type CatalogEntry =
  { readonly holds: 'programs' } | { readonly holds: 'source'; readonly machine?: string };

export const CATALOG: ReadonlyMap<string, CatalogEntry> = new Map<string, CatalogEntry>([
  ['SYS1.LINKLIB', { holds: 'programs' }],
  ['SYS1.HASPMOD', { holds: 'programs' }],
  ['SYS1.HASPSRC', { holds: 'source' }],
  ['SYS1.MAC1130', { holds: 'source', machine: '1130' }],
]);
