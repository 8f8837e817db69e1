import fc from 'fast-check';

fc.configureGlobal({ seed: 1130, numRuns: 100 });
