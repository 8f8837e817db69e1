// The debugger's commands. Addresses and values are hex, and counts are decimal.
import type { CodePage } from '../../cards/codepage.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { hex } from '../../diagnostics/format.js';
import { SECOND } from '../clock/scheduler.js';
import type { Place } from './atlas.js';
import { type Debugger, type Goal, HISTORY_LENGTH } from './debugger.js';
import {
  disassemblyLines,
  instructionLine,
  pointLine,
  registerLine,
  sourceLines,
  storageLines,
  whereLines,
} from './views.js';

/** What the commands need from outside the machine. */
export interface Workplace {
  readonly session: Debugger;
  readonly codePage: CodePage;
  /** Hands the operator a line for the keyboard, or the name of a file of cards. */
  type(text: string): void;
  submit(file: string): void;
  quit(): void;
}

interface Command {
  /** The name, then the operands. `[X]` may be left out, `X...` may be repeated, and TEXT or FILE is the rest. */
  readonly usage: string;
  readonly alias?: string;
  readonly help: string;
  run(place: Workplace, ...operands: string[]): string[] | void;
}

const LINES_SHOWN = 10;
const MOST_SHOWN_UNASKED = 128;
const A_DAY_OF_SECONDS = 86_400;

function countOf(
  text: string | undefined,
  otherwise: number,
  most: number = Number.MAX_SAFE_INTEGER,
): number {
  if (text === undefined) return otherwise;
  if (!/^\d+$/.test(text) || Number(text) === 0)
    throw new InputError(`"${text}" is no decimal number above 0`);
  if (Number(text) > most) throw new InputError(`${text} is too many: at most ${most} can be had here`);
  return Number(text);
}

function addressOf({ atlas, machine }: Debugger, text: string = '*'): Place {
  const place = atlas.evaluate(text);
  if (place.value >= 0 && place.value < machine.storage.length) return place;
  throw new InputError(`${text} is outside storage, which is 0000-${hex(machine.storage.length - 1, 4)}`);
}

function entryOf(session: Debugger, text: string): Place {
  return session.atlas.entryOf(addressOf(session, text));
}

/** Without a count, a label stands for its card's field: the System/3 names a field by its last byte. */
function fieldOf(session: Debugger, text: string, count?: string): { place: Place; length: number } {
  const { storage } = session.machine;
  const { value, card } = addressOf(session, text);
  if (count !== undefined || !card)
    return { place: { value, card }, length: countOf(count, 1, storage.length - value) };
  const start = storage instanceof Uint8Array && value === card.end - 1 ? card.start : value;
  return { place: { value: start, card }, length: Math.min(card.end, storage.length) - start };
}

/** A negative value is stored in two's complement. */
function valueOf({ atlas }: Debugger, text: string, digits: number): number {
  const { value } = atlas.evaluate(text);
  const limit = digits === 1 ? 2 : 16 ** digits;
  if (value >= limit || value < -limit / 2)
    throw new InputError(`${text} does not fit: the largest value is ${hex(limit - 1, digits)}`);
  return value & (limit - 1);
}

function show({ session, codePage }: Workplace, text: string, count?: string): string[] {
  const {
    place: { value: start },
    length,
  } = fieldOf(session, text, count);
  const end = start + (count === undefined ? Math.min(length, MOST_SHOWN_UNASKED) : length);
  return storageLines(session.machine.storage.subarray(start, end), start, codePage);
}

function set({ session, codePage }: Workplace, target: string, ...texts: string[]): string[] {
  const { machine, controls } = session;
  const { storage } = machine;
  const register = machine.registers.find(({ name }) => name === target.toUpperCase());
  if (register) {
    if (texts.length > 1) throw new InputError('a register takes one value');
    controls.setRegister(register.name, valueOf(session, texts[0], register.digits));
    return [registerLine(machine)];
  }
  const start = addressOf(session, target).value;
  const values = texts.map((text) => valueOf(session, text, 2 * storage.BYTES_PER_ELEMENT));
  if (start + values.length > storage.length)
    throw new InputError('these values would go past the end of storage');
  storage.set(values, start);
  return storageLines(storage.subarray(start, start + values.length), start, codePage);
}

function list({ session }: Workplace, text?: string, count?: string): string[] {
  const { value, card = session.atlas.cardAt(value) } = addressOf(session, text);
  if (!card) throw new InputError(`no source card is known for what is at ${hex(value, 4)}`);
  return sourceLines(card, countOf(count, LINES_SHOWN));
}

function symbols({ session }: Workplace, start: string = ''): string[] {
  const lines = session.atlas.programs.flatMap((program) =>
    [...program.labels.values()]
      .filter(({ name }) => name.startsWith(start.toUpperCase()))
      .map(
        ({ name, value, kind }) => `${`${program.name}.${name}`.padEnd(18)} ${hex(value >>> 0, 4)}  ${kind}`,
      )
      .sort(),
  );
  return lines.length > 0 ? lines : ['there is no such symbol'];
}

function secondsOf(text: string): Goal {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= A_DAY_OF_SECONDS)
    return { time: Math.round(Number(text) * SECOND) };
  throw new InputError(`"${text}" is no number of seconds up to ${A_DAY_OF_SECONDS}`);
}

const COMMANDS: readonly Command[] = [
  {
    usage: 'step [COUNT]',
    alias: 's',
    help: 'execute instructions',
    run: ({ session }, count) => session.resume({ instructions: countOf(count, 1) }),
  },
  {
    usage: 'continue',
    alias: 'c',
    help: 'run to the next stop, or until the work is done',
    run: ({ session }) => session.resume(),
  },
  {
    usage: 'until PLACE',
    alias: 'u',
    help: 'continue, and also stop there',
    run: ({ session }, text) => session.resume({ place: entryOf(session, text) }),
  },
  {
    usage: 'wait SECONDS',
    help: 'run for so much machine time, with work or without',
    run: ({ session }, text) => session.resume(secondsOf(text)),
  },
  {
    usage: 'break PLACE',
    alias: 'b',
    help: 'stop before the instruction there',
    run: ({ session }, text) => [pointLine(session, session.addBreakpoint(entryOf(session, text)))],
  },
  {
    usage: 'watch PLACE [COUNT]',
    alias: 'w',
    help: 'stop when that storage has changed',
    run: ({ session }, text, count) => {
      const { place, length } = fieldOf(session, text, count);
      return [pointLine(session, session.addWatchpoint(place, length))];
    },
  },
  {
    usage: 'points',
    help: 'list the breakpoints and watchpoints',
    run: ({ session }) =>
      session.points.length === 0
        ? ['there are none']
        : session.points.map((point) => pointLine(session, point)),
  },
  {
    usage: 'delete [NUMBER]',
    help: 'remove one of them, or all',
    run: ({ session }, text) => session.deletePoint(countOf(text, 0) || undefined),
  },
  {
    usage: 'where',
    help: 'show the next instruction and its source card',
    run: ({ session }) => whereLines(session),
  },
  {
    usage: 'registers',
    alias: 'r',
    help: 'show the registers',
    run: ({ session }) => [registerLine(session.machine)],
  },
  { usage: 'show PLACE [COUNT]', alias: 'x', help: 'show storage', run: show },
  { usage: 'set PLACE VALUE...', help: 'change a register, or storage from there on', run: set },
  {
    usage: 'disassemble [PLACE] [COUNT]',
    alias: 'd',
    help: 'show instructions',
    run: ({ session }, text, count) =>
      disassemblyLines(session, addressOf(session, text).value, countOf(count, LINES_SHOWN)),
  },
  { usage: 'list [PLACE] [COUNT]', alias: 'l', help: 'show source cards', run: list },
  {
    usage: 'history [COUNT]',
    help: 'show the latest instructions',
    run: ({ session }, count) =>
      session
        .history(countOf(count, LINES_SHOWN, HISTORY_LENGTH))
        .map((address) => instructionLine(session, address)),
  },
  { usage: 'symbols [START]', help: 'list the symbols that start so', run: symbols },
  {
    usage: 'status',
    help: 'say what the machine is doing, and its time',
    run: ({ session: { machine } }) => [
      machine.describe(),
      `${machine.instructions} instructions in ${(machine.clock.now / SECOND).toFixed(6)} s`,
    ],
  },
  {
    usage: 'start',
    help: 'press START, which ends a wait or a halt',
    run: ({ session }) => session.machine.start(),
  },
  {
    usage: 'type TEXT',
    help: 'have the operator type a line after sign-on',
    run: (place, text) => place.type(text),
  },
  {
    usage: 'submit FILE',
    help: 'have the operator read in these cards',
    run: (place, file) => place.submit(file),
  },
  { usage: 'quit', alias: 'q', help: 'end the run now', run: (place) => place.quit() },
  {
    usage: 'help',
    alias: '?',
    help: 'show this list',
    run: () => [
      ...COMMANDS.map(({ usage, alias = '', help }) => `${alias.padEnd(3)}${usage.padEnd(29)}${help}`),
      'A PLACE or VALUE is made of symbols, registers and hex numbers with + and -, or is FILE:CARD.',
    ],
  },
];

/** Gives the lines to show. A command that cannot be carried out is an InputError and changes nothing. */
export function obey(place: Workplace, line: string): string[] {
  const [word, ...words] = line.trim().split(/\s+/);
  if (word === '' || word.startsWith('#')) return [];
  const command = COMMANDS.find(({ usage, alias }) =>
    [usage.split(' ')[0], alias].includes(word.toLowerCase()),
  );
  if (!command) throw new InputError(`there is no command "${word}"; help lists them`);
  const { usage } = command;
  const wanted = usage.split(' ').slice(1);
  const operands =
    /(TEXT|FILE)$/.test(usage) && words.length > 0 ? [line.trim().slice(word.length).trim()] : words;
  const isTooFew = operands.length < wanted.filter((operand) => !operand.startsWith('[')).length;
  if (isTooFew || (operands.length > wanted.length && !usage.endsWith('...')))
    throw new InputError(`the command is: ${usage}`);
  return command.run(place, ...operands) ?? [];
}
