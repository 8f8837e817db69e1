import { InputError, Severity } from '../../diagnostics/diagnostic.js';
import { type DataSetStore, SpoolError } from '../spool/model.js';
import { PROGRAMS } from './programs/table.js';
import { Abend, AbendCode, type StepOutcome, type StepRequest } from './step.js';
import { MissingDd, StepContext } from './step-context.js';

type Ending = { readonly returnCode: number } | { readonly abend: string };

function callProgram(name: string, step: StepContext): Ending {
  const program = PROGRAMS.get(name);
  if (program) return { returnCode: program(step) };
  step.tell(`IEA703I PROGRAM ${name} NOT FOUND. THIS NODE HAS ${[...PROGRAMS.keys()].join(' ')}`);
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
  let ending: Ending;
  try {
    ending = callProgram(request.program, step);
  } catch (error) {
    ending = endingAfter(error, step);
  }
  step.close();
  return { ...ending, messages: step.messages };
}
