import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../files/files.js';
import { WorkerExecutor } from '../jobs/worker-executor.js';
import { Spool } from '../spool/spool.js';
import { HaspNode, type HaspNodeOptions } from './node.js';

/** Starts the node that lives in a directory, which is made if need be. */
export function openNodeDirectory(
  directory: string,
  options: Omit<HaspNodeOptions, 'spool' | 'executor'>,
): HaspNode {
  attempt('make a node directory of', directory, () => mkdirSync(directory, { recursive: true }));
  const spool = new Spool(join(directory, 'spool.db'));
  return new HaspNode({ ...options, spool, executor: new WorkerExecutor() });
}
