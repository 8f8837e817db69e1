// The commands for a link and the files that it is sending.
import { counted } from '../../../diagnostics/format.js';
import type { Link, Transfer } from '../link.js';
import { checkedClasses } from '../link-definition.js';
import { spoolId } from '../names.js';
import { type Command, CommandError } from './command.js';

export function start(command: Command): void {
  if (command.isAtEnd && command.origin.link?.definition.kind !== 'station') {
    command.requireFullAuthority();
    for (const link of command.rscs.routing.links.values()) if (!link.isActive) activate(command, link);
    return;
  }
  const link = command.link();
  const classes = command.keyword('CLass') ? checkedClasses(command.word('THE CLASS')) : undefined;
  command.end();
  if (!link.isActive) activate(command, link);
  else if (link.isDraining) command.respond(link.message('752I', 'STILL ACTIVE -- DRAIN STATUS RESET'));
  else if (classes) command.respond(`DMTCMX751I LINK ${link.name} ALREADY ACTIVE -- NEW CLASSES SET`);
  else throw new CommandError(`DMTCMX750E LINK ${link.name} ALREADY ACTIVE -- NO ACTION TAKEN`);
  link.isDraining = false;
  link.classes = classes ?? link.classes;
}

function activate(command: Command, link: Link): void {
  link.start();
  command.respond(`DMTCMX700I ACTIVATING LINK ${link.name} ${link.definition.driver}`);
}

export function drain(command: Command): void {
  const link = command.activeLink();
  command.end();
  if (link.isDraining) throw new CommandError(link.message('571E', 'ALREADY SET TO DEACTIVATE'));
  command.respond(link.message('570I', 'NOW SET TO DEACTIVATE'));
  link.drain();
}

export function shutdown(command: Command): void {
  command.requireFullAuthority();
  command.end();
  const links = [...command.rscs.routing.links.values()].filter(({ isActive }) => isActive);
  for (const link of links) link.drain();
  command.respond(`DMTCMX570I ${counted(links.length, 'link').toUpperCase()} NOW SET TO DEACTIVATE`);
}

export function force(command: Command): void {
  const link = command.activeLink();
  command.end();
  link.stop('forced by the operator');
  command.respond(`DMTCMX573I LINK ${link.name} FORCED INACTIVE`);
}

export function hold(command: Command): void {
  const link = command.activeLink();
  const isImmediate = command.keyword('IMMed') !== undefined;
  command.end();
  if (link.isHeld && !(isImmediate && link.transfers.size > 0))
    throw new CommandError(link.message('612E', 'ALREADY IN HOLD STATUS'));
  link.isHeld = true;
  if (isImmediate) for (const transfer of link.transfers) transfer.withdraw('requeue');
  const isLater = !isImmediate && link.transfers.size > 0;
  command.respond(
    isLater
      ? link.message('610I', 'TO SUSPEND FILE TRANSMISSION')
      : link.message('611I', 'FILE TRANSMISSION SUSPENDED'),
  );
}

export function free(command: Command): void {
  const link = command.activeLink();
  command.end();
  if (!link.isHeld) throw new CommandError(link.message('591E', 'NOT IN HOLD STATUS'));
  link.isHeld = false;
  command.respond(link.message('590I', 'RESUMING FILE TRANSFER'));
}

export function flush(command: Command): void {
  const link = command.activeLink();
  const file = command.keyword('*') || !/^\d/.test(command.peek()) ? undefined : command.file(link);
  const disposition = command.keyword('HOld') ? 'hold' : 'purge';
  command.end();
  const transfers = [...link.transfers].filter((transfer) => !file || transfer.file === file);
  if (transfers.length === 0) throw new CommandError(link.message('581E', 'IS NOT SENDING THAT FILE'));
  for (const transfer of transfers) {
    command.respond(`${link.messageId('580I')} FILE ${spoolId(transfer.file.id)} PROCESSING TERMINATED`);
    transfer.withdraw(disposition);
  }
}

function transfersOn(link: Link): Transfer[] {
  if (link.transfers.size === 0)
    throw new CommandError(`${link.messageId('511E')} NO FILE ACTIVE ON LINK ${link.name}`);
  return [...link.transfers];
}

/** Only a printer or a punch can be moved within a file. With both at work, it is the printer that is meant. */
function move(command: Command, link: Link, direction: 1 | -1): number {
  const count = /^\d{1,6}$/.test(command.peek()) ? Number(command.word('THE COUNT')) : 1;
  command.end();
  const movable = transfersOn(link).filter(({ reposition }) => reposition);
  const transfer = movable.find(({ file }) => file.tag.kind === 'print') ?? movable.at(0);
  if (!transfer) throw new CommandError(link.message('531E', 'CANNOT MOVE WITHIN A FILE'));
  transfer.reposition?.(direction * count);
  return transfer.file.id;
}

export function backspace(command: Command): void {
  const link = command.activeLink();
  const respond = (id: number): void =>
    command.respond(`${link.messageId('510I')} FILE ${spoolId(id)} BACKSPACED`);
  if (!command.keyword('FIle') && !command.isAtEnd) return respond(move(command, link, -1));
  command.end();
  for (const transfer of transfersOn(link)) {
    respond(transfer.file.id);
    transfer.withdraw('requeue');
  }
}

export function forwardSpace(command: Command): void {
  const link = command.activeLink();
  command.respond(`${link.messageId('600I')} FILE ${spoolId(move(command, link, 1))} FORWARD SPACED`);
}

export function haltTyping(command: Command): void {
  const link = command.activeLink();
  command.end();
  command.respond(
    `DMTCMX637I ${counted(link.connection?.dropMessages() ?? 0, 'message').toUpperCase()} DROPPED`,
  );
}

/** The trace goes to the node's console, which only its own operator should be able to flood. */
export function trace(command: Command): void {
  const link = command.link();
  const option = command.keyword('LOG', 'ALL', 'NOLog', 'END', 'SUM') ?? 'SUM';
  command.end();
  if (option === 'SUM') {
    const { connections, sent, received, errors } = link.counts;
    return command.respond(
      link.message('149I', `CONNECTIONS ${connections} SENT ${sent} RECEIVED ${received} ERRORS ${errors}`),
    );
  }
  command.requireFullAuthority();
  const isOn = option === 'LOG' || option === 'ALL';
  if (isOn === link.isTracing)
    throw new CommandError(
      link.message(isOn ? '810E' : '811E', isOn ? 'TRACE ALREADY ACTIVE' : 'TRACE NOT ACTIVE'),
    );
  link.isTracing = isOn;
  command.respond(link.message(isOn ? '801I' : '802I', isOn ? 'TRACE STARTED' : 'TRACE ENDED'));
}
