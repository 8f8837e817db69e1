// The names of remotes and their devices, and what each remote has.
import type { Route } from '../spool/model.js';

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

const DEVICE_CODES = { reader: 'RD', print: 'PR', punch: 'PU', console: 'CON' } as const;

/** The number in `REMOTE1`, `REMOTE001`, `RMT1`, `RM1` or `R1`. */
export function remoteNumbered(name: string): number | undefined {
  const number = Number(/^(?:REMOTE|RMT|RM|R)(\d{1,3})$/i.exec(name)?.[1]);
  return number >= 1 && number <= MAX_REMOTE ? number : undefined;
}

export function routeToRemote(remote: number): Route {
  return { user: `REMOTE${remote}` };
}

/** HASP's route code: the remote's number, or 0 for anywhere else. */
export function routeCode({ node, user }: Route): number {
  return (node === undefined ? remoteNumbered(user) : undefined) ?? 0;
}

/** As in `RM1.PR1`. */
export function deviceName(remote: number, kind: keyof typeof DEVICE_CODES, unit?: number): string {
  return `RM${remote}.${DEVICE_CODES[kind]}${unit ?? ''}`;
}
