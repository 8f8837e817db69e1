// The job queue. A job changes phase in one transaction, and which device or initiator has it is not stored,
// so after a crash everything stands in the queue that it last entered.
import { BLOCK_BYTES } from './blocks.js';
import { DataSets } from './data-sets.js';
import { SpoolDatabase } from './database.js';
import {
  type Job,
  type JobDescription,
  type JobDetails,
  type NewOutput,
  type Output,
  type OutputKind,
  type Route,
  SpoolError,
} from './model.js';

export const MAX_JOB_NUMBER = 9999;

export interface SpoolOptions {
  /** The most that the spool may hold, if less than its disk. */
  readonly maxBytes?: number;
}

type RouteColumns = Record<`${'origin' | OutputKind}_${'node' | 'user'}`, string>;

interface JobRow extends RouteColumns {
  id: number;
  number: number;
  name: string;
  class: string;
  priority: number;
  entered_at: number;
  details: string;
}

interface OutputRow extends JobRow {
  output: number;
  kind: OutputKind;
  node: string;
  user: string;
  output_priority: number;
}

const SELECT_OUTPUTS = `SELECT jobs.*, outputs.id AS output, kind, node, user, outputs.priority AS output_priority
  FROM outputs JOIN jobs ON jobs.id = job`;
const OUTPUT_ORDER = 'ORDER BY outputs.priority DESC, outputs.id';
const SELECT_AWAITING = "SELECT * FROM jobs WHERE phase = 'execution'";
const JOB_ORDER = 'ORDER BY priority DESC, id';
const NOT_IN_LIST = 'NOT IN (SELECT value FROM json_each(?))';

function routeOf(node: string, user: string): Route {
  return node === '' ? { user } : { node, user };
}

function columnsOf({ node = '', user }: Route): [string, string] {
  return [node, user];
}

function jobOf(row: JobRow): Job {
  return {
    id: row.id,
    number: row.number,
    name: row.name,
    jobClass: row.class,
    priority: row.priority,
    origin: routeOf(row.origin_node, row.origin_user),
    routes: {
      print: routeOf(row.print_node, row.print_user),
      punch: routeOf(row.punch_node, row.punch_user),
    },
    enteredAt: row.entered_at,
    details: JSON.parse(row.details) as JobDetails,
  };
}

function outputOf(row: OutputRow): Output {
  const route = routeOf(row.node, row.user);
  return { id: row.output, job: jobOf(row), kind: row.kind, route, priority: row.output_priority };
}

export class Spool {
  readonly dataSets: DataSets;
  private readonly database: SpoolDatabase;

  /** Opens or makes the spool at `path`, or one in memory, and drops what a crash left half done. */
  constructor(path: string | undefined, { maxBytes }: SpoolOptions = {}) {
    this.database = new SpoolDatabase(path, maxBytes);
    this.dataSets = new DataSets(this.database);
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

  /** Starts a job under the next free number. Until `commitJob` it would not outlive the process. */
  beginJob(): Pick<Job, 'id' | 'number'> {
    const { database } = this;
    return database.transaction(() => {
      const number = this.freeJobNumber();
      database.run("UPDATE counters SET value = ? WHERE name = 'job number'", number);
      return { id: database.run("INSERT INTO jobs (number, phase) VALUES (?, 'input')", number), number };
    });
  }

  /** Queues a job for execution. When this returns, the job is on the disk and may be acknowledged. */
  commitJob(id: number, job: JobDescription): void {
    const sql = `UPDATE jobs SET phase = 'execution', name = ?, class = ?, priority = ?, entered_at = ?,
      details = ?, origin_node = ?, origin_user = ?, print_node = ?, print_user = ?, punch_node = ?,
      punch_user = ? WHERE id = ?`;
    const routes = [job.origin, job.routes.print, job.routes.punch].flatMap(columnsOf);
    const values = [job.name, job.jobClass, job.priority, job.enteredAt, JSON.stringify(job.details)];
    this.database.durableTransaction(() => this.database.run(sql, ...values, ...routes, id));
  }

  deleteJob(id: number): void {
    this.database.run('DELETE FROM jobs WHERE id = ?', id);
    if (!this.database.first('SELECT 1 FROM jobs')) this.database.shrink();
  }

  /** The jobs that have not finished execution, in the order in which they are taken. */
  jobsToRun(): Job[] {
    return this.database.all<JobRow>(`${SELECT_AWAITING} ${JOB_ORDER}`).map(jobOf);
  }

  nextJobToRun(except: readonly number[]): Job | undefined {
    const sql = `${SELECT_AWAITING} AND id ${NOT_IN_LIST} ${JOB_ORDER} LIMIT 1`;
    const row = this.database.first<JobRow>(sql, JSON.stringify(except));
    return row && jobOf(row);
  }

  /** Queues all of a job's output at once, and deletes its other data sets. */
  finishExecution(job: number, outputs: readonly NewOutput[]): void {
    const { database } = this;
    database.transaction(() => {
      for (const { kind, route, priority, dataSets } of outputs) {
        const insert = 'INSERT INTO outputs (job, kind, node, user, priority) VALUES (?, ?, ?, ?, ?)';
        const output = database.run(insert, job, kind, ...columnsOf(route), priority);
        const assign = "UPDATE data_sets SET role = 'output', output = ?, position = ? WHERE id = ?";
        dataSets.forEach((dataSet, position) => database.run(assign, output, position, dataSet));
      }
      database.run('DELETE FROM data_sets WHERE job = ? AND output IS NULL', job);
      database.run("UPDATE jobs SET phase = 'output' WHERE id = ?", job);
    });
  }

  outputs(): Output[] {
    return this.database.all<OutputRow>(`${SELECT_OUTPUTS} ${OUTPUT_ORDER}`).map(outputOf);
  }

  nextOutput(route: Route, kind: OutputKind, except: readonly number[] = []): Output | undefined {
    const where = `WHERE node = ? AND user = ? AND kind = ? AND outputs.id ${NOT_IN_LIST}`;
    const sql = `${SELECT_OUTPUTS} ${where} ${OUTPUT_ORDER} LIMIT 1`;
    const row = this.database.first<OutputRow>(sql, ...columnsOf(route), kind, JSON.stringify(except));
    return row && outputOf(row);
  }

  /** Deletes output that its receiver has acknowledged. True if it was the job's last, and the job is gone. */
  deleteOutput({ id, job }: Output): boolean {
    const { database } = this;
    const isLast = !database.first('SELECT 1 FROM outputs WHERE job = ? AND id <> ?', job.id, id);
    if (isLast) this.deleteJob(job.id);
    else database.run('DELETE FROM outputs WHERE id = ?', id);
    return isLast;
  }

  close(): void {
    this.database.close();
  }

  private freeJobNumber(): number {
    const { database } = this;
    const last = database.first<{ value: number }>("SELECT value FROM counters WHERE name = 'job number'");
    for (let step = 0; step < MAX_JOB_NUMBER; step++) {
      const number = (((last?.value ?? 0) + step) % MAX_JOB_NUMBER) + 1;
      if (!database.first('SELECT 1 FROM jobs WHERE number = ?', number)) return number;
    }
    throw new SpoolError(`the spool is full: it holds ${MAX_JOB_NUMBER} jobs`, database.file, true);
  }
}
