import type { Card } from '../cards/card.js';
import type { Deck } from '../cards/deck.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { currentDate } from '../runtime/clock/date.js';
import { SECOND } from '../runtime/clock/scheduler.js';
import { openPrivateNode } from '../runtime/hasp/private-node.js';
import { withoutIdCard } from '../runtime/line/job-marks.js';
import { serveLine } from '../runtime/line/serve-line.js';
import { wirePair } from '../runtime/line/wire.js';
import { type Operator, type OperatorOptions, PATIENCE_SECONDS } from '../runtime/operator/operator.js';
import { Pacer } from '../runtime/operator/pacer.js';
import { RemoteOperator } from '../runtime/operator/remote-operator.js';
import { StandAloneOperator } from '../runtime/operator/stand-alone-operator.js';
import { setUp1130 } from '../runtime/setup/ibm1130-setup.js';
import type { Setup } from '../runtime/setup/setup.js';
import { isSystem3Deck, setUpSystem3 } from '../runtime/setup/system3-setup.js';
import { type Cards, type CodePageOption, codePageOf, deckOf } from './decks.js';

export interface RunOptions extends CodePageOption {
  /** Seconds of the machine's time without progress, after which the run fails. */
  readonly timeout?: number;
}

export interface Output {
  /** A print file for each job. */
  readonly printouts: string[];
  readonly decks: Deck[];
  /** What the console has shown. */
  readonly messages: string[];
}

export interface MachineState extends Output {
  readonly machine: '1130' | 'System/3';
  readonly registers: Readonly<Record<string, number>>;
  /** Words on the 1130, bytes on the System/3. */
  readonly storage: Uint16Array | Uint8Array;
}

export function emptyOutput(): Output {
  return { printouts: [], decks: [], messages: [] };
}

export function addDeck({ decks }: Output, cards: readonly Card[]): void {
  decks.push({ name: `punch${decks.length + 1}.ebc`, code: 'ebcdic', cards: withoutIdCard(cards) });
}

type Hire = <C>(setup: Setup<C>, desk: OperatorOptions) => Operator<C>;

async function work<C>(setup: Setup<C>, seconds: number, hire: Hire): Promise<MachineState> {
  const output = emptyOutput();
  const operator = hire(setup, {
    patience: seconds * SECOND,
    onTyped: (text) => output.messages.push(text),
    onPrintout: (text) => output.printouts.push(text),
    onDeck: (cards) => addDeck(output, cards),
  });
  const { machine } = setup;
  const pacer = new Pacer(machine);
  operator.boot(setup.cards, setup.loadReader, setup.programCards);
  for (let verdict = operator.attend(); verdict.kind !== 'done'; verdict = operator.attend()) {
    if (verdict.kind === 'stuck') throw new InputError(verdict.reason);
    await pacer.sprint();
  }
  operator.clearUp();
  const registers = Object.fromEntries(machine.registers.map(({ name, value }) => [name, value]));
  return { ...output, machine: machine.name, registers, storage: machine.storage.slice() };
}

async function run(deck: Deck, host: boolean, options: RunOptions, hire: Hire): Promise<MachineState> {
  if (deck.cards.length === 0) throw new InputError('there are no cards to load', { file: deck.name });
  const { timeout = host ? PATIENCE_SECONDS.withHost : PATIENCE_SECONDS.alone } = options;
  const settings = { codepage: codePageOf(options), check: true, host };
  return isSystem3Deck(deck)
    ? work(setUpSystem3(deck, settings), timeout, hire)
    : work(setUp1130(deck, settings), timeout, hire);
}

/** Boots a deck on the machine that it is for, and runs it until the machine stops. */
export function runProgram(deck: Deck, options: RunOptions = {}): Promise<MachineState> {
  return run(deck, false, options, ({ machine }, desk) => new StandAloneOperator(machine, desk));
}

/** Boots a workstation, signs it on to a node of its own, and reads the jobs. Ends when their output is in. */
export async function runJobs(
  workstation: Deck,
  jobs: Cards,
  options: RunOptions = {},
): Promise<MachineState> {
  const codePage = codePageOf(options);
  const deck = deckOf(jobs, 'jobs', options);
  const node = openPrivateNode({ codePage, now: currentDate, log: () => undefined });
  try {
    return await run(workstation, true, options, (setup, desk) => {
      const { machine } = setup;
      const operator = new RemoteOperator(machine, { ...desk, codePage });
      const [hostEnd, workstationEnd] = wirePair(machine.clock);
      serveLine(hostEnd, node, machine.clock);
      operator.connect(workstationEnd);
      operator.submit(setup.jobCards(deck), deck.name);
      return operator;
    });
  } finally {
    node.close();
  }
}
