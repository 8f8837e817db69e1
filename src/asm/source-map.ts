// Ties each card of open code to the storage and the code that it and its macro expansions make.
import { hex } from '../diagnostics/format.js';
import { type ProgramCard, type ProgramSymbol, type SourceMap, UNKNOWN_BYTE } from '../object/symbol-file.js';
import type { Assembler } from './assemble/assembler.js';
import { sectionOf } from './assemble/value.js';
import type { SourceStatement } from './source/source-statement.js';
import type { Statement } from './statement.js';

type Draft = { -readonly [Field in keyof ProgramCard]: ProgramCard[Field] };

/** Alignment may leave this many bytes between two statements of one card. */
const LONGEST_FILL = 7;
const LITERAL_INDENT = ' '.repeat(15);

function openCodeOf({ source, invocation }: Statement): SourceStatement {
  let outermost = invocation;
  while (outermost?.caller) outermost = outermost.caller;
  return outermost?.source ?? source;
}

/** With its continuations. A run of comments is one statement too. */
function cardsOf(statement: Statement): Draft[] {
  const { deck, firstCard, cardCount } = openCodeOf(statement);
  const isLiteral = statement.mnemonic === '' && statement.operand.text !== '';
  const texts = isLiteral
    ? [LITERAL_INDENT + statement.operand.text]
    : deck.lines.slice(firstCard, firstCard + cardCount);
  return texts.map((text, at) => ({
    file: deck.name,
    line: (deck.firstLine ?? 1) + firstCard + at,
    text: text.trimEnd(),
  }));
}

function symbolsOf({ symbols }: Assembler, cardOfStatement: ReadonlyMap<number, number>): ProgramSymbol[] {
  return [...symbols.definitions.values()].flatMap(({ name, value, statement }) => {
    const card = cardOfStatement.get(statement);
    const section = sectionOf(value)?.kind;
    const kind = section === 'control' ? 'address' : section === 'dummy' ? 'offset' : undefined;
    if (card === undefined || (!kind && value.relocation.length > 0)) return [];
    return { name, value: value.number, kind: kind ?? 'number', card };
  });
}

export function sourceMapOf(assembler: Assembler): SourceMap {
  const { numbering, text } = assembler;
  const statements = numbering.listed ?? [];
  // Relocations are in the order of their statements. By address alone, overlays would get each other's.
  const relocations = text.relocations.toReversed();
  const codeOf = (start: number, length: number, address: number): string => {
    const code = Array.from(text.bytes.subarray(start, start + length), (byte) => hex(byte, 2));
    for (
      let item = relocations.at(-1);
      item && item.address >= address && item.address < address + length;
      item = relocations.at(-1)
    ) {
      code.fill(UNKNOWN_BYTE, item.address - address, item.address - address + item.length);
      relocations.pop();
    }
    return code.join('');
  };
  const cards: Draft[] = [];
  const cardOfStatement = new Map<number, number>();
  let current = 0;
  const begin = (statement: Statement): void => {
    current = cards.length;
    for (const card of cardsOf(statement)) cards.push(card);
  };
  for (const statement of statements) {
    if (!statement.invocation || cards.length === 0) begin(statement);
    const {
      section,
      offset = 0,
      codeStart = 0,
      codeLength = 0,
      reservedLength = 0,
    } = statement.placement ?? {};
    const length = codeLength + reservedLength;
    if (section?.kind === 'control' && length > 0) {
      const address = section.origin + offset;
      const { address: start = address, length: taken = 0 } = cards[current];
      if (address < start + taken || address > start + taken + LONGEST_FILL) begin(statement);
      const card = cards[current];
      card.address ??= address;
      card.length = address + length - card.address;
      if (codeLength > 0)
        card.code =
          (card.code ?? '').padEnd(2 * (address - card.address), UNKNOWN_BYTE) +
          codeOf(codeStart, codeLength, address);
    }
    cardOfStatement.set(statement.number, current);
  }
  return { symbols: symbolsOf(assembler, cardOfStatement), cards };
}
