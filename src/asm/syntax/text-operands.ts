// The operands that are text or options. The assembly phase checks them; the listing obeys them.
import type { CodePage } from '../../cards/codepage.js';
import { Flaw } from '../flaw.js';
import { COMMA, isLetter, QUOTE, STAR } from '../source/characters.js';
import { Cursor } from './cursor.js';
import { type Expression, parseExpression } from './expression.js';

function closingString(cursor: Cursor): string {
  if (cursor.code !== QUOTE) throw new Flaw(175, `expected a quote but found ${cursor.found()}`, cursor.at);
  const text = cursor.quoted();
  if (!cursor.isAtEnd()) throw new Flaw(185, `expected a blank but found ${cursor.found()}`, cursor.at);
  return text;
}

/** The operand of TITLE or PUNCH. */
export function parseString(operand: string, codePage: CodePage): string {
  return closingString(new Cursor(operand, codePage));
}

/** Without a severity, the note is only a comment in the listing. */
export function parseMnote(operand: string, codePage: CodePage): { severity?: Expression; message: string } {
  const cursor = new Cursor(operand, codePage);
  if (cursor.code === QUOTE) return { message: closingString(cursor) };
  if (isLetter(cursor.code) && !cursor.isAtQuotedTerm())
    throw new Flaw(178, 'the severity must be a number, not a symbol');
  const isComment = cursor.take(STAR);
  let severity: Expression | undefined;
  if (!isComment) severity = cursor.code === COMMA ? { kind: 'number', value: 1 } : parseExpression(cursor);
  if (!cursor.take(COMMA)) throw new Flaw(178, `expected a comma but found ${cursor.found()}`, cursor.at);
  return { severity, message: closingString(cursor) };
}

export const PRINT_OPTIONS = ['ON', 'OFF', 'GEN', 'NOGEN', 'DATA', 'NODATA'];

/** The operands of a statement that takes only words, such as PRINT or ENTRY. */
export function optionsOf(operand: string): string[] {
  return operand.split(' ')[0].split(',');
}

/** The operand of SPACE; undefined if it is no number. */
export function lineCountOf(operand: string): number | undefined {
  const [text] = optionsOf(operand);
  if (text === '') return 1;
  return /^\d+$/.test(text) ? Number(text) : undefined;
}
