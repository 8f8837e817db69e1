// What the debugger knows of a program beyond its deck; docs/debugger.md describes the file. Addresses and
// lengths are the assembler's, in bytes, whatever the machine.
import { checkLimit } from '../cards/limits.js';
import { InputError } from '../diagnostics/diagnostic.js';

const FORMAT = 'haspkit symbols';
const VERSION = 1;
const ADDRESS_SPACE = 2 ** 24;
const SYMBOL_KINDS = ['address', 'offset', 'number'] as const;

/** In `code`, for a byte that is not known until the program is loaded. */
export const UNKNOWN_BYTE = '..';

/** A card of open code, with all that it generates. One that generates in several places has several entries. */
export interface ProgramCard {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  /** Both are absent if it takes no storage. */
  readonly address?: number;
  readonly length?: number;
  /** Its bytes in hex, as far as it sets them. */
  readonly code?: string;
}

export interface ProgramSymbol {
  readonly name: string;
  readonly value: number;
  /** An offset is one in a dummy section. */
  readonly kind: (typeof SYMBOL_KINDS)[number];
  /** The index of the card that defines it. */
  readonly card: number;
}

export interface SourceMap {
  readonly symbols: readonly ProgramSymbol[];
  readonly cards: readonly ProgramCard[];
}

export interface ProgramMap extends SourceMap {
  readonly name: string;
}

/** Folders are left out, since they would only be those of the machine that made the file. */
export function programMapOf(name: string, { symbols, cards }: SourceMap): ProgramMap {
  return {
    name,
    symbols,
    cards: cards.map((card) => ({ ...card, file: card.file.replace(/^.*[/\\]/, '') })),
  };
}

/** The symbol file that belongs to a deck: its name with `.sym` for its extension. */
export function symbolFileFor(deck: string): string {
  return `${deck.replace(/(?<=[^/\\])\.[^./\\]*$/, '')}.sym`;
}

/** `programs` go in the order in which they are loaded. */
export function writeSymbolFile(programs: readonly ProgramMap[]): string {
  const list = (items: readonly object[]): string => items.map((item) => JSON.stringify(item)).join(',\n');
  const bodies = programs.map(
    ({ name, symbols, cards }) =>
      `{"name":${JSON.stringify(name)},"symbols":[\n${list(symbols)}\n],"cards":[\n${list(cards)}\n]}`,
  );
  return `{"format":"${FORMAT}","version":${VERSION},"programs":[\n${bodies.join(',\n')}\n]}\n`;
}

type Fields = Partial<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? value : {});
const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) >= 0;
const isAddress = (value: unknown): boolean => isCount(value) && value <= ADDRESS_SPACE;

function isCard(value: unknown): boolean {
  const { file, line, text, address, length, code = '' } = fieldsOf(value);
  const isPlaced = address === undefined ? code === '' : isAddress(address) && isAddress(length);
  const isCode = typeof code === 'string' && code.length % 2 === 0 && !/[^0-9A-F.]/.test(code);
  return typeof file === 'string' && isCount(line) && typeof text === 'string' && isPlaced && isCode;
}

function isProgram(program: unknown): program is ProgramMap {
  const { name, symbols, cards } = fieldsOf(program);
  if (typeof name !== 'string' || !Array.isArray(symbols) || !Array.isArray(cards)) return false;
  const isSymbol = ({ name, value, kind, card }: Fields): boolean =>
    typeof name === 'string' &&
    Number.isInteger(value) &&
    SYMBOL_KINDS.some((known) => known === kind) &&
    isCount(card) &&
    card < cards.length;
  return cards.every(isCard) && symbols.map(fieldsOf).every(isSymbol);
}

function parse(text: string): Fields {
  try {
    return fieldsOf(JSON.parse(text));
  } catch {
    return {};
  }
}

export function readSymbolFile(text: string, file: string): ProgramMap[] {
  const fail = (message: string): never => {
    throw new InputError(`${message}; asm --symbols and rmtgen write one`, { file });
  };
  checkLimit('characters in a symbol file', text.length, { file });
  const { format, version, programs } = parse(text);
  if (format !== FORMAT) fail('this is no symbol file');
  if (version !== VERSION) fail(`this symbol file is of version ${String(version)}, not ${VERSION}`);
  return Array.isArray(programs) && programs.every(isProgram)
    ? programs
    : fail('this symbol file is damaged');
}
