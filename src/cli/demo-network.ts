// Three nodes and two workstations in one process: a job read on an 1130 at ALPHA runs at CHARLIE, and prints on
// a System/3 at BRAVO. The nodes are those of samples/network, with cables in place of TCP.
import { DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { readTextDeck } from '../cards/text.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { counted } from '../diagnostics/format.js';
import { EventClock } from '../runtime/clock/event-clock.js';
import { MILLISECOND, SECOND } from '../runtime/clock/scheduler.js';
import { currentDate } from '../runtime/clock/date.js';
import { packagePath, readFile } from '../runtime/files/files.js';
import { generateRemotes, type Remotes, saveRemotes } from '../runtime/files/generate.js';
import { readJobs } from '../runtime/files/job-input.js';
import { openPrivateNode } from '../runtime/hasp/private-node.js';
import { Switchboard } from '../runtime/hasp/switchboard.js';
import { Ibm1130 } from '../runtime/ibm1130/ibm1130.js';
import { type Wire, wirePair } from '../runtime/line/wire.js';
import type { Machine } from '../runtime/machine/machine.js';
import { RemoteOperator } from '../runtime/operator/remote-operator.js';
import { joinNetwork } from '../runtime/rscs/hasp/bridge.js';
import { readNetworkDirectory } from '../runtime/rscs/node-directory.js';
import { Rscs } from '../runtime/rscs/rscs.js';
import type { Dial } from '../runtime/rscs/system.js';
import { System3 } from '../runtime/system3/system3.js';
import { JobOutput } from './job-output.js';
import { report, say, stage } from './terminal.js';

const PORTS = { alpha: 2701, bravo: 2702, charlie: 2703 } as const;
const JOB = 'samples/network/travel.jcl';
const SLICE = 20 * MILLISECOND;
const PATIENCE = 300 * SECOND;
/** What tells the story: links, files that are sent, and the job's progress. */
const NEWS = /^DMT\w{3}(905|147)I|^JOB \d+ (ON|--|QUEUED|PRINTING) |^REMOTE\d+ STARTED|^DMT\w{6}E|^ERROR/;
const codePage = DEFAULT_CODE_PAGE;

class Exchange {
  readonly clock = new EventClock();
  private readonly switchboards = new Map<number, Switchboard>();

  startNode(name: keyof typeof PORTS): void {
    const { clock } = this;
    const folder = packagePath('samples/network', name);
    const directory = readNetworkDirectory(folder, report);
    if (!directory) throw new InputError('the sample node has no rscs.direct', { file: folder });
    const log = (text: string): void => {
      if (NEWS.test(text)) stage(directory.local, text);
    };
    const node = openPrivateNode({ codePage, now: currentDate, log });
    const dial: Dial = ({ port }, done) => clock.after(0, () => done(this.call(port)));
    const rscs = new Rscs({ directory, spool: node.spool, clock, codePage, now: currentDate, dial, log });
    const { host, answerNode } = joinNetwork(node, rscs);
    this.switchboards.set(PORTS[name], new Switchboard(host, clock, { log, answerNode }));
    rscs.start();
  }

  call(port: number): Wire {
    const [near, far] = wirePair(this.clock);
    this.switchboards.get(port)?.serve(far, 'cable', 'incoming');
    return near;
  }
}

function generate(optionCards: string, folder: string | undefined): Remotes {
  stage('RMTGEN', `reads the option cards in ${optionCards} and assembles the workstation`);
  const cards = readTextDeck(readFile(packagePath(optionCards)), optionCards);
  const remotes = generateRemotes(cards, { codePage, listing: folder !== undefined });
  report(remotes.diagnostics);
  if (folder !== undefined) saveRemotes(remotes, folder);
  return remotes;
}

export function demoNetwork(folder: string | undefined): void {
  const exchange = new Exchange();
  const printouts: string[] = [];
  const boot = <C>(
    machine: Machine<C>,
    decks: ReadonlyMap<number, readonly C[]>,
    port: number,
  ): RemoteOperator<C> => {
    const [deck] = decks.values();
    if (!deck) throw new InputError(`no deck was made for the ${machine.name}`);
    const operator = new RemoteOperator(machine, {
      patience: PATIENCE,
      onTyped: (text) => stage(machine.name, text),
      onPrintout: (text) => printouts.push(text),
      onDeck: () => undefined,
    });
    operator.connect(exchange.call(port));
    stage(
      machine.name,
      `PROGRAM LOAD, with ${counted(deck.length, 'card')} in the ${machine.readers[0].name}`,
    );
    operator.boot(deck);
    return operator;
  };
  const [{ decks }, { ebcdicDecks }] = ['samples/remote1.rmtgen', 'samples/remote2.rmtgen'].map((cards) =>
    generate(cards, folder),
  );
  for (const name of ['alpha', 'bravo', 'charlie'] as const) exchange.startNode(name);
  const machines = [new Ibm1130(), new System3()] as const;
  const operators = [boot(machines[0], decks, PORTS.alpha), boot(machines[1], ebcdicDecks, PORTS.bravo)];
  operators[0].submit(readJobs(packagePath(JOB), { codePage }), JOB);

  while (printouts.length === 0) {
    for (const operator of operators) {
      const verdict = operator.attend();
      if (verdict.kind === 'stuck') throw new InputError(verdict.reason);
    }
    for (const machine of machines) machine.run(SLICE);
    exchange.clock.advance(SLICE);
  }
  stage(
    machines[1].printers[0].name,
    `has printed this at BRAVO, after ${Math.round(exchange.clock.now / SECOND)} seconds of the machines' time:`,
  );
  say('');
  const outputs = [
    new JobOutput({ codePage }),
    ...(folder === undefined ? [] : [new JobOutput({ folder, codePage })]),
  ];
  for (const output of outputs) output.savePrintout(printouts[0]);
}
