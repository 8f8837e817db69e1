// Each file in cases/ is a program whose remarks say what is expected of it. After `=>` come the statement's
// object code in hexadecimal (for a macro call, that of its expansion; text in "quotes" stands for its EBCDIC)
// and the numbers of its diagnostics. A statement without a number must draw none.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assemble } from '../../src/asm/assemble.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { readSourceDeck } from '../../src/cards/text.js';
import { hexOf } from '../support/bytes.js';
import { recordsOfKind } from './support.js';

const CASES = join(import.meta.dirname, 'cases');

const expectationOf = (card) => /=> (.*)/.exec(card.slice(0, 71))?.[1] ?? '';
const idsIn = (card) => expectationOf(card).match(/IFO\d{3}/g) ?? [];
const codeIn = (card) =>
  expectationOf(card)
    .replace(/"([^"]*)"/g, (_, text) => hexOf(DEFAULT_CODE_PAGE.encode(text)))
    .replace(/IFO\d{3}| /g, '');

/** The cards of the source with the code that the listing shows for each. Alignment fill is left out. */
function listedCode(listing) {
  const statements = [];
  let mayContinue = false;
  for (const line of listing.map((text) => text.slice(1))) {
    const isNumbered = /^.{33} *\d+[ +]/.test(line) && /\d/.test(line[38]);
    if (isNumbered && line[39] === ' ') statements.push({ card: line.slice(40), pieces: [] });
    const [, address, digits] = /^([0-9A-F]{6}) ([0-9A-F]{2}[0-9A-F ]{0,12}\S{0,2})/.exec(line) ?? [];
    if (!address) continue;
    const code = digits.slice(0, digits[14] === ' ' ? 14 : 16).replaceAll(' ', '');
    if (isNumbered || mayContinue) statements.at(-1).pieces.push({ address: parseInt(address, 16), code });
    mayContinue = code.length === 16;
  }
  return statements;
}

function isPunched(assembly, { address, code }) {
  return recordsOfKind(assembly, 'TXT').some(
    (text) => address >= text.address && hexOf(text.data.subarray(address - text.address)).startsWith(code),
  );
}

test.each(readdirSync(CASES))('%s', (name) => {
  const source = readSourceDeck(readFileSync(join(CASES, name)), name);
  const assembly = assemble(source, { sysparm: 'PARM', date: new Date('1974-03-09T07:05Z') });

  const flagged = assembly.diagnostics.map(({ id, location, calls }) => {
    return `card ${(calls?.at(-1).location ?? location).line}: ${id}`;
  });
  const expected = source.lines.flatMap((card, index) => idsIn(card).map((id) => `card ${index + 1}: ${id}`));
  expect(flagged.sort()).toEqual(expected.sort());

  const checked = listedCode(assembly.listing).filter(({ card }) => codeIn(card) !== '');
  const describe = (card, code) => `${card.split('=>')[0].trim()}: ${code}`;
  expect(checked.map(({ card, pieces }) => describe(card, pieces.map(({ code }) => code).join('')))).toEqual(
    source.lines.filter((card) => codeIn(card) !== '').map((card) => describe(card, codeIn(card))),
  );
  expect(checked.filter(({ pieces }) => !pieces.every((piece) => isPunched(assembly, piece)))).toEqual([]);
  expect(checked.length + expected.length).toBeGreaterThan(0);
});
