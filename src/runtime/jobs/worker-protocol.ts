// The node sends a worker an order. The worker then calls the spool, waiting for each answer, and ends with
// the step's outcome. A message is a four-byte length and a serialized value.
import { serialize } from 'node:v8';
import type { DataSetStore } from '../spool/model.js';
import type { StepOutcome, StepRequest } from './step.js';

export const LENGTH_BYTES = 4;

export interface Order {
  readonly request: StepRequest;
  /** Milliseconds after which the worker ends itself, in case its node is no longer there to do it. */
  readonly giveUpAfter: number;
}

export interface StoreCall {
  readonly method: keyof DataSetStore;
  readonly values: readonly unknown[];
}

export type WorkerMessage = StoreCall | { readonly outcome: StepOutcome };

export function frame(value: unknown): Buffer {
  const body = serialize(value);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(body.length);
  return Buffer.concat([length, body]);
}
