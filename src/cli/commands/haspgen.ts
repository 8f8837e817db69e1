import { join } from 'node:path';
import type { Command } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { printFileOf } from '../../cards/paper.js';
import { readTextDeck } from '../../cards/text.js';
import { haspgen } from '../../gen/haspgen/haspgen.js';
import { readFile, writeFile } from '../../runtime/files/files.js';
import { haspSourceFolder, openHaspSource } from '../../runtime/files/hasp-source.js';
import {
  machineFolders,
  NODE_SOURCE_LIBRARY,
  writeTailoredLibrary,
} from '../../runtime/files/tailored-library.js';
import { EFFECTIVE_PARAMETERS } from '../../runtime/hasp/effective-parameters.js';
import { codePageOption } from '../options.js';
import { report, show } from '../terminal.js';

interface Options {
  readonly output: string;
  readonly library?: string;
  readonly codepage: CodePage;
}

function run(path: string, { output, library, codepage: codePage }: Options): void {
  const source = haspSourceFolder(library);
  const viewFor = openHaspSource(source, codePage);
  const libraries = [viewFor(), ...machineFolders(source).map((machine) => viewFor(machine))];
  const result = haspgen(readTextDeck(readFile(path), path, codePage), {
    libraries,
    effective: EFFECTIVE_PARAMETERS,
  });
  report(result.diagnostics);
  process.exitCode = result.returnCode;
  if (!result.output) return;

  const [parameters, tailored, listing] = ['hasp.parm', NODE_SOURCE_LIBRARY, 'haspgen.lst'].map((name) =>
    join(output, name),
  );
  writeTailoredLibrary(source, tailored, result.output.members, codePage);
  writeFile(listing, printFileOf(result.listing));
  writeFile(parameters, `${result.output.parameterDeck.join('\n')}\n`);
  show(`${parameters}: the parameters for haspkit node`);
  show(`${tailored}: the source library for rmtgen --library`);
  show(`${listing}: the listing`);
}

export function register(program: Command): void {
  program
    .command('haspgen')
    .description('make a node directory from a HASPGEN parameter deck')
    .argument('<parameters>', 'option=value cards, then END or UPDATE; - is standard input')
    .requiredOption('-o, --output <dir>', "the node's directory; its spool is left alone")
    .option('--library <dir>', 'a folder of HASP source members to use in place of the bundled ones')
    .addOption(codePageOption())
    .addHelpText('after', '\nExample:\n  haspkit haspgen samples/node.haspgen -o mynode')
    .action(run);
}
