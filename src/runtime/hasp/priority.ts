// HASP's default priorities (&RPRT, &RPRI, &XLIN and &XPRI in section 7.1): small jobs go first.

export const MAX_PRIORITY = 15;
const BEST_COMPUTED = 9;
const MINUTE_STEPS = [2, 5, 15];
const LINE_STEPS = [2000, 5000, 15_000];

function stepsPassed(steps: readonly number[], value: number): number {
  return steps.filter((step) => value > step).length;
}

export function executionPriority(minutes: number, lines: number): number {
  return outputPriority(lines) - stepsPassed(MINUTE_STEPS, minutes);
}

export function outputPriority(lines: number): number {
  return BEST_COMPUTED - stepsPassed(LINE_STEPS, lines);
}
