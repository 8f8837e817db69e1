import { join } from 'node:path';
import type { Command } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { readTextDeck } from '../../cards/text.js';
import { readFile } from '../../runtime/files/files.js';
import { generateRemotes, saveRemotes } from '../../runtime/files/generate.js';
import { codePageOption } from '../options.js';
import { report, show } from '../terminal.js';

interface Options {
  readonly output: string;
  readonly library?: string;
  readonly bootstrap?: string;
  readonly codepage: CodePage;
}

function run(path: string, { output, library, bootstrap, codepage: codePage }: Options): void {
  const remotes = generateRemotes(readTextDeck(readFile(path), path, codePage), {
    library,
    bootstrap,
    codePage,
  });
  report(remotes.diagnostics);
  for (const { name, summary } of saveRemotes(remotes, output)) show(`${join(output, name)}: ${summary}`);
  process.exitCode = remotes.returnCode;
}

export function register(program: Command): void {
  program
    .command('rmtgen')
    .description('generate workstation decks from RMTGEN option cards')
    .argument('<options>', 'a file of remote descriptions; - is standard input')
    .requiredOption('-o, --output <dir>', 'the folder for the decks and listings')
    .option('--library <dir>', 'a folder of HASP source members to use in place of the bundled ones')
    .option('--bootstrap <deck>', 'an 1130 bootstrap to use in place of the bundled one')
    .addOption(codePageOption())
    .addHelpText(
      'after',
      "\nExample:\n  printf '$.RTP1130,1\\n&PR1132=1\\n$.RMTEND\\n' | haspkit rmtgen - -o build",
    )
    .action(run);
}
