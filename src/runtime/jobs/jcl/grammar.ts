// The operand field of a JCL statement.
import { createToken, EmbeddedActionsParser, Lexer } from 'chevrotain';
import { JclError, type Fields } from './statement.js';

export type Value =
  | { readonly kind: 'text'; readonly text: string; readonly isQuoted?: boolean }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'keyword'; readonly keyword: string; readonly value: Value; readonly offset: number };

const OMITTED: Value = { kind: 'text', text: '' };
/** Bounds the parser's recursion. */
const MAX_NESTING_MARKS = 200;

const Quoted = createToken({ name: 'Quoted', pattern: /'(?:[^']|'')*'/ });
const Word = createToken({ name: 'Word', pattern: /[^,()=']+/ });
const Comma = createToken({ name: 'Comma', pattern: ',' });
const Equals = createToken({ name: 'Equals', pattern: '=' });
const Open = createToken({ name: 'Open', pattern: '(' });
const Close = createToken({ name: 'Close', pattern: ')' });
const TOKENS = [Quoted, Comma, Equals, Open, Close, Word];

/** The value as it was written, without its apostrophes. */
export function textOf(value: Value): string {
  if (value.kind === 'text') return value.text;
  if (value.kind === 'keyword') return `${value.keyword}=${textOf(value.value)}`;
  return `(${value.items.map(textOf).join(',')})`;
}

/** The value as it was written, apostrophes and all. */
export function sourceOf(value: Value): string {
  if (value.kind === 'text') return value.isQuoted ? `'${value.text.replaceAll("'", "''")}'` : value.text;
  if (value.kind === 'keyword') return `${value.keyword}=${sourceOf(value.value)}`;
  return `(${value.items.map(sourceOf).join(',')})`;
}

/** A list of one may be written without parentheses. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  if (value === undefined) return [];
  return value.kind === 'list' ? value.items : [value];
}

class OperandParser extends EmbeddedActionsParser {
  readonly lexer = new Lexer(TOKENS, { positionTracking: 'onlyOffset' });

  constructor() {
    super(TOKENS, { maxLookahead: 1 });
    this.performSelfAnalysis();
  }

  // values = [value] { "," [value] }
  readonly values = this.RULE('values', (): Value[] => {
    const values = [this.OPTION(() => this.SUBRULE(this.value)) ?? OMITTED];
    this.MANY(() => {
      this.CONSUME(Comma);
      values.push(this.OPTION2(() => this.SUBRULE2(this.value)) ?? OMITTED);
    });
    return values;
  });

  // value = quoted | list | named
  private readonly value = this.RULE('value', (): Value => {
    return this.OR<Value>([
      {
        ALT: () => ({
          kind: 'text',
          text: this.CONSUME(Quoted).image.slice(1, -1).replaceAll("''", "'"),
          isQuoted: true,
        }),
      },
      { ALT: () => this.SUBRULE(this.list) },
      { ALT: () => this.SUBRULE(this.named) },
    ]);
  });

  // list = "(" values ")"
  private readonly list = this.RULE('list', (): Value => {
    this.CONSUME(Open);
    const items = this.SUBRULE(this.values);
    this.CONSUME(Close);
    return { kind: 'list', items };
  });

  // named = word [ "=" [value] | list ]
  private readonly named = this.RULE('named', (): Value => {
    const { image, startOffset } = this.CONSUME(Word);
    return this.OR<Value>([
      {
        ALT: () => {
          this.CONSUME(Equals);
          const value = this.OPTION(() => this.SUBRULE(this.value)) ?? OMITTED;
          return { kind: 'keyword', keyword: image, value, offset: startOffset };
        },
      },
      {
        ALT: () => {
          const member = this.SUBRULE(this.list);
          return this.ACTION(() => ({ kind: 'text', text: image + textOf(member) }));
        },
      },
      { ALT: () => ({ kind: 'text', text: image }) },
    ]);
  });
}

let parser: OperandParser | undefined;

export function parseOperands(statement: Pick<Fields, 'operands' | 'isCutShort' | 'cardAt'>): Value[] {
  const { operands } = statement;
  const fail = (message: string, offset: number): never => {
    throw new JclError(message, statement.cardAt(offset));
  };
  if (operands.replace(/[^']/g, '').length % 2 !== 0) fail('AN APOSTROPHE IS NOT CLOSED', operands.length);
  if (statement.isCutShort) fail('EXPECTED CONTINUATION NOT RECEIVED', operands.length);
  if (operands === '') return [];
  parser ??= new OperandParser();
  const { tokens } = parser.lexer.tokenize(operands);
  const marks = tokens.filter(({ tokenType }) => tokenType === Open || tokenType === Equals);
  if (marks.length > MAX_NESTING_MARKS) fail('TOO MANY PARAMETERS', 0);
  parser.input = tokens;
  const values = parser.values();
  const token = parser.errors.at(0)?.token;
  if (!token) return values;
  if (token.image === '' || token.tokenType === Close) fail('UNBALANCED PARENTHESES', operands.length);
  return fail(`UNEXPECTED ${token.image} IN THE OPERANDS`, token.startOffset);
}
