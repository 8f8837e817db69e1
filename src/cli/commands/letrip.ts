import type { Command } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { type Deck, eightyColumnCards } from '../../cards/deck.js';
import { type DeckFormat, formatOfName, readDeck, writeDeck } from '../../cards/deck-file.js';
import { highestSeverity } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import { describeProgram, letrip } from '../../letrip/letrip.js';
import { readObjectDeck } from '../../object/reader.js';
import { readFile, writeFile } from '../../runtime/files/files.js';
import { makeBootable } from '../../runtime/files/bootable.js';
import { codePageOption, formatOption, remoteOption } from '../options.js';
import { report, show } from '../terminal.js';

interface Options {
  readonly output: string;
  readonly remote: number;
  readonly bootable?: boolean;
  readonly format?: DeckFormat;
  readonly codepage: CodePage;
}

/** Load cards are never text, and a bootstrap is not EBCDIC either. */
function outputFormat({ output, bootable }: Options, command: Command): DeckFormat {
  const named = formatOfName(output);
  if (named === 'text') return bootable ? 'cbn' : 'ebcdic';
  if (named === 'c96') command.error('error: the 1130 reads no 96-column cards; use .ebc, .cbn or .holes');
  if (named === 'ebcdic' && bootable) command.error('error: a bootstrap is not EBCDIC; use .cbn or .holes');
  return named;
}

function run(file: string, options: Options, command: Command): void {
  const { output, remote, codepage: codePage } = options;
  const format = outputFormat(options, command);
  const cards = eightyColumnCards(
    readDeck(readFile(file), file, { format: options.format, codePage, limit: 'cards in a program deck' }),
  );
  const { program, ...result } = letrip(readObjectDeck(cards, file), { file, remote });
  const diagnostics = [...result.diagnostics];
  let deck: Deck | undefined = program && { name: output, code: 'ebcdic', cards: program.cards };
  if (program && options.bootable) {
    const bootable = makeBootable(program, remote, file);
    diagnostics.push(...bootable.diagnostics);
    deck = bootable.cards && { name: output, code: 'holes', cards: bootable.cards };
  }
  report(diagnostics);
  process.exitCode = highestSeverity(diagnostics);
  if (!program || !deck) return;
  writeFile(output, writeDeck(deck, { format }));
  const loaders = deck.cards.length - program.cards.length;
  show(
    `${output}: ${describeProgram(program)}${loaders > 0 ? `, behind ${counted(loaders, 'loader card')}` : ''}`,
  );
}

export function register(program: Command): void {
  program
    .command('letrip')
    .description('convert an object deck into 1130 load cards')
    .argument('<object>', 'one object module; - is standard input')
    .requiredOption('-o, --output <deck>', 'the load deck: .ebc, .cbn or .holes')
    .addOption(remoteOption())
    .option('--bootable', 'put the bootstrap and RTPLOAD in front')
    .addOption(formatOption())
    .addOption(codePageOption())
    .addHelpText('after', '\nExample:\n  haspkit letrip hello.obj -o hello.cbn --bootable')
    .action(run);
}
