export const BLANK = 0x20;
export const AMPERSAND = 0x26;
export const QUOTE = 0x27;
export const OPEN = 0x28;
export const CLOSE = 0x29;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const PERIOD = 0x2e;
export const DIGIT_ZERO = 0x30;
export const DIGIT_NINE = 0x39;
export const EQUALS = 0x3d;

export const MAX_SYMBOL_LENGTH = 8;

/** The character at `index`; past the end a card is blank. */
export function codeAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : BLANK;
}

/** For where a character that EBCDIC lacks is only shown or compared. */
export function inLatin1(text: string): string {
  return text.replace(/[\u0100-\uffff]/g, '?');
}

/** Real source has zero bytes where blanks were meant. */
export function isBlank(code: number): boolean {
  return code === BLANK || code === 0;
}

export function isDigit(code: number): boolean {
  return code >= DIGIT_ZERO && code <= DIGIT_NINE;
}

/** @, A to Z, # and $. */
export function isLetter(code: number): boolean {
  return (code >= 0x40 && code <= 0x5a) || code === 0x23 || code === 0x24;
}

/** For the character classes of patterns. */
export const LETTER = '@-Z#$';
export const LETTER_OR_DIGIT = `${LETTER}0-9`;

const WORD = new RegExp(`[${LETTER_OR_DIGIT}]*`, 'y');
const SYMBOL_TO_END = new RegExp(`[${LETTER}][${LETTER_OR_DIGIT}]*$`, 'y');

/**
 * The index after what a sticky pattern, which may match nothing, finds at `start`. Most assemblies end before
 * V8 has optimised a loop over characters, whereas a pattern is machine code at once.
 */
export function skip(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The index after the letters and digits that start at `start`. */
export function wordEnd(text: string, start: number): number {
  return skip(WORD, text, start);
}

/** With `start` 1, tests what follows the & of a variable symbol or the period of a sequence symbol. */
export function isSymbol(text: string, start: number = 0): boolean {
  return text.length <= MAX_SYMBOL_LENGTH && skip(SYMBOL_TO_END, text, start) > start;
}
