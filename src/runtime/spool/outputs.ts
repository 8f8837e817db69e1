// The print and punch queues.
import type { SpoolDatabase } from './database.js';
import type { Checkpoint, NewOutput, Output, OutputKind, Route } from './model.js';
import { columnsOf, IN_LIST, jobOf, type JobRow, routeOf } from './rows.js';

interface OutputRow extends JobRow {
  output: number;
  kind: OutputKind;
  node: string;
  user: string;
  forms: string;
  is_special: number;
  checkpoint: string | null;
}

/** Which output a device takes (section 11.1, part 7.3). */
export type FormsMode = 'standard' | 'automatic' | 'operator' | 'any';

export interface OutputRequest {
  readonly route: Route;
  readonly kind: OutputKind;
  readonly mode: FormsMode;
  /** The forms in the device. */
  readonly forms: string;
  /** Outputs that other devices have. */
  readonly except: readonly number[];
}

const SELECT = `SELECT jobs.*, outputs.id AS output, kind, node, user, forms, is_special, checkpoint
  FROM outputs JOIN jobs ON jobs.id = job`;
const ORDER = 'priority DESC, outputs.id';
const WANTS_FORMS = "(is_special OR forms <> '')";
const CHOICES: Readonly<Record<FormsMode, string>> = {
  standard: `NOT is_special ORDER BY ${ORDER}`,
  automatic: `${WANTS_FORMS} ORDER BY forms <> ?, ${ORDER}`,
  operator: `${WANTS_FORMS} AND forms = ? ORDER BY ${ORDER}`,
  any: `TRUE ORDER BY ${ORDER}`,
};

function outputOf(row: OutputRow): Output {
  return {
    id: row.output,
    job: jobOf(row),
    kind: row.kind,
    route: routeOf(row.node, row.user),
    forms: row.forms,
    isSpecial: row.is_special !== 0,
    checkpoint: row.checkpoint === null ? undefined : (JSON.parse(row.checkpoint) as Checkpoint),
  };
}

export class Outputs {
  constructor(private readonly database: SpoolDatabase) {}

  get isEmpty(): boolean {
    return !this.database.first('SELECT 1 FROM outputs');
  }

  add(job: number, { kind, route, forms, isSpecial, parts }: NewOutput): void {
    const { database } = this;
    const insert = 'INSERT INTO outputs (job, kind, node, user, forms, is_special) VALUES (?, ?, ?, ?, ?, ?)';
    const output = database.run(insert, job, kind, ...columnsOf(route), forms, Number(isSpecial));
    const assign = `UPDATE data_sets SET role = 'output', output = ?, position = ?, forms = ?, copies = ?
      WHERE id = ?`;
    parts.forEach((part, position) =>
      database.run(assign, output, position, part.forms, part.copies, part.id),
    );
  }

  /** In the order in which they are taken. */
  all(): Output[] {
    return this.database.all<OutputRow>(`${SELECT} ORDER BY ${ORDER}`).map(outputOf);
  }

  /** The users on this node that output waits for. Each is found by one look in the index. */
  routes(): Set<string> {
    const after = "SELECT min(user) FROM outputs WHERE node = '' AND user >";
    const sql = `WITH RECURSIVE users(name) AS (
      SELECT (${after} '') UNION ALL SELECT (${after} name) FROM users WHERE name IS NOT NULL)
      SELECT name FROM users WHERE name IS NOT NULL`;
    return new Set(this.database.all<{ name: string }>(sql).map(({ name }) => name));
  }

  /** A job's punch file comes first, since its printout is what tells a workstation that the job is done. */
  forOtherNodes(): Output[] {
    const sql = `${SELECT} WHERE node > '' AND hold = '' ORDER BY priority DESC, job, kind = 'print'`;
    return this.database.all<OutputRow>(sql).map(outputOf);
  }

  ofJob(job: number): Output[] {
    return this.database.all<OutputRow>(`${SELECT} WHERE job = ? ORDER BY outputs.id`, job).map(outputOf);
  }

  next({ route, kind, mode, forms, except }: OutputRequest): Output | undefined {
    const choice = CHOICES[mode];
    const sql = `${SELECT} WHERE node = ? AND user = ? AND kind = ? AND hold = ''
      AND outputs.id NOT ${IN_LIST} AND ${choice} LIMIT 1`;
    const values = [
      ...columnsOf(route),
      kind,
      JSON.stringify(except),
      ...(choice.includes('?') ? [forms] : []),
    ];
    const row = this.database.first<OutputRow>(sql, ...values);
    return row && outputOf(row);
  }

  setCheckpoint(output: number, checkpoint: Checkpoint | undefined): void {
    const text = checkpoint ? JSON.stringify(checkpoint) : null;
    this.database.run('UPDATE outputs SET checkpoint = ? WHERE id = ?', text, output);
  }

  setRoute(output: number, route: Route): void {
    this.database.run('UPDATE outputs SET node = ?, user = ? WHERE id = ?', ...columnsOf(route), output);
  }

  delete(output: number): void {
    this.database.run('DELETE FROM outputs WHERE id = ?', output);
  }
}
