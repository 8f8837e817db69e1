// The operands of a LINK statement and of the DEFINE command: `name driver [HOST:PORT] [OPTION=VALUE]...`.
import { InputError } from '../../diagnostics/diagnostic.js';
import { MAX_REMOTE } from '../hasp/remotes.js';
import { DEFAULT_BUFFER_SIZE } from '../line/block.js';
import type { Address } from '../line/nje/fields.js';
import { MAX_STREAMS, MIN_BUFFER_SIZE } from '../line/nje/records.js';
import type { TcpAddress } from '../line/tcp-address.js';
import { ANY, checkedName, checkedUser, parseUserAtNode } from './names.js';

/** What is at the other end: another node, a workstation or terminal of ours, or a host whose workstation we are. */
export type LinkKind = 'node' | 'station' | 'host';

export interface Passwords {
  readonly line: string;
  readonly node: string;
}

export interface LinkDefinition {
  readonly name: string;
  readonly driver: 'NJI' | 'SML' | 'NPT';
  readonly kind: LinkKind;
  /** Without one, the link waits to be called. */
  readonly address?: TcpAddress;
  readonly line: 'TCP' | 'BSC';
  readonly bufferSize: number;
  readonly streams: number;
  /** The classes that are sent, in order of preference. */
  readonly classes: string;
  readonly sends: Passwords;
  readonly expects: Passwords;
  readonly runsJobs: boolean;
  /** The number under which the workstation signs on. */
  readonly remote?: number;
  readonly printerWidth: number;
  /** Who gets a host's output; an empty node is this one. */
  readonly output: Address;
}

const NJE_BUFFER_SIZE = 8192;
const MAX_BUFFER_SIZE = { TCP: 32_765, BSC: 8192 };
/** The sign-on card has room for REMOTE and three digits. */
const MAX_HOST_REMOTE = 999;
const MIN_WORKSTATION_BUFFER = 150;

const OPTIONS: Readonly<Record<LinkKind, readonly string[]>> = {
  node: ['LINE', 'BUFFER', 'STREAMS', 'CLASS', 'JOBS', 'PASSWORD', 'TLPASS', 'TNPASS', 'RLPASS', 'RNPASS'],
  station: ['MODE', 'REMOTE', 'BUFFER', 'WIDTH', 'CLASS', 'JOBS', 'PASSWORD'],
  host: ['MODE', 'REMOTE', 'CLASS', 'OUTPUT', 'PASSWORD'],
};

function parseHostAndPort(text: string): TcpAddress {
  const match = /^(?:\[(.+)\]|([^:]+)):(\d+)$/.exec(text);
  const port = Number(match?.[3]);
  if (!match || port < 1 || port > 65_535)
    throw new InputError(`expected HOST:PORT or OPTION=VALUE, not "${text}"`);
  return { host: match[1] ?? match[2], port };
}

export function checkedClasses(text: string): string {
  if (/^(\*|[A-Z0-9]{1,8})$/.test(text)) return text;
  throw new InputError(`CLASS must be * or up to 8 letters and digits, not "${text}"`);
}

export class Options {
  private readonly values = new Map<string, string>();

  constructor(words: readonly string[]) {
    for (const word of words) {
      const [, name, value] = /^([^=]+)=(.+)$/.exec(word.toUpperCase()) ?? [];
      if (!name) throw new InputError(`expected OPTION=VALUE, not "${word}"`);
      if (this.values.has(name)) throw new InputError(`${name} is given twice`);
      this.values.set(name, value);
    }
  }

  allowOnly(names: readonly string[]): void {
    const stray = [...this.values.keys()].find((name) => !names.includes(name));
    if (stray) throw new InputError(`${stray} is no option here; the options are ${names.join(', ')}`);
  }

  text(name: string): string | undefined {
    return this.values.get(name);
  }

  /** The first choice is the default. */
  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const choice = choices.find((candidate) => candidate === (this.text(name) ?? choices[0]));
    if (!choice) throw new InputError(`${name} must be ${choices.join(' or ')}`);
    return choice;
  }

  number(name: string, lowest: number, highest: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InputError(`${name} must be a number from ${lowest} to ${highest}`);
  }

  password(name: string): string | undefined {
    const text = this.text(name);
    if (text === undefined || /^[!-~]{1,8}$/.test(text)) return text;
    throw new InputError(`${name} must be 1 to 8 characters`);
  }
}

export function parseLink([nameWord = '', driverWord = '', ...rest]: readonly string[]): LinkDefinition {
  const name = checkedName(nameWord, "a link's name");
  const driver = (['NJI', 'SML', 'NPT'] as const).find(
    (known) => known === driverWord.toUpperCase().replace(/^DMT/, ''),
  );
  if (!driver) throw new InputError(`the driver must be NJI, SML or NPT, not "${driverWord}"`);
  const address = rest.length > 0 && !rest[0].includes('=') ? parseHostAndPort(rest[0]) : undefined;
  const options = new Options(rest.slice(address ? 1 : 0));
  const mode = options.choice('MODE', driver === 'SML' ? ['HOST', 'RJE'] : ['HOST']);
  const kind = driver === 'NJI' ? 'node' : mode === 'RJE' ? 'host' : 'station';
  options.allowOnly(OPTIONS[kind]);
  const remote = options.number('REMOTE', 1, kind === 'host' ? MAX_HOST_REMOTE : MAX_REMOTE);
  if (kind === 'host' && (!address || !remote))
    throw new InputError("MODE=RJE needs the host's HOST:PORT and REMOTE=n");

  const line = kind === 'node' ? options.choice('LINE', ['TCP', 'BSC']) : 'BSC';
  const smallest = kind === 'node' ? MIN_BUFFER_SIZE : MIN_WORKSTATION_BUFFER;
  const password = options.password('PASSWORD') ?? '';
  const output = options.text('OUTPUT') ?? 'OPERATOR';
  return {
    name,
    driver,
    kind,
    address,
    line,
    bufferSize:
      options.number('BUFFER', smallest, MAX_BUFFER_SIZE[line]) ??
      (line === 'TCP' ? NJE_BUFFER_SIZE : DEFAULT_BUFFER_SIZE),
    streams: options.number('STREAMS', 1, MAX_STREAMS) ?? MAX_STREAMS,
    classes: checkedClasses(options.text('CLASS') ?? ANY),
    sends: { line: options.password('TLPASS') ?? '', node: options.password('TNPASS') ?? password },
    expects: { line: options.password('RLPASS') ?? '', node: options.password('RNPASS') ?? password },
    runsJobs: options.choice('JOBS', ['YES', 'NO']) === 'YES',
    remote,
    printerWidth: options.number('WIDTH', 80, 144) ?? 132,
    output: output.includes('@') ? parseUserAtNode(output) : { node: '', user: checkedUser(output) },
  };
}

/** Also hides the value of a misspelt option. */
export function withoutPasswords(text: string): string {
  return text.replace(/((?:PAS|PW)\w*\s*=\s*|\b(?:PASSWORD|[TR][LN]PASS)\s+)\S+/gi, '$1***');
}
