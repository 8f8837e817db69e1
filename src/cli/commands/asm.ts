import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { NOT_LATIN_1 } from '../../cards/text.js';
import { Severity } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import { symbolFileFor } from '../../object/symbol-file.js';
import { packagePath } from '../../runtime/files/files.js';
import { runBatch } from '../asm/batch.js';
import type { Job, Outcome } from '../asm/job.js';
import { assemblyDate } from '../../runtime/clock/date.js';
import { codePageOption, integerBetween, repeatable } from '../options.js';
import { report, say } from '../terminal.js';

interface Options {
  readonly output?: string;
  readonly listing?: string;
  readonly symbols?: boolean;
  readonly include?: string[];
  readonly macros?: string[];
  readonly sysparm: string;
  readonly flag: number;
  readonly jobs?: number;
  readonly codepage: CodePage;
  readonly json?: boolean;
}

const MAX_SYSPARM_LENGTH = 255;
const CLEAR_LINE = '\r\x1b[K';

function bundledMacros(name: string): string {
  const root = packagePath('library');
  const entries = existsSync(root) ? readdirSync(root, { withFileTypes: true }) : [];
  const known = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  if (!known.includes(name)) throw new InvalidArgumentError(`Expected one of: ${known.join(', ')}.`);
  return join(root, name);
}

function parseSysparm(text: string): string {
  if (text.length <= MAX_SYSPARM_LENGTH && !NOT_LATIN_1.test(text)) return text;
  throw new InvalidArgumentError(`Expected at most ${MAX_SYSPARM_LENGTH} characters that EBCDIC has.`);
}

function planJobs(sources: readonly string[], options: Options, command: Command): Job[] {
  const isFolder = (path: string): boolean =>
    sources.length > 1 || path.endsWith('/') || (existsSync(path) && statSync(path).isDirectory());
  const placeIn = (path: string, source: string, extension: string): string =>
    isFolder(path) ? join(path, (source === '-' ? 'stdin' : parse(source).name) + extension) : path;
  const jobs = sources.map((source) => ({
    source,
    object: placeIn(options.output ?? '.', source, '.obj'),
    listing: options.listing === undefined ? undefined : placeIn(options.listing, source, '.lst'),
    symbols: options.symbols ? symbolFileFor(placeIn(options.output ?? '.', source, '.obj')) : undefined,
  }));
  const uses = new Map(sources.map((source) => [resolve(source), 'a source']));
  for (const { source, object, listing, symbols } of jobs) {
    for (const output of [object, listing, symbols].filter((path) => path !== undefined)) {
      const use = uses.get(resolve(output));
      if (use) command.error(`error: ${output} would be both ${use} and an output of ${source}`);
      uses.set(resolve(output), `an output of ${source}`);
    }
  }
  return jobs;
}

function summaryOf(outcomes: readonly Outcome[]): string {
  const failed = outcomes.filter(({ returnCode }) => returnCode >= Severity.error).length;
  const warned = outcomes.filter(({ returnCode }) => returnCode > 0).length - failed;
  return `${counted(outcomes.length, 'source')}: ${outcomes.length - warned - failed} clean, ${warned} with warnings, ${failed} with errors`;
}

async function run(sources: string[], options: Options, command: Command): Promise<void> {
  const jobs = planJobs(sources, options, command);
  const { sysparm, flag, include = [], macros = [] } = options;
  const settings = {
    libraries: [...include, ...macros],
    codePage: options.codepage.name,
    sysparm,
    flag,
    date: assemblyDate(),
  };
  const showsProgress = jobs.length > 1 && process.stderr.isTTY;
  const outcomes: Outcome[] = [];
  await runBatch(settings, jobs, options.jobs, (outcome) => {
    outcomes.push(outcome);
    if (showsProgress) process.stderr.write(CLEAR_LINE);
    if (!options.json) report(outcome.diagnostics);
    if (showsProgress && outcomes.length < jobs.length)
      process.stderr.write(`${outcomes.length} of ${jobs.length} assembled`);
  });
  if (options.json) process.stdout.write(`${JSON.stringify(outcomes, undefined, 2)}\n`);
  else if (jobs.length > 1) say(summaryOf(outcomes));
  process.exitCode = outcomes.reduce((highest, { returnCode }) => Math.max(highest, returnCode), 0);
}

export function register(program: Command): void {
  program
    .command('asm')
    .description('assemble Assembler F and XF source into object decks')
    .argument('<source...>', 'source files; - is standard input')
    .option('-o, --output <file|dir>', 'the object deck, or a folder for NAME.obj (default: this folder)')
    .option('-l, --listing <file|dir>', 'write a listing, or NAME.lst in a folder')
    .option('-g, --symbols', 'write NAME.sym beside the object deck, for run --debug')
    .option(
      '-I, --include <library>',
      'a folder or ./ ADD stack of macros and COPY members; repeatable',
      repeatable(String),
    )
    .option(
      '--macros <name>',
      'a bundled macro library, such as 1130, searched after those of -I',
      repeatable(bundledMacros),
    )
    .option('--sysparm <text>', 'the value of &SYSPARM', parseSysparm, '')
    .option(
      '--flag <severity>',
      'ignore warnings and notes below this severity',
      integerBetween(0, Severity.error),
      0,
    )
    .option('-j, --jobs <n>', 'threads to use (default: by the amount of source)', integerBetween(1, 64))
    .addOption(codePageOption())
    .option('--json', 'print the results, with their diagnostics, as JSON')
    .addHelpText(
      'after',
      `
The exit status is the highest return code. From 8 on, a source gets no object deck.

Examples:
  haspkit asm hello.asm --macros 1130 -l hello.lst
  haspkit asm src/*.asm -I maclib -o build`,
    )
    .action(run);
}
