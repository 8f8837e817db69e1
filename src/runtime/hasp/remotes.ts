// The names of remotes and their devices, and what each remote has.
import type { Route } from '../spool/model.js';

export const LOCAL = 0;
export const MAX_REMOTE = 99;
export const MAX_UNITS = 7;

export interface RemoteConfiguration {
  /** &MLBFSIZ. */
  readonly bufferSize: number;
  readonly printers: number;
  readonly punches: number;
  readonly printerWidth: number;
}

export const DEFAULT_REMOTE: RemoteConfiguration = {
  bufferSize: 400,
  printers: 1,
  punches: 1,
  printerWidth: 132,
};

/** The number in `REMOTE1`, `REMOTE001`, `RMT1`, `RM1` or `R1`. */
export function remoteNumbered(name: string): number | undefined {
  const number = Number(/^(?:REMOTE|RMT|RM|R)(\d{1,3})$/i.exec(name)?.[1]);
  return number >= 1 && number <= MAX_REMOTE ? number : undefined;
}

/** Route code 0 is the node's own printers and punches. */
export function routeTo(code: number): Route {
  return { user: code === LOCAL ? 'LOCAL' : `REMOTE${code}` };
}

/** HASP's route code: the remote's number, or 0 for anywhere else. */
export function routeCode({ node, user }: Route): number {
  return (node === undefined ? remoteNumbered(user) : undefined) ?? LOCAL;
}

/** The route code in the destination of a ROUTE card, of DEST or of $R. A device stands for its group. */
export function destinationCode(name: string): number | undefined {
  if (/^(LOCAL|(PRINTE?R|PRT|PUNCH|PUN)\d{1,2}|(REMOTE|RMT|RM|R)0+)$/.test(name)) return LOCAL;
  return remoteNumbered(name.replace(/\.P[RU][1-7]$/, ''));
}
