// What a HASPGEN parameter deck (section 7.1) means to the node, and what holds without one.
import type { LineDefinition, RemoteDefinition } from '../../gen/haspgen/lines.js';
import { HaspParameters } from '../../gen/haspgen/values.js';
import { DAY_MILLISECONDS } from '../clock/date.js';
import type { JobDetails } from '../spool/model.js';
import { type Aging, MAX_JOB_NUMBER } from '../spool/spool.js';
import { MAX_PRIORITY, type PriorityTables } from './priority.js';
import { DEFAULT_REMOTE, MAX_REMOTE, type RemoteConfiguration } from './remotes.js';

const PRIORITY_STEPS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const SYSOUT_CLASSES = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'];
const TIME_NOT_WATCHED = 4;
/** In an initiator's list of classes, it stands for all of them. */
export const ANY_CLASS = '*';

export interface RemoteSettings
  extends
    RemoteConfiguration,
    Pick<
      RemoteDefinition,
      'number' | 'line' | 'printRoute' | 'punchRoute' | 'priorityIncrement' | 'priorityLimit'
    > {
  /** Its RMTnn. A remote without one is whatever its line shows it to be. */
  readonly definition?: RemoteDefinition;
}

export interface InitiatorSettings {
  readonly name: string;
  readonly classes: string;
  readonly isDrained: boolean;
}

/** What happens to a job that passes an estimate. */
export interface ExcessRule {
  readonly cancels: boolean;
  /** The minutes or records between one message and the next. */
  readonly interval: number;
}

export interface HaspSettings {
  readonly lines: readonly LineDefinition[];
  readonly remotes: readonly RemoteSettings[];
  readonly initiators: readonly InitiatorSettings[];
  readonly maxExecuting: number;
  readonly maxClasses: number;
  readonly maxJobs: number;
  readonly localDevices: Readonly<Record<'reader' | 'print' | 'punch', number>>;
  readonly estimates: JobDetails['estimates'];
  /** Absent if the estimate is not watched. */
  readonly timeExcess?: ExcessRule;
  readonly outputExcess?: ExcessRule;
  readonly priorities: PriorityTables;
  readonly aging?: Aging;
  readonly lineCount: number;
  readonly separatorLines: { readonly local: number; readonly remote: number };
  readonly punchClasses: string;
  readonly specialClasses: string;
  readonly spoolVolume: string;
  readonly hasAccounting: boolean;
  readonly hasLog: boolean;
  readonly keepsMessages: boolean;
  readonly translatesPrint: boolean;
  readonly requiresHaspJobCard: boolean;
  /** False where nobody could answer a request for forms. */
  readonly waitsForForms: boolean;
}

/** `overrides` apply to every remote. */
export function settingsOf(
  parameters: HaspParameters,
  overrides: Partial<RemoteConfiguration> = {},
): HaspSettings {
  const number = (name: string): number => parameters.number(name);
  const table = (stem: string): number[] => PRIORITY_STEPS.map((step) => number(`${stem}(${step})`));
  const classesFor = (...destinations: string[]): string =>
    SYSOUT_CLASSES.filter((name) => destinations.includes(parameters.text(`$$${name}`))).join('');
  const [timeOption, rate] = [number('&TIMEOPT'), number('&PRIRATE')];
  return {
    lines: parameters.lines,
    remotes: parameters.remotes.map((definition) => ({
      ...definition,
      ...configuration(overrides, { bufferSize: number('&MLBFSIZ'), printerWidth: definition.printerWidth }),
      definition,
    })),
    initiators: parameters.upTo('&MAXPART').map((index) => ({
      name: parameters.text(`&PID(${index})`),
      classes: parameters.text(`&CLS(${index})`).slice(0, number('&MAXCLAS')),
      isDrained: false,
    })),
    maxExecuting: number('&MAXXEQS'),
    maxClasses: number('&MAXCLAS'),
    maxJobs: number('&MAXJOBS'),
    localDevices: { reader: number('&NUMRDRS'), print: number('&NUMPRTS'), punch: number('&NUMPUNS') },
    estimates: { minutes: number('$ESTIME'), lines: 1000 * number('$ESTLNCT'), cards: number('$ESTPUN') },
    timeExcess:
      timeOption === TIME_NOT_WATCHED ? undefined : { cancels: timeOption > 0, interval: number('$TIMEXS') },
    outputExcess: { cancels: number('&OUTPOPT') > 0, interval: number('$OUTXS') },
    priorities: {
      minutes: table('&RPRT'),
      byMinutes: table('&RPRI'),
      lines: table('&XLIN'),
      byLines: table('&XPRI'),
    },
    aging:
      rate === 0
        ? undefined
        : { milliseconds: DAY_MILLISECONDS / rate, low: number('&PRILOW'), high: number('&PRIHIGH') },
    lineCount: number('$LINECT'),
    separatorLines: { local: number('$PRIDCT'), remote: number('$TPIDCT') },
    punchClasses: classesFor('B', '2'),
    specialClasses: classesFor('1', '2'),
    spoolVolume: `${parameters.text('&SPOOL')}1`,
    hasAccounting: parameters.isYes('&ACCTNG'),
    hasLog: parameters.isYes('&LOGOPT'),
    keepsMessages: number('&SPOLMSG') > 0,
    translatesPrint: parameters.isYes('&PRTRANS'),
    requiresHaspJobCard: parameters.isYes('&RJOBOPT'),
    waitsForForms: true,
  };
}

/** For a node with no parameter deck: any job from any of 99 remotes runs, and its output is left as it is. */
export function openSettings(overrides: Partial<RemoteConfiguration> = {}): HaspSettings {
  const standard = settingsOf(new HaspParameters());
  const numbers = Array.from({ length: MAX_REMOTE }, (_, index) => index + 1);
  return {
    ...standard,
    lines: numbers.map((number) => ({ number, address: '***', isTransparent: true, isUsascii: false })),
    remotes: numbers.map((number) => ({
      ...configuration(overrides, DEFAULT_REMOTE),
      number,
      line: number,
      printRoute: number,
      punchRoute: number,
      priorityIncrement: 0,
      priorityLimit: MAX_PRIORITY,
    })),
    // With one at work, the jobs of a deck run in their order.
    initiators: standard.initiators.map(({ name }, index) => ({
      name,
      classes: ANY_CLASS,
      isDrained: index > 0,
    })),
    maxJobs: MAX_JOB_NUMBER,
    localDevices: { reader: 1, print: 1, punch: 1 },
    outputExcess: undefined,
    lineCount: 0,
    separatorLines: { local: 3, remote: 3 },
    specialClasses: '',
    keepsMessages: true,
    translatesPrint: false,
  };
}

function configuration(
  overrides: Partial<RemoteConfiguration>,
  standard: Pick<RemoteConfiguration, 'bufferSize' | 'printerWidth'>,
): RemoteConfiguration {
  return {
    bufferSize: overrides.bufferSize ?? standard.bufferSize,
    printerWidth: overrides.printerWidth ?? standard.printerWidth,
    printers: overrides.printers ?? DEFAULT_REMOTE.printers,
    punches: overrides.punches ?? DEFAULT_REMOTE.punches,
  };
}
