import { type Command, Argument } from 'commander';
import { DEFAULT_CODE_PAGE } from '../../cards/codepage.js';
import { readTextDeck } from '../../cards/text.js';
import { counted } from '../../diagnostics/format.js';
import { describeBuild } from '../../gen/rmtgen.js';
import { SECOND } from '../../runtime/clock/scheduler.js';
import { packagePath, readFile } from '../../runtime/files/files.js';
import { Ibm1130 } from '../../runtime/ibm1130/ibm1130.js';
import { Pacer } from '../../runtime/operator/pacer.js';
import { RemoteOperator } from '../../runtime/operator/remote-operator.js';
import { generateRemotes, saveRemotes } from '../generate.js';
import { readJobs } from '../job-input.js';
import { JobOutput } from '../job-output.js';
import { privateLine } from '../run/line.js';
import { workShift } from '../run/shift.js';
import { report, say } from '../terminal.js';

const OPTION_CARDS = 'samples/remote1.rmtgen';
const JOB = 'samples/hello.jcl';
const PATIENCE = 120 * SECOND;

function stage(name: string, text: string): void {
  say(`${name.padEnd(9)}${text}`);
}

async function demo(_machine: string, { output: folder }: { readonly output?: string }): Promise<void> {
  const codePage = DEFAULT_CODE_PAGE;
  const optionCards = readTextDeck(readFile(packagePath(OPTION_CARDS)), OPTION_CARDS);
  stage('RMTGEN', `reads the option cards in ${OPTION_CARDS} and assembles the workstation`);
  const remotes = generateRemotes(optionCards, { codePage, listing: folder !== undefined });
  report(remotes.diagnostics);
  const deck = [...remotes.decks.values()].at(0);
  if (!deck) return void (process.exitCode = remotes.returnCode || 1);
  for (const generation of remotes.generations) {
    stage('LETRIP', `${generation.description?.program}: ${describeBuild(generation)}`);
  }
  if (folder !== undefined) saveRemotes(remotes, folder);

  const machine = new Ibm1130();
  const job = readJobs(packagePath(JOB), { codePage });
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
        stage('line', `signed on to HASP; ${JOB} (${counted(job.length, 'card')}) goes into the reader`);
    },
  });
  operator.submit(job);
  operator.connect(privateLine(machine.clock, { codePage }));
  stage('1130', `PROGRAM LOAD, with ${counted(deck.length, 'card')} in the 1442`);
  operator.boot(deck);
  await workShift(operator, new Pacer(machine), { isHeld: () => false });

  const work = `${Math.round(machine.clock.now / SECOND)} seconds and ${(machine.instructions / 1e6).toFixed(1)} million instructions`;
  stage('1403', `has printed this, after ${work} of the 1130's:`);
  say('');
  const screen = new JobOutput({ codePage });
  for (const text of printouts) for (const output of [screen, files]) output?.savePrintout(text);
}

export function register(program: Command): void {
  program
    .command('demo')
    .description('build a workstation, boot it and run a job through HASP')
    .addArgument(new Argument('[machine]', 'what to show').choices(['1130']).default('1130'))
    .option('-o, --output <dir>', 'keep the decks, listings and printout in this folder')
    .addHelpText('after', '\nExample:\n  haspkit demo -o build')
    .action(demo);
}
