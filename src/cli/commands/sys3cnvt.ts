import { type Command, Option } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { eightyColumnCards } from '../../cards/deck.js';
import { type DeckFormat, formatOfName, readDeck, writeDeck } from '../../cards/deck-file.js';
import { InputError, Severity } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import { buildSystem3Loader, SYSTEM_3 } from '../../gen/system3-loader.js';
import { readFile, writeFile } from '../../runtime/files/files.js';
import { openHaspSource } from '../../runtime/files/hasp-source.js';
import { ADDRESS_SPACE, type LoadDevice } from '../../sys3cnvt/load-cards.js';
import { describeSystem3Program, OPEN_MESSAGE, sys3cnvt } from '../../sys3cnvt/sys3cnvt.js';
import { codePageOption, formatOption, integerBetween, remoteOption } from '../options.js';
import { report, show } from '../terminal.js';

interface Options {
  readonly output: string;
  readonly remote: number;
  readonly device: LoadDevice;
  readonly storage?: number;
  readonly format?: DeckFormat;
  readonly codepage: CodePage;
}

/** Gives undefined, with return code 16, if the file cannot be read or written. */
function opening<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report([{ ...error.toDiagnostic(Severity.critical), message: `${OPEN_MESSAGE}: ${error.message}` }]);
    process.exitCode = Severity.critical;
    return undefined;
  }
}

function run(file: string, options: Options, command: Command): void {
  const { output, remote, device, storage: storageBytes, codepage: codePage } = options;
  const bytes = opening(() => readFile(file));
  if (!bytes) return;
  const objectDeck = eightyColumnCards(
    readDeck(bytes, file, { format: options.format, codePage, limit: 'cards in a program deck' }),
  );
  const library = openHaspSource(undefined, codePage)(SYSTEM_3);
  const loader = (wanted: LoadDevice): Uint8Array => buildSystem3Loader(wanted, library);
  const { returnCode, diagnostics, program } = sys3cnvt(objectDeck, {
    file,
    loader,
    device,
    remote,
    storageBytes,
  });
  report(diagnostics);
  process.exitCode = returnCode;
  if (!program) return;

  const named = formatOfName(output);
  if (named === 'c96' && program.device === '1442')
    command.error('error: the 1442 reads no 96-column cards; use .ebc, .cbn or .holes');
  const cards = named === 'c96' ? program.cards : program.punch;
  const content = writeDeck(
    { name: output, code: 'ebcdic', cards },
    { format: named === 'text' ? 'ebcdic' : named },
  );
  const halves = cards === program.cards ? '' : `, as ${counted(cards.length, 'half card')}`;
  opening(() => {
    writeFile(output, content);
    show(`${output}: ${describeSystem3Program(program)}${halves}`);
  });
}

export function register(program: Command): void {
  program
    .command('sys3cnvt')
    .description('convert an object deck into a System/3 load deck')
    .argument('<object>', 'one object module; - is standard input')
    .requiredOption('-o, --output <deck>', '.c96 for the deck that boots, else its 80-column halves')
    .addOption(remoteOption())
    .addOption(
      new Option('--device <number>', 'what loads the deck; a 1442 deck has 80 columns and boots as it is')
        .choices(['5424', '1442'])
        .default('5424'),
    )
    .option('--storage <bytes>', 'refuse a program that does not fit', integerBetween(256, ADDRESS_SPACE))
    .addOption(formatOption())
    .addOption(codePageOption())
    .addHelpText('after', '\nExample:\n  haspkit sys3cnvt hello.obj -o hello.c96')
    .action(run);
}
