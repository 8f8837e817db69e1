import { onTestFinished } from 'vitest';
import { DEFAULT_CODE_PAGE as codePage, trimBlanks } from '../../src/cards/codepage.js';
import { inStreamName, JCL_DATA_SET } from '../../src/runtime/jobs/allocator.js';
import { inlineExecutor } from '../../src/runtime/jobs/inline-executor.js';
import { JobExecution } from '../../src/runtime/jobs/job-execution.js';
import { openSite } from '../../src/runtime/jobs/site.js';
import { readRecords, RecordWriter } from '../../src/runtime/spool/blocks.js';
import { Spool } from '../../src/runtime/spool/spool.js';

export { codePage };

/** Runs jobs without HASP around them. In a deck, an array is the data of the card before it. */
export class Runner {
  spool = new Spool(undefined);
  told = [];

  constructor(directory = undefined) {
    this.site = directory && openSite(directory, () => false);
    onTestFinished(() => this.spool.close());
  }

  /** `result` appears on the returned object when the job ends, and is not committed. */
  start(deck, { executor = inlineExecutor, ...environment } = {}) {
    const { dataSets } = this.spool;
    const { id } = this.spool.beginJob();
    const store = (name, cards) => {
      const writer = new RecordWriter(dataSets, dataSets.create(id, 'input', name));
      for (const card of cards) writer.write(typeof card === 'string' ? codePage.encode(card, 80) : card);
      writer.flush();
    };
    const jcl = ['//J JOB'];
    for (const item of deck) {
      if (Array.isArray(item)) store(inStreamName(jcl.length), item);
      else jcl.push(item);
    }
    store(JCL_DATA_SET, jcl);
    const tell = (message) => this.told.push(message);
    const execution = new JobExecution(
      { id, name: 'J', details: {} },
      { dataSets, codePage, now: () => new Date(1973, 2, 7), tell, site: this.site, ...environment },
      executor,
    );
    const job = { id, execution };
    job.ended = new Promise((resolve) => execution.start((result) => resolve((job.result = result))));
    return job;
  }

  run(deck, options) {
    return this.finish(this.start(deck, options).result);
  }

  /** Commits a result. `records` and `text` hold each SYSOUT by `STEP.DDNAME`. */
  finish(result) {
    if ('failure' in result) throw result.failure;
    const records = Object.fromEntries(
      result.outputs.map(({ name, dataSet }) => [name, [...readRecords(this.spool.dataSets, dataSet)]]),
    );
    result.commit(() => undefined);
    const log = result.listing.join('\n');
    const decode = (record) => codePage.decode(trimBlanks(record));
    return {
      log,
      outputs: result.outputs,
      records,
      text: Object.fromEntries(Object.entries(records).map(([name, each]) => [name, each.map(decode)])),
      codes: [...log.matchAll(/COND CODE (\d+)|ABEND (S\w+)/g)].map(
        ([, code, abend]) => abend ?? Number(code),
      ),
    };
  }
}

/** An IEBGENER step. `input` is operands, or in-stream data. */
export const copy = (name, input, output = 'SYSOUT=A', operands = '') => [
  `//${name} EXEC PGM=IEBGENER${operands}`,
  '//SYSPRINT DD DUMMY',
  `//SYSUT2 DD ${output}`,
  ...(Array.isArray(input) ? ['//SYSUT1 DD *', input] : [`//SYSUT1 DD ${input}`]),
];
