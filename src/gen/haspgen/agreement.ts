// The rules of section 7.1 that tie one parameter to another.
import { type Diagnostic, Severity } from '../../diagnostics/diagnostic.js';
import { twoDigits } from '../../diagnostics/format.js';
import { featuresAllowed, type RemoteDefinition } from './lines.js';
import { PRIORITY_STEPS } from './table.js';
import type { HaspParameters } from './values.js';

/** `names` are the parameters involved; the message goes on the card of the first that has one. */
type Flag = (severity: number, message: string, ...names: string[]) => void;

const BASIC_2770 = { bufferSize: 128, printerWidth: 120 } as const;

function checkBuffers(values: HaspParameters, flag: Flag): void {
  const [multiLeaving, largest] = ['&MLBFSIZ', '&TPBFSIZ'].map((name) => values.number(name));
  if (multiLeaving > largest) {
    flag(
      Severity.error,
      `&MLBFSIZ is ${multiLeaving}; it must not exceed &TPBFSIZ, which is ${largest}`,
      '&MLBFSIZ',
      '&TPBFSIZ',
    );
  }
  const forJobs = 300 + Math.trunc((2 * values.number('&NUMDA') * values.number('&NUMTGV')) / 8);
  const least = Math.max(forJobs, values.text('&XBATCHC') === '' ? 0 : 416);
  if (Math.ceil(values.number('&BUFSIZE') / 8) * 8 < least) {
    flag(
      Severity.error,
      `&BUFSIZE must be at least ${least} for this system`,
      '&BUFSIZE',
      '&NUMTGV',
      '&NUMDA',
    );
  }
}

function checkPartitions(values: HaspParameters, flag: Flag): void {
  for (const family of ['&PID', '&OSC']) {
    const seen = new Map<string, string>();
    for (const name of values.upTo('&MAXPART').map((partition) => `${family}(${partition})`)) {
      const twin = seen.get(values.text(name));
      if (twin) flag(Severity.error, `${name} and ${twin} must differ`, name, twin);
      seen.set(values.text(name), name);
    }
  }
  if (
    parseInt(values.text('&XZMFTH'), 16) === 0 &&
    values.number('&XZPRTY') < 0 &&
    values.number('&MONINTV') > 0
  ) {
    flag(Severity.error, '&MONINTV must be 0 when &XZMFTH is 0 and &XZPRTY is 0-1', '&MONINTV', '&XZPRTY');
  }
}

function checkPriorities(values: HaspParameters, flag: Flag): void {
  for (const [family, severity] of [
    ['&XLIN', Severity.error],
    ['&RPRT', Severity.warning],
  ] as const) {
    for (let step = 2; step <= PRIORITY_STEPS; step++) {
      const [before, name] = [`${family}(${step - 1})`, `${family}(${step})`];
      if (values.number(name) < values.number(before))
        flag(severity, `${name} is less than ${before}`, name, before);
    }
  }
}

function checkRemote(values: HaspParameters, remote: RemoteDefinition, flag: Flag): void {
  const name = `RMT${twoDigits(remote.number)}`;
  const { line, terminal, bufferSize = 0 } = remote;
  const error = (message: string): void => flag(Severity.error, `${name} ${message}`, name);
  if (!featuresAllowed(remote).includes(values.text(name).slice(-1))) {
    error(`is a ${terminal}, whose features are one of ${[...featuresAllowed(remote)].join(' ')}`);
  }
  if (line !== undefined && line > values.number('&NUMLNES'))
    error(`is on line ${line}, which is past &NUMLNES`);
  const route = Math.max(remote.printRoute, remote.punchRoute);
  if (route > values.number('&NUMRJE')) error(`sends output to remote ${route}, which is past &NUMRJE`);
  if (bufferSize === BASIC_2770.bufferSize && remote.printerWidth > BASIC_2770.printerWidth) {
    error(`is a basic 2770, which prints at most ${BASIC_2770.printerWidth} columns`);
  }
  if (bufferSize > values.number('&TPBFSIZ')) {
    flag(Severity.warning, `${name} is a ${terminal} that needs a &TPBFSIZ of ${bufferSize}`, name);
  }
  const support = remote.isMultiLeaving ? '&BSCCPU' : `&BSC${terminal}`;
  if (!values.isYes(support)) {
    const origin = values.given.has(name) ? '' : ' by default';
    flag(
      Severity.warning,
      `${name} is a ${terminal}${origin}, which needs ${support}=YES`,
      name,
      '&NUMRJE',
      '&NUMLNES',
    );
  }
}

function checkLines(values: HaspParameters, flag: Flag): void {
  for (const name of values.given.keys()) {
    const [, family, number] = /^(LINE|RMT)(\d\d)$/.exec(name) ?? [];
    const count = family === 'LINE' ? '&NUMLNES' : '&NUMRJE';
    if (family && Number(number) > values.number(count)) {
      flag(Severity.warning, `${name} is not used, since ${count} is ${values.number(count)}`, name);
    }
  }
  const owners = new Map<number, number>();
  for (const remote of values.remotes) {
    checkRemote(values, remote, flag);
    if (remote.line === undefined) continue;
    const [name, owner] = [`RMT${twoDigits(remote.number)}`, owners.get(remote.line)];
    if (owner) flag(Severity.error, `${name} is on line ${remote.line}, which remote ${owner} has`, name);
    owners.set(remote.line, remote.number);
  }
}

/** Each value must already be in its own range. */
export function checkAgreement(values: HaspParameters, file: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const flag: Flag = (severity, message, ...names) => {
    const location = names.map((name) => values.given.get(name)?.location).find(Boolean) ?? { file };
    diagnostics.push({ severity, message, location });
  };
  for (const check of [checkBuffers, checkPartitions, checkPriorities, checkLines]) check(values, flag);
  return diagnostics;
}
