// The utilities' control statements: an optional label in column 1, an operation, and keyword operands that
// continue on the next card after a comma.
import { type SourceCard, statementOf } from '../../../gen/source-card.js';
import { itemsOf, parseOperands, textOf, type Value } from '../jcl/grammar.js';
import { capitals, JclError, MAX_OPERAND_LENGTH } from '../jcl/statement.js';

const OPERAND_FIELD = /^ *((?:'[^']*(?:'|$)|[^ '])*)/;

export class ControlError extends Error {
  constructor(
    message: string,
    readonly card: SourceCard,
  ) {
    super(message);
    this.name = 'ControlError';
  }

  /** For SYSPRINT. */
  get lines(): string[] {
    return [`0ERROR ON CARD ${this.card.line} - ${this.message}`, `     ${this.card.text}`];
  }
}

function operandField(text: string): string {
  const field = OPERAND_FIELD.exec(text)?.[1] ?? '';
  return field.replace(/'[^']*'?|[^']+/g, (part) => (part[0] === "'" ? part : capitals(part)));
}

export class ControlStatement {
  readonly operation: string;
  private operands: string;
  private parsed?: [string, Value][];

  /** `prefix` columns, such as IEBUPDTE's `./`, come before the label. */
  constructor(
    readonly card: SourceCard,
    private readonly prefix: number = 0,
  ) {
    const text = statementOf(card).slice(prefix);
    const [fields = '', operation = ''] = /^[^ ]* +([^ ]+)/.exec(text) ?? /^([^ ]+)$/.exec(text) ?? [];
    this.operation = capitals(operation);
    this.operands = operandField(text.slice(fields.length));
  }

  get isOpen(): boolean {
    return this.operands.endsWith(',') && this.operands.length < MAX_OPERAND_LENGTH;
  }

  continueWith(card: SourceCard): void {
    this.operands += operandField(statementOf(card).slice(this.prefix));
  }

  /** Refuses any keyword but these, which blanks separate. */
  allow(keywords: string): void {
    const unknown = this.keywords.find(([keyword]) => !keywords.split(' ').includes(keyword));
    if (unknown)
      throw this.error(`${this.operation} HAS NO KEYWORD ${unknown[0]} HERE. IT TAKES ${keywords}`);
  }

  /** The subparameters of each operand that has this keyword. */
  all(keyword: string): (readonly Value[])[] {
    return this.keywords.flatMap(([name, value]) => (name === keyword ? [itemsOf(value)] : []));
  }

  text(keyword: string, form: RegExp): string | undefined {
    const text = this.all(keyword).at(0)?.map(textOf).join();
    if (text !== undefined && !form.test(text)) throw this.error(`INVALID VALUE IN ${keyword}=${text}`);
    return text;
  }

  number(keyword: string, least: number = 1, most: number = 99_999_999): number | undefined {
    const text = this.text(keyword, /^\d+$/);
    if (text === undefined) return undefined;
    if (Number(text) < least || Number(text) > most)
      throw this.error(`${keyword} MUST BE ${least} TO ${most}`);
    return Number(text);
  }

  error(message: string): ControlError {
    return new ControlError(message, this.card);
  }

  private get keywords(): [string, Value][] {
    return (this.parsed ??= this.parse().map((value) => {
      if (value.kind !== 'keyword') throw this.error(`A KEYWORD IS MISSING BEFORE ${textOf(value)}`);
      return [value.keyword, value.value];
    }));
  }

  private parse(): Value[] {
    const { operands, card } = this;
    try {
      const cardAt = (): JclError['card'] => ({ number: card.line, text: card.text });
      return parseOperands({ operands, isCutShort: operands.endsWith(','), cardAt });
    } catch (error) {
      throw error instanceof JclError ? this.error(error.message) : error;
    }
  }
}

export function readControlStatements(cards: readonly SourceCard[]): ControlStatement[] {
  const statements: ControlStatement[] = [];
  for (const card of cards) {
    if (statementOf(card) === '' || card.text.startsWith('*')) continue;
    const last = statements.at(-1);
    if (last?.isOpen) last.continueWith(card);
    else statements.push(new ControlStatement(card));
  }
  return statements;
}
