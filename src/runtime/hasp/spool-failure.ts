import { SpoolError } from '../spool/model.js';
import { announce, type HaspSystem } from './system.js';

export const SPOOL_FULL = 'SPOOL VOLUMES ARE FULL';

/** Says why work could not be done. */
export function reportFailure(system: HaspSystem, error: unknown, remote?: number): void {
  const cause = (error instanceof Error ? error.message : String(error)).toUpperCase();
  announce(system, error instanceof SpoolError && error.isFull ? SPOOL_FULL : `ERROR -- ${cause}`, remote);
}
