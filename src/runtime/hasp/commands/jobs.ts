// The commands for jobs by number or by name (section 11.1, parts 1.5 and 1.6).
import type { Job } from '../../spool/model.js';
import { MAX_JOB_NUMBER } from '../../spool/spool.js';
import { MAX_PRIORITY } from '../priority.js';
import { purgeWaitingOutput } from '../purge.js';
import { belongsTo, isActive, isHeld, jobInformation, queueEntries, type QueueEntry } from '../queue.js';
import { LOCAL } from '../remotes.js';
import type { HaspSystem } from '../system.js';
import { stamped } from '../time.js';
import { type Command, type CommandRequest, invalid, isWithin, OK, rangeOf } from './command.js';

const MAX_RANGES = 5;
export const NOT_FOUND = 'JOB(S) NOT FOUND';

/** Takes the entries of one job, and gives the response. */
type JobAction = (system: HaspSystem, entries: readonly QueueEntry[]) => string;

/** The jobs that the source may act on, in order of number. A job's active entries come first. */
export function jobsWhere(
  { system, source }: Omit<CommandRequest, 'operands'>,
  isWanted: (job: QueueEntry['job']) => boolean,
): QueueEntry[][] {
  const jobs = new Map<number, QueueEntry[]>();
  for (const entry of queueEntries(system)) {
    const { job } = entry;
    if (!isWanted(job) || (source.remote !== LOCAL && !belongsTo(job, source.remote))) continue;
    const others = jobs.get(job.number) ?? [];
    jobs.set(job.number, isActive(entry) ? [entry, ...others] : [...others, entry]);
  }
  return [...jobs].sort(([left], [right]) => left - right).map(([, entries]) => entries);
}

function nameIn(operand: string): string {
  return /^'([^' ]{1,8})'$/.exec(operand)?.[1].toUpperCase() ?? invalid(operand);
}

/** Changes the job as it stands now, since a command before this one in a list may have moved it on. */
function change(system: HaspSystem, entry: QueueEntry, changes: (job: Job) => Partial<Job>): QueueEntry {
  const job = system.spool.job(entry.job.id);
  if (!job || entry.phase === 'input') return entry;
  const changed = { ...job, ...changes(job) };
  system.spool.updateJob(changed);
  return { ...entry, job: changed };
}

function setHold(system: HaspSystem, entry: QueueEntry, isToHold: boolean): QueueEntry {
  if (entry.phase === 'input') entry.job.isHeld = isToHold;
  return change(system, entry, () => ({ hold: isToHold ? 'job' : '' }));
}

const display: JobAction = (system, [entry]) => jobInformation(system, entry);

const hold: JobAction = (system, [entry]) => jobInformation(system, setHold(system, entry, true));

const release: JobAction = (system, [entry]) => {
  const wasHeld = isHeld(entry);
  setHold(system, entry, false);
  return `JOB ${entry.job.number} ${wasHeld ? 'RELEASED' : 'NOT HELD'}`;
};

const restart: JobAction = (system, [entry]) => {
  if (entry.phase !== 'execution' || !entry.running) return `JOB ${entry.job.number} NOT RESTARTABLE`;
  entry.running.isToRestart = true;
  return jobInformation(system, entry);
};

/** A job that has not run is listed. One that has is purged, at once or after what it is doing. */
function remove(system: HaspSystem, entries: readonly QueueEntry[], isAtOnce: boolean): string {
  const [entry] = entries;
  const response = jobInformation(system, entry, true);
  if (entry.phase === 'input') entry.job.delete('CANCELLED BY THE OPERATOR');
  else if (entry.phase === 'output') {
    purgeWaitingOutput(system, entry.job);
    for (const other of entries) if (isAtOnce && other.phase === 'output') other.task?.takeOff('DELETED');
  } else if (entry.running) {
    entry.running.isToRestart = false;
    setHold(system, entry, false);
    if (isAtOnce) entry.running.cancel({ keepsOutput: false });
    else system.purging.add(entry.job.id);
  } else {
    const note = stamped(system.now(), `JOB ${entry.job.number} DELETED`);
    change(system, entry, ({ details }) => ({
      hold: '',
      details: { ...details, isDeleted: true, log: [...details.log, note] },
    }));
    system.execution.admit(entry.job.id);
  }
  return response;
}

function forJobs(action: JobAction): Command {
  return (request) => {
    const { operands, system } = request;
    let jobs: QueueEntry[][];
    if (operands[0].startsWith("'")) {
      const name = nameIn(operands[0]);
      jobs = jobsWhere(request, (job) => job.name === name);
      if (jobs.length === 0) return [`${name} NOT FOUND`];
      if (jobs.length > 1)
        return [`MULTIPLE JOBS WITH ${name}`, ...jobs.map((entries) => display(system, entries))];
    } else {
      const ranges = operands
        .slice(0, MAX_RANGES)
        .map((text) => rangeOf(text.replace(/^J[A-Z]*/, '')) ?? invalid(text));
      jobs = jobsWhere(request, ({ number }) => ranges.some((range) => isWithin(range, number)));
    }
    // No initiator may start on a job of the list because one before it has ended.
    const responses = system.execution.withoutDispatch(() => jobs.map((entries) => action(system, entries)));
    return responses.length > 0 ? responses : [NOT_FOUND];
  };
}

export const displayJobs = forJobs(display);
export const holdJobs = forJobs(hold);
export const releaseJobs = forJobs(release);
export const restartJobs = forJobs(restart);
export const cancelJobs = forJobs((system, entries) => remove(system, entries, true));
export const stopJobs = forJobs((system, entries) => remove(system, entries, false));

/** Anyone may see any job by its name. */
export function displayNamedJobs({ operands, system, source }: CommandRequest): string[] {
  const name = nameIn(operands[0]);
  const jobs = jobsWhere({ system, source: { ...source, remote: LOCAL } }, (job) => job.name === name);
  return jobs.length > 0 ? jobs.map((entries) => display(system, entries)) : [`${name} NOT FOUND`];
}

function readChange(operand: string): (job: Job) => Partial<Job> {
  const jobClass = /^C[A-Z]*=([A-Z0-9])$/.exec(operand)?.[1];
  if (jobClass) return () => ({ jobClass });
  const [, sign, amount] = /^P[A-Z]*=([+-]?)(\d{1,2})$/.exec(operand) ?? invalid(operand);
  return ({ priority }) => ({
    priority: Math.min(MAX_PRIORITY, Math.max(0, (sign ? priority : 0) + Number(sign + amount))),
  });
}

export function setJob(request: CommandRequest): string[] {
  const { system } = request;
  const [first, ...settings] = request.operands;
  const number = Number(/^J[A-Z]*(\d{1,4})$/.exec(first)?.[1]);
  if (!(number >= 1 && number <= MAX_JOB_NUMBER)) invalid(first);
  if (settings.length === 0) {
    system.spool.setNextJobNumber(number);
    return [OK];
  }
  const changes = settings.map(readChange);
  const entry = jobsWhere(request, (job) => job.number === number).at(0)?.[0];
  if (!entry) return [NOT_FOUND];
  const changed = isActive(entry)
    ? entry
    : changes.reduce<QueueEntry>((last, next) => change(system, last, next), entry);
  return [jobInformation(system, changed)];
}

/** OS's `C jobname`, which the manual uses beside $E. Unlike $C, it lets the job's output print. */
export function cancelExecution({ operands: [name], system }: CommandRequest): string[] {
  const running = system.execution.running.find(({ job }) => job.name === name);
  running?.cancel({ keepsOutput: true });
  return [running ? `IEE301I ${name} CANCEL COMMAND ACCEPTED` : `IEE341I ${name} NOT ACTIVE`];
}
