import { decodePDFRawStream, PDFDocument } from 'pdf-lib';
import { expect, test } from 'vitest';
import { drawCard, drawCards } from '../../src/deck/card-svg.js';
import { greenBarPdf, sheetsOf } from '../../src/deck/green-bar.js';
import { counting, typed } from './support.js';

const groupOf = (svg, name) => new RegExp(`<g class="${name}"[^>]*>(.*?)</g>`).exec(svg)[1];
const numbersOf = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1).map(Number));
const printingOf = (svg) => groupOf(svg, 'printing').replace(/<[^>]*>/g, '');

test('an 80-column card has its holes 0.087 inch apart, in rows a quarter inch apart', () => {
  const svg = drawCard(typed('A /'));
  const corners = numbersOf(groupOf(svg, 'holes'), /x="(\d+)" y="(\d+)"/g);
  // A is 12-1 and / is 0-1.
  expect(corners.map(([x, y]) => [x - corners[0][0], y - corners[0][1]])).toEqual([
    [0, 0],
    [0, 750],
    [174, 500],
    [174, 750],
  ]);
  expect(printingOf(svg)).toBe('A/');
  expect(svg).toContain('width="7.375in" height="3.25in"');
});

test('a binary card is punched and has no printing', () => {
  const svg = drawCard(new Uint16Array(80).fill(0xfff0).with(0, 0x9000));
  expect([groupOf(svg, 'holes').match(/<rect/g).length, printingOf(svg)]).toEqual([950, '']);
});

test('a 96-column card has three tiers of round holes', () => {
  const svg = drawCard(typed('A'.padEnd(32) + '-'.padEnd(63) + '"', 96));
  const holes = numbersOf(groupOf(svg, 'holes'), /cx="(\d+)" cy="(\d+)"/g);
  // A is B-A-1, - is B, and " is 8-4-2-1.
  expect(holes.map(([x]) => (x - holes[0][0]) / 87)).toEqual([0, 0, 0, 0, 31, 31, 31, 31]);
  expect(holes.map(([, y]) => y)).toEqual([...new Set(holes.map(([, y]) => y))].sort((a, b) => a - b));
});

test('card text stays text', () => {
  const svg = drawCards([typed('<script>&'), typed('')]);
  expect(printingOf(svg)).toBe('&#60;script&#62;&#38;');
  expect(svg.match(/<use /g)).toHaveLength(2);
});

test('form feeds start sheets, strikes share a line, and nothing falls off the paper', () => {
  const printed = (text) => sheetsOf(text).map((sheet) => sheet.filter((line) => line.length > 0));
  expect(printed('A\rB\r\n\f\fC\n\f')).toEqual([[['A', 'B']], [], [['C']]]);
  expect(printed('X'.repeat(133))).toEqual([[['X'.repeat(132)], ['X']]]);
  expect(sheetsOf(counting(66).join('\n'))).toHaveLength(1);
  expect(printed(counting(200).join('\n')).flat(2)).toEqual(counting(200).map(String));
});

test('the PDF has a page of 14 7/8 by 11 inches for each sheet, with its strikes', async () => {
  const document = await PDFDocument.load(await greenBarPdf(sheetsOf('A¬\r__\n\f€\n'), 'a.txt'));
  const strikes = document.getPages().map(({ node }) => {
    const content = Buffer.from(decodePDFRawStream(node.Contents().lookup(0)).decode()).toString();
    return [...content.matchAll(/<(\w+)> Tj/g)].map(([, digits]) =>
      Buffer.from(digits, 'hex').toString('latin1'),
    );
  });
  expect(strikes).toEqual([['A¬', '__'], ['?']]);
  expect(document.getPage(0).getSize()).toEqual({ width: 1071, height: 792 });
});
