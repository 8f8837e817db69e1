// The main part of the listing: each statement beside its location and object code.
import type { CodePage } from '../../cards/codepage.js';
import { hex } from '../../diagnostics/format.js';
import type { Value } from '../assemble/section.js';
import { asFlaw } from '../flaw.js';
import type { DirectiveName } from '../operations.js';
import { STANDARD_FORMAT } from '../source/source-statement.js';
import { generatedImage, type Placement, type Statement } from '../statement.js';
import { lineCountOf, optionsOf, parseString } from '../syntax/text-operands.js';
import type { Pages } from './pages.js';

const COLUMNS = '  LOC  OBJECT CODE    ADDR1 ADDR2  STMT   SOURCE STATEMENT';
const NUMBER_COLUMN = 33;
const SOURCE_COLUMN = 40;
const BYTES_A_LINE = 8;
const OPERAND_INDENT = ' '.repeat(15);
const SEQUENCE_COLUMN = 72;
const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => hex(byte, 2));

interface PrintOptions {
  isOn: boolean;
  showsGenerated: boolean;
  showsData: boolean;
}

function cardsOf(statement: Statement): readonly string[] {
  const { source, isSubstituted, mnemonic, operand } = statement;
  if (mnemonic === '' && operand.text !== '') return wrap(OPERAND_INDENT + operand.text, '');
  const cards = source.deck.lines.slice(source.firstCard, source.firstCard + source.cardCount);
  const hidesLabel = statement.invocation !== undefined && source.name.startsWith('.');
  return isSubstituted || hidesLabel
    ? wrap(generatedImage(statement).text, cards[0].slice(SEQUENCE_COLUMN))
    : cards;
}

/** A generated MNOTE shows as its severity and message. */
function noteOf(operand: string): string | undefined {
  const match = /^(?:([^',]*),)?'(.*)'$/.exec(operand);
  if (!match) return undefined;
  const [, severity, message] = match as (string | undefined)[];
  return (
    (severity === undefined ? '' : `${(severity || '1').padStart(5)},`) + message?.replace(/(['&])\1/g, '$1')
  );
}

/** Cuts a statement into card images. */
function wrap(text: string, sequence: string): string[] {
  const { end } = STANDARD_FORMAT;
  const cards: string[] = [];
  let rest = text;
  for (; rest.length > end; rest = OPERAND_INDENT + rest.slice(end))
    cards.push(`${rest.slice(0, end)}X${sequence}`);
  return [...cards, rest.padEnd(SEQUENCE_COLUMN) + sequence];
}

function addressColumn(value: Value | undefined): string {
  return value ? hex(value.number & 0xfffff, 5) : '     ';
}

export class StatementLister {
  private options: PrintOptions = { isOn: true, showsGenerated: true, showsData: false };
  private readonly saved: PrintOptions[] = [];

  constructor(
    private readonly pages: Pages,
    private readonly code: Uint8Array,
    private readonly codePage: CodePage,
  ) {
    pages.start('', COLUMNS);
  }

  /** NOGEN hides neither a flagged statement nor an MNOTE. */
  list(statement: Statement, isFlagged: boolean): void {
    const { operation, invocation } = statement;
    const directive = operation?.kind === 'directive' ? operation.name : undefined;
    const { isOn, showsGenerated } = this.options;
    const isLiteral = statement.mnemonic === '' && statement.operand.text !== '';
    const isVisible = isOn && (showsGenerated || !invocation || isLiteral || directive === 'MNOTE');
    const isObeyedOnly = directive !== undefined && this.obey(directive, statement.operand.text, isVisible);
    if (!isOn && !this.options.isOn) return;
    const isGenerated = !isLiteral && (invocation !== undefined || statement.isSubstituted);
    if (statement.source.isComment && statement.source.statementCount > 1)
      return isVisible ? this.printComments(statement, isGenerated) : undefined;
    const note = directive === 'MNOTE' && isGenerated ? noteOf(statement.operand.text) : undefined;
    if (isFlagged || (directive === 'PRINT' && !invocation) || (isVisible && !isObeyedOnly)) {
      if (isVisible) this.printFill(statement.placement);
      this.print(statement, note === undefined ? cardsOf(statement) : wrap(note, ''), isGenerated);
    }
    if (isFlagged && note === undefined) this.pages.print('         *** ERROR ***');
  }

  /** Returns true for a statement that shows only in its effect. */
  private obey(directive: DirectiveName, operand: string, isVisible: boolean): boolean {
    if (directive === 'PRINT') optionsOf(operand).forEach((option) => this.setOption(option));
    else if (directive === 'PUSH' && optionsOf(operand).includes('PRINT'))
      this.saved.push({ ...this.options });
    else if (directive === 'POP' && optionsOf(operand).includes('PRINT'))
      this.options = this.saved.pop() ?? this.options;
    else if (directive === 'TITLE' && isVisible) this.pages.start(this.titleOf(operand));
    else if (directive === 'TITLE') this.pages.retitle(this.titleOf(operand));
    else if (directive === 'EJECT' && isVisible) this.pages.start();
    else if (directive === 'SPACE' && isVisible) this.pages.space(lineCountOf(operand) ?? 1);
    return directive === 'TITLE' || directive === 'EJECT' || directive === 'SPACE';
  }

  private titleOf(operand: string): string {
    try {
      return parseString(operand, this.codePage);
    } catch (error) {
      // The assembly phase has flagged it.
      asFlaw(error);
      return '';
    }
  }

  private setOption(option: string): void {
    if (option === 'ON' || option === 'OFF') this.options.isOn = option === 'ON';
    if (option === 'GEN' || option === 'NOGEN') this.options.showsGenerated = option === 'GEN';
    if (option === 'DATA' || option === 'NODATA') this.options.showsData = option === 'DATA';
  }

  private printComments({ number, source }: Statement, isGenerated: boolean): void {
    for (let index = 0; index < source.cardCount; index++) {
      const card = source.deck.lines[source.firstCard + index];
      this.pages.print(String(number + index).padStart(SOURCE_COLUMN - 1) + (isGenerated ? '+' : ' ') + card);
    }
  }

  private printFill(placement: Placement | undefined): void {
    if (placement && placement.fill > 0)
      this.pages.print(this.codeLine(placement, -placement.fill, placement.fill, false));
  }

  private print(statement: Statement, cards: readonly string[], isGenerated: boolean): void {
    const { placement, number, operation, source } = statement;
    const isInstruction = operation?.kind === 'instruction';
    const left = placement ? this.leftColumns(placement, isInstruction) : '';
    const mark = isGenerated ? '+' : ' ';
    this.pages.print(left.padEnd(NUMBER_COLUMN) + String(number).padStart(6) + mark + cards[0]);
    const codeLines = Math.ceil((placement?.codeLength ?? 0) / BYTES_A_LINE);
    for (let line = 1; line < cards.length || (this.options.showsData && line < codeLines); line++) {
      const at = line * BYTES_A_LINE;
      const code =
        placement && line < codeLines ? this.codeLine(placement, at, placement.codeLength - at, false) : '';
      // The card after REPRO counts as a statement.
      const lead =
        source.statementCount > 1
          ? String(number + 1).padStart(SOURCE_COLUMN - 1)
          : code.padEnd(SOURCE_COLUMN - 1);
      this.pages.print(line < cards.length ? lead + mark + cards[line] : code);
    }
  }

  private leftColumns(placement: Placement, isInstruction: boolean): string {
    const { address1, address2, codeLength } = placement;
    const code = this.codeLine(placement, 0, codeLength, isInstruction);
    // Without code beside it, a value has room for all its digits.
    if (address2 && codeLength === 0)
      return code + hex(address2.number >>> 0, 5).padStart(NUMBER_COLUMN - code.length);
    return (address1 ?? address2)
      ? `${code.padEnd(22)}${addressColumn(address1)} ${addressColumn(address2)}`
      : code;
  }

  /** The location and up to eight bytes, starting `at` bytes into the statement. */
  private codeLine(
    { section, offset, codeStart }: Placement,
    at: number,
    count: number,
    inHalfwords: boolean,
  ): string {
    if (!section) return '';
    let line = `${hex(section.origin + offset + at, 6)} `;
    for (let index = 0; index < Math.min(count, BYTES_A_LINE); index++) {
      line +=
        (inHalfwords && index > 0 && index % 2 === 0 ? ' ' : '') +
        HEX_BYTES[this.code[codeStart + at + index]];
    }
    return line;
  }
}
