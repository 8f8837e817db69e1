// The device list commands (section 11.1, part 1.7).
import { MESSAGE_CLASSES, type MessageClass, SILENT_LEVEL } from '../console.js';
import { Authority, type Device, type OutputDevice, type Reader } from '../devices.js';
import { formsNamed } from '../forms.js';
import { LOCAL } from '../remotes.js';
import { type HaspSystem, noteIfDrained } from '../system.js';
import type { OutputWork } from '../work.js';
import { type Command, type CommandRequest, invalid, isWithin, OK, rangeOf } from './command.js';

const CONSOLE = /^CON(SOLE)?1$/;
const PAGES = /^(\d{1,4}|D[A-Z]*)$/;
const PASSWORD = /^[^']{0,8}$/;
const WHOLE_DATA_SET = 2 ** 31;

/** `argument` is the operand after the device, if that is not a device itself. */
type DeviceAction = (device: Device, system: HaspSystem, argument?: string) => void;

interface ListOptions {
  /** The form of the operand that may follow this device. */
  readonly argument?: (device: Device) => RegExp | undefined;
  /** The level that the command gives the console. */
  readonly consoleLevel?: number;
}

/** A remote may name only its own devices. Lines may be given as a range, as in `LNE1-99`. */
function devicesNamed(name: string, { system, source }: CommandRequest): Device[] {
  const lines = rangeOf(/^(?:LINE|LNE?)(\d+-\d+)$/.exec(name)?.[1] ?? '');
  const found = lines
    ? system.devices.lines.filter(({ definition }) => isWithin(lines, definition.number))
    : [system.devices.named(name) ?? []].flat();
  return found.filter(({ remote }) => source.remote === LOCAL || remote === source.remote);
}

/** What comes before an invalid operand is carried out. */
function forDevices(action: DeviceAction, { argument, consoleLevel }: ListOptions = {}): Command {
  return (request) => {
    const { system, source } = request;
    const operands = [...request.operands];
    for (let name = operands.shift(); name !== undefined; name = operands.shift()) {
      if (CONSOLE.test(name) && source.remote === LOCAL) {
        if (consoleLevel !== undefined) system.console.setLevel(consoleLevel);
        continue;
      }
      const devices = devicesNamed(name, request);
      const form = argument?.(devices.at(0) ?? invalid(name));
      if (devices.length === 0) invalid(name);
      const hasArgument = form && operands.length > 0 && devicesNamed(operands[0], request).length === 0;
      if (hasArgument && !form.test(operands[0])) invalid(operands[0]);
      const value = hasArgument ? operands.shift() : undefined;
      for (const device of devices) action(device, system, value);
    }
    return [OK];
  };
}

function taskOf(device: Device): OutputWork | undefined {
  return device.kind === 'print' || device.kind === 'punch' ? device.task : undefined;
}

function spacing(direction: 1 | -1): Command {
  return forDevices(
    (device, _, pages = '1') =>
      taskOf(device)?.space(direction * (pages.startsWith('D') ? WHOLE_DATA_SET : Number(pages))),
    { argument: () => PAGES },
  );
}

export const backspaceDevices = spacing(-1);
export const forwardSpaceDevices = spacing(1);
export const interruptDevices = forDevices((device) => taskOf(device)?.takeOff('SUSPENDED'));
export const repeatDevices = forDevices((device) => taskOf(device)?.repeat());

export const cancelDevices = forDevices((device) => {
  if (device.kind === 'reader') device.input?.job?.delete('CANCELLED BY THE OPERATOR');
  taskOf(device)?.takeOff('DELETED');
});

export const restartDevices = forDevices((device) => {
  if (device.kind === 'line') device.session?.hangUp('the operator restarted the line');
  taskOf(device)?.takeOff('RESTARTED');
});

export const stopDevices = forDevices((device, system) => {
  const wasDrained = device.isDrained;
  system.devices.setDrained(device, true);
  if (!wasDrained) noteIfDrained(system, device);
});

export const haltDevices = forDevices(
  (device, { devices }) => (device.isHalted = device.kind !== 'line' && device !== devices.internalReader),
  { consoleLevel: SILENT_LEVEL },
);

export const startDevices = forDevices(
  (device, system, password = '') => {
    if (device.kind === 'line') device.setPassword(password);
    else if (device.kind === 'reader') device.holdsJobs = false;
    else {
      device.isSingleSpacing = false;
      device.forms = device.task?.wantedForms ?? device.forms;
      if (device.task) device.task.wantedForms = undefined;
    }
    system.devices.setDrained(device, false);
    device.isHalted = false;
  },
  { argument: ({ kind }) => (kind === 'line' ? PASSWORD : undefined), consoleLevel: 0 },
);

function setReader(reader: Reader, operand: string, { source }: CommandRequest): void {
  const authority = /^A[A-Z]*=([0-7])$/.exec(operand)?.[1];
  if (/^H[A-Z]*$/.test(operand)) reader.holdsJobs = true;
  else if (authority && source.remote === LOCAL && !source.isReader && source.authority & Authority.system) {
    reader.authority = Number(authority);
  } else invalid(operand);
}

function setForms(device: OutputDevice, value: string, operand: string): void {
  if (device.isActive) invalid(operand);
  if (/^R[A-Z]*$/.test(value))
    [device.mode, device.forms] = [device.remote === LOCAL ? 'any' : 'standard', ''];
  else if (/^A[A-Z]*$/.test(value)) device.mode = 'automatic';
  else {
    device.forms = /^S[A-Z.]*$/.test(value) ? '' : (formsNamed(value) ?? invalid(operand));
    device.mode = 'operator';
  }
}

function setOutputDevice(device: OutputDevice, operand: string): void {
  const [, keyword, value] = /^([CFST])[A-Z]*=(.+)$/.exec(operand) ?? invalid(operand);
  // No printer here has a train or a carriage buffer that the node could load.
  const isIgnored =
    keyword === 'T' ? /^[AHPQRU](N|11)$/.test(value) : keyword === 'C' && /^[68UV]$/.test(value);
  if (keyword === 'F') setForms(device, value, operand);
  else if (keyword === 'S' && /^[YN]/.test(value)) device.hasSeparators = value.startsWith('Y');
  else if (keyword === 'C' && value === '1') device.isSingleSpacing = true;
  else if (!isIgnored) invalid(operand);
}

/** `$T CON1,...` and `$T CON,level,class...`. */
function setConsole({ operands: [name, ...settings], system: { console } }: CommandRequest): void {
  const classOf = (text: string): MessageClass =>
    MESSAGE_CLASSES.find((known) => known === text) ?? invalid(text);
  const shown = MESSAGE_CLASSES.filter((known) => console.levels.get(known) !== SILENT_LEVEL);
  let level = Math.min(...console.levels.values());
  for (const setting of settings) {
    if (/^R[A-Z]*$/.test(setting)) return console.setLevel(SILENT_LEVEL);
    if (!/^(1[0-5]|0?\d)$/.test(setting)) console.setLevel(level, [classOf(setting)]);
    else {
      level = Number(setting);
      if (name !== 'CON')
        console.setLevel(level, shown.length > 0 || settings.length > 1 ? shown : MESSAGE_CLASSES);
    }
  }
}

export function setDevice(request: CommandRequest): string[] {
  const [name, ...settings] = request.operands;
  if (settings.length === 0) invalid(name);
  if ((name === 'CON' || CONSOLE.test(name)) && request.source.remote === LOCAL) setConsole(request);
  else {
    const device = devicesNamed(name, request).at(0) ?? invalid(name);
    for (const setting of settings) {
      if (device.kind === 'reader') setReader(device, setting, request);
      else if (device.kind !== 'line') setOutputDevice(device, setting);
    }
  }
  return [OK];
}
