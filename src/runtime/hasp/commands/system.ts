// The system commands and the miscellaneous displays (section 11.1, parts 1.8 and 1.9).
import type { Line, Unit } from '../devices.js';
import type { Initiator } from '../initiator.js';
import { LOCAL } from '../remotes.js';
import { type HaspSystem, noteIfDrained } from '../system.js';
import { type CommandRequest, invalid, OK } from './command.js';

/** What HASP shows for a unit that has no address. */
const NO_ADDRESS = '***';

/** All of them, if the operand names none. */
function initiatorsOf({ operands: [operand], system }: CommandRequest): readonly Initiator[] {
  const { initiators } = system.execution;
  const word = /^I(NIT(IATOR)?S?)?/;
  const named = initiators.filter(({ id }) => operand === `I${id}` || operand.replace(word, '') === id);
  if (named.length > 0) return named;
  return /^I[A-Z]*$/.test(operand) ? initiators : invalid(operand);
}

export function displayInitiators(request: CommandRequest): string[] {
  return initiatorsOf(request).map(({ name, status, classes }) => `${name} (${status})=${classes}`);
}

export function startInitiators(request: CommandRequest): string[] {
  for (const initiator of initiatorsOf(request)) initiator.isDrained = false;
  return [OK];
}

export function stopInitiators(request: CommandRequest): string[] {
  for (const initiator of initiatorsOf(request).filter(({ isDrained }) => !isDrained)) {
    initiator.isDrained = true;
    noteIfDrained(request.system, initiator);
  }
  return [OK];
}

export function setInitiator(request: CommandRequest): string[] {
  const [name, classes = invalid(name)] = request.operands;
  const [initiator, ...others] = initiatorsOf(request);
  if (others.length > 0) invalid(name);
  if (!/^[A-Z0-9*]+$/.test(classes) || classes.length > request.system.settings.maxClasses) invalid(classes);
  initiator.classes = classes;
  return [OK];
}

export function startSystem({ system }: CommandRequest): string[] {
  system.isDrained = false;
  return [OK];
}

export function stopSystem({ system }: CommandRequest): string[] {
  system.isDrained = true;
  return [OK];
}

export function stopHasp({ system }: CommandRequest): string[] {
  const { devices, execution } = system;
  system.isDrained = true;
  const units = [...devices.lines, ...devices.readers, ...execution.initiators];
  if (devices.tasks.size > 0 || units.some(({ isActive }) => isActive)) return ['HASP NOT DORMANT'];
  system.withdraw();
  return [];
}

function unitStatus({ name, status }: Unit, address: string = NO_ADDRESS): string {
  return `${name} ${address} ${status}`;
}

function lineStatus({ devices }: HaspSystem, line: Line): string[] {
  const attached = line.session ? devices.listedAt(line.session.remote) : [];
  return [line, ...attached].map((unit) => unitStatus(unit, line.definition.address));
}

export function displayLine({ operands: [name], system }: CommandRequest): string[] {
  const number = /^L[A-Z]*(\d{1,3})$/.exec(name)?.[1] ?? invalid(name);
  const line = system.devices.lines.find(({ definition }) => definition.number === Number(number));
  return line ? lineStatus(system, line) : [`LINE${Number(number)} NOT FOUND`];
}

export function displayReplies(): string[] {
  return ['NO OUTSTANDING REPLY IDS'];
}

export function displayRemotes({ operands: [name], system }: CommandRequest): string[] {
  const { devices, settings } = system;
  if (settings.remotes.length === 0) return displayReplies();
  const devicesAt = (remote: number): string[] => {
    const address = devices.sessionOf(remote)?.lineDefinition.address;
    return devices.listedAt(remote).map((device) => unitStatus(device, address));
  };
  const digits = /^R[A-Z]+(\d{0,3})$/.exec(name)?.[1] ?? invalid(name);
  if (digits === '') return settings.remotes.flatMap(({ number }) => devicesAt(number));
  const { number } = settings.remotes.find((remote) => remote.number === Number(digits)) ?? invalid(name);
  const line = devices.lineOf(number);
  return line ? lineStatus(system, line) : devicesAt(number);
}

export function displayUnits({ system }: CommandRequest): string[] {
  return [...system.devices.listedAt(LOCAL).map((unit) => unitStatus(unit)), `CONSOLE ${NO_ADDRESS} ACTIVE`];
}

export function displayDisks({ system }: CommandRequest): string[] {
  return [`${NO_ADDRESS} ${system.settings.spoolVolume}`];
}
