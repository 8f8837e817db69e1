// programs.conf: the host's programs that the node's owner lets jobs run. A line is NAME [OPTION=VALUE]... COMMAND.
import { dirname, resolve } from 'node:path';
import { decodeText } from '../../cards/encoding.js';
import { splitLines } from '../../cards/text.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { NAME_PATTERN } from './jcl/statement.js';

export interface ListedProgram {
  readonly path: string;
  /** PARM_ARGUMENT among them stands for the step's PARM. */
  readonly args: readonly string[];
  /** The ddnames of standard input and output. */
  readonly input: string;
  readonly output: string;
  readonly isEbcdic: boolean;
  readonly seconds: number;
  readonly outputBytes: number;
}

export const PARM_ARGUMENT = '&PARM';

const OPTIONS: Readonly<
  Record<string, { readonly standard: string; readonly form: RegExp; readonly needs: string }>
> = {
  INPUT: { standard: 'SYSIN', form: NAME_PATTERN, needs: 'a ddname' },
  OUTPUT: { standard: 'SYSPRINT', form: NAME_PATTERN, needs: 'a ddname' },
  CODE: { standard: 'TEXT', form: /^(TEXT|EBCDIC)$/, needs: 'TEXT or EBCDIC' },
  SECONDS: { standard: '60', form: /^[1-9]\d{0,4}$/, needs: 'a number from 1 to 99999' },
  KILOBYTES: { standard: '10240', form: /^[1-9]\d{0,4}$/, needs: 'a number from 1 to 99999' },
};

function readEntry(text: string, folder: string, fail: (message: string) => never): [string, ListedProgram] {
  if (!/^\s*(("[^"]*"|[^\s"]+)(\s+|$))*$/.test(text)) fail('quotation marks must enclose a whole word');
  const [first, ...words] = Array.from(text.matchAll(/"([^"]*)"|\S+/g), (match) => match[1] ?? match[0]);
  const name = first.toUpperCase();
  if (!NAME_PATTERN.test(name)) fail(`"${first}" is no program name of 1 to 8 letters or digits`);
  const given = new Map<string, string>();
  for (; /^\w+=/.test(words[0] ?? ''); words.shift()) {
    const [option, value] = words[0].toUpperCase().split(/=(.*)/);
    if (!Object.hasOwn(OPTIONS, option))
      fail(`the options are ${Object.keys(OPTIONS).join(', ')}, not ${option}`);
    if (!OPTIONS[option].form.test(value)) fail(`${option} must be ${OPTIONS[option].needs}`);
    given.set(option, value);
  }
  const [command = '', ...args] = words;
  if (!/[/\\]/.test(command)) fail(`${name} needs the path of a program, such as /usr/bin/sort or ./report`);
  if (words.some((word, index) => word.includes(PARM_ARGUMENT) && (index === 0 || word !== PARM_ARGUMENT))) {
    fail(`${PARM_ARGUMENT} must be a whole argument`);
  }
  const valueOf = (option: string): string => given.get(option) ?? OPTIONS[option].standard;
  const program = {
    path: resolve(folder, command),
    args,
    input: valueOf('INPUT'),
    output: valueOf('OUTPUT'),
    isEbcdic: valueOf('CODE') === 'EBCDIC',
    seconds: Number(valueOf('SECONDS')),
    outputBytes: 1024 * Number(valueOf('KILOBYTES')),
  };
  return [name, program];
}

export function readProgramList(bytes: Uint8Array, file: string): Map<string, ListedProgram> {
  const programs = new Map<string, ListedProgram>();
  for (const [index, text] of splitLines(decodeText(bytes, file)).entries()) {
    if (/^\s*([#*]|$)/.test(text)) continue;
    const fail = (message: string): never => {
      throw new InputError(message, { file, line: index + 1, text });
    };
    const [name, program] = readEntry(text, dirname(file), fail);
    if (programs.has(name)) fail(`${name} is listed twice`);
    programs.set(name, program);
  }
  return programs;
}
