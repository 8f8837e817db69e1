// Sorts what a job has written into the print and punch queues (section 11.1, parts 7.2 and 7.3).
import type { Sysout } from '../jobs/job.js';
import type { Job, NewOutput, OutputKind, OutputPart, Route } from '../spool/model.js';
import { formsNamed } from './forms.js';
import { routeNamed } from './network.js';
import { routeCode } from './remotes.js';
import type { HaspSystem } from './system.js';

export type DeviceSysout = Sysout & { readonly device: OutputKind };

/** Where a data set's DEST leads, if that place is on the network or has such a device. */
export function destinationOf(
  system: HaspSystem,
  job: Job,
  { dest = '', device }: DeviceSysout,
): Route | undefined {
  const route = routeNamed(system, dest, job.origin);
  return route && (route.node !== undefined || system.devices.groups.at(routeCode(route))?.[device].length)
    ? route
    : undefined;
}

export function outputsOf(
  system: HaspSystem,
  job: Job,
  jobLog: number,
  sysouts: readonly DeviceSysout[],
): NewOutput[] {
  const outputs = new Map<string, NewOutput & { parts: OutputPart[] }>();
  const add = (description: Omit<NewOutput, 'parts'>, part: OutputPart): void => {
    const key = JSON.stringify([
      description.kind,
      description.route,
      description.forms,
      description.isSpecial,
    ]);
    const output = outputs.get(key) ?? { ...description, parts: [] };
    outputs.set(key, output);
    output.parts.push(part);
  };
  const jobForms = { print: job.details.forms, punch: '' };
  add(
    { kind: 'print', route: job.routes.print, forms: jobForms.print, isSpecial: false },
    { id: jobLog, forms: jobForms.print, copies: 1 },
  );
  for (const sysout of sysouts) {
    const { device: kind, dataSet: id, copies } = sysout;
    const isSpecial = system.settings.specialClasses.includes(sysout.sysoutClass);
    const forms = formsNamed(sysout.forms ?? '') || (isSpecial ? '' : jobForms[kind]);
    const route = destinationOf(system, job, sysout) ?? job.routes[kind];
    add({ kind, route, forms: isSpecial ? forms : jobForms[kind], isSpecial }, { id, forms, copies });
  }
  const rank = ({ isSpecial, forms }: NewOutput): string => (isSpecial ? `1${forms}` : '0');
  return [...outputs.values()].sort((left, right) => rank(left).localeCompare(rank(right)));
}
