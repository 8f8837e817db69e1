// QUERY, which anybody may enter.
import { counted } from '../../../diagnostics/format.js';
import { timeAndDate } from '../../hasp/time.js';
import type { SpoolFile } from '../file-store.js';
import type { Link } from '../link.js';
import { ANY, showAddress, spoolId } from '../names.js';
import { fileSnapshot, linkSnapshot } from '../snapshot.js';
import { type Command, CommandError } from './command.js';
import { showRoute } from './network.js';

/** Every line to another node is a message of its own. */
const MAX_REMOTE_LINES = 100;

function showLink(link: Link): string {
  const { name, status, driver, mode, classes, isHeld, isDraining, sending, receiving, queued } =
    linkSnapshot(link);
  const flags = `${isHeld ? ' HELD' : ''}${isDraining ? ' DRAINING' : ''}`;
  return `DMTCMX670I LINK ${name} ${status} -- ${driver} ${mode} CLASS ${classes}${flags} S=${sending} R=${receiving} Q=${queued}`;
}

function showDefinition(command: Command, link: Link): string {
  const { driver, mode, address = 'CALLED' } = linkSnapshot(link);
  const { bufferSize, classes } = link.definition;
  const place = command.controls() ? ` ${address}` : '';
  return `DMTCMX653I LINK ${link.name} DEFAULT -- ${driver} ${mode}${place} CLASS ${classes} BUFFER ${bufferSize}`;
}

function showFiles(command: Command, files: readonly SpoolFile[]): void {
  const shown = command.origin.link ? files.slice(0, MAX_REMOTE_LINES) : files;
  for (const file of shown) {
    const { originId, kind, from, to, spoolClass, priority, records, status } = fileSnapshot(
      command.rscs,
      file,
    );
    const route = `${showAddress(from)} TO ${showAddress(to)}`;
    command.respond(
      `DMTCMX655I FILE ${spoolId(file.id)} (${spoolId(originId)}) ${kind.toUpperCase()} ${route} CL ${spoolClass} PR ${priority} REC ${records} ${status}`,
    );
  }
  if (files.length === 0) command.respond('DMTCMX674I NO FILES');
  if (shown.length < files.length) command.respond(`DMTCMX674I AND ${files.length - shown.length} MORE`);
}

function querySystem(command: Command): void {
  const { routing, files, traffic, local } = command.rscs;
  const option = command.keyword('Links', 'Routes', 'Queue', 'Active', 'LOCal') ?? 'LINKS';
  command.end();
  if (option === 'QUEUE') return showFiles(command, files.all);
  if (option === 'ACTIVE') return showFiles(command, [...traffic.active.keys()]);
  if (option === 'LOCAL')
    return command.respond(
      `DMTCMX625I THIS IS RSCS NODE ${local}, ${counted(files.all.length, 'file').toUpperCase()} ON THE SPOOL`,
    );
  if (option === 'ROUTES') {
    for (const [node, links] of routing.routes) command.respond(`DMTCMX636I ${showRoute(node, links)}`);
    if (routing.routes.size === 0) command.respond('DMTCMX634I NO LOCATIONS ROUTED');
    return;
  }
  for (const link of routing.links.values()) command.respond(showLink(link));
  if (routing.links.size === 0) command.respond('DMTCMX673I NO LINK DEFINED');
}

function queryFile(command: Command): void {
  const word = command.word("THE FILE'S NUMBER");
  command.end();
  const file = command.rscs.files.find(Number(word));
  if (!file) throw new CommandError(`DMTCMX664E FILE ${word} NOT FOUND`);
  const { name, hops, arrivedAt, link, note } = fileSnapshot(command.rscs, file);
  showFiles(command, [file]);
  command.respond(
    `DMTCMX661I NAME ${name} HOPS ${hops} HERE SINCE ${timeAndDate(new Date(arrivedAt))}${link ? ` ON LINK ${link}` : ''}`,
  );
  if (note) command.respond(`DMTCMX663I ${note}`);
}

function queryLink(command: Command, link: Link): void {
  const option = command.keyword('Stat', 'Def', 'Queue', 'Active') ?? 'STAT';
  command.end();
  const active = [...link.transfers].map(({ file }) => file);
  if (option === 'STAT') command.respond(showLink(link));
  else if (option === 'DEF') command.respond(showDefinition(command, link));
  else showFiles(command, option === 'ACTIVE' ? active : [...active, ...link.queue()]);
}

export function query(command: Command): void {
  const { routing } = command.rscs;
  const link = command.optionalLink();
  if (link) return queryLink(command, link);
  if (command.isAtEnd || command.keyword('SYstem')) return querySystem(command);
  if (command.keyword('File')) return queryFile(command);
  const node = command.word('THE NODE');
  command.end();
  const paths = routing.pathsTo({ node, user: ANY }).map(({ name }) => name);
  if (paths.length === 0) throw new CommandError(`DMTCMX310E LOCATION ${node} IS NOT DEFINED`);
  command.respond(`DMTCMX636I ${showRoute(node, paths)}`);
}

/** Of all that CP could be asked, a node has only the time. */
export function queryControlProgram(command: Command): void {
  if (!command.keyword('Time')) throw new CommandError('DMTCMX204E ONLY CPQUERY TIME HAS A MEANING HERE');
  command.end();
  command.respond(`DMTCMX627I TIME IS ${timeAndDate(command.rscs.now())}`);
}
