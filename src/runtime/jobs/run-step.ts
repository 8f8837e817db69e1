import { InputError, Severity } from '../../diagnostics/diagnostic.js';
import { type DataSetStore, SpoolError } from '../spool/model.js';
import { runListed } from './programs/listed.js';
import { PROGRAMS } from './programs/table.js';
import { Abend, AbendCode, type StepOutcome, type StepRequest } from './step.js';
import { MissingDd, StepContext } from './step-context.js';

type Ending = { readonly returnCode: number } | { readonly abend: string };

function callProgram({ program: name, listed }: StepRequest, step: StepContext): Ending {
  if (listed) return { returnCode: runListed(step, listed) };
  const program = PROGRAMS.get(name);
  if (program) return { returnCode: program(step) };
  step.tell(`IEA703I 806-04 MODULE ACCESSED ${name}`);
  step.tell(`BUILT IN ARE ${[...PROGRAMS.keys()].join(' ')}`);
  return { abend: AbendCode.programNotFound };
}

function endingAfter(error: unknown, step: StepContext): Ending {
  if (error instanceof SpoolError) throw error;
  if (error instanceof InputError) {
    step.report([error.toDiagnostic(Severity.severe)]);
    return { returnCode: Severity.severe };
  }
  if (error instanceof MissingDd || error instanceof Abend) {
    step.tell(error.message);
    return error instanceof Abend ? { abend: error.code } : { returnCode: Severity.severe };
  }
  step.tell(`THE PROGRAM FAILED - ${String(error).toUpperCase()}`);
  return { abend: AbendCode.programCheck };
}

/** Runs a step to its end on this thread. Only a failure of the spool is thrown. */
export function runStep(request: StepRequest, store: DataSetStore): StepOutcome {
  const step = new StepContext(request, store);
  const { messages } = step;
  let ending: Ending;
  try {
    ending = callProgram(request, step);
  } catch (error) {
    const failure = endingAfter(error, step);
    step.close();
    // A program that did not finish leaves its data sets as they were.
    return { ...failure, writes: [], messages };
  }
  return { ...ending, writes: step.close(), messages };
}
