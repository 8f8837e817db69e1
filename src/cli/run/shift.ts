// One stretch of an operator's work at a machine: time passes until the operator is done, stuck or stopped.
import { InputError } from '../../diagnostics/diagnostic.js';
import type { Operator, Verdict } from '../../runtime/operator/operator.js';
import type { Pacer } from '../../runtime/operator/pacer.js';

/** Has the last word on each verdict, and may take its time over it. */
export interface Supervisor {
  review(verdict: Verdict): Promise<Verdict>;
  /** Also ends a review that is under way. */
  close(): void;
}

export interface ShiftOptions {
  /** Whether emulated time must keep to the wall clock just now. */
  readonly isHeld: () => boolean;
  /** Whether more work may come once the operator is done. */
  readonly awaitsMore?: () => boolean;
  /** Whether nothing outside needs the machine to run while it has no work. */
  readonly canPause?: boolean;
  readonly supervisor?: Supervisor;
}

/** The conventional status of a process that a signal ended. */
const STOP_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;

/** A run that gets stuck is an InputError. Whatever has been printed or punched is handed over in any case. */
export async function workShift<C>(
  operator: Operator<C>,
  pacer: Pacer,
  options: ShiftOptions,
): Promise<void> {
  const { isHeld, awaitsMore, canPause, supervisor } = options;
  let isStopped = false;
  for (const [signal, status] of Object.entries(STOP_STATUS)) {
    process.once(signal, () => {
      [isStopped, process.exitCode] = [true, status];
      pacer.wake();
      supervisor?.close();
    });
  }
  try {
    while (!isStopped) {
      const verdict = supervisor ? await supervisor.review(operator.attend()) : operator.attend();
      if (verdict.kind === 'stuck') throw new InputError(verdict.reason);
      if (verdict.kind === 'done' && !awaitsMore?.()) return;
      if (verdict.kind === 'done' && canPause) await pacer.sleep();
      else await (isHeld() ? pacer.keepTime() : pacer.sprint(isHeld));
    }
  } finally {
    supervisor?.close();
    operator.clearUp();
  }
}
