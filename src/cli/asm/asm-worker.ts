import { parentPort, workerData } from 'node:worker_threads';
import { type Share, workThrough } from './batch.js';
import { jobRunner } from './job.js';

const share = workerData as Share;
for (const finished of workThrough(share, jobRunner(share.settings))) parentPort?.postMessage(finished);
