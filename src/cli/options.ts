// Options and argument parsers that several commands share.
import { InvalidArgumentError, Option } from 'commander';
import { CODE_PAGE_NAMES, type CodePage, codePageNamed, DEFAULT_CODE_PAGE } from '../cards/codepage.js';
import { DECK_FORMATS } from '../cards/deck-file.js';
import { DEFAULT_REMOTE } from '../runtime/hasp/remotes.js';
import { LOOPBACK, type TcpAddress } from '../runtime/line/tcp-address.js';

/** The longest timeout. */
export const A_WEEK_OF_SECONDS = 7 * 24 * 3600;

export function integerBetween(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Expected a number from ${lowest} to ${highest}.`);
  };
}

/** `[HOST:]PORT`; the host is loopback unless one is named. An IPv6 address goes in brackets. */
export function parseAddress(text: string): TcpAddress {
  const match = /^(?:\[(.+)\]:|([^:]+):)?(\d+)$/.exec(text);
  if (!match) throw new InvalidArgumentError('Expected HOST:PORT or PORT.');
  return { host: match[1] ?? match[2] ?? LOOPBACK, port: integerBetween(0, 65535)(match[3]) };
}

/** For an option that may be given several times. */
export function repeatable<Value>(
  parse: (text: string) => Value,
): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

function parseCodePage(text: string): CodePage {
  const name = CODE_PAGE_NAMES.find((known) => Number(known) === Number(text));
  if (name === undefined) throw new InvalidArgumentError(`Expected one of ${CODE_PAGE_NAMES.join(', ')}.`);
  return codePageNamed(name);
}

export function codePageOption(): Option {
  return new Option('--codepage <page>', `EBCDIC code page: ${CODE_PAGE_NAMES.join(', ')}`)
    .argParser(parseCodePage)
    .default(DEFAULT_CODE_PAGE, DEFAULT_CODE_PAGE.name);
}

export function formatOption(): Option {
  return new Option('--format <form>', 'form of the input deck, if its content misleads').choices(
    DECK_FORMATS,
  );
}

export function webOption(): Option {
  const description = "serve the operator's page on this loopback port until Ctrl-C; 0 picks a free one";
  return new Option('--web <port>', description).argParser(integerBetween(0, 65535));
}

export function remoteOption(): Option {
  return new Option('--remote <n>', 'remote terminal number').argParser(integerBetween(1, 99)).default(1);
}

/** The smallest buffer holds one print line that does not compress. */
export function bufferSizeOption(): Option {
  return new Option('--buffer-size <bytes>', "the remote's &MLBFSIZ, for the node")
    .argParser(integerBetween(150, 8192))
    .default(DEFAULT_REMOTE.bufferSize);
}

export function printerWidthOption(): Option {
  return new Option('--printer-width <columns>', "where the node cuts the remote's print lines")
    .argParser(integerBetween(80, DEFAULT_REMOTE.printerWidth))
    .default(DEFAULT_REMOTE.printerWidth);
}
