// Priorities from a job's estimates and its output (&RPRT, &RPRI, &XLIN and &XPRI in section 7.1).

export const MAX_PRIORITY = 15;

export interface PriorityTables {
  readonly minutes: readonly number[];
  readonly byMinutes: readonly number[];
  readonly lines: readonly number[];
  readonly byLines: readonly number[];
}

function stepsPassed(steps: readonly number[], value: number): number {
  return steps.filter((step) => value > step).length;
}

export function executionPriority(tables: PriorityTables, minutes: number, lines: number): number {
  const tentative = tables.byMinutes.at(stepsPassed(tables.minutes, minutes)) ?? 0;
  return Math.max(0, tentative - stepsPassed(tables.lines, lines));
}

export function outputPriority(tables: PriorityTables, lines: number): number {
  return tables.byLines.at(stepsPassed(tables.lines, lines)) ?? 0;
}
