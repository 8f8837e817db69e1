import { SECOND } from '../clock/scheduler.js';
import type { Machine } from './machine.js';

/** A clause on the units that a running program has just been testing, if there are any. */
export function describePolling<C>({ state, units, clock, readers, line }: Machine<C>): string[] {
  if (state === 'waiting') return [];
  const polled = units.filter((unit) => clock.now - unit.lastSensed < SECOND);
  const names = polled.map((unit) => {
    const isStopped = readers.some((reader) => reader === unit && !reader.isReady);
    const isCutOff = unit === line && !line.isConnected;
    return `the ${unit.name}${isStopped || isCutOff ? ' (not ready)' : ''}`;
  });
  return names.length > 0 ? [`it is testing ${names.join(' and ')}`] : [];
}
