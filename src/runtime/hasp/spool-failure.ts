import { SpoolError } from '../spool/model.js';
import type { HaspSystem } from './system.js';

/** Tells the operator, and the remote whose work it concerns, why that work could not be done. */
export function reportFailure(system: HaspSystem, error: unknown, remote?: number): void {
  const cause = (error instanceof Error ? error.message : String(error)).toUpperCase();
  const message =
    error instanceof SpoolError && error.isFull ? 'SPOOL VOLUMES ARE FULL' : `ERROR -- ${cause}`;
  system.log(message);
  if (remote !== undefined) system.tellRemote(remote, message);
}
