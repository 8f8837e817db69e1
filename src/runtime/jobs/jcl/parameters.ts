// Sorts a statement's operands into positional and keyword parameters, and knows which keywords exist.
import { itemsOf, parseOperands, textOf, type Value } from './grammar.js';
import { type JclCard, JclError, type Statement } from './statement.js';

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
  DD: {
    maxPositional: 1,
    accepted: `DCB DDNAME DISP DLM DSN RECFM SYSOUT AFF BLKSIZE DSORG FREE LABEL LRECL SEP SPACE SPLIT SUBALLOC
      UNIT VOL COPIES DEST HOLD`,
    reported: 'BURST CHARS FCB FLASH OUTLIM UCS',
  },
};

const LONG_FORMS: ReadonlyMap<string, string> = new Map([
  ['DSNAME', 'DSN'],
  ['VOLUME', 'VOL'],
]);

export type Warn = (message: string, card: JclCard) => void;

export class Parameters {
  readonly positional: Value[] = [];
  private readonly keywords = new Map<string, { readonly value: Value; readonly card: JclCard }>();

  /** The statement is a JOB, EXEC or DD. */
  constructor(
    readonly statement: Statement,
    warn?: Warn,
  ) {
    const { maxPositional, accepted, reported } = VOCABULARY[statement.operation];
    for (const operand of parseOperands(statement)) {
      if (operand.kind !== 'keyword') {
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
        throw new JclError(`UNIDENTIFIED KEYWORD ${keyword} ON THE ${statement.operation} STATEMENT`, card);
      }
      if (this.keywords.has(keyword)) throw new JclError(`${keyword} IS GIVEN TWICE`, card);
      this.keywords.set(keyword, { value: operand.value, card });
    }
  }

  get keywordNames(): string[] {
    return [...this.keywords.keys()];
  }

  value(keyword: string): Value | undefined {
    return this.keywords.get(keyword)?.value;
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
}
