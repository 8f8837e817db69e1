// A job's output as it waits on the spool, read without taking it from its queue.
import type { CodePage } from '../../cards/codepage.js';
import { cardOf, CARD_COLUMNS } from '../../cards/card.js';
import { Paper } from '../../cards/paper.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { NEW_PAGE, pagedActions, type PrinterAction } from '../hasp/print-lines.js';
import { readRecords } from '../spool/blocks.js';
import type { DataSet, Job, OutputKind } from '../spool/model.js';
import type { Spool } from '../spool/spool.js';

export function dataSetsOf(spool: Spool, job: Job, kind: OutputKind): DataSet[] {
  const outputs = spool.outputs.ofJob(job.id).filter((output) => output.kind === kind);
  return outputs.flatMap(({ id }) => spool.dataSets.ofOutput(id));
}

/** A printer may finish the job, and have it purged, while it is being read here. */
function* recordsOf(spool: Spool, { id, records }: DataSet): Generator<Uint8Array, void> {
  let count = 0;
  for (const record of readRecords(spool.dataSets, id)) {
    count++;
    yield record;
  }
  if (count < records) throw new InputError('the output has left the spool');
}

/** One copy, without separators. */
export function* printerActionsOf(
  spool: Spool,
  job: Job,
  codePage: CodePage,
): Generator<PrinterAction, void> {
  const rules = { lineCount: job.details.lineCount, isSingleSpacing: () => false };
  for (const dataSet of dataSetsOf(spool, job, 'print')) {
    yield NEW_PAGE;
    yield* pagedActions(recordsOf(spool, dataSet), dataSet.carriage, codePage, rules);
  }
}

/** The print file, a page at a time. */
export function* printFilePages(
  actions: Iterable<PrinterAction>,
  codePage: CodePage,
): Generator<string, void> {
  const paper = new Paper();
  let formFeed = '';
  for (const action of actions) {
    if (action.kind === 'print') paper.print(codePage.decode(action.text));
    else if (action !== NEW_PAGE || paper.isBlank) paper.move(action);
    else {
      yield formFeed + paper.tearOff();
      formFeed = '\f';
    }
  }
  if (!paper.isBlank) yield formFeed + paper.tearOff();
}

export function* punchedCardsOf(spool: Spool, job: Job): Generator<Uint8Array, void> {
  for (const dataSet of dataSetsOf(spool, job, 'punch')) {
    const start = dataSet.carriage === 'none' ? 0 : 1;
    for (const record of recordsOf(spool, dataSet))
      yield cardOf(record.subarray(start, start + CARD_COLUMNS));
  }
}
