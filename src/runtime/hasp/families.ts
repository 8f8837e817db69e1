// Bounds the jobs that jobs submit through the internal reader, since one may submit itself.
import type { Descent, Job } from '../spool/model.js';
import { MAX_JOB_NUMBER } from '../spool/spool.js';

const MAX_GENERATIONS = 1000;
/** Generations alone would not stop a job that submits itself twice. */
const MAX_DESCENDANTS = 10_000;

export function descentFrom({ id, details: { descent } }: Job): Descent {
  return { ancestor: descent?.ancestor ?? id, generation: (descent?.generation ?? 0) + 1 };
}

export class Families {
  /** The descendants of each ancestor since the node started, the family that grew last at the end. */
  private readonly sizes = new Map<number, number>();

  /** Counts a new job. Says why it must not run, if it is one too many. */
  add({ ancestor, generation }: Descent): string | undefined {
    const { sizes } = this;
    const size = (sizes.get(ancestor) ?? 0) + 1;
    sizes.delete(ancestor);
    sizes.set(ancestor, size);
    // No more families than this fit on the spool.
    if (sizes.size > MAX_JOB_NUMBER) sizes.delete(sizes.keys().next().value ?? ancestor);
    if (generation > MAX_GENERATIONS)
      return `MORE THAN ${MAX_GENERATIONS} GENERATIONS OF JOBS THROUGH THE INTERNAL READER`;
    if (size > MAX_DESCENDANTS)
      return `MORE THAN ${MAX_DESCENDANTS} DESCENDANTS OF ONE JOB THROUGH THE INTERNAL READER`;
    return undefined;
  }
}
