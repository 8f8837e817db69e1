import type { CodePage } from '../../cards/codepage.js';
import { NOT_LATIN_1 } from '../../cards/text.js';
import { Flaw } from '../flaw.js';
import {
  AMPERSAND,
  BLANK,
  CLOSE,
  codeAt,
  COMMA,
  DIGIT_NINE,
  DIGIT_ZERO,
  isBlank,
  isDigit,
  QUOTE,
  wordEnd,
} from '../source/characters.js';

const MAX_DECIMAL = 0x7fffffff;

/** A place in an operand field, with the readers that all operand syntaxes share. */
export class Cursor {
  // Only `moveTo` sets these two.
  at = 0;
  /** The character at this place; past the end, a blank. */
  code: number;

  constructor(
    readonly text: string,
    readonly codePage: CodePage,
  ) {
    this.code = codeAt(text, 0);
  }

  /** Gives the character at the new place. */
  moveTo(at: number): number {
    const { text } = this;
    this.at = at;
    return (this.code = at < text.length ? text.charCodeAt(at) : BLANK);
  }

  advance(count: number = 1): number {
    return this.moveTo(this.at + count);
  }

  take(code: number): boolean {
    if (this.code !== code) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  /** The character after this one. */
  peek(): number {
    return codeAt(this.text, this.at + 1);
  }

  isAtEnd(): boolean {
    return isBlank(this.code);
  }

  /** What stands here, for a message. */
  found(): string {
    return this.isAtEnd() ? 'the end of the operand' : `"${this.text[this.at]}"`;
  }

  expectClose(): void {
    if (!this.take(CLOSE)) throw new Flaw(215, `expected ")" but found ${this.found()}`, this.at);
  }

  expectEnd(): void {
    if (!this.isAtEnd())
      throw new Flaw(178, `expected a comma or a blank but found ${this.found()}`, this.at);
  }

  /** Reads items with commas between them. */
  list<Item>(read: (cursor: Cursor) => Item): Item[] {
    // Short lists are written out, since an array that has grown keeps room for sixteen more.
    const first = read(this);
    if (!this.take(COMMA)) return [first];
    const items = [first, read(this)];
    while (this.take(COMMA)) items.push(read(this));
    return items;
  }

  word(): string {
    const start = this.at;
    this.moveTo(wordEnd(this.text, start));
    return this.text.slice(start, this.at);
  }

  decimal(): number {
    const start = this.at;
    let value = 0;
    for (let { code } = this, at = start; code >= DIGIT_ZERO && code <= DIGIT_NINE; code = this.moveTo(++at))
      value = value * 10 + code - DIGIT_ZERO;
    if (value > MAX_DECIMAL) throw new Flaw(169, 'a decimal term cannot exceed 2,147,483,647', start);
    return value;
  }

  /** Reads from an opening quote to its closing one. Doubled quotes and ampersands stand for one. */
  quoted(): string {
    const { text } = this;
    const opening = this.at;
    let content = '';
    let start = opening + 1;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code !== QUOTE && code !== AMPERSAND) continue;
      if (codeAt(text, at + 1) === code) {
        content += text.slice(start, ++at);
        start = at + 1;
      } else if (code === QUOTE) {
        this.moveTo(at + 1);
        return content + text.slice(start, at);
      }
    }
    throw new Flaw(240, 'the closing quote is missing', opening);
  }

  /** Whether a hexadecimal, binary or character self-defining term starts here. */
  isAtQuotedTerm(): boolean {
    return this.peek() === QUOTE && 'XBC'.includes(this.text[this.at]);
  }

  quotedTerm(): number {
    const start = this.at;
    this.advance();
    const value = quotedTermValue(this.text[start], this.quoted(), this.codePage);
    if (value !== undefined) return value;
    throw new Flaw(169, `${this.text.slice(start, this.at)} is no self-defining term of 1 to 4 bytes`, start);
  }
}

/** Remarks may hold any character, but text that goes into the deck must have EBCDIC codes. */
export function checkEncodable(text: string, codePage: CodePage, offset: number): void {
  const at = text.search(NOT_LATIN_1);
  if (at >= 0) throw new Flaw(236, codePage.describeMissing(text, at), offset);
}

function quotedTermValue(type: string, content: string, codePage: CodePage): number | undefined {
  if (type === 'X') return /^[0-9A-F]{1,8}$/.test(content) ? parseInt(content, 16) | 0 : undefined;
  if (type === 'B') return /^[01]{1,32}$/.test(content) ? parseInt(content, 2) | 0 : undefined;
  if (content.length < 1 || content.length > 4 || NOT_LATIN_1.test(content)) return undefined;
  let value = 0;
  for (let at = 0; at < content.length; at++)
    value = (value << 8) | codePage.toEbcdic[content.charCodeAt(at)];
  return value;
}

/** The value of `text` if all of it is one self-defining term. */
export function selfDefiningValue(text: string, codePage: CodePage): number | undefined {
  if (isDigit(codeAt(text, 0)))
    return /^\d+$/.test(text) && Number(text) <= MAX_DECIMAL ? Number(text) : undefined;
  if (codeAt(text, 1) !== QUOTE || !/^[XBC]'(?:[^']|'')*'$/.test(text)) return undefined;
  return quotedTermValue(text[0], text.slice(2, -1).replace(/(['&])\1/g, '$1'), codePage);
}
