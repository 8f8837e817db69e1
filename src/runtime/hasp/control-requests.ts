// What HASP offers on the control socket: the central console, the local reader and a snapshot.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Card, CARD_COLUMNS } from '../../cards/card.js';
import { splitRecords } from '../../cards/records.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import type { InputStream } from '../line/rje-host.js';
import { type ControlClient, type ControlService, textField } from './control-socket.js';
import type { HaspNode } from './node.js';

const CARDS_IN_A_REQUEST = 1000;
const BUSY_WAIT_MS = 50;

export interface DeletedJob {
  readonly number: number;
  readonly name: string;
  readonly reason: string;
}

/** A failure comes with the messages, since they say which jobs were taken before it. */
interface ReaderAnswer {
  readonly isBusy?: boolean;
  readonly messages: readonly string[];
  /** A node of an earlier release does not say. */
  readonly deleted?: readonly DeletedJob[];
  readonly failure?: string;
}

export function haspService(node: HaspNode): ControlService {
  const messages: string[] = [];
  const deleted: DeletedJob[] = [];
  const news = (): ReaderAnswer => ({ messages: messages.splice(0), deleted: deleted.splice(0) });
  let reader: InputStream | undefined;
  const read = (cards: readonly Card[], isLast: boolean): ReaderAnswer => {
    const opened =
      reader ??
      node.openLocalReader(
        (message) => messages.push(message),
        ({ number, name }, reason) => deleted.push({ number, name, reason }),
      );
    if (opened === 'busy') return { isBusy: true, messages: [] };
    if (opened === 'drained') throw new InputError('the readers are drained; start one with $S RDR1');
    reader = isLast ? undefined : opened;
    try {
      opened.write(cards);
      if (isLast) opened.end();
      return news();
    } catch (error) {
      const failure = (error as Error).message;
      opened.abort(failure);
      reader = undefined;
      return { ...news(), failure };
    }
  };
  return {
    handlers: {
      command: (request) => node.command(textField(request, 'text')),
      read: (request) => {
        const bytes = Buffer.from(textField(request, 'cards'), 'base64');
        return read(splitRecords(bytes, CARD_COLUMNS, 'the request'), request.isLast === true);
      },
      snapshot: () => node.snapshot(),
    },
    close: () => reader?.abort('the submitter has gone'),
  };
}

export interface LocalSubmission {
  readonly tell: (message: string) => void;
  readonly deleted: (job: DeletedJob) => void;
  /** How long to wait for a reader that is free. */
  readonly timeoutMs: number;
}

/** Puts one file of cards through a local reader. Its jobs are on the spool when this returns. */
export async function submitLocally(
  client: ControlClient,
  cards: readonly Card[],
  options: LocalSubmission,
): Promise<void> {
  const deadline = performance.now() + options.timeoutMs;
  for (let start = 0; start < cards.length;) {
    const end = start + CARDS_IN_A_REQUEST;
    const batch = Buffer.concat(cards.slice(start, end)).toString('base64');
    const answer = await client.request<ReaderAnswer>({
      kind: 'read',
      cards: batch,
      isLast: end >= cards.length,
    });
    for (const message of answer.messages) options.tell(message);
    for (const job of answer.deleted ?? []) options.deleted(job);
    if (answer.failure !== undefined) throw new InputError(answer.failure);
    if (!answer.isBusy) start = end;
    else if (performance.now() < deadline) await sleep(BUSY_WAIT_MS);
    else throw new InputError("none of the node's readers became free");
  }
}
