// Most assemblies are over in a fraction of a second, which V8's defaults are not made for.
import { setFlagsFromString } from 'node:v8';

/** Left alone, the optimising compiler takes more CPU time than a hundred assemblies, for code no faster. */
const ALWAYS = ['--max-inlined-bytecode-size-cumulative=60'];

/** One source is done before most optimised code would be ready. */
const FOR_ONE_SOURCE = ['--interrupt-budget=400000', '--no-lazy-feedback-allocation'];

/** Nearly all that an assembly makes dies with it, so it should stay among the young objects. */
const FOR_A_BATCH = [
  '--interrupt-budget=160000',
  '--no-allocation-site-pretenuring',
  '--semi-space-growth-factor=16',
];

export function tuneV8(sourceCount: number): void {
  // These were measured on Node 20. Later versions lack some of them, and would complain.
  const measured = sourceCount > 1 ? FOR_A_BATCH : FOR_ONE_SOURCE;
  for (const flag of [...ALWAYS, ...(process.versions.node.startsWith('20.') ? measured : [])])
    setFlagsFromString(flag);
}
