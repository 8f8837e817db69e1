// HASP's jobs that are to run at another node, and its output for other nodes and for RSCS's users.
import { type Card, CARD_COLUMNS, cardOf } from '../../../cards/card.js';
import { addressOf, type Network } from '../../hasp/network.js';
import { finishOutput } from '../../hasp/purge.js';
import { routeCode } from '../../hasp/remotes.js';
import { announce, type HaspSystem } from '../../hasp/system.js';
import { inStreamName, JCL_DATA_SET } from '../../jobs/allocator.js';
import { kindOfCard, Statement } from '../../jobs/jcl/statement.js';
import { readRecords } from '../../spool/blocks.js';
import type { Job, Output } from '../../spool/model.js';
import { CARDS, type FileDescription, LocalFile } from '../local-file.js';
import type { RscsSystem } from '../system.js';
import { priorityOfJob } from '../tag.js';

const MAX_COPIES = 255;
/** A 1403's line and its control character. */
const USUAL_PRINT_RECORD = 133;

function describe(network: Network, job: Job): Pick<FileDescription, 'from' | 'name' | 'priority' | 'job'> {
  const { programmer, room, lineCount, hasFixedPriority, originNumber = job.number } = job.details;
  const routes = { print: addressOf(network, job.routes.print), punch: addressOf(network, job.routes.punch) };
  return {
    from: addressOf(network, job.origin),
    name: job.name,
    priority: priorityOfJob(job.priority),
    job: { number: originNumber, programmer, room, lineCount, hasFixedPriority, routes },
  };
}

/** Puts each in-stream data set back behind its DD statement. */
function* deckOf({ spool: { dataSets }, codePage }: HaspSystem, job: Job): Generator<Card, void> {
  const input = new Map(dataSets.inputOf(job.id).map(({ name, id }) => [name, id]));
  function* dataOf(statement: Statement): Generator<Card, void> {
    const dataSet = input.get(inStreamName(statement.card.number));
    if (dataSet === undefined) return;
    yield* readRecords(dataSets, dataSet);
    yield codePage.encode(statement.inStream?.delimiter ?? '/*', CARD_COLUMNS);
  }
  let open: Statement | undefined;
  let number = 0;
  for (const card of readRecords(dataSets, input.get(JCL_DATA_SET) ?? 0)) {
    const jclCard = { number: ++number, text: codePage.decode(card) };
    const kind = kindOfCard(jclCard.text);
    if (!open || (kind !== 'comment' && !open.continueWith(jclCard))) {
      if (open) yield* dataOf(open);
      open = kind === 'statement' ? new Statement(jclCard) : undefined;
    }
    yield cardOf(card);
    if (!open || open.isOpen) continue;
    yield* dataOf(open);
    open = undefined;
  }
  if (open) yield* dataOf(open);
}

function writeFile(
  rscs: RscsSystem,
  description: FileDescription,
  fill: (file: LocalFile) => void,
  alongWith: () => void,
): void {
  const file = new LocalFile(rscs, description);
  try {
    fill(file);
    file.commit(alongWith);
  } catch (error) {
    file.discard();
    throw error;
  }
}

export function sendJob(rscs: RscsSystem, system: HaspSystem, network: Network, job: Job): void {
  const { executeAt = { user: '' } } = job.details;
  const to = addressOf(network, executeAt);
  const fill = (file: LocalFile): void => {
    for (const card of deckOf(system, job)) file.write(card);
  };
  const description = {
    ...describe(network, job),
    kind: 'job',
    to,
    type: 'JOB',
    spoolClass: job.jobClass,
  } as const;
  writeFile(rscs, description, fill, () => system.spool.deleteJob(job.id));
  announce(system, `JOB ${job.number} QUEUED FOR EXECUTION AT ${to.node}`, routeCode(job.origin));
}

export function sendOutput(rscs: RscsSystem, system: HaspSystem, network: Network, output: Output): void {
  const { dataSets } = system.spool;
  const { job, kind, route } = output;
  const fill = (file: LocalFile): void => {
    for (const { id, name, carriage, records, forms, copies } of dataSets.ofOutput(output.id)) {
      const jobCopies = kind === 'print' && !output.isSpecial ? job.details.copies : 1;
      const common = {
        ddName: name.split('.').at(-1)?.replaceAll(' ', ''),
        forms,
        records,
        copies: Math.min(copies * jobCopies, MAX_COPIES),
      };
      // RSCS cuts every line to the length that the header gives.
      let recordLength = USUAL_PRINT_RECORD - (carriage === 'none' ? 1 : 0);
      if (kind === 'print')
        for (const { length } of readRecords(dataSets, id)) recordLength = Math.max(recordLength, length);
      file.startDataSet(kind === 'print' ? { ...common, carriage, recordLength } : { ...common, ...CARDS });
      const start = carriage === 'none' ? 0 : 1;
      for (const record of readRecords(dataSets, id))
        file.write(kind === 'print' ? record : cardOf(record.subarray(start, start + CARD_COLUMNS)));
    }
  };
  const description = {
    ...describe(network, job),
    kind,
    to: addressOf(network, route),
    type: 'OUTPUT',
    spoolClass: kind === 'print' ? 'A' : 'B',
  };
  writeFile(rscs, description, fill, () => finishOutput(system, output, 0));
}
