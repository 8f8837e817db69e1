// The purge processor (section 4.4), and the ways in which a job comes to it early.
import type { Job, Output } from '../spool/model.js';
import { accountingCard } from './accounting.js';
import type { HaspSystem } from './system.js';

/** Deletes output that has been delivered or is not wanted, and with the last of it the job. */
export function finishOutput(
  system: HaspSystem,
  { id, kind, job: { id: jobId } }: Output,
  milliseconds: number,
): void {
  const { spool } = system;
  const outputs = spool.outputs.ofJob(jobId);
  const [{ job: before }] = outputs;
  const { used } = before.details;
  const job = {
    ...before,
    details: { ...before.details, used: { ...used, [kind]: used[kind] + milliseconds } },
  };
  if (outputs.length > 1) {
    return spool.database.transaction(() => {
      spool.outputs.delete(id);
      spool.updateJob(job);
    });
  }
  if (system.settings.hasAccounting)
    system.punchAccountingCard(accountingCard(job, system.now(), system.codePage));
  spool.deleteJob(job.id);
  system.purging.delete(job.id);
  system.log(`JOB ${job.number} IS PURGED`);
}

/** For a job that has run. What a device has is purged when the device is done with it. */
export function purgeWaitingOutput(system: HaspSystem, job: Job): void {
  const active = [...system.devices.tasks].map(({ output }) => output.id);
  system.purging.add(job.id);
  for (const output of system.spool.outputs.ofJob(job.id)) {
    if (!active.includes(output.id)) finishOutput(system, output, 0);
  }
}
