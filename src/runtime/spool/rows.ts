// Between the spool's rows and its model.
import type { Hold, Job, JobDetails, OutputKind, Route } from './model.js';

type RouteColumns = Record<`${'origin' | OutputKind}_${'node' | 'user'}`, string>;

export interface JobRow extends RouteColumns {
  id: number;
  number: number;
  name: string;
  class: string;
  priority: number;
  hold: Hold;
  entered_at: number;
  details: string;
}

/** Takes a JSON array. */
export const IN_LIST = 'IN (SELECT value FROM json_each(?))';

export function routeOf(node: string, user: string): Route {
  return node === '' ? { user } : { node, user };
}

export function columnsOf({ node = '', user }: Route): [string, string] {
  return [node, user];
}

export function jobOf(row: JobRow): Job {
  return {
    id: row.id,
    number: row.number,
    name: row.name,
    jobClass: row.class,
    priority: row.priority,
    hold: row.hold,
    origin: routeOf(row.origin_node, row.origin_user),
    routes: {
      print: routeOf(row.print_node, row.print_user),
      punch: routeOf(row.punch_node, row.punch_user),
    },
    enteredAt: row.entered_at,
    details: JSON.parse(row.details) as JobDetails,
  };
}
