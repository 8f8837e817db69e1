// The commands for files that are waiting: CHANGE, ORDER, PURGE, REORDER and TRANSFER.
import { counted } from '../../../diagnostics/format.js';
import type { SpoolFile } from '../file-store.js';
import type { Link } from '../link.js';
import { checkedClass, checkedName, checkedUser, spoolId } from '../names.js';
import { checkedPriority, type Tag } from '../tag.js';
import { showFile } from '../traffic.js';
import { type Command, CommandError } from './command.js';

function waitingFile(command: Command, link?: Link): SpoolFile {
  const file = command.file(link);
  if (!command.rscs.traffic.isActive(file)) return file;
  throw new CommandError(`DMTAXM524E FILE ${spoolId(file.id)} ACTIVE -- NO ACTION TAKEN`);
}

/** Every file is checked before any is touched. */
function waitingFiles(command: Command, link?: Link): SpoolFile[] {
  if (link && command.keyword('ALL')) return [...link.queue()].filter((file) => command.handles(file));
  const files = new Set([waitingFile(command, link)]);
  while (/^\d/.test(command.peek())) files.add(waitingFile(command, link));
  return [...files];
}

function filesCounted(files: readonly SpoolFile[]): string {
  return counted(files.length, 'file').toUpperCase();
}

function nextChange(command: Command): Partial<Tag> {
  const keyword = command.keyword('PRIority', 'CLass', 'HOld', 'NOHold', 'NAme');
  if (keyword === 'PRIORITY')
    return { priority: checkedPriority(command.word('THE PRIORITY')), rank: undefined, isAltered: true };
  if (keyword === 'CLASS') return { spoolClass: checkedClass(command.word('THE CLASS')), isAltered: true };
  if (keyword === 'HOLD' || keyword === 'NOHOLD') return { isHeld: keyword === 'HOLD' };
  if (!keyword) throw new CommandError(`DMTCMX204E INVALID KEYWORD ${command.word('WHAT TO CHANGE')}`);
  const name = checkedUser(command.word('THE NAME'));
  return { name, type: command.isAtEnd ? '' : checkedUser(command.word('THE TYPE')), isAltered: true };
}

export function change(command: Command): void {
  const { files, traffic } = command.rscs;
  const file = waitingFile(command, command.optionalLink());
  let changes = nextChange(command);
  while (!command.isAtEnd) changes = { ...changes, ...nextChange(command) };
  files.update(file, changes);
  const id = spoolId(file.id);
  if (changes.isAltered) command.respond(`DMTAXM520I FILE ${id} CHANGED`);
  if (changes.isHeld) command.respond(`DMTAXM521I FILE ${id} HELD`);
  if (changes.isHeld === false) command.respond(`DMTAXM522I FILE ${id} RELEASED`);
  if (!file.tag.isHeld && traffic.obstacleFor(file)) traffic.accept(file);
}

export function order(command: Command): void {
  const store = command.rscs.files;
  const link = command.link();
  const files = waitingFiles(command, link);
  command.end();
  const top = store.all[0]?.tag.rank ?? 0;
  files.forEach((file, index) => store.update(file, { rank: top + files.length - index }));
  command.respond(`DMTAXM523I LINK ${link.name} QUEUE REORDERED`);
}

export function purge(command: Command): void {
  const { rscs } = command;
  const files = waitingFiles(command, command.optionalLink());
  command.end();
  for (const file of files) {
    rscs.files.delete(file);
    rscs.traffic.report(file, `DMTAXM105I ${showFile(file)} PURGED AT ${rscs.local}`);
  }
  rscs.jobSystem?.madeRoom();
  command.respond(`DMTAXM640I ${filesCounted(files)} PURGED`);
}

export function reorder(command: Command): void {
  const { files, traffic } = command.rscs;
  command.requireFullAuthority();
  command.end();
  for (const file of files.all.filter((candidate) => !traffic.isActive(candidate))) {
    if (file.tag.rank) files.update(file, { rank: undefined });
    if (!file.tag.isHeld && traffic.obstacleFor(file)) traffic.accept(file);
  }
  command.respond('DMTAXM109I FILE QUEUES REORDERED');
}

export function transfer(command: Command): void {
  const { rscs } = command;
  const files = waitingFiles(command, command.optionalLink());
  if (!command.keyword('TO')) throw new CommandError('DMTCMX205E TO IS MISSING');
  const node = checkedName(command.word('THE NODE'), "a node's name");
  const user = command.isAtEnd ? 'SYSTEM' : checkedUser(command.word('THE USER'));
  command.end();
  const to = { node, user: user === 'SYSTEM' ? '' : user };
  if (node !== rscs.local && !rscs.routing.linkFor(to))
    throw new CommandError(`DMTCMX310E LOCATION ${node} IS NOT DEFINED`);
  // A job would lose the link that it came on, and with it that link's JOBS=NO.
  if (node === rscs.local && files.some(({ tag }) => tag.kind === 'job')) command.requireFullAuthority();
  for (const file of files) rscs.traffic.redirect(file, to, { note: undefined });
  command.respond(`DMTAXM645I ${filesCounted(files)} TRANSFERRED`);
}
