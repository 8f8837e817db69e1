// The state of the node as plain data, for whoever only looks.
import type { Status, Unit } from './devices.js';
import { isHeld, queueEntries, stateOf } from './queue.js';
import { LOCAL } from './remotes.js';
import type { HaspSystem } from './system.js';

export interface UnitSnapshot {
  readonly name: string;
  readonly status: Status;
}

export interface JobSnapshot {
  /** The spool's own, which is never used again. */
  readonly id: number;
  readonly number: number;
  readonly name: string;
  readonly phase: 'input' | 'execution' | 'output';
  /** As $DN and $DA give it: `AWAITING PRINT 4`. */
  readonly state: string;
  readonly priority: number;
  readonly isHeld: boolean;
}

export interface NodeSnapshot {
  readonly isDrained: boolean;
  readonly percentUsed: number;
  readonly jobs: readonly JobSnapshot[];
  readonly initiators: readonly (UnitSnapshot & { readonly classes: string; readonly job?: number })[];
  readonly lines: readonly (UnitSnapshot & { readonly remote?: number })[];
  readonly localDevices: readonly UnitSnapshot[];
  readonly remotes: readonly {
    readonly number: number;
    readonly line?: string;
    readonly devices: readonly UnitSnapshot[];
  }[];
}

function unitSnapshot({ name, status }: Unit): UnitSnapshot {
  return { name, status };
}

export function snapshotOf(system: HaspSystem): NodeSnapshot {
  const { devices, execution, settings } = system;
  return {
    isDrained: system.isDrained,
    percentUsed: system.spool.percentUsed,
    jobs: queueEntries(system).map((entry) => {
      const { id, number, name, priority } = entry.job;
      return { id, number, name, phase: entry.phase, state: stateOf(entry), priority, isHeld: isHeld(entry) };
    }),
    initiators: execution.initiators.map((unit) => ({
      ...unitSnapshot(unit),
      classes: unit.classes,
      job: unit.running?.job.number,
    })),
    lines: devices.lines.map((line) => ({ ...unitSnapshot(line), remote: line.session?.remote })),
    localDevices: devices.listedAt(LOCAL).map(unitSnapshot),
    remotes: settings.remotes.map(({ number }) => ({
      number,
      line: devices.lineOf(number)?.name,
      devices: devices.listedAt(number).map(unitSnapshot),
    })),
  };
}
