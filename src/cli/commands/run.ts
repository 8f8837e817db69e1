import { type Command, Option } from 'commander';
import { type DeckFormat, readDeck } from '../../cards/deck-file.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import { hex } from '../../diagnostics/format.js';
import { readFile } from '../../runtime/files/files.js';
import { STORAGE_SIZES as SIZES_1130 } from '../../runtime/ibm1130/ibm1130.js';
import { FRAMINGS } from '../../runtime/line/bsc.js';
import { STORAGE_SIZES as SIZES_SYSTEM3 } from '../../runtime/system3/system3.js';
import {
  A_WEEK_OF_SECONDS,
  bufferSizeOption,
  codePageOption,
  formatOption,
  integerBetween,
  parseAddress,
  printerWidthOption,
  repeatable,
  webOption,
} from '../options.js';
import { readSymbols } from '../run/debug-console.js';
import { parseRange } from '../run/dump.js';
import { setUp1130 } from '../../runtime/setup/ibm1130-setup.js';
import { operate, type OperateOptions } from '../run/operate.js';
import { isSystem3Deck, setUpSystem3 } from '../../runtime/setup/system3-setup.js';
import { say } from '../terminal.js';

/** The values that each machine allows for the options that depend on it. */
const MACHINES = {
  '1130': { reader: ['1442', '2501'], punch: ['1442'], framing: ['crc'], storage: SIZES_1130.map(inK) },
  system3: {
    reader: ['5424', '1442'],
    punch: ['5424', '1442'],
    framing: FRAMINGS,
    storage: SIZES_SYSTEM3.map(inK),
  },
};
type MachineName = keyof typeof MACHINES;

interface Options extends OperateOptions {
  readonly machine?: MachineName;
  readonly format?: DeckFormat;
  readonly web?: number;
  readonly debug?: boolean;
  readonly symbols?: readonly string[];
}

function inK(size: number): number {
  return size / 1024;
}

function checkOptions(machine: MachineName, options: Options, command: Command): void {
  for (const name of ['reader', 'punch', 'framing', 'storage'] as const) {
    const allowed: readonly (string | number)[] = MACHINES[machine][name];
    const value = options[name];
    if (value !== undefined && !allowed.includes(value))
      command.error(`error: --${name} ${value} is not for the ${machine}, which has ${allowed.join(', ')}`);
  }
  const lastAddress = 1024 * (options.storage ?? Math.max(...MACHINES[machine].storage)) - 1;
  if (options.dump && options.dump.to > lastAddress)
    command.error(`error: --dump goes past the last address, ${hex(lastAddress, 4)}`);
}

async function run(file: string, given: Options, command: Command): Promise<void> {
  if (given.debug && [file, ...(given.submit ?? [])].includes('-'))
    command.error('error: with --debug, standard input is for the debugger');
  const options = { ...given, programs: given.debug ? readSymbols(file, given.symbols) : undefined };
  const deck = readDeck(readFile(file), file, {
    format: options.format,
    codePage: options.codepage,
    limit: 'cards in a program deck',
  });
  if (deck.cards.length === 0) throw new InputError('there are no cards to load', { file });
  const machine = options.machine ?? (isSystem3Deck(deck) ? 'system3' : '1130');
  checkOptions(machine, options, command);
  const { web, reader, punch, storage, submit } = options;
  if (web !== undefined) {
    const speed = command.getOptionValueSource('speed') === 'default' ? undefined : options.speed;
    const { runPage } = await import('../web/run-page.js');
    await runPage({ deck, machine, reader, punch, storage, submit }, { ...options, web, speed });
  } else if (machine === 'system3') await operate(setUpSystem3(deck, { ...options, note: say }), options);
  else await operate(setUp1130(deck, { ...options, note: say }), options);
}

export function register(program: Command): void {
  program
    .command('run')
    .description('boot a deck on an emulated 1130 or System/3 and play its operator')
    .argument('<deck>', 'the cards for PROGRAM LOAD')
    .option(
      '--submit <job>',
      'read this file of jobs after sign-on, and end when its output is in (repeatable)',
      repeatable(String),
    )
    .option('--type <text>', 'type this console command after sign-on (repeatable)', repeatable(String))
    .option(
      '-o, --output <dir>',
      'folder for the output (default: printout on stdout, decks in the current folder)',
    )
    .addOption(
      new Option('--connect <host:port>', 'call this host in place of a private node').argParser(
        parseAddress,
      ),
    )
    .addOption(
      new Option('--listen <[host:]port>', 'wait for a host to call')
        .argParser(parseAddress)
        .conflicts('connect'),
    )
    .addOption(
      new Option('--no-host', 'run until the machine stops, then show the registers').conflicts([
        'connect',
        'listen',
        'type',
      ]),
    )
    .option('--dump <from-to>', 'show this storage at the end (hex addresses)', parseRange)
    .addOption(
      new Option('--speed <pace>', "real keeps the original's pace").choices(['real', 'max']).default('max'),
    )
    .addOption(
      new Option('--trace <what>', 'show each frame or each instruction on stderr').choices(['line', 'cpu']),
    )
    .addOption(
      new Option('--machine <type>', 'the machine to boot (default: by the deck)').choices(
        Object.keys(MACHINES),
      ),
    )
    .option('--storage <k>', "K of the machine's words or bytes (default: 32 or 64)", integerBetween(4, 64))
    .addOption(
      new Option(
        '--reader <type>',
        "the 1130's reader to load from (default: 1442), or the System/3's for jobs",
      ).choices(['1442', '2501', '5424']),
    )
    .addOption(
      new Option('--punch <type>', 'the punch of a System/3 that has both (default: 1442)').choices([
        '1442',
        '5424',
      ]),
    )
    .addOption(
      new Option(
        '--framing <kind>',
        'plain makes a System/3 leave out checks and pads, as Hercules needs (default: crc)',
      ).choices(FRAMINGS),
    )
    .option(
      '--timeout <seconds>',
      'machine time without progress before giving up (default: 120; 3600 with --no-host)',
      integerBetween(5, A_WEEK_OF_SECONDS),
    )
    .option(
      '--debug',
      "stop before the first instruction, and take the debugger's commands from standard input",
    )
    .addOption(
      new Option('--symbols <file>', "symbols for --debug (repeatable; default: the deck's NAME.sym)")
        .argParser(repeatable(String))
        .implies({ debug: true }),
    )
    .addOption(webOption().conflicts(['dump', 'debug', 'symbols']))
    .option('--no-check', 'boot the deck without looking it over for damage')
    .addOption(bufferSizeOption())
    .addOption(printerWidthOption())
    .addOption(formatOption())
    .addOption(codePageOption())
    .addHelpText(
      'after',
      `
Without --submit or --type, the terminal is the machine's console.

Examples:
  haspkit run build/remote1.cbn --submit hello.jcl -o out
  haspkit run build/remote2.c96 --type '$DA'
  haspkit run build/remote1.cbn --web 0
  haspkit run hello.cbn --no-host --dump 100-11F
  printf 'break BEGIN\\ncontinue\\nregisters\\nquit\\n' | haspkit run build/remote1.cbn --debug`,
    )
    .action(run);
}
