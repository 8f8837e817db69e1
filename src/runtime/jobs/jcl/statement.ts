// Joins JCL cards into statements. Input service and the job planner share it, so they agree on where
// a statement ends and in-stream data begins.

const LAST_COLUMN = 71;
const QUOTED_TEXT_COLUMN = 16;
export const MAX_OPERAND_LENGTH = 8192;
const OPERATION_FIRST = /^\/\/ +(JOB|EXEC|DD|PROC|PEND)( |$)/i;

export const NAME_PATTERN = /^[A-Z@#$][A-Z0-9@#$]{0,7}$/;

export interface JclCard {
  /** Counted from 1 in the job's JCL, without in-stream data. */
  readonly number: number;
  readonly text: string;
  /** The cataloged procedure within which `number` counts. */
  readonly procedure?: string;
}

export class JclError extends Error {
  constructor(
    message: string,
    readonly card: JclCard,
  ) {
    super(message);
    this.name = 'JclError';
  }
}

export function checkName(name: string, card: JclCard): void {
  if (NAME_PATTERN.test(name)) return;
  const rule = 'A NAME IS 1 TO 8 LETTERS OR DIGITS, AND STARTS WITH A LETTER';
  throw new JclError(`${name === '' ? 'THE NAME IS MISSING' : `INVALID NAME ${name}`}. ${rule}`, card);
}

export type CardKind = 'statement' | 'comment' | 'null' | 'delimiter' | 'data';

/** Unlike `toUpperCase`, this keeps the length, and stays within the code page. */
export function capitals(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function kindOfCard(text: string): CardKind {
  if (text.startsWith('/*')) return 'delimiter';
  if (!text.startsWith('//')) return 'data';
  if (text[2] === '*') return 'comment';
  return text.slice(2, LAST_COLUMN).trim() === '' ? 'null' : 'statement';
}

export interface InStream {
  /** Whether a card that starts with `//` is data. */
  readonly takesJcl: boolean;
  /** From DLM; it then ends the data, and nothing else does. */
  readonly delimiter?: string;
}

export function endsData({ delimiter, takesJcl }: InStream, text: string): boolean {
  return text.startsWith(delimiter ?? '/*') || (!delimiter && !takesJcl && text.startsWith('//'));
}

/** A statement as it was written, or with its symbolic parameters replaced. */
export interface Fields {
  readonly name: string;
  readonly operation: string;
  readonly operands: string;
  readonly card: JclCard;
  readonly isCutShort: boolean;
  readonly inStream?: InStream;
  cardAt(offset: number): JclCard;
}

export class Statement implements Fields {
  readonly name: string;
  readonly operation: string;
  /** In capitals, except within apostrophes. */
  operands = '';
  private written = '';
  private readonly pieces: { readonly offset: number; readonly card: JclCard }[] = [];
  private expects?: 'operands' | 'quoted text' | 'comment';

  constructor(readonly card: JclCard) {
    const [fields = '', name = '', operation = ''] =
      /^\/\/([^ ]*) *([^ ]*) */.exec(card.text.slice(0, LAST_COLUMN)) ?? [];
    this.name = capitals(name);
    this.operation = capitals(operation);
    this.takeOperands(card, fields.length, false);
  }

  /** The next card may belong to this statement. */
  get isOpen(): boolean {
    return this.expects !== undefined;
  }

  /** The operands stop in the middle. */
  get isCutShort(): boolean {
    return this.isOpen && this.expects !== 'comment';
  }

  get inStream(): InStream | undefined {
    const kind = this.operation === 'DD' ? /^(\*|DATA)(?:,|$)/.exec(this.operands) : null;
    if (!kind) return undefined;
    const option = /,DLM=(?:'((?:[^']|'')*)'|([^,]*))/i.exec(this.written);
    const delimiter = option ? (option[1]?.replaceAll("''", "'") ?? option[2]) : undefined;
    return { takesJcl: kind[1] === 'DATA', delimiter: delimiter || undefined };
  }

  /** False if the card does not continue this statement. */
  continueWith(card: JclCard): boolean {
    const { text } = card;
    if (!this.isOpen || kindOfCard(text) !== 'statement' || text[2] !== ' ') return false;
    if (this.operands.length > MAX_OPERAND_LENGTH) return false;
    const start = 2 + text.slice(2).search(/[^ ]/);
    if (this.expects === 'quoted text')
      this.takeOperands(card, Math.min(start, QUOTED_TEXT_COLUMN - 1), true);
    else if (OPERATION_FIRST.test(text)) return false;
    else if (this.expects === 'operands') this.takeOperands(card, start, false);
    else if (!hasContinuationMark(text)) this.expects = undefined;
    return true;
  }

  /** The card that holds a place in `operands`. */
  cardAt(offset: number): JclCard {
    return this.pieces.findLast((piece) => piece.offset <= offset)?.card ?? this.card;
  }

  private takeOperands(card: JclCard, start: number, startsQuoted: boolean): void {
    const field = card.text.padEnd(LAST_COLUMN).slice(start, LAST_COLUMN);
    let isQuoted = startsQuoted;
    let end = 0;
    for (; end < field.length && (isQuoted || field[end] !== ' '); end++) {
      if (field[end] === "'") isQuoted = !isQuoted;
    }
    this.pieces.push({ offset: this.operands.length, card });
    this.written += field.slice(0, end);
    this.operands = this.written.replace(/'[^']*'?|[a-z]+/g, (part) =>
      part[0] === "'" ? part : capitals(part),
    );
    if (isQuoted) this.expects = 'quoted text';
    else if (this.operands.endsWith(',')) this.expects = 'operands';
    else if (!hasContinuationMark(card.text)) this.expects = undefined;
    // Operands that run on into column 72 have been cut, which must not pass for a comment.
    else this.expects = end > 0 && end === field.length ? 'operands' : 'comment';
  }
}

function hasContinuationMark(text: string): boolean {
  return text.length > LAST_COLUMN && text[LAST_COLUMN] !== ' ';
}

export function readStatements(lines: readonly string[], procedure?: string): Statement[] {
  const statements: Statement[] = [];
  let last: Statement | undefined;
  lines.forEach((text, index) => {
    const card = { number: index + 1, text, procedure };
    const kind = kindOfCard(text);
    if (kind === 'comment' || last?.continueWith(card)) return;
    last = kind === 'statement' ? new Statement(card) : undefined;
    if (last) statements.push(last);
  });
  return statements;
}
