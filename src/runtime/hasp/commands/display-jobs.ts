// The job queue commands (section 11.1, part 1.4).
import { showForms } from '../forms.js';
import { isActive, isHeld, jobInformation, queueEntries, type QueueEntry } from '../queue.js';
import { routeCode } from '../remotes.js';
import type { HaspSystem } from '../system.js';
import { type CommandRequest, invalid, isWithin, OK, rangeOf } from './command.js';

const QUEUES = ['XEQ', 'PRT', 'PUN'] as const;

interface Waiting {
  readonly entry: QueueEntry;
  readonly queue: (typeof QUEUES)[number];
  /** The class in the execution queue, or the route code in the others. */
  readonly division: string;
  readonly routeCodes: readonly number[];
}

type Selection = (waiting: Waiting) => boolean;

function waitingEntries(system: HaspSystem): Waiting[] {
  const waiting = queueEntries(system).flatMap((entry): Waiting[] => {
    if (entry.phase === 'input' || isActive(entry)) return [];
    if (entry.phase === 'execution') {
      const { jobClass, routes } = entry.job;
      return [{ entry, queue: 'XEQ', division: jobClass, routeCodes: Object.values(routes).map(routeCode) }];
    }
    const code = routeCode(entry.output.route);
    return [
      {
        entry,
        queue: entry.output.kind === 'print' ? 'PRT' : 'PUN',
        division: String(code),
        routeCodes: [code],
      },
    ];
  });
  // The sort is stable, so each queue keeps the order in which it is served.
  const rank = ({ queue, division }: Waiting): string => `${QUEUES.indexOf(queue)}${division.padStart(2)}`;
  return waiting.sort((left, right) => Number(rank(left) > rank(right)) - Number(rank(left) < rank(right)));
}

function readSelection(operand: string): Selection {
  const range = rangeOf(operand);
  if (range) return ({ routeCodes }) => routeCodes.some((code) => isWithin(range, code));
  const execution = /^XEQ([A-Z0-9])?$/.exec(operand);
  if (execution) return ({ queue, division }) => queue === 'XEQ' && division === (execution[1] ?? division);
  if (/^PR(T|INT)$/.test(operand)) return ({ queue }) => queue === 'PRT';
  if (/^PUN(CH)?$/.test(operand)) return ({ queue }) => queue === 'PUN';
  return operand === 'HOLD' ? ({ entry }) => isHeld(entry) : invalid(operand);
}

function selectedEntries({ operands, system }: CommandRequest): Waiting[] {
  const selections = operands.slice(1, 3).filter(Boolean).map(readSelection);
  return waitingEntries(system).filter((entry) => selections.every((selects) => selects(entry)));
}

function utilization({ spool }: HaspSystem): string {
  return `${spool.percentUsed} PERCENT SPOOL UTILIZATION`;
}

function tally(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, count]) => `${count} ${name}`);
}

export function displayActive({ system }: CommandRequest): string[] {
  const responses = queueEntries(system)
    .filter(isActive)
    .map((entry) => jobInformation(system, entry));
  return responses.length > 0 ? responses : ['NO ACTIVE JOBS'];
}

export function displayQueuedJobs(request: CommandRequest): string[] {
  const { system } = request;
  return [...selectedEntries(request).map(({ entry }) => jobInformation(system, entry)), utilization(system)];
}

export function displayQueueCounts(request: CommandRequest): string[] {
  const names = selectedEntries(request).map(({ queue, division }) => `${queue} ${division}`);
  return [...tally(names), utilization(request.system)];
}

/** Without a range, the queues of the place that asks. */
export function displayForms({ operands, system, source }: CommandRequest): string[] {
  const range = rangeOf(operands.at(1) ?? String(source.remote)) ?? invalid(operands[1]);
  const names = waitingEntries(system).flatMap(({ entry, queue, division }) => {
    if (entry.phase !== 'output' || !isWithin(range, Number(division))) return [];
    const { forms, isSpecial } = entry.output;
    return isSpecial || forms !== '' ? [`FORM ${showForms(forms)} ${queue} ${division}`] : [];
  });
  return names.length > 0 ? tally(names) : ['NO JOBS QUEUED ON FORMS'];
}

export function holdAll({ system }: CommandRequest): string[] {
  system.spool.changeHolds('', 'queue');
  return [OK];
}

export function releaseAll({ system }: CommandRequest): string[] {
  return [system.spool.changeHolds('queue', '') ? OK : 'QUEUE NOT HELD'];
}
