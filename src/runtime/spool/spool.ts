// The job queue. A job changes phase in one transaction, and which device or initiator has it is not stored,
// so after a crash everything stands in the queue that it last entered.
import { BLOCK_BYTES } from './blocks.js';
import { DataSets } from './data-sets.js';
import { SpoolDatabase } from './database.js';
import { KeptMessages } from './messages.js';
import { type Hold, type Job, type JobDescription, type NewOutput, SpoolError } from './model.js';
import { Outputs } from './outputs.js';
import { columnsOf, IN_LIST, jobOf, type JobRow } from './rows.js';

export const MAX_JOB_NUMBER = 9999;

export interface SpoolOptions {
  /** The most that the spool may hold, if less than its disk. */
  readonly maxBytes?: number;
}

export interface JobRequest {
  /** Any, if none is given. */
  readonly jobClass?: string;
  readonly except: readonly number[];
  readonly exceptNames: readonly string[];
}

/** A priority from `low` up rises by one every `milliseconds`, until it is `high`. */
export interface Aging {
  readonly milliseconds: number;
  readonly low: number;
  readonly high: number;
}

const SELECT_AWAITING = "SELECT * FROM jobs WHERE phase = 'execution'";
const JOB_ORDER = 'ORDER BY priority DESC, id';
const EXECUTE_AT = "json_extract(details, '$.executeAt')";
const LAST_JOB_NUMBER = 'job number';

export class Spool {
  /** For another system that keeps its tables in the same file. */
  readonly database: SpoolDatabase;
  readonly dataSets: DataSets;
  readonly outputs: Outputs;
  readonly messages: KeptMessages;

  /** Opens or makes the spool at `path`, or one in memory, and drops what a crash left half done. */
  constructor(path: string | undefined, { maxBytes }: SpoolOptions = {}) {
    this.database = new SpoolDatabase(path, maxBytes);
    this.dataSets = new DataSets(this.database);
    this.outputs = new Outputs(this.database);
    this.messages = new KeptMessages(this.database);
    try {
      this.database.run("DELETE FROM jobs WHERE phase = 'input'");
      this.database.run("DELETE FROM data_sets WHERE role = 'work'");
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get freeBytes(): number {
    return this.database.freeBytes;
  }

  /** There is no room for another block. */
  get isFull(): boolean {
    return this.database.freeBytes < BLOCK_BYTES;
  }

  get percentUsed(): number {
    const { usedBytes, freeBytes } = this.database;
    return Math.floor((100 * usedBytes) / (usedBytes + Math.max(0, freeBytes)));
  }

  get jobCount(): number {
    return this.database.first<{ count: number }>('SELECT count(*) AS count FROM jobs')?.count ?? 0;
  }

  /** What the operator has set, and a restart must not forget. */
  setting(name: string): string | undefined {
    return this.database.first<{ value: string }>('SELECT value FROM settings WHERE name = ?', name)?.value;
  }

  setSetting(name: string, value: string | undefined): void {
    if (value === undefined) this.database.run('DELETE FROM settings WHERE name = ?', name);
    else this.database.run('INSERT OR REPLACE INTO settings VALUES (?, ?)', name, value);
  }

  setNextJobNumber(number: number): void {
    this.setSetting(LAST_JOB_NUMBER, String(number - 1));
  }

  /** Starts a job under the `wanted` number or the next free one. Until `commitJob` it would not outlive the process. */
  beginJob(maxJobs: number = MAX_JOB_NUMBER, wanted: number = 0): Pick<Job, 'id' | 'number'> {
    const { database } = this;
    return database.transaction(() => {
      const next = this.freeJobNumber(Math.min(maxJobs, MAX_JOB_NUMBER));
      const isFree =
        wanted >= 1 &&
        wanted <= MAX_JOB_NUMBER &&
        !database.first('SELECT 1 FROM jobs WHERE number = ?', wanted);
      const number = isFree ? wanted : next;
      if (!isFree) this.setNextJobNumber(number + 1);
      return { id: database.run("INSERT INTO jobs (number, phase) VALUES (?, 'input')", number), number };
    });
  }

  /** Queues a job for execution. When this returns, the job is on the disk and may be acknowledged. */
  commitJob(id: number, job: JobDescription): void {
    const sql = `UPDATE jobs SET phase = 'execution', name = ?, entered_at = ?, aged_at = ?, origin_node = ?,
      origin_user = ? WHERE id = ?`;
    this.database.durableTransaction(() => {
      this.database.run(sql, job.name, job.enteredAt, job.enteredAt, ...columnsOf(job.origin), id);
      this.updateJob({ ...job, id });
    });
  }

  /** Stores the job's class, priority, hold, routes and details. */
  updateJob({ id, jobClass, priority, hold, routes, details }: Omit<Job, 'number'>): void {
    const sql = `UPDATE jobs SET class = ?, priority = ?, hold = ?, details = ?, print_node = ?, print_user = ?,
      punch_node = ?, punch_user = ? WHERE id = ?`;
    const columns = [routes.print, routes.punch].flatMap(columnsOf);
    this.database.run(sql, jobClass, priority, hold, JSON.stringify(details), ...columns, id);
  }

  /** False if no job had the first hold. */
  changeHolds(from: Hold, to: Hold): boolean {
    const where = "WHERE hold = ? AND phase <> 'input'";
    const isFound = this.database.first(`SELECT 1 FROM jobs ${where}`, from) !== undefined;
    this.database.run(`UPDATE jobs SET hold = ? ${where}`, to, from);
    return isFound;
  }

  age(now: number, { milliseconds, low, high }: Aging): void {
    const steps = 'CAST((? - aged_at) / ? AS INTEGER)';
    const sql = `UPDATE jobs SET aged_at = CAST(aged_at + ? * ${steps} AS INTEGER),
      priority = iif(priority >= ? AND priority < ?, min(?, priority + ${steps}), priority)
      WHERE phase <> 'input' AND aged_at <= ?`;
    const span = [now, milliseconds];
    this.database.run(sql, milliseconds, ...span, low, high, high, ...span, now - milliseconds);
  }

  deleteJob(id: number): void {
    this.database.run('DELETE FROM jobs WHERE id = ?', id);
    this.shrinkIfEmpty();
  }

  shrinkIfEmpty(): void {
    const { database } = this;
    if (!database.first('SELECT 1 FROM jobs') && !database.first('SELECT 1 FROM data_sets'))
      database.shrink();
  }

  job(id: number): Job | undefined {
    const row = this.database.first<JobRow>("SELECT * FROM jobs WHERE id = ? AND phase <> 'input'", id);
    return row && jobOf(row);
  }

  jobNumbered(number: number): Job | undefined {
    const row = this.database.first<JobRow>(
      "SELECT * FROM jobs WHERE number = ? AND phase <> 'input'",
      number,
    );
    return row && jobOf(row);
  }

  isStillToRun(id: number): boolean {
    return this.database.first(`${SELECT_AWAITING} AND id = ?`, id) !== undefined;
  }

  /** The jobs that have not finished execution, in the order in which they are taken. */
  jobsToRun(): Job[] {
    return this.database.all<JobRow>(`${SELECT_AWAITING} ${JOB_ORDER}`).map(jobOf);
  }

  jobsForOtherNodes(): Job[] {
    const sql = `${SELECT_AWAITING} AND hold = '' AND ${EXECUTE_AT} IS NOT NULL ${JOB_ORDER}`;
    return this.database
      .all<JobRow>(sql)
      .map(jobOf)
      .filter(({ details }) => !details.isDeleted);
  }

  nextJobToRun({ jobClass, except, exceptNames }: JobRequest): Job | undefined {
    const sql = `${SELECT_AWAITING} AND hold = '' AND class = ifnull(?, class) AND id NOT ${IN_LIST}
      AND name NOT ${IN_LIST} AND ${EXECUTE_AT} IS NULL ${JOB_ORDER} LIMIT 1`;
    const row = this.database.first<JobRow>(
      sql,
      jobClass ?? null,
      JSON.stringify(except),
      JSON.stringify(exceptNames),
    );
    return row && jobOf(row);
  }

  /** Queues all of a job's output at once, and deletes its other data sets. */
  finishExecution(job: Job, outputs: readonly NewOutput[], isDurable: boolean = false): void {
    const { database } = this;
    const changes = (): void => {
      this.updateJob(job);
      for (const output of outputs) this.outputs.add(job.id, output);
      database.run('DELETE FROM data_sets WHERE job = ? AND output IS NULL', job.id);
      database.run("UPDATE jobs SET phase = 'output' WHERE id = ?", job.id);
    };
    if (isDurable) database.durableTransaction(changes);
    else database.transaction(changes);
  }

  close(): void {
    this.database.close();
  }

  private freeJobNumber(maxJobs: number): number {
    const { database } = this;
    if (this.jobCount >= maxJobs) {
      throw new SpoolError(`the spool is full: it holds ${maxJobs} jobs`, database.file, true);
    }
    let number = Number(this.setting(LAST_JOB_NUMBER) ?? 0);
    do number = (number % MAX_JOB_NUMBER) + 1;
    while (database.first('SELECT 1 FROM jobs WHERE number = ?', number));
    return number;
  }
}
