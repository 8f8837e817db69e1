import { type Command, Option } from 'commander';
import type { Card, PunchedCard } from '../../cards/card.js';
import { punchedCards } from '../../cards/deck.js';
import { readDeck } from '../../cards/deck-file.js';
import { hex } from '../../diagnostics/format.js';
import { SECOND } from '../../runtime/clock/scheduler.js';
import { readFile } from '../../runtime/files/files.js';
import { Ibm1130 } from '../../runtime/ibm1130/ibm1130.js';
import { dialTcp } from '../../runtime/line/tcp.js';
import type { Wire } from '../../runtime/line/wire.js';
import type { Machine } from '../../runtime/machine/machine.js';
import type { OperatorOptions } from '../../runtime/operator/operator.js';
import { Pacer } from '../../runtime/operator/pacer.js';
import { RemoteOperator } from '../../runtime/operator/remote-operator.js';
import { StandAloneOperator } from '../../runtime/operator/stand-alone-operator.js';
import { JobOutput } from '../job-output.js';
import { readJobs } from '../job-input.js';
import {
  type Address,
  bufferSizeOption,
  printerWidthOption,
  codePageOption,
  formatOption,
  integerBetween,
  parseAddress,
  repeatable,
} from '../options.js';
import { type BootOptions, readBootCards } from '../run/boot-cards.js';
import { dumpLines, parseRange, type Range, registerLine } from '../run/dump.js';
import { Keyboard } from '../run/keyboard.js';
import { answerCall, privateLine } from '../run/line.js';
import { workShift } from '../run/shift.js';
import { reportFailure, say, show } from '../terminal.js';

interface Options extends BootOptions {
  readonly submit?: readonly string[];
  readonly type?: readonly string[];
  readonly output?: string;
  readonly connect?: Address;
  readonly listen?: Address;
  readonly host: boolean;
  readonly dump?: Range;
  readonly speed: 'real' | 'max';
  readonly trace?: 'line' | 'cpu';
  readonly reader?: string;
  readonly bufferSize: number;
  readonly printerWidth: number;
  readonly timeout?: number;
}

const PATIENCE_SECONDS = { withHost: 120, alone: 3600 } as const;
const A_WEEK_OF_SECONDS = 7 * 24 * 3600;

function deskOptions(output: JobOutput, seconds: number, onTyped: (text: string) => void): OperatorOptions {
  return {
    patience: seconds * SECOND,
    onTyped: (text) => onTyped(text),
    onPrintout: (text) => output.savePrintout(text),
    onDeck: (cards) => output.saveDeck(cards),
  };
}

async function runAlone(
  machine: Machine,
  deck: readonly PunchedCard[],
  output: JobOutput,
  options: Options,
): Promise<void> {
  const { submit = [], timeout = PATIENCE_SECONDS.alone, codepage: codePage } = options;
  const operator = new StandAloneOperator(machine, deskOptions(output, timeout, show));
  for (const file of submit) operator.addCards(punchedCards(readDeck(readFile(file), file, { codePage })));
  operator.boot(deck, options.reader);
  try {
    await workShift(operator, new Pacer(machine), { isHeld: () => options.speed === 'real' });
  } finally {
    show(registerLine(machine));
  }
}

function openLine(
  machine: Machine,
  { connect, listen, codepage, bufferSize, printerWidth }: Options,
): Wire | Promise<Wire> {
  if (connect) return dialTcp(connect);
  return listen
    ? answerCall(listen)
    : privateLine(machine.clock, { codePage: codepage, bufferSize, printerWidth });
}

async function runRemote(
  machine: Machine,
  deck: readonly PunchedCard[],
  output: JobOutput,
  options: Options,
): Promise<void> {
  const { submit = [], type = [], timeout = PATIENCE_SECONDS.withHost, codepage: codePage } = options;
  const isInteractive = submit.length + type.length === 0;
  const isOnTcp = Boolean(options.connect ?? options.listen);
  const read = (file: string): readonly Card[] => readJobs(file, { codePage });
  const operator = new RemoteOperator(machine, {
    ...deskOptions(output, timeout, submit.length === 0 ? show : say),
    onRefusal: reportFailure,
    onEvent: (event) => output.learnNames(event),
    trace: options.trace === 'line' ? say : undefined,
  });
  for (const file of submit) operator.submit(read(file));
  for (const text of type) operator.type(text);

  const pacer = new Pacer(machine);
  operator.connect(pacer.waking(await openLine(machine, options)));
  operator.boot(deck, options.reader);
  if (isInteractive && process.stdin.isTTY)
    say('This is the console. Type a command such as $DA, <FILE to read a job, Ctrl-D to end.');
  const keyboard = isInteractive ? new Keyboard(operator, read, () => pacer.wake()) : undefined;
  try {
    await workShift(operator, pacer, {
      isHeld: () => options.speed === 'real' || (isOnTcp && operator.isWaitingForHost),
      awaitsMore: () => keyboard?.isOpen === true && !operator.hasLostLine,
      canPause: !isOnTcp,
    });
  } finally {
    keyboard?.close();
    machine.line.hangUp();
  }
}

async function run(file: string, options: Options, command: Command): Promise<void> {
  const machine = new Ibm1130();
  const { dump } = options;
  if (dump && dump.to >= machine.storage.length) {
    command.error(`error: --dump goes past the last address, ${hex(machine.storage.length - 1, 4)}`);
  }
  if (options.trace === 'cpu') machine.onTrace = say;
  const deck = await readBootCards(file, options);
  const output = new JobOutput({ folder: options.output, codePage: options.codepage });
  try {
    await (options.host ? runRemote : runAlone)(machine, deck, output, options);
  } finally {
    if (dump && machine.instructions > 0) dumpLines(machine, dump).forEach(show);
  }
}

export function register(program: Command): void {
  program
    .command('run')
    .description('boot a deck on the emulated 1130 and play its operator')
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
    .addOption(new Option('--machine <type>', 'the machine to boot (default: by the deck)').choices(['1130']))
    .addOption(
      new Option('--reader <type>', 'the reader to load from (default: 1442)').choices(['1442', '2501']),
    )
    .option(
      '--timeout <seconds>',
      'machine time without progress before giving up (default: 120; 3600 with --no-host)',
      integerBetween(5, A_WEEK_OF_SECONDS),
    )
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
  haspkit run hello.cbn --no-host --dump 100-11F`,
    )
    .action(run);
}
