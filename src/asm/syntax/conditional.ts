// The expressions of conditional assembly, and text with variable symbols in it.
import type { CodePage } from '../../cards/codepage.js';
import { Flaw } from '../flaw.js';
import type { Scope, Variable } from '../macro/scope.js';
import { AMPERSAND, CLOSE, COMMA, isDigit, isLetter, OPEN, PERIOD, QUOTE } from '../source/characters.js';
import { Cursor } from './cursor.js';
import { type Item, type Punctuation, type Tree, treeOf } from './grammar.js';

export interface Reference {
  readonly kind: 'reference';
  readonly variable: Variable;
  readonly subscripts: readonly Conditional[];
}

export type Template = readonly (string | Reference)[];

export interface AttributeTerm {
  readonly kind: 'attribute';
  readonly letter: string;
  /** A variable symbol, or the name of an ordinary one. */
  readonly of: Reference | string;
}

export interface StringTerm {
  readonly kind: 'string';
  readonly duplication: Conditional | undefined;
  readonly template: Template;
  readonly substring: readonly Conditional[] | undefined;
  /** The string that is joined to the end of this one. */
  readonly next: StringTerm | undefined;
}

export type ConditionalTerm =
  Reference | AttributeTerm | StringTerm | { readonly kind: 'number'; readonly value: number };
export type Conditional = Tree<ConditionalTerm>;

const WORD_OPERATORS: ReadonlySet<string> = new Set(['EQ', 'NE', 'LT', 'LE', 'GT', 'GE', 'AND', 'OR', 'NOT']);
const MAX_COMPLEXITY = 500;

export class ConditionalScanner extends Cursor {
  /** Bounds the depth of the tree, which is walked by recursion. */
  private complexity = 0;

  constructor(
    text: string,
    codePage: CodePage,
    private readonly scope: Scope,
  ) {
    super(text, codePage);
  }

  /** Reads up to a comma, blank or period outside parentheses, or to an unmatched parenthesis. */
  expression(): Conditional {
    const start = this.at;
    const items: Item<ConditionalTerm>[] = [];
    const opened: number[] = [];
    while (this.at < this.text.length) {
      const { code } = this;
      if (opened.length === 0 && (code === COMMA || code === CLOSE || code === PERIOD || this.isAtEnd()))
        break;
      if (this.isAtEnd()) {
        this.advance();
        continue;
      }
      this.count();
      if (this.take(OPEN)) {
        opened.push(items.push('(') - 1);
      } else if (this.take(CLOSE)) {
        const opening = opened.pop() ?? 0;
        items.push(')');
        // Only now does it show that the parentheses held a duplication factor.
        if (this.code === QUOTE) items.push(this.string(treeOf(items.splice(opening), start)));
      } else {
        items.push(this.item());
      }
    }
    if (opened.length > 0) throw new Flaw(24, 'the parentheses are not paired', start);
    if (items.length === 0) throw new Flaw(62, `expected an expression but found ${this.found()}`, start);
    return treeOf(items, start);
  }

  // reference = &name [ "(" expression { , expression } ")" ]
  reference(): Reference {
    const start = this.at;
    this.advance();
    this.count();
    if (!isLetter(this.code))
      throw new Flaw(39, 'an & that starts no variable symbol must be doubled', start);
    const name = `&${this.word()}`;
    const variable = this.scope.find(name);
    if (!variable) throw new Flaw(6, `the variable symbol ${name} is not declared`, start);
    const subscripts = variable.maxSubscripts > 0 && this.take(OPEN) ? this.expressionsToClose() : [];
    if (subscripts.length > variable.maxSubscripts)
      throw new Flaw(37, `${name} has too many subscripts`, start);
    if (variable.kind === 'set' && variable.dimension > 0 && subscripts.length === 0) {
      throw new Flaw(7, `${name} is declared with a dimension and needs a subscript`, start);
    }
    return { kind: 'reference', variable, subscripts };
  }

  /** Reads to the end of the text or, in a string, past its closing quote. */
  template(isString: boolean): Template {
    const { text } = this;
    const opening = this.at - 1;
    const parts: (string | Reference)[] = [];
    let literal = '';
    let start = this.at;
    for (;;) {
      if (isString && this.at >= text.length) throw new Flaw(35, 'the closing quote is missing', opening);
      const { code } = this;
      if (code !== AMPERSAND && !(isString && code === QUOTE) && this.at < text.length) {
        this.advance();
      } else if (this.at < text.length && this.peek() === code) {
        // Two quotes become one. Two ampersands stay, for the statement that finally uses them.
        this.advance(2);
        literal += text.slice(start, code === QUOTE ? this.at - 1 : this.at);
        start = this.at;
      } else {
        literal += text.slice(start, this.at);
        if (literal !== '') parts.push(literal);
        if (code !== AMPERSAND) break;
        parts.push(this.reference());
        this.take(PERIOD);
        literal = '';
        start = this.at;
      }
    }
    if (isString) this.advance();
    return parts;
  }

  private count(): void {
    if (++this.complexity > MAX_COMPLEXITY) throw new Flaw(46, 'the statement is too complex');
  }

  private expressionsToClose(): Conditional[] {
    const expressions = this.list(() => this.expression());
    this.expectClose();
    return expressions;
  }

  private item(): Item<ConditionalTerm> {
    const start = this.at;
    const { code } = this;
    const character = this.text[start];
    if (code === AMPERSAND) return this.reference();
    if (code === QUOTE) return this.string(undefined);
    if (isDigit(code)) return { kind: 'number', value: this.decimal() };
    if (this.isAtQuotedTerm()) return { kind: 'number', value: this.quotedTerm() };
    if (this.peek() === QUOTE && 'TLSIKN'.includes(character)) return this.attribute();
    if ('+-*/'.includes(character) && this.take(code)) return character as Punctuation;
    const word = this.word();
    if (WORD_OPERATORS.has(word)) return word as Punctuation;
    throw new Flaw(21, `"${word || character}" is no term or operator of conditional assembly`, start);
  }

  private attribute(): AttributeTerm {
    const letter = this.text[this.at];
    this.advance(2);
    if (this.code === AMPERSAND) return { kind: 'attribute', letter, of: this.reference() };
    if (isLetter(this.code) && letter !== 'K' && letter !== 'N')
      return { kind: 'attribute', letter, of: this.word() };
    throw new Flaw(36, `${letter}' cannot be applied to ${this.found()}`, this.at);
  }

  // string = [ "(" duplication ")" ] 'text' [ "(" start , length ")" ] [ [ . ] string ]
  private string(duplication: Conditional | undefined): StringTerm {
    this.count();
    if (!this.take(QUOTE)) throw new Flaw(21, `expected a string but found ${this.found()}`, this.at);
    const template = this.template(true);
    const substring = this.take(OPEN) ? this.expressionsToClose() : undefined;
    if (substring && substring.length !== 2)
      throw new Flaw(70, 'a substring takes a start and a length', this.at - 1);
    const following = this.peek();
    if (following === QUOTE || following === OPEN) this.take(PERIOD);
    const next = this.code === QUOTE || this.code === OPEN ? this.string(this.duplication()) : undefined;
    return { kind: 'string', duplication, template, substring, next };
  }

  private duplication(): Conditional | undefined {
    if (!this.take(OPEN)) return undefined;
    const factor = this.expression();
    this.expectClose();
    return factor;
  }
}
