// Three nodes and two workstations in one process: a job read on an 1130 at ALPHA runs at CHARLIE, and prints on
// a System/3 at BRAVO.
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { readDeck } from '../cards/deck-file.js';
import { readTextDeck } from '../cards/text.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/format.js';
import { EventClock } from '../runtime/clock/event-clock.js';
import { MILLISECOND, SECOND } from '../runtime/clock/scheduler.js';
import { WallClock } from '../runtime/clock/wall-clock.js';
import { packagePath, readFile } from '../runtime/files/files.js';
import { bootDecksOf, generateRemotes, type Remotes, saveRemotes } from '../runtime/files/generate.js';
import { readJobs } from '../runtime/files/job-input.js';
import { DEFAULT_REMOTE } from '../runtime/hasp/remotes.js';
import { Ibm1130 } from '../runtime/ibm1130/ibm1130.js';
import type { Machine } from '../runtime/machine/machine.js';
import { RemoteOperator } from '../runtime/operator/remote-operator.js';
import { System3 } from '../runtime/system3/system3.js';
import { JobOutput } from './job-output.js';
import { type SampleName, SampleNetwork } from './sample-network.js';
import { report, say, stage } from './terminal.js';
import type { Host } from './web/run-page.js';

const JOB = 'samples/network/travel.jcl';
const OPTION_CARDS = ['samples/remote1.rmtgen', 'samples/remote2.rmtgen'];
const SLICE = 20 * MILLISECOND;
const PATIENCE = 300 * SECOND;
const codePage = DEFAULT_CODE_PAGE;

function generate(optionCards: string, folder: string | undefined): Remotes {
  stage('RMTGEN', `reads the option cards in ${optionCards} and assembles the workstation`);
  const cards = readTextDeck(readFile(packagePath(optionCards)), optionCards);
  const remotes = generateRemotes(cards, { codePage, listing: folder !== undefined });
  report(remotes.diagnostics);
  if (folder !== undefined) saveRemotes(remotes, folder);
  return remotes;
}

export function demoNetwork(folder: string | undefined): void {
  const clock = new EventClock();
  const printouts: string[] = [];
  const boot = <C>(
    machine: Machine<C>,
    decks: ReadonlyMap<number, readonly C[]>,
    node: SampleName,
  ): RemoteOperator<C> => {
    const [deck] = decks.values();
    if (!deck) throw new InputError(`no deck was made for the ${machine.name}`);
    const operator = new RemoteOperator(machine, {
      patience: PATIENCE,
      onTyped: (text) => stage(machine.name, text),
      onPrintout: (text) => printouts.push(text),
      onDeck: () => undefined,
    });
    operator.connect(network.call(node));
    stage(
      machine.name,
      `PROGRAM LOAD, with ${counted(deck.length, 'card')} in the ${machine.readers[0].name}`,
    );
    operator.boot(deck);
    return operator;
  };
  const [{ decks }, { ebcdicDecks }] = OPTION_CARDS.map((cards) => generate(cards, folder));
  const network = new SampleNetwork(clock);
  const machines = [new Ibm1130(), new System3()] as const;
  const operators = [boot(machines[0], decks, 'alpha'), boot(machines[1], ebcdicDecks, 'bravo')];
  operators[0].submit(readJobs(packagePath(JOB), { codePage }), JOB);

  while (printouts.length === 0) {
    for (const operator of operators) {
      const verdict = operator.attend();
      if (verdict.kind === 'stuck') throw new InputError(verdict.reason);
    }
    for (const machine of machines) machine.run(SLICE);
    clock.advance(SLICE);
  }
  stage(
    machines[1].printers[0].name,
    `has printed this at BRAVO, after ${Math.round(clock.now / SECOND)} seconds of the machines' time:`,
  );
  say('');
  const outputs = [
    new JobOutput({ codePage }),
    ...(folder === undefined ? [] : [new JobOutput({ folder, codePage })]),
  ];
  for (const output of outputs) output.savePrintout(printouts[0]);
}

/** Each workstation has a page, with the node that it calls. The second page takes any free port. */
export async function demoNetworkPages(folder: string | undefined, port: number): Promise<void> {
  const { runPages } = await import('./web/run-page.js');
  const [first, second] = OPTION_CARDS.map((cards) => bootDecksOf(generate(cards, folder))[0]);
  const network = new SampleNetwork(new WallClock());
  const hostAt = (name: SampleName, machine: string): Host => ({
    subject: `The ${machine} at ${name.toUpperCase()}, one of three nodes`,
    node: network.nodes[name],
    exchange: { keepsWallTime: true, connect: (_, use) => use(network.call(name)) },
  });
  const job = readDeck(readFile(packagePath(JOB)), JOB);
  const stands = [
    { port, load: { deck: first }, decks: [job], host: hostAt('alpha', '1130') },
    { port: 0, load: { deck: second }, decks: [], host: hostAt('bravo', 'System/3') },
  ];
  try {
    await runPages(stands, { ...DEFAULT_REMOTE, codepage: codePage, check: true, output: folder });
  } finally {
    network.close();
  }
}
