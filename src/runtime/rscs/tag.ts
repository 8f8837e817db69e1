// A file's tag: what RSCS needs to know to queue and forward it, drawn from its headers.
import { InputError } from '../../diagnostics/diagnostic.js';
import type { Address } from '../line/nje/fields.js';
import {
  DATA_SET_SECTION,
  DataSetKind,
  DEVICE_TYPES,
  HOLD_AT_DESTINATION,
  JOB_SECTION,
  JobFlag,
  RecordFormat,
  RSCS_SECTION,
} from '../line/nje/headers.js';

export type FileKind = 'job' | 'print' | 'punch';

/** Stored as JSON. A field that is added must be optional. */
export interface Tag {
  readonly kind: FileKind;
  readonly from: Address;
  readonly to: Address;
  readonly name: string;
  readonly type: string;
  readonly spoolClass: string;
  /** From 0, which goes first, to 99. */
  readonly priority: number;
  /** Its number at the node where it began. */
  readonly originId: number;
  /** How many links it has crossed. */
  readonly hops: number;
  readonly records: number;
  /** When it came to this node, in milliseconds since 1970. */
  readonly arrivedAt: number;
  readonly arrivedOn?: string;
  readonly isHeld?: boolean;
  /** Set by ORDER. The highest goes first, whatever its priority. */
  readonly rank?: number;
  /** The tag no longer agrees with the stored headers, which are brought up to date as the file is read. */
  readonly isAltered?: boolean;
  /** A job that is going back to its sender as a punch file. */
  readonly wasJob?: boolean;
  /** Why it is going back, starting with `RETURNED`. */
  readonly note?: string;
  readonly wantsNoHopMessages?: boolean;
  readonly wantsNoArrivalMessage?: boolean;
}

export const DEFAULT_PRIORITY = 50;
export const LOWEST_PRIORITY = 99;
const HIGHEST_JOB_PRIORITY = 15;
const CARD_LENGTHS = [80, 81];

export function checkedPriority(text: string): number {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  throw new InputError(`a priority must be from 0 to ${LOWEST_PRIORITY}, not "${text}"`);
}

/** A job's priority runs the other way, from 15 down to 0. */
export function jobPriorityOf(priority: number): number {
  return Math.floor(((LOWEST_PRIORITY - priority) * (HIGHEST_JOB_PRIORITY + 1)) / (LOWEST_PRIORITY + 1));
}

export function priorityOfJob(jobPriority: number): number {
  const steps = HIGHEST_JOB_PRIORITY - Math.min(jobPriority, HIGHEST_JOB_PRIORITY);
  return Math.round((steps * LOWEST_PRIORITY) / HIGHEST_JOB_PRIORITY);
}

function userNamed(name: string): string {
  return name === 'SYSTEM' ? '' : name;
}

/** The tag of a SYSIN job, and the start of any other. */
export function tagOfJob(jobHeader: Uint8Array): Omit<Tag, 'records' | 'arrivedAt'> {
  const job = JOB_SECTION.of(jobHeader);
  const flags = job.number('flags');
  return {
    kind: 'job',
    from: { node: job.text('originNode'), user: userNamed(job.text('originUser') || job.text('notifyUser')) },
    to: { node: job.text('executionNode'), user: userNamed(job.text('executionUser')) },
    name: job.text('name'),
    type: 'JOB',
    spoolClass: job.text('jobClass') || 'A',
    priority: priorityOfJob(job.number('priority')),
    originId: job.number('number'),
    hops: job.number('hops'),
    wantsNoHopMessages: (flags & JobFlag.wantsNoHopMessages) !== 0,
    wantsNoArrivalMessage: (flags & JobFlag.wantsNoArrivalMessage) !== 0,
  };
}

/** Early systems have no flag for it, and a punch file is then told by its class and its records. */
function kindOf(header: Uint8Array): 'print' | 'punch' {
  const device = RSCS_SECTION.find(header)?.number('device');
  if (device) return device & DEVICE_TYPES.punch & 0xf0 ? 'punch' : 'print';
  const dataSet = DATA_SET_SECTION.of(header);
  const flags = dataSet.number('kind');
  if (flags & (DataSetKind.print | DataSetKind.punch)) return flags & DataSetKind.print ? 'print' : 'punch';
  const isCards =
    CARD_LENGTHS.includes(dataSet.number('recordLength')) && !(dataSet.number('format') & RecordFormat.asa);
  return isCards && dataSet.text('outputClass') === 'B' ? 'punch' : 'print';
}

export function tagOfDataSet(
  jobHeader: Uint8Array,
  header: Uint8Array,
  local: string,
): ReturnType<typeof tagOfJob> {
  const ofJob = tagOfJob(jobHeader);
  const [job, dataSet, rscs] = [
    JOB_SECTION.of(jobHeader),
    DATA_SET_SECTION.of(header),
    RSCS_SECTION.find(header),
  ];
  const kind = kindOf(header);
  const to = dataSet.text('node')
    ? { node: dataSet.text('node'), user: userNamed(dataSet.text('user') || dataSet.text('writer')) }
    : { node: job.text(`${kind}Node`), user: userNamed(dataSet.text('user') || job.text(`${kind}User`)) };
  const tagText = rscs?.text('tag') ?? '';
  return {
    ...ofJob,
    kind,
    to,
    name: rscs?.text('name') || ofJob.name,
    type: rscs?.text('name') ? rscs.text('type') : 'OUTPUT',
    spoolClass: dataSet.text('outputClass') || 'A',
    priority: rscs ? Math.min(rscs.number('priority'), LOWEST_PRIORITY) : ofJob.priority,
    isHeld: to.node === local && (dataSet.number('flags') & HOLD_AT_DESTINATION) !== 0,
    note: /RETURNED BY .*/.exec(tagText)?.[0],
  };
}

/** What the RSCS section holds of a tag. The text is that of CP's TAG command. */
export function rscsFieldsOf(
  tag: Pick<Tag, 'to' | 'name' | 'type' | 'spoolClass' | 'priority' | 'note'>,
): Record<string, string | number> {
  const { to, name, type, spoolClass, priority, note = '' } = tag;
  const text = `${to.node.padEnd(8)} ${(to.user || 'SYSTEM').padEnd(8)} ${priority} ${note}`;
  return { spoolClass, name, type, priority, tag: text };
}
