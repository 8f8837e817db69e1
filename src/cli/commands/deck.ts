import { basename, join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CodePage } from '../../cards/codepage.js';
import type { Complain, Deck } from '../../cards/deck.js';
import {
  DECK_FORMATS,
  type DeckFormat,
  detectFormat,
  formatOfName,
  readDeck,
} from '../../cards/deck-file.js';
import { decodeText, looksLikeText } from '../../cards/encoding.js';
import { checkLines, type InputLimit } from '../../cards/limits.js';
import { drawCard, drawCards } from '../../deck/card-svg.js';
import { checkDeck } from '../../deck/check.js';
import { convertDeck } from '../../deck/convert.js';
import type { Disassemblers } from '../../deck/decoded.js';
import { Findings } from '../../deck/findings.js';
import { greenBarPdf, sheetsOf } from '../../deck/green-bar.js';
import { decodeDeck } from '../../deck/show.js';
import { InputError, Severity } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/format.js';
import { disassembleAll } from '../../runtime/debug/instruction-sets.js';
import { readFile, writeFile } from '../../runtime/files/files.js';
import { wordOfLoadColumn } from '../../runtime/ibm1130/codes.js';
import { codePageOption, formatOption, remoteOption } from '../options.js';
import { report, say, show } from '../terminal.js';

interface CardRange {
  readonly first: number;
  readonly last: number;
}

interface Options {
  readonly format?: DeckFormat;
  readonly codepage: CodePage;
  readonly json?: boolean;
  readonly cards?: CardRange;
  readonly data?: boolean;
  readonly output: string;
  readonly to?: DeckFormat;
  readonly halves?: boolean;
  readonly remote: number;
  readonly force?: boolean;
}

const FORM_NAMES: Readonly<Record<DeckFormat, string>> = {
  text: 'text',
  ebcdic: 'EBCDIC',
  cbn: 'column binary',
  c96: '96 columns',
  holes: 'holes',
};
const DISASSEMBLERS: Disassemblers = {
  loadModeCard: (card) => disassembleAll(card.map(wordOfLoadColumn)),
  system3: disassembleAll,
};
const MOST_LOSSES_SHOWN = 20;
/** Viewers refuse a picture that is much taller. */
const MOST_CARDS_IN_A_PICTURE = 100;

function parseCards(text: string): CardRange {
  const match = /^(\d+)(-(\d*))?$/.exec(text);
  const first = Number(match?.[1]);
  const last = match?.[2] ? Number(match[3] || Infinity) : first;
  if (first >= 1 && last >= first) return { first, last };
  throw new InvalidArgumentError('Expected card numbers such as 7, 7-12 or 7-.');
}

function open(
  file: string,
  options: Options,
  limit?: InputLimit,
  complain?: Complain,
): { deck: Deck; format: DeckFormat } {
  const bytes = readFile(file);
  const format = options.format ?? detectFormat(bytes, file);
  return { deck: readDeck(bytes, file, { format, codePage: options.codepage, complain, limit }), format };
}

/** The indexes of the cards that were asked for. */
function chosen({ name: file, cards }: Deck, range?: CardRange): number[] {
  if (range && range.first > cards.length)
    throw new InputError(`there is no card ${range.first}: the deck has ${counted(cards.length, 'card')}`, {
      file,
    });
  return [...cards.keys()].slice((range?.first ?? 1) - 1, range?.last);
}

function headline(deck: Deck, format: DeckFormat, description: string): string {
  return `${deck.name}: ${description} (${counted(deck.cards.length, 'card')}, ${FORM_NAMES[format]})`;
}

function showJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

function showDeck(file: string, options: Options): void {
  const { deck, format } = open(file, options, 'cards to check or show');
  const { outline, cards: all } = decodeDeck(deck, {
    codePage: options.codepage,
    disassemblers: DISASSEMBLERS,
  });
  const cards = chosen(deck, options.cards).map((index) => ({ card: index + 1, ...all[index] }));
  const { kind, description } = outline;
  if (options.json) return showJson({ file, format, kind, description, count: all.length, cards });
  show(headline(deck, format, description));
  const width = cards.reduce((widest, card) => Math.max(widest, card.kind.length), 0);
  for (const { card, kind, summary, details = [] } of cards) {
    show(`${String(card).padStart(5)}  ${kind.padEnd(width)}  ${summary}`.trimEnd());
    if (options.data) for (const line of details) show(`         ${line}`);
  }
}

function check(file: string, options: Options): void {
  const findings = new Findings();
  const { deck, format } = open(file, options, 'cards to check or show', findings.complaint());
  const { outline, flaws } = checkDeck(deck, findings);
  const errors = flaws.filter(({ severity }) => severity >= Severity.error).length;
  if (errors > 0) process.exitCode = 1;
  const { kind, description } = outline;
  if (options.json) return showJson({ file, format, kind, description, count: deck.cards.length, flaws });
  report(flaws);
  const tally = `${counted(errors, 'error')}, ${counted(flaws.length - errors, 'warning')}`;
  show(`${headline(deck, format, description)}: ${flaws.length === 0 ? 'no flaw found' : tally}`);
}

function convert(file: string, options: Options): void {
  const { output, to: format = formatOfName(output), codepage: codePage, halves, remote, force } = options;
  const { bytes, cards, losses, ...done } = convertDeck(open(file, options).deck, format, {
    codePage,
    halves,
    remote,
  });
  const isWritten = losses.length === 0 || force === true;
  const notes = [...done.notes];
  if (isWritten) writeFile(output, bytes);
  else process.exitCode = 1;
  if (cards > 0 && detectFormat(bytes, output) !== format)
    notes.push(`reading it will take --format ${format}`);
  if (options.json)
    return showJson({ file, output, format, written: isWritten, count: cards, losses, notes });
  const severity = isWritten ? Severity.warning : Severity.error;
  report(losses.slice(0, MOST_LOSSES_SHOWN).map((loss) => ({ ...loss, severity })));
  if (losses.length > MOST_LOSSES_SHOWN)
    say(`and ${losses.length - MOST_LOSSES_SHOWN} more, which --json lists`);
  if (isWritten) say([`${output}: ${counted(cards, 'card')}, ${FORM_NAMES[format]}`, ...notes].join('; '));
  else say(`${output} has not been written; --force writes it with blanks for what is lost`);
}

async function drawPrintout(file: string, { output }: Options): Promise<void> {
  const bytes = readFile(file);
  if (!looksLikeText(bytes)) throw new InputError('this is no print file; cards are drawn as .svg', { file });
  checkLines(bytes, file, 'lines in a PDF');
  const sheets = sheetsOf(decodeText(bytes, file), file);
  writeFile(output, await greenBarPdf(sheets, basename(file)));
  show(`${output}: ${counted(sheets.length, 'page')}`);
}

async function draw(file: string, options: Options, command: Command): Promise<void> {
  const { output, codepage: codePage } = options;
  if (/\.pdf$/i.test(output)) {
    if (options.cards) command.error('error: --cards is for a deck, and a PDF is of a print file');
    return drawPrintout(file, options);
  }
  const isOneFile = /\.svg$/i.test(output);
  if (!isOneFile && !output.endsWith('/') && /\.\w+$/.test(basename(output)))
    command.error('error: the output must be FILE.svg, FILE.pdf or a folder');
  const { deck } = open(file, options);
  const indexes = chosen(deck, options.cards);
  if (indexes.length === 0) throw new InputError('there are no cards to draw', { file });
  if (isOneFile && indexes.length > MOST_CARDS_IN_A_PICTURE) {
    const advice = 'choose some with --cards, or name a folder to get a file for each';
    throw new InputError(
      `one picture holds ${MOST_CARDS_IN_A_PICTURE} cards, not ${indexes.length}; ${advice}`,
      { file },
    );
  }
  if (isOneFile)
    writeFile(
      output,
      drawCards(
        indexes.map((index) => deck.cards[index]),
        codePage,
      ),
    );
  for (const index of isOneFile ? [] : indexes)
    writeFile(
      join(output, `card${String(index + 1).padStart(4, '0')}.svg`),
      drawCard(deck.cards[index], codePage),
    );
  show(`${output}: ${counted(indexes.length, 'card')}`);
}

export function register(program: Command): void {
  const deck = program
    .command('deck')
    .description('show, check, convert and draw card decks')
    .addHelpText('after', '\nExample:\n  haspkit deck check build/remote1.cbn');
  const verb = (name: string, description: string, ...examples: string[]): Command =>
    deck
      .command(name)
      .description(description)
      .argument('<deck>', 'a deck in any form; - is standard input')
      .addOption(formatOption())
      .addOption(codePageOption())
      .addHelpText(
        'after',
        `\nExample:${examples.map((example) => `\n  haspkit deck ${name} ${example}`).join('')}`,
      );
  const cardsOption = (): Option => new Option('--cards <from-to>', 'only these cards').argParser(parseCards);
  const jsonOption = (): Option => new Option('--json', 'print the result as JSON');

  verb('show', 'say what a deck is and decode each card', 'build/remote1.cbn --cards 1-3 --data')
    .addOption(cardsOption())
    .option('--data', "also show each card's items, data or instructions")
    .addOption(jsonOption())
    .action(showDeck);
  verb('check', 'find bad checksums, missing or shuffled cards and illegal punches', 'build/remote1.cbn')
    .addOption(jsonOption())
    .action(check);
  verb(
    'convert',
    'write a deck in another form, or say what would be lost',
    'build/remote1.cbn -o remote1.holes',
  )
    .requiredOption('-o, --output <file>', 'the new deck: .ebc, .obj, .cbn, .c96, .holes, or else text')
    .addOption(new Option('--to <form>', 'the form to write, whatever the name says').choices(DECK_FORMATS))
    .option('--halves', 'always take two 80-column cards for one of 96 columns')
    .option('--no-halves', 'never do so')
    .addOption(remoteOption())
    .option('--force', 'write it even if something is lost')
    .addOption(jsonOption())
    .action(convert);
  verb(
    'draw',
    'draw cards as SVG, or a print file as a green-bar PDF',
    'hello.jcl --cards 1-3 -o cards.svg',
    'out/HELLO.txt -o hello.pdf',
  )
    .requiredOption('-o, --output <file|dir>', 'FILE.svg, a folder for a picture of each card, or FILE.pdf')
    .addOption(cardsOption())
    .action(draw);
}
