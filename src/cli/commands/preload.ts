import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, extname, join, parse } from 'node:path';
import type { Command } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import { eightyColumnCards } from '../../cards/deck.js';
import { readDeck } from '../../cards/deck-file.js';
import { readTextDeck, type TextDeck } from '../../cards/text.js';
import { InputError } from '../../diagnostics/diagnostic.js';
import type { InputFile } from '../../preloader/module.js';
import { preload } from '../../preloader/preload.js';
import { attempt, readFile, writeFile } from '../../runtime/files/files.js';
import { currentDate } from '../../runtime/clock/date.js';
import { codePageOption, repeatable } from '../options.js';
import { report, show } from '../terminal.js';

interface Options {
  readonly include?: readonly string[];
  readonly output?: string;
  readonly codepage: CodePage;
}

/** Folders as CMS disks: searched in order, by names in upper case. */
function catalogue(folders: readonly string[]): Map<string, string> {
  const paths = new Map<string, string>();
  for (const folder of folders.toReversed()) {
    const names = attempt('read', folder, () => readdirSync(folder));
    for (const name of names.sort().reverse()) paths.set(name.toUpperCase(), join(folder, name));
  }
  return paths;
}

/** As under CMS, the filetype may be left out, and the file may be on the load list's disk. */
function readNamed(path: string, filetype: string, folder: string, codePage: CodePage): TextDeck {
  const name = parse(path).base + (extname(path) ? '' : `.${filetype}`);
  const exists = statSync(path, { throwIfNoEntry: false })?.isFile();
  const found = exists ? path : (catalogue([dirname(path), folder]).get(name.toUpperCase()) ?? path);
  return readTextDeck(readFile(found), found, codePage);
}

function isSameFile(first: string, second: string): boolean {
  return (
    statSync(first, { throwIfNoEntry: false }) !== undefined && realpathSync(first) === realpathSync(second)
  );
}

function run(listPath: string, controlPath: string | undefined, options: Options): void {
  const { include = [], codepage: codePage } = options;
  const loadList = readNamed(listPath, 'EXEC', dirname(listPath), codePage);
  const { dir, name } = parse(loadList.name);
  const home = dir || '.';
  const control = controlPath === undefined ? undefined : readNamed(controlPath, 'CNTRL', home, codePage);
  const [textPath, mapPath] = ['TEXT', 'MAP'].map((filetype) =>
    join(options.output ?? home, `${name}.${filetype}`),
  );

  const disks = catalogue([home, ...include]);
  const findFile = (filename: string, filetype: string): InputFile | undefined => {
    const path = disks.get(`${filename}.${filetype}`);
    if (path === undefined) return undefined;
    if (isSameFile(textPath, path)) {
      throw new InputError('the output would replace this input; rename the load list or use -o', {
        file: path,
      });
    }
    const cards = eightyColumnCards(readDeck(readFile(path), path, { codePage }));
    return { name: path, cards, modified: statSync(path).mtime };
  };
  const result = preload(loadList, {
    name: name.toUpperCase(),
    findFile,
    control,
    codePage,
    date: currentDate(),
  });
  report(result.diagnostics);
  process.exitCode = result.returnCode;
  if (!result.output) return;
  writeFile(textPath, Buffer.concat(result.output.cards));
  writeFile(mapPath, `${result.output.map.join('\n')}\n`);
  [textPath, mapPath].forEach(show);
}

export function register(program: Command): void {
  program
    .command('preload')
    .description('link object modules into one, as the RSCS preloader does')
    .argument('<loadlist>', 'NAME.EXEC: a filename, and perhaps a filetype, on each line')
    .argument('[control]', 'a CNTRL file of update levels')
    .option(
      '-I, --include <dir>',
      "a folder to search after the load list's own (repeatable)",
      repeatable(String),
    )
    .option('-o, --output <dir>', "where NAME.TEXT and NAME.MAP go (default: the load list's folder)")
    .addOption(codePageOption())
    .addHelpText('after', '\nExample:\n  haspkit preload samples/linked/primes.exec -I build -o build')
    .action(run);
}
