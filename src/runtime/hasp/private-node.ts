import { inlineExecutor } from '../jobs/inline-executor.js';
import { Spool } from '../spool/spool.js';
import { HaspNode, type HaspNodeOptions } from './node.js';
import { openSettings } from './settings.js';

const SPOOL_BYTES = 1024 ** 3;

export type PrivateNodeOptions = Omit<HaspNodeOptions, 'spool' | 'executor' | 'settings'>;

/** A node for one run: its spool is in memory, and a job has run by the time its last card is acknowledged. */
export function openPrivateNode(options: PrivateNodeOptions): HaspNode {
  const spool = new Spool(undefined, { maxBytes: SPOOL_BYTES });
  const settings = { ...openSettings(options), waitsForForms: false };
  return new HaspNode({ ...options, spool, settings, executor: inlineExecutor });
}
