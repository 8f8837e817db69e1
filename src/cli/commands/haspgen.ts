import { join } from 'node:path';
import type { Command } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { readTextDeck } from '../../cards/text.js';
import { readFile } from '../../runtime/files/files.js';
import { generateNode, NODE_FILES } from '../../runtime/hasp/generate-node.js';
import { codePageOption } from '../options.js';
import { report, show } from '../terminal.js';

interface Options {
  readonly output: string;
  readonly library?: string;
  readonly codepage: CodePage;
}

function run(path: string, { output, library, codepage: codePage }: Options): void {
  const result = generateNode(readTextDeck(readFile(path), path, codePage), output, library, codePage);
  report(result.diagnostics);
  process.exitCode = result.returnCode;
  if (!result.output) return;
  show(`${join(output, NODE_FILES.parameters)}: the parameters for haspkit node`);
  show(`${join(output, NODE_FILES.library)}: the source library for rmtgen --library`);
  show(`${join(output, NODE_FILES.listing)}: the listing`);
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
