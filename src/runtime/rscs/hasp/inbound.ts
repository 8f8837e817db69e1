// Jobs that have come to be run here, and output for HASP's printers and punches.
import { CARD_COLUMNS } from '../../../cards/card.js';
import { Reader } from '../../hasp/devices.js';
import { formsNamed } from '../../hasp/forms.js';
import { InputService } from '../../hasp/input-service.js';
import { MAX_PRIORITY } from '../../hasp/priority.js';
import { routeOf } from '../../hasp/network.js';
import { LOCAL } from '../../hasp/remotes.js';
import type { HaspSystem } from '../../hasp/system.js';
import { DATA_SET_SECTION, JOB_SECTION, JobFlag, NO_LINE_COUNT } from '../../line/nje/headers.js';
import { RecordWriter } from '../../spool/blocks.js';
import type { Job, JobDescription, OutputKind, OutputPart, Route } from '../../spool/model.js';
import { cardImages, cardsOf, dataSetsOf, machineRecords } from '../content.js';
import type { SpoolFile } from '../file-store.js';
import { showAddress } from '../names.js';
import type { RscsSystem } from '../system.js';
import { jobPriorityOf } from '../tag.js';
import { showFile } from '../traffic.js';

const MAX_PRINT_RECORD = 256;

class NoJob extends Error {}

export function takeJob(rscs: RscsSystem, system: HaspSystem, file: SpoolFile): void {
  const { from, originId } = file.tag;
  const header = JOB_SECTION.of(rscs.files.headersOf(file).jobHeader);
  const routeFor = (kind: OutputKind): Route =>
    routeOf(
      system,
      header.text(`${kind}Node`)
        ? { node: header.text(`${kind}Node`), user: header.text(`${kind}User`) }
        : from,
    );
  const messages: string[] = [];
  const tell = (message: string): void => void messages.push(message);
  const owner = {
    remote: LOCAL,
    origin: from,
    originNumber: originId,
    priority:
      header.number('flags') & JobFlag.keepsPriority
        ? Math.min(header.number('priority'), MAX_PRIORITY)
        : undefined,
    routes: { print: routeFor('print'), punch: routeFor('punch') },
    tell,
    respond: tell,
  };
  try {
    rscs.files.delete(file, () => {
      const { jobCount } = system.spool;
      const reader = new InputService(system, owner, new Reader('NET.RD1', LOCAL));
      for (const card of cardsOf(rscs.files, file)) reader.write([card]);
      reader.end();
      if (system.spool.jobCount === jobCount) throw new NoJob();
    });
  } catch (error) {
    if (!(error instanceof NoJob)) throw error;
    return rscs.traffic.sendBack(file, 'IT HAS NO JOB CARD');
  }
  for (const message of messages) system.network?.notify(from, message);
}

function jobFor(rscs: RscsSystem, system: HaspSystem, file: SpoolFile): JobDescription {
  const { from, to, name, priority, records, kind, originId } = file.tag;
  const header = JOB_SECTION.of(rscs.files.headersOf(file).jobHeader);
  const route = routeOf(system, to);
  const lineCount = header.number('lineCount');
  return {
    name:
      name
        .toUpperCase()
        .replace(/[^A-Z0-9@#$]/g, '$')
        .slice(0, 8) || 'NETFILE',
    jobClass: 'A',
    priority: jobPriorityOf(priority),
    hold: '',
    origin: from,
    routes: { print: route, punch: route },
    enteredAt: system.now().getTime(),
    details: {
      programmer: header.text('programmer') || `${from.user}@${from.node}`,
      account: '',
      room: header.text('room').slice(0, 4),
      cardsRead: 0,
      estimates: { minutes: 0, lines: 0, cards: 0 },
      forms: '',
      copies: 1,
      lineCount: lineCount === NO_LINE_COUNT ? 0 : lineCount,
      used: {
        reader: 0,
        execution: 0,
        print: 0,
        punch: 0,
        lines: 0,
        cards: 0,
        [kind === 'print' ? 'lines' : 'cards']: records,
      },
      hasFixedPriority: true,
      wantsLog: false,
      log: [],
      isDeleted: false,
      originNumber: originId,
    },
  };
}

function copyDataSets(
  rscs: RscsSystem,
  { spool, codePage }: HaspSystem,
  file: SpoolFile,
  job: number,
): OutputPart[] {
  const isPrint = file.tag.kind === 'print';
  const parts: OutputPart[] = [];
  for (const { header, records } of dataSetsOf(rscs.files, file)) {
    const general = header && DATA_SET_SECTION.of(header);
    const id = spool.dataSets.create(job, 'work', general?.text('ddName') ?? '');
    const writer = new RecordWriter(spool.dataSets, id);
    spool.dataSets.openOutput(id, isPrint ? 'machine' : 'none', false);
    for (const record of isPrint ? machineRecords(records, codePage) : cardImages(records)) {
      writer.write(record.subarray(0, isPrint ? MAX_PRINT_RECORD : CARD_COLUMNS));
    }
    writer.flush();
    parts.push({
      id,
      forms: formsNamed(general?.text('forms') ?? '') ?? '',
      copies: general?.number('copies') || 1,
    });
  }
  return parts;
}

/** The job that already has some of the same job's output, and so its number. */
function relativeOf({ spool }: HaspSystem, { name, origin, details }: JobDescription): Job | undefined {
  const job = spool.jobNumbered(details.originNumber ?? 0);
  const isSame =
    job?.name === name &&
    job.details.originNumber === job.number &&
    JSON.stringify(job.origin) === JSON.stringify(origin);
  return isSame && !spool.isStillToRun(job.id) ? job : undefined;
}

/** As under JES2, a job's output keeps the number that the job was given when it was read, if that is free. */
export function takeOutput(rscs: RscsSystem, system: HaspSystem, file: SpoolFile, kind: OutputKind): void {
  const { spool, settings } = system;
  const description = jobFor(rscs, system, file);
  const isJobOutput = file.tag.type === 'OUTPUT';
  let number = 0;
  rscs.files.delete(file, () => {
    let job = isJobOutput ? relativeOf(system, description) : undefined;
    if (!job || system.purging.has(job.id)) {
      job = {
        ...description,
        ...spool.beginJob(settings.maxJobs, isJobOutput ? file.tag.originId : undefined),
      };
      spool.commitJob(job.id, job);
    }
    const parts = copyDataSets(rscs, system, file, job.id);
    spool.finishExecution(job, [
      { kind, route: description.routes[kind], forms: '', isSpecial: false, parts },
    ]);
    number = job.number;
  });
  system.log(`JOB ${number} ${description.name} IS ${showFile(file)} FROM ${showAddress(file.tag.from)}`);
}
