import { expect, test } from 'vitest';
import { awaitedJobs } from '../../src/runtime/line/job-routes.js';
import { signOnCard } from '../../src/runtime/line/workstation.js';
import { ebcdic } from '../support/bytes.js';

test.each([
  [['/*ROUTE  PRINT REMOTE2'], true],
  [['/*ROUTE  PRINT RMT2'], true],
  [['/*ROUTE  PRINT RM2.PR1'], true],
  [['/*ROUTE  PUNCH REMOTE1'], true],
  [['/*ROUTE  PRINT REMOTE1', '/*ROUTE  PRINT R2'], true],
  [['//IN DD DATA,DLM=$$', '/*ROUTE  PRINT REMOTE1', '$$'], true],
  [['/*ROUTE  PRINT REMOTE1'], false],
  [['/*ROUTE  PRINT LOCAL'], false],
  [['/*ROUTE  PRINT BRAVO.ALICE'], false],
  [['/*route  print remote1'], false],
])('remote 2 waits for a job with %j: %s', (cards, isAwaited) => {
  const deck = ['//A JOB', ...cards, '//B JOB'].map((text) => ebcdic(text, 80));
  const { names, notes } = awaitedJobs(deck, signOnCard(2, 'SECRET'));
  expect([names, notes.length]).toEqual(isAwaited ? [['A', 'B'], 0] : [['B'], 1]);
});
