// A file that begins at this node: from a user, a workstation's reader, a host's printer or HASP.
import { CARD_COLUMNS } from '../../cards/card.js';
import { headerRecord, type NjeCarriage, RecordPacker } from '../line/nje/data.js';
import { type Address, joined } from '../line/nje/fields.js';
import {
  DATA_SET_SECTION,
  DataSetKind,
  DEVICE_TYPES,
  entryStamp,
  HeaderSrcb,
  JOB_SECTION,
  JobFlag,
  NO_LINE_COUNT,
  RecordFormat,
  RSCS_SECTION,
  TRAILER_SECTION,
} from '../line/nje/headers.js';
import { FileContent, type JobHeaders, type SpoolFile } from './file-store.js';
import type { Link } from './link.js';
import type { RscsSystem } from './system.js';
import { jobPriorityOf, rscsFieldsOf, type Tag } from './tag.js';

export interface FileDescription extends Pick<
  Tag,
  'kind' | 'from' | 'to' | 'name' | 'type' | 'spoolClass' | 'priority'
> {
  /** For a job or its output. */
  readonly job?: {
    readonly number: number;
    readonly programmer: string;
    readonly room: string;
    readonly lineCount: number;
    readonly hasFixedPriority: boolean;
    readonly routes: Readonly<Record<'print' | 'punch', Address>>;
  };
}

export interface DataSetDescription {
  readonly carriage: NjeCarriage;
  /** With the carriage control character. */
  readonly recordLength: number;
  readonly ddName?: string;
  readonly forms?: string;
  readonly copies?: number;
  /** If it is not given, the file's own count is filled in. */
  readonly records?: number;
  /** TSO's RECEIVE looks only at files whose external writer is named for the user. */
  readonly isNetdata?: boolean;
}

export const CARDS: DataSetDescription = { carriage: 'none', recordLength: CARD_COLUMNS };

/** The most that every system can take as a job's number. */
const MAX_ORIGIN_ID = 9999;
const RSCS_VERSION = 0x0201;

export function dataSetHeader(
  file: FileDescription & Pick<Tag, 'note'>,
  dataSet: DataSetDescription,
  number: number,
): Uint8Array {
  const kind = file.kind === 'print' ? 'print' : 'punch';
  const { carriage, recordLength, ddName, forms, copies = 1, records, isNetdata } = dataSet;
  const control = carriage === 'asa' || carriage === 'machine' ? RecordFormat[carriage] : 0;
  const general = DATA_SET_SECTION.create({
    ...file.to,
    procedure: file.name,
    step: file.type,
    ddName,
    number,
    outputClass: file.spoolClass,
    records,
    format: (kind === 'print' ? RecordFormat.variable : RecordFormat.fixed) | control,
    recordLength,
    copies,
    forms,
    writer: isNetdata ? file.to.user : undefined,
    kind: DataSetKind[kind],
  });
  return joined([
    general,
    RSCS_SECTION.create({ ...rscsFieldsOf(file), device: DEVICE_TYPES[kind], version: RSCS_VERSION }),
  ]);
}

function jobHeaders(
  file: FileDescription,
  tag: Tag,
  stamp: ReturnType<typeof entryStamp>,
  local: string,
): JobHeaders {
  const { kind, from, to, job } = file;
  const isJob = kind === 'job';
  const execution = isJob ? to : { node: local, user: from.user };
  const { print, punch } = job?.routes ?? (isJob ? { print: from, punch: from } : { print: to, punch: to });
  const jobHeader = JOB_SECTION.create({
    number: tag.originId,
    jobClass: isJob ? file.spoolClass : 'A',
    messageClass: 'A',
    flags: !isJob || job?.hasFixedPriority ? JobFlag.keepsPriority : 0,
    priority: jobPriorityOf(file.priority),
    copies: 1,
    lineCount: isJob ? 0 : Math.min(job?.lineCount || NO_LINE_COUNT, NO_LINE_COUNT),
    name: isJob || job ? file.name : `RSCS${String(tag.originId).padStart(4, '0')}`,
    notifyUser: from.user,
    ...stamp,
    originNode: from.node,
    originUser: from.user,
    executionNode: execution.node,
    executionUser: execution.user,
    printNode: print.node,
    printUser: print.user,
    punchNode: punch.node,
    punchUser: punch.user,
    [isJob ? 'cards' : 'records']: tag.records,
    programmer: job?.programmer ?? from.user,
    room: job?.room,
  });
  return {
    jobHeader,
    trailer: TRAILER_SECTION.create({
      executionClass: 'A',
      [kind === 'print' ? 'lines' : 'cards']: tag.records,
    }),
  };
}

export class LocalFile {
  readonly content: FileContent;
  private readonly packer: RecordPacker;
  private carriage: NjeCarriage = 'none';
  private dataSets = 0;

  /** `link` is the workstation or the host that it comes from, if any. */
  constructor(
    private readonly rscs: RscsSystem,
    private readonly description: FileDescription,
    private readonly link?: Link,
  ) {
    this.content = new FileContent(rscs.spool);
    this.packer = new RecordPacker((record) => this.content.write(record));
  }

  /** A job's cards need no header. */
  startDataSet(dataSet: DataSetDescription): void {
    this.carriage = dataSet.carriage;
    if (this.description.kind === 'job') return;
    this.content.write(
      headerRecord(HeaderSrcb.dataSet, dataSetHeader(this.description, dataSet, ++this.dataSets)),
    );
  }

  write(data: Uint8Array): void {
    this.packer.write(this.carriage, data);
  }

  /** Puts the file on the disk, in one transaction with whatever `alongWith` does, and sends it on its way. */
  commit(alongWith?: () => void): SpoolFile {
    const { rscs, description, content, link } = this;
    const { job, ...basis } = description;
    const describe = (id: number): JobHeaders & { tag: Tag } => {
      const now = rscs.now();
      const originId = job?.number ?? ((id - 1) % MAX_ORIGIN_ID) + 1;
      const tag = {
        ...basis,
        originId,
        hops: 0,
        records: content.records,
        arrivedAt: now.getTime(),
        arrivedOn: link?.name,
      };
      return { tag, ...jobHeaders(description, tag, entryStamp(now, id), rscs.local) };
    };
    const [file] = rscs.files.add([{ content, describe }], alongWith);
    if (link) rscs.traffic.received(file, link);
    else rscs.traffic.accept(file);
    return file;
  }

  discard(): void {
    this.content.discard();
  }
}
