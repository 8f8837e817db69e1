// The commands that change the link and route tables until the node stops, and those that speak to other nodes.
import { MAX_NMR_TEXT } from '../../line/nje/nmr.js';
import { parseLink } from '../link-definition.js';
import { ANY, checkedName, checkedUser } from '../names.js';
import { type Command, CommandError } from './command.js';

export function define(command: Command): void {
  const { rscs } = command;
  command.requireFullAuthority();
  const definition = parseLink(command.words());
  const { name } = definition;
  const existing = rscs.routing.links.get(name);
  if (name === rscs.local) throw new CommandError(`DMTCMX543E ${name} IS THIS NODE -- NOT DEFINED`);
  if (existing?.isActive) throw new CommandError(`DMTCMX542E LINK ${name} ACTIVE -- NOT REDEFINED`);
  rscs.define(definition);
  command.respond(existing ? `DMTCMX541I LINK ${name} REDEFINED` : `DMTCMX540I NEW LINK ${name} DEFINED`);
}

export function deleteLink(command: Command): void {
  command.requireFullAuthority();
  const link = command.link();
  command.end();
  if (link.isActive) throw new CommandError(`DMTCMX551E LINK ${link.name} ACTIVE -- NOT DELETED`);
  if (!link.queue().next().done)
    throw new CommandError(`DMTCMX552E LINK ${link.name} HAS A FILE QUEUE -- NOT DELETED`);
  command.rscs.routing.links.delete(link.name);
  command.respond(`DMTCMX550I LINK ${link.name} NOW DELETED`);
}

export function showRoute(node: string, [first, ...alternates]: readonly string[]): string {
  const others = alternates.length > 0 ? `, THEN ${alternates.join(' ')}` : '';
  return `${node === ANY ? 'ALL OTHER LOCATIONS' : node} ROUTED THROUGH LINK ${first}${others}`;
}

export function route(command: Command): void {
  const { routing, local } = command.rscs;
  command.requireFullAuthority();
  const node = command.keyword(ANY) ?? checkedName(command.word('THE NODE'), "a node's name");
  if (node === local) throw new CommandError(`DMTCMX632E ${node} IS THIS NODE -- NOT ROUTED`);
  if (command.keyword('OFF')) {
    command.end();
    if (!routing.routes.delete(node)) throw new CommandError(`DMTCMX633E ${node} HAS NO ROUTE`);
    return command.respond(`DMTCMX631I INDIRECT ROUTING FOR ${node} DEACTIVATED`);
  }
  command.keyword('TO');
  const links = [command.link().name];
  while (!command.isAtEnd) links.push(command.link().name);
  routing.routes.set(node, links);
  command.respond(`DMTCMX630I ${showRoute(node, links)}`);
}

function send(command: Command, node: string, user: string | undefined): void {
  const text = command.text();
  const isCommand = user === undefined;
  if (text === '') throw new CommandError('DMTCMX205E THE TEXT IS MISSING');
  if (text.length > MAX_NMR_TEXT)
    throw new CommandError(`DMTCMX205E THE TEXT IS LONGER THAN ${MAX_NMR_TEXT} CHARACTERS`);
  const nmr = { isCommand, to: { node, user: user ?? '' }, from: command.origin.address, text };
  const failure = command.rscs.messenger.send(nmr);
  if (failure) throw new CommandError(failure);
  command.respond(`DMTCMX300I ${isCommand ? 'COMMAND' : 'MESSAGE'} SENT TO ${node}`);
}

export function message(command: Command): void {
  const node = command.keyword(ANY)
    ? command.rscs.local
    : checkedName(command.word('THE NODE'), "a node's name");
  const user = checkedUser(command.word('THE USER'));
  send(command, node, user === 'SYSTEM' || user === ANY ? '' : user);
}

export function forwardCommand(command: Command): void {
  const { rscs, origin } = command;
  const node = checkedName(command.word('THE NODE'), "a node's name");
  if (node === rscs.local)
    throw new CommandError(`DMTCMX205E ${node} IS THIS NODE -- ENTER THE COMMAND WITHOUT CMD`);
  // Another node can send its own commands. Passed on from here, they would be believed on this node's word.
  if (origin.link?.definition.kind === 'node') command.requireFullAuthority();
  send(command, node, undefined);
}
