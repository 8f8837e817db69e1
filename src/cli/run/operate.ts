// Plays the operator of a machine that has been set up, with a host or without.
import type { Deck } from '../../cards/deck.js';
import { readDeck } from '../../cards/deck-file.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import type { ProgramMap } from '../../object/symbol-file.js';
import { SECOND } from '../../runtime/clock/scheduler.js';
import { registerLine } from '../../runtime/debug/views.js';
import { readFile } from '../../runtime/files/files.js';
import type { TcpAddress } from '../../runtime/line/tcp-address.js';
import { dialTcp } from '../../runtime/line/tcp.js';
import type { Wire } from '../../runtime/line/wire.js';
import type { Computer } from '../../runtime/machine/machine.js';
import { type OperatorOptions, PATIENCE_SECONDS } from '../../runtime/operator/operator.js';
import { Pacer } from '../../runtime/operator/pacer.js';
import { RemoteOperator } from '../../runtime/operator/remote-operator.js';
import { StandAloneOperator } from '../../runtime/operator/stand-alone-operator.js';
import { JobOutput } from '../job-output.js';
import { report, reportFailure, say, show } from '../terminal.js';
import { DebugConsole } from './debug-console.js';
import { dumpLines, type Range } from './dump.js';
import { Keyboard } from './keyboard.js';
import { answerCall, privateLine } from './line.js';
import type { Setup, SetupOptions } from '../../runtime/setup/setup.js';
import { workShift } from './shift.js';

export interface OperateOptions extends SetupOptions {
  readonly type?: readonly string[];
  readonly output?: string;
  readonly connect?: TcpAddress;
  readonly listen?: TcpAddress;
  readonly dump?: Range;
  readonly speed: 'real' | 'max';
  readonly trace?: 'line' | 'cpu';
  readonly punch?: string;
  readonly bufferSize: number;
  readonly printerWidth: number;
  readonly timeout?: number;
  /** Turns the debugger on, with these symbols. */
  readonly programs?: readonly ProgramMap[];
}

export function patienceOf({ timeout, host }: Pick<OperateOptions, 'timeout' | 'host'>): number {
  return SECOND * (timeout ?? (host ? PATIENCE_SECONDS.withHost : PATIENCE_SECONDS.alone));
}

export function deckIn(file: string, { codepage: codePage }: SetupOptions): Deck {
  return readDeck(readFile(file), file, { codePage });
}

function deskOptions(
  output: JobOutput,
  options: OperateOptions,
  onTyped: (text: string) => void,
): OperatorOptions {
  return {
    patience: patienceOf(options),
    onTyped: (text) => onTyped(text),
    onPrintout: (text) => output.savePrintout(text),
    onDeck: (cards) => output.saveDeck(cards),
  };
}

async function runAlone<C>(setup: Setup<C>, output: JobOutput, options: OperateOptions): Promise<void> {
  const { machine } = setup;
  const { submit = [], codepage: codePage } = options;
  const operator = new StandAloneOperator(machine, deskOptions(output, options, show));
  const addCards = (file: string): void => operator.addCards(setup.dataCards(deckIn(file, options)));
  submit.forEach(addCards);
  operator.boot(setup.cards, setup.loadReader, setup.programCards);
  const type = (): never => {
    throw new InputError('with --no-host the operator types nothing');
  };
  const supervisor =
    options.programs && new DebugConsole(machine, options.programs, codePage, { submit: addCards, type });
  try {
    await workShift(operator, new Pacer(machine), { isHeld: () => options.speed === 'real', supervisor });
    const stop = setup.describeStop?.();
    if (stop) show(stop);
  } finally {
    show(registerLine(machine));
  }
}

function openLine(
  machine: Computer,
  { connect, listen, codepage, bufferSize, printerWidth }: OperateOptions,
): Wire | Promise<Wire> {
  if (connect) return dialTcp(connect);
  return listen
    ? answerCall(listen)
    : privateLine(machine.clock, { codePage: codepage, bufferSize, printerWidth });
}

async function runRemote<C>(setup: Setup<C>, output: JobOutput, options: OperateOptions): Promise<void> {
  const { machine } = setup;
  const { submit = [], type = [], codepage: codePage } = options;
  const isInteractive = submit.length + type.length === 0 && !options.programs;
  const isOnTcp = Boolean(options.connect ?? options.listen);
  const operator = new RemoteOperator(machine, {
    ...deskOptions(output, options, submit.length === 0 ? show : say),
    codePage,
    reader: options.reader,
    punch: options.punch,
    onRefusal: reportFailure,
    onWarning: (warning) => report([warning]),
    onEvent: (event) => output.learnNames(event),
    trace: options.trace === 'line' ? say : undefined,
  });
  const submitJobs = (file: string): void => operator.submit(setup.jobCards(deckIn(file, options)), file);
  submit.forEach(submitJobs);
  for (const text of type) operator.type(text);

  const pacer = new Pacer(machine);
  operator.connect(pacer.waking(await openLine(machine, options)));
  operator.boot(setup.cards, setup.loadReader, setup.programCards);
  if (isInteractive && process.stdin.isTTY)
    say('This is the console. Type a command such as $DA, <FILE to read a job, Ctrl-D to end.');
  const keyboard = isInteractive
    ? new Keyboard(
        operator,
        (file) => setup.jobCards(deckIn(file, options)),
        () => pacer.wake(),
      )
    : undefined;
  const errands = { submit: submitJobs, type: (text: string) => operator.type(text) };
  const supervisor = options.programs && new DebugConsole(machine, options.programs, codePage, errands);
  try {
    await workShift(operator, pacer, {
      isHeld: () => options.speed === 'real' || (isOnTcp && operator.isWaitingForHost),
      awaitsMore: () => keyboard?.isOpen === true && !operator.hasLostLine,
      canPause: !isOnTcp,
      supervisor,
    });
  } finally {
    keyboard?.close();
    machine.line.hangUp();
  }
}

export async function operate<C>(setup: Setup<C>, options: OperateOptions): Promise<void> {
  const { machine } = setup;
  const { dump } = options;
  if (options.trace === 'cpu') machine.onTrace = say;
  const output = new JobOutput({ folder: options.output, codePage: options.codepage });
  try {
    await (options.host ? runRemote : runAlone)(setup, output, options);
  } finally {
    if (dump && machine.instructions > 0) dumpLines(machine, dump).forEach(show);
  }
}
