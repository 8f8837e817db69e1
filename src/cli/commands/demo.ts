import { type Command, Argument } from 'commander';
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { readTextDeck } from '../../cards/text.js';
import { counted } from '../../diagnostics/format.js';
import { describeBuild } from '../../gen/rmtgen.js';
import { SECOND } from '../../runtime/clock/scheduler.js';
import { packagePath, readFile } from '../../runtime/files/files.js';
import { DEFAULT_REMOTE } from '../../runtime/hasp/remotes.js';
import { Ibm1130 } from '../../runtime/ibm1130/ibm1130.js';
import type { Machine } from '../../runtime/machine/machine.js';
import { Pacer } from '../../runtime/operator/pacer.js';
import { RemoteOperator } from '../../runtime/operator/remote-operator.js';
import { System3 } from '../../runtime/system3/system3.js';
import { bootDecksOf, generateRemotes, type Remotes, saveRemotes } from '../../runtime/files/generate.js';
import { readJobs } from '../../runtime/files/job-input.js';
import { demoNetwork, demoNetworkPages } from '../demo-network.js';
import { JobOutput } from '../job-output.js';
import { webOption } from '../options.js';
import { privateLine } from '../run/line.js';
import { workShift } from '../run/shift.js';
import { report, say, stage } from '../terminal.js';

const PATIENCE = 120 * SECOND;

interface Options {
  readonly output?: string;
  readonly web?: number;
}

interface Show<C> {
  readonly machine: Machine<C>;
  readonly optionCards: string;
  readonly job: string;
  /** The program that makes a load deck of an object deck. */
  readonly converter: string;
  decksOf(remotes: Remotes): ReadonlyMap<number, readonly C[]>;
}

const SHOWS: Readonly<Record<string, (options: Options) => Promise<void> | void>> = {
  '1130': (options) =>
    demo(options, {
      machine: new Ibm1130(),
      optionCards: 'samples/remote1.rmtgen',
      job: 'samples/hello.jcl',
      converter: 'LETRIP',
      decksOf: ({ decks }) => decks,
    }),
  system3: (options) =>
    demo(options, {
      machine: new System3(),
      optionCards: 'samples/remote2.rmtgen',
      job: 'samples/hello-system3.jcl',
      converter: 'SYS3CNVT',
      decksOf: ({ ebcdicDecks }) => ebcdicDecks,
    }),
  network: ({ output, web }) => (web === undefined ? demoNetwork(output) : demoNetworkPages(output, web)),
};

async function demo<C>({ output: folder, web }: Options, show: Show<C>): Promise<void> {
  const { machine } = show;
  const codePage = DEFAULT_CODE_PAGE;
  const optionCards = readTextDeck(readFile(packagePath(show.optionCards)), show.optionCards);
  stage('RMTGEN', `reads the option cards in ${show.optionCards} and assembles the workstation`);
  const remotes = generateRemotes(optionCards, { codePage, listing: folder !== undefined });
  report(remotes.diagnostics);
  const deck = [...show.decksOf(remotes).values()].at(0);
  if (!deck) return void (process.exitCode = remotes.returnCode || 1);
  for (const generation of remotes.generations) {
    stage(show.converter, `${generation.description?.program}: ${describeBuild(generation)}`);
  }
  if (folder !== undefined) saveRemotes(remotes, folder);
  if (web !== undefined) {
    const { runPage } = await import('../web/run-page.js');
    const run = { ...DEFAULT_REMOTE, codepage: codePage, check: true, host: true, output: folder, web };
    return runPage({ deck: bootDecksOf(remotes)[0] }, { ...run, submit: [packagePath(show.job)] });
  }

  const job = readJobs(packagePath(show.job), { codePage });
  const files = folder === undefined ? undefined : new JobOutput({ folder, codePage });
  const printouts: string[] = [];
  const operator = new RemoteOperator(machine, {
    patience: PATIENCE,
    onTyped: (text) => stage('console', text),
    onPrintout: (text) => printouts.push(text),
    onDeck: (cards) => files?.saveDeck(cards),
    onEvent: (event) => {
      files?.learnNames(event);
      if (event.kind === 'signedOn')
        stage('line', `signed on to HASP; ${show.job} (${counted(job.length, 'card')}) goes into the reader`);
    },
  });
  operator.submit(job, show.job);
  operator.connect(privateLine(machine.clock, { codePage }));
  stage(machine.name, `PROGRAM LOAD, with ${counted(deck.length, 'card')} in the ${machine.readers[0].name}`);
  operator.boot(deck);
  await workShift(operator, new Pacer(machine), { isHeld: () => false });

  const work = `${Math.round(machine.clock.now / SECOND)} seconds and ${(machine.instructions / 1e6).toFixed(1)} million instructions`;
  stage(machine.printers[0].name, `has printed this, after ${work} of the ${machine.name}'s:`);
  say('');
  const screen = new JobOutput({ codePage });
  for (const text of printouts) for (const output of [screen, files]) output?.savePrintout(text);
}

export function register(program: Command): void {
  program
    .command('demo')
    .description('build a workstation, boot it and run a job through HASP')
    .addArgument(new Argument('[machine]', 'what to show').choices(Object.keys(SHOWS)).default('1130'))
    .option('-o, --output <dir>', 'keep the decks, listings and printout in this folder')
    .addOption(webOption())
    .addHelpText(
      'after',
      '\nExamples:\n  haspkit demo -o build\n  haspkit demo system3\n  haspkit demo network\n  haspkit demo --web 0',
    )
    .action((machine: string, options: Options) => SHOWS[machine](options));
}
