// Sorts a statement's operands into positional and keyword parameters, and knows which keywords exist.
import { itemsOf, parseOperands, sourceOf, textOf, type Value } from './grammar.js';
import { type Fields, type JclCard, JclError, NAME_PATTERN } from './statement.js';

interface Vocabulary {
  readonly maxPositional: number;
  /** Acted on, or about devices, storage and accounts that this node does not have. */
  readonly accepted: string;
  /** These would change the result, so the user is told that they did not. */
  readonly reported: string;
}

const VOCABULARY: Readonly<Record<string, Vocabulary>> = {
  JOB: {
    maxPositional: 2,
    accepted: `CLASS COND PRTY TYPRUN ADDRSPC GROUP MEMLIMIT MPROFILE MSGCLASS MSGLEVEL NOTIFY PASSWORD PERFORM
      RD REGION ROLL TIME USER`,
    reported: 'BYTES CARDS LINES PAGES',
  },
  EXEC: {
    maxPositional: 1,
    accepted: 'COND PARM PGM PROC ACCT ADDRSPC DPRTY DYNAMNBR PERFORM RD REGION ROLL TIME',
    reported: '',
  },
  PROC: { maxPositional: 0, accepted: '', reported: '' },
  DD: {
    maxPositional: 1,
    accepted: `DCB DDNAME DISP DLM DSN DSNTYPE RECFM SYSOUT AFF BLKSIZE DSORG FREE LABEL LRECL SEP SPACE SPLIT SUBALLOC
      UNIT VOL COPIES DEST`,
    reported: 'BURST CHARS FCB FLASH HOLD OUTLIM UCS',
  },
};

const LONG_FORMS: ReadonlyMap<string, string> = new Map([
  ['DSNAME', 'DSN'],
  ['VOLUME', 'VOL'],
]);

/** What an overriding DD statement's keyword drops from the procedure's, besides DUMMY. */
const DISPLACED: Readonly<Record<string, readonly string[]>> = {
  DSN: ['SYSOUT', 'DDNAME'],
  DDNAME: ['SYSOUT'],
  SYSOUT: [],
};
const MAX_SYMBOL_LENGTH = 255;

export type Warn = (message: string, card: JclCard) => void;

export class Parameters {
  readonly positional: Value[] = [];
  /** Of a PROC statement, or of an EXEC that calls a procedure. */
  readonly symbols = new Map<string, string>();
  private readonly keywords = new Map<string, { readonly value: Value; readonly card: JclCard }>();

  /** The statement is a JOB, EXEC, PROC or DD. */
  constructor(
    readonly statement: Fields,
    warn?: Warn,
  ) {
    const { maxPositional, accepted, reported } = VOCABULARY[statement.operation];
    const operands = parseOperands(statement);
    const callsProcedure =
      statement.operation === 'EXEC' &&
      !operands.some((item) => item.kind === 'keyword' && item.keyword === 'PGM');
    for (const operand of operands) {
      if (operand.kind !== 'keyword') {
        // A symbolic parameter without a value leaves a comma behind.
        if (statement.operation !== 'JOB' && sourceOf(operand) === '') continue;
        if (this.keywords.size > 0 || this.positional.push(operand) > maxPositional) {
          throw this.error(`MISPLACED POSITIONAL PARAMETER ${textOf(operand)}`.trim());
        }
        continue;
      }
      const keyword = LONG_FORMS.get(operand.keyword) ?? operand.keyword;
      const card = statement.cardAt(operand.offset);
      // PARM.STEP and the like name a step of a procedure.
      const plain = statement.operation === 'EXEC' ? keyword.replace(/\..+/, '') : keyword;
      if (reported.split(' ').includes(plain)) warn?.(`${keyword} HAS NO EFFECT ON THIS NODE`, card);
      else if (!accepted.split(/\s+/).includes(plain)) {
        if ((callsProcedure || statement.operation === 'PROC') && NAME_PATTERN.test(operand.keyword)) {
          this.define(operand.keyword, operand.value, card);
          continue;
        }
        throw new JclError(`UNIDENTIFIED KEYWORD ${keyword} ON THE ${statement.operation} STATEMENT`, card);
      }
      if (this.keywords.has(keyword)) throw new JclError(`${keyword} IS GIVEN TWICE`, card);
      this.keywords.set(keyword, { value: operand.value, card });
    }
  }

  get keywordNames(): string[] {
    return [...this.keywords.keys()];
  }

  /** True even of `KEYWORD=`, which nullifies what a procedure says. */
  mentions(keyword: string): boolean {
    return this.keywords.has(keyword);
  }

  value(keyword: string): Value | undefined {
    const value = this.keywords.get(keyword)?.value;
    return value && sourceOf(value) !== '' ? value : undefined;
  }

  /** Takes from the procedure's DD statement whatever this one, which overrides it, leaves unsaid. */
  inherit(base: Parameters): void {
    const targets = Object.keys(DISPLACED).filter((keyword) => this.value(keyword));
    const displaced = targets.flatMap((keyword) => DISPLACED[keyword]);
    if (targets.length === 0 && this.positional.length === 0) this.positional.push(...base.positional);
    for (const [keyword, inherited] of base.keywords) {
      const own = this.keywords.get(keyword);
      if (!own && !displaced.includes(keyword)) this.keywords.set(keyword, inherited);
      if (own && keyword === 'DCB') {
        const items = [...itemsOf(own.value), ...itemsOf(inherited.value)];
        this.keywords.set(keyword, { value: { kind: 'list', items }, card: own.card });
      }
    }
  }

  text(keyword: string): string | undefined {
    const value = this.value(keyword);
    return value && textOf(value);
  }

  subparameters(keyword: string): string[] {
    return itemsOf(this.value(keyword)).map(textOf);
  }

  /** The keyword's text, which must match `pattern` if it is there. */
  checked(keyword: string, pattern: RegExp): string | undefined {
    const text = this.text(keyword);
    if (text !== undefined && !pattern.test(text)) throw this.invalid(keyword);
    return text;
  }

  number(keyword: string, least: number, most: number): number | undefined {
    const text = this.checked(keyword, /^\d+$/);
    if (text === undefined) return undefined;
    if (Number(text) < least || Number(text) > most) throw this.invalid(keyword);
    return Number(text);
  }

  invalid(keyword: string): JclError {
    return this.error(`INVALID VALUE IN ${keyword}=${this.text(keyword)}`, keyword);
  }

  error(message: string, keyword: string = ''): JclError {
    return new JclError(message, this.keywords.get(keyword)?.card ?? this.statement.card);
  }

  private define(symbol: string, value: Value, card: JclCard): void {
    if (this.symbols.has(symbol)) throw new JclError(`${symbol} IS GIVEN TWICE`, card);
    const source = sourceOf(value);
    if (source.length > MAX_SYMBOL_LENGTH) {
      throw new JclError(`THE VALUE OF ${symbol} IS LONGER THAN ${MAX_SYMBOL_LENGTH} CHARACTERS`, card);
    }
    this.symbols.set(symbol, value.kind === 'text' && value.isQuoted ? source.slice(1, -1) : source);
  }
}
