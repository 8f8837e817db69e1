// $DA, $DN and $DQ (section 11.1, parts 1.3 and 1.4).
import type { Job } from '../../spool/model.js';
import { routeCode } from '../remotes.js';
import type { HaspSystem } from '../system.js';
import { type CommandRequest, InvalidOperand } from './command.js';

const QUEUES = { XEQ: 'EXEC', PRT: 'PRINT', PUN: 'PUNCH' } as const;

interface QueueEntry {
  readonly job: Job;
  readonly queue: keyof typeof QUEUES;
  /** The class in the execution queue, or the route code in the others. */
  readonly division: string;
  readonly routeCodes: readonly number[];
  readonly priority: number;
}

type Selection = (entry: QueueEntry) => boolean;

function jobInformation(job: Pick<Job, 'number' | 'name'>, state: string, priority: number): string {
  return `JOB ${job.number} ${job.name} ${state} PRIO ${priority}`;
}

function waitingEntries({ spool, activity }: HaspSystem): QueueEntry[] {
  const jobs = spool.jobsToRun().filter(({ id }) => id !== activity.executing?.id);
  const inProgress = activity.outputsInProgress;
  const outputs = spool.outputs().filter(({ id }) => !inProgress.includes(id));
  const entries = [
    ...jobs.map((job): QueueEntry => {
      const routeCodes = Object.values(job.routes).map(routeCode);
      return { job, queue: 'XEQ', division: job.jobClass, routeCodes, priority: job.priority };
    }),
    ...outputs.map(({ job, kind, route, priority }): QueueEntry => {
      const code = routeCode(route);
      return {
        job,
        queue: kind === 'print' ? 'PRT' : 'PUN',
        division: String(code),
        routeCodes: [code],
        priority,
      };
    }),
  ];
  // The sort is stable, so each queue keeps the order in which it is served.
  const rank = ({ queue, division }: QueueEntry): string =>
    `${Object.keys(QUEUES).indexOf(queue)}${division.padStart(2)}`;
  return entries.sort((left, right) => Number(rank(left) > rank(right)) - Number(rank(left) < rank(right)));
}

function readSelection(operand: string): Selection {
  const range = /^(\d{1,3})(?:-(\d{1,3}))?$/.exec(operand);
  if (range) {
    const last = Number(range[2] ?? range[1]);
    const first = Math.min(Number(range[1]), last);
    return ({ routeCodes }) => routeCodes.some((code) => code >= first && code <= last);
  }
  const execution = /^XEQ([A-Z0-9])?$/.exec(operand);
  if (execution) return ({ queue, division }) => queue === 'XEQ' && division === (execution[1] ?? division);
  if (/^PR(T|INT)$/.test(operand)) return ({ queue }) => queue === 'PRT';
  if (/^PUN(CH)?$/.test(operand)) return ({ queue }) => queue === 'PUN';
  // Nothing on this node holds a job.
  if (operand === 'HOLD') return () => false;
  throw new InvalidOperand(operand);
}

function selectedEntries({ operands, system }: CommandRequest): QueueEntry[] {
  const selections = operands.slice(1, 3).filter(Boolean).map(readSelection);
  return waitingEntries(system).filter((entry) => selections.every((selects) => selects(entry)));
}

function utilization({ spool }: HaspSystem): string {
  return `${spool.percentUsed} PERCENT SPOOL UTILIZATION`;
}

export function displayActive({ system }: CommandRequest): string[] {
  const { readers, executing, outputDevices } = system.activity;
  const responses = [
    ...[...readers].map(([device, job]) => jobInformation(job, `ON ${device}`, job.priority)),
    ...(executing ? [jobInformation(executing, `EXECUTING ${executing.jobClass}`, executing.priority)] : []),
    ...[...outputDevices].map(([device, { job, priority }]) => jobInformation(job, `ON ${device}`, priority)),
  ];
  return responses.length > 0 ? responses : ['NO ACTIVE JOBS'];
}

export function displayQueuedJobs(request: CommandRequest): string[] {
  const responses = selectedEntries(request).map(({ job, queue, division, priority }) => {
    const isDuplicate = queue === 'XEQ' && job.name === request.system.activity.executing?.name;
    return (
      jobInformation(job, `AWAITING ${QUEUES[queue]} ${division}`, priority) +
      (isDuplicate ? ' DUPLICATE' : '')
    );
  });
  return [...responses, utilization(request.system)];
}

export function displayQueueCounts(request: CommandRequest): string[] {
  const counts = new Map<string, number>();
  for (const { queue, division } of selectedEntries(request)) {
    const name = `${queue} ${division}`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...[...counts].map(([name, count]) => `${count} ${name}`), utilization(request.system)];
}
