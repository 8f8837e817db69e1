// XF knows no operation in lower case, so such a statement can be folded without changing any valid program.
import { CLOSE, COMMA, isBlank, OPEN, QUOTE } from './characters.js';
import { closingQuote, isAttributeQuote } from './operands.js';
import { cardAt, cardStart, type SourceStatement } from './source-statement.js';

export function upperCase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** `before` is the folded text up to the opening quote. Digits and variable symbols are no text. */
function foldString(string: string, before: string): string {
  if (/(?<![A-Z&])(?:[XFHED](?:[LSE][-.\d]+)*|L)$/.test(before)) return upperCase(string);
  return string.replace(/&&|&[\w$#@]+(?:\([klnKLN]'(?=&))?/g, upperCase);
}

/** The statement in upper case, apart from its strings and remarks. */
export function foldCase(source: SourceStatement): SourceStatement {
  const { text, operandStart, cardCount } = source;
  const upper = upperCase(text);
  let folded = upper.slice(0, operandStart);
  let depth = 0;
  while (folded.length < text.length) {
    const at = folded.length;
    const code = text.charCodeAt(at);
    if (code === QUOTE && !isAttributeQuote(upper, at, depth + 1)) {
      folded += foldString(
        text.slice(at, closingQuote(upper, at) + 1),
        upper.slice(Math.max(at - 16, 0), at),
      );
    } else if (isBlank(code) && (depth === 0 || text.charCodeAt(at - 1) === COMMA)) {
      const nextCard = cardAt(source, at) + 1;
      folded += text.slice(at, nextCard < cardCount ? cardStart(source, nextCard) : text.length);
    } else {
      depth += code === OPEN ? 1 : code === CLOSE ? -1 : 0;
      folded += upper[at];
    }
  }
  return { ...source, text: folded, name: upperCase(source.name), operation: upperCase(source.operation) };
}
