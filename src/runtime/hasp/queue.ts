// Where each job stands, for the commands that display and select jobs, and for snapshots.
import type { Job, Output, OutputKind, Route } from '../spool/model.js';
import { routeCode } from './remotes.js';
import type { HaspSystem } from './system.js';
import type { InitiatorWork, JobOnReader, OutputWork } from './work.js';

interface Identity extends Pick<Job, 'id' | 'number' | 'name' | 'priority'> {
  readonly routes: Readonly<Record<OutputKind, Route>>;
}

/** A job has one entry until it has run, and then one for each of its outputs. */
export type QueueEntry =
  | { readonly phase: 'input'; readonly job: JobOnReader; readonly device: string }
  | { readonly phase: 'execution'; readonly job: Job; readonly running?: InitiatorWork }
  | { readonly phase: 'output'; readonly job: Job; readonly output: Output; readonly task?: OutputWork };

/** By phase, and within a phase in the order in which the jobs are taken. */
export function queueEntries(system: HaspSystem): QueueEntry[] {
  const { spool, devices, execution } = system;
  system.age();
  const running = new Map(execution.running.map((run) => [run.job.id, run]));
  const tasks = new Map([...devices.tasks].map((task) => [task.output.id, task]));
  return [
    ...devices.readers.flatMap(({ input, name }): QueueEntry[] =>
      input?.job ? [{ phase: 'input', job: input.job, device: name }] : [],
    ),
    ...spool
      .jobsToRun()
      .map((job): QueueEntry => ({ phase: 'execution', job, running: running.get(job.id) })),
    ...spool.outputs.all().map((output): QueueEntry => ({
      phase: 'output',
      job: output.job,
      output,
      task: tasks.get(output.id),
    })),
  ];
}

export function isActive(entry: QueueEntry): boolean {
  return entry.phase === 'input' || (entry.phase === 'execution' ? entry.running : entry.task) !== undefined;
}

export function isHeld(entry: QueueEntry): boolean {
  return entry.phase === 'input' ? entry.job.isHeld : entry.job.hold !== '';
}

/** A job belongs to the remotes that its print and punch are routed to (section 11.1, part 7.2). */
export function belongsTo({ routes }: Identity, remote: number): boolean {
  return Object.values(routes).some((route) => routeCode(route) === remote);
}

export function stateOf(entry: QueueEntry): string {
  if (entry.phase === 'input') return `ON ${entry.device}`;
  if (entry.phase === 'execution' && entry.job.details.executeAt)
    return `AWAITING XMIT ${entry.job.details.executeAt.node}`;
  if (entry.phase === 'execution')
    return `${entry.running ? 'EXECUTING' : 'AWAITING EXEC'} ${entry.job.jobClass}`;
  const { task, output } = entry;
  if (output.route.node !== undefined) return `AWAITING XMIT ${output.route.node}`;
  return task ? `ON ${task.device.name}` : `AWAITING ${output.kind.toUpperCase()} ${routeCode(output.route)}`;
}

/** The job information response of section 11.1, part 1.3. */
export function jobInformation(system: HaspSystem, entry: QueueEntry, isPurging?: boolean): string {
  const { id, number, name, priority } = entry.job;
  const awaitsTwin =
    entry.phase === 'execution' &&
    !entry.running &&
    system.execution.running.some(({ job }) => job.name === name);
  const flags = { HOLD: isHeld(entry), PURGE: isPurging ?? system.purging.has(id), DUPLICATE: awaitsTwin };
  const raised = Object.entries(flags).flatMap(([flag, isRaised]) => (isRaised ? [flag] : []));
  return [`JOB ${number} ${name} ${stateOf(entry)} PRIO ${priority}`, ...raised].join(' ');
}
