import { runStep } from './run-step.js';
import type { JobExecutor, StepFailure, StepOutcome } from './step.js';

/** Finishes each step before it returns, which keeps a run deterministic. It sets no limits. */
export const inlineExecutor: JobExecutor = {
  run(request, store, done) {
    let result: StepOutcome | StepFailure;
    try {
      result = runStep(request, store);
    } catch (failure) {
      result = { failure };
    }
    done(result);
  },
  close: () => undefined,
};
