// The remote job entry commands, $DM and $R (section 11.1, part 1.10).
import type { OutputKind } from '../../spool/model.js';
import type { QueueEntry } from '../queue.js';
import { destinationCode, LOCAL, routeCode, routeTo } from '../remotes.js';
import { type HaspSystem, SPOOL_FULL } from '../system.js';
import { type CommandRequest, invalid, isWithin, OK, rangeOf } from './command.js';
import { jobsWhere, NOT_FOUND } from './jobs.js';

const KINDS: readonly (readonly [RegExp, ...OutputKind[]])[] = [
  [/^A[A-Z]*$/, 'print', 'punch'],
  [/^PR[A-Z]*$/, 'print'],
  [/^PU[A-Z]*$/, 'punch'],
];

export function displayMessage({ operands: [target, ...words], system, source }: CommandRequest): string[] {
  const range = rangeOf(target.replace(/^M[A-Z]*/, '')) ?? invalid(target);
  const remotes = system.settings.remotes.filter(({ number }) => isWithin(range, number));
  if (words.length === 0 || (remotes.length === 0 && range.first !== LOCAL)) invalid(target);
  const message = `${source.remote},${words.join().toUpperCase().replaceAll("''", "'")}`;
  // Kept messages must not eat up the room that the spool needs to get going again.
  if (system.spool.isFull && remotes.some(({ number }) => !system.devices.sessionOf(number)))
    return [SPOOL_FULL];
  if (range.first === LOCAL) system.log(message);
  for (const { number } of remotes) system.tellRemote(number, message);
  return [OK];
}

/** Moves the job's route and those of its outputs that `isMoved` picks, given their present route code. */
function reroute(
  { spool }: HaspSystem,
  entries: readonly QueueEntry[],
  kinds: readonly OutputKind[],
  to: number,
  isMoved: (code: number, kind: OutputKind) => boolean,
): void {
  const [first] = entries;
  const routes = { ...first.job.routes };
  for (const kind of kinds) if (isMoved(routeCode(routes[kind]), kind)) routes[kind] = routeTo(to);
  if (first.phase === 'input') Object.assign(first.job.routes, routes);
  else spool.updateJob({ ...first.job, routes });
  for (const entry of entries) {
    if (entry.phase !== 'output') continue;
    const { id, kind, route } = entry.output;
    if (kinds.includes(kind) && isMoved(routeCode(route), kind)) spool.outputs.setRoute(id, routeTo(to));
  }
}

export function routeOutput(request: CommandRequest): string[] {
  const { system, source } = request;
  const [type, forId = invalid(type), toId = invalid(forId)] = request.operands;
  const [, ...kinds] = KINDS.find(([form]) => form.test(type)) ?? invalid(type);
  const to = destinationCode(toId) ?? invalid(toId);
  const number = /^J[A-Z]*(\d{1,4})$/.exec(forId)?.[1];
  if (number !== undefined) {
    const entries = jobsWhere(request, (job) => job.number === Number(number)).at(0);
    if (!entries) return [NOT_FOUND];
    // A data set that DEST sends to a third place is not the remote's to take.
    const { routes } = entries[0].job;
    const isMoved = (code: number, kind: OutputKind): boolean =>
      source.remote === LOCAL || code === source.remote || code === routeCode(routes[kind]);
    system.spool.database.transaction(() => reroute(system, entries, kinds, to, isMoved));
    return [OK];
  }
  const from = destinationCode(forId) ?? invalid(forId);
  if (source.remote !== LOCAL && from !== source.remote) invalid(forId);
  const jobs = jobsWhere({ system, source: { ...source, remote: LOCAL } }, () => true);
  system.spool.database.transaction(() => {
    for (const entries of jobs) reroute(system, entries, kinds, to, (code) => code === from);
  });
  return [OK];
}
