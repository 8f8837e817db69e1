import { expect, test } from 'vitest';
import { assembleText } from './support.js';

const SOURCE = `
         MACRO
&N       LOAD  &A
.* NEVER LISTED IN AN EXPANSION
&N       L     1,&A           A REMARK                                  00000040
         MNOTE *,'DONE'
         MEND
DEMO     TITLE 'THE TITLE'
* TWO
* COMMENTS
P        CSECT
         USING P,15
GO       LOAD  =A(P)
         MVC   GO(2),NONE
         DC    C'A'
         DC    H'1'
FOUR     EQU   4
         END   GO`;

const bodyOf = ({ listing }) => listing.filter((line) => !/^[1-]/.test(line)).map((line) => line.slice(1));

test('the listing has the parts and columns of Assembler XF', () => {
  expect(bodyOf(assembleText(SOURCE))).toEqual([
    'P         SD  0001 000000 000014',
    '                                      1          MACRO',
    '                                      2 &N       LOAD  &A',
    '                                      3 .* NEVER LISTED IN AN EXPANSION',
    '                                      4 &N       L     1,&A           A REMARK                                  00000040',
    "                                      5          MNOTE *,'DONE'",
    '                                      6          MEND',
    '                                      8 * TWO',
    '                                      9 * COMMENTS',
    '000000                               10 P        CSECT',
    '                            00000    11          USING P,15',
    '                                     12 GO       LOAD  =A(P)',
    '000000 5810 F010      00010          13+GO       L     1,=A(P)        A REMARK                                  00000040',
    '                                     14+    *,DONE',
    '000004 0000 0000 0000 00000 00000    15          MVC   GO(2),NONE',
    '         *** ERROR ***',
    "00000A C1                            16          DC    C'A'",
    '00000B 00',
    "00000C 0001                          17          DC    H'1'",
    '                            00004    18 FOUR     EQU   4',
    '000000                               19          END   GO',
    '000010 00000000                      20                =A(P)',
    ' 0001     0001      0C     000010',
    'FOUR     00001 00000004 00018',
    'GO       00004 00000000 00013  00015 00019',
    'NONE     ****UNDEFINED****     00015',
    'P        00001 00000000 00010  00011 00020',
    '=A(P)    00004 00000010 00020  00013',
    '   15  IFO188      NONE is not defined',
    'NUMBER OF STATEMENTS FLAGGED IN THIS ASSEMBLY =     1',
    'HIGHEST SEVERITY WAS    8',
  ]);
});

test('each page has the deck name, the title, the heading and its number', () => {
  const tops = assembleText(SOURCE, { heading: 'REMOTE 7' }).listing.filter((line) => line[0] === '1');
  expect(tops[2]).toMatch(/^1DEMO {5}THE TITLE +REMOTE 7 PAGE {4}3$/);
  expect(tops.every((line) => line.length === 121 && line.includes('REMOTE 7'))).toBe(true);
});

test('a page holds 55 lines, and SPACE and EJECT move the paper', () => {
  const { listing } = assembleText(`${'*\n'.repeat(56)} SPACE 2\n*\n EJECT\n END`);
  const pages = listing.join('\n').split(/^1/m).slice(1, 4);
  expect(pages.map((page) => page.trimEnd().split('\n').length - 2)).toEqual([55, 4, 1]);
});

test('PRINT hides statements, and POP brings the options back', () => {
  const body = bodyOf(
    assembleText(`
 MACRO
 M &V
 DC AL1(&V)
 MEND
 PUSH PRINT
 PRINT NOGEN
 M 1
 M NONE
 PRINT OFF
 DC X'03'
 POP PRINT
 M 4
 END`),
  );
  const withCode = body.filter((line) => /^00000\d \d/.test(line)).map((line) => line.slice(0, 9));
  expect(withCode).toEqual(['000001 00', '000003 04']);
});

test('without a listing the deck and the diagnostics are the same', () => {
  const [listed, unlisted] = [true, false].map((listing) => assembleText(SOURCE, { listing }));
  expect(unlisted.listing).toEqual([]);
  for (const part of ['cards', 'diagnostics', 'symbols']) expect(unlisted[part]).toEqual(listed[part]);
});

const pagesOf = (text) =>
  assembleText(text)
    .listing.join('\n')
    .split(/^1/m)
    .map((page) => page.replace(/\n$/, '').split('\n'))
    .filter(([, columns = '']) => columns.includes('OBJECT CODE'));

test('a SPACE that fits is printed, at the top of a page too; one that does not ends the page', () => {
  const lengths = (text) => pagesOf(text).map((page) => page.length - 2);
  expect(lengths(`${'*\n'.repeat(52)} SPACE 3\n SPACE 2\n SPACE 1\n END`)).toEqual([55, 2]);
  expect(lengths(`${'*\n'.repeat(53)} SPACE 3\n END`)).toEqual([53, 1]);
  expect(lengths(`*\n TITLE 'NEXT'\n SPACE 2\n END`)).toEqual([1, 3]);
});

test('under NOGEN a generated TITLE starts no page, but heads the next', () => {
  const pages = pagesOf(` MACRO\n M\n TITLE 'INNER'\n MEND\n PRINT NOGEN\n M\n*\n EJECT\n END`);
  expect(pages.map(([top]) => top.includes('INNER'))).toEqual([false, true]);
});

test('the card after REPRO has a number of its own', () => {
  const lines = bodyOf(assembleText(' REPRO\nANY TEXT\n END')).map((line) => line.trim());
  expect(lines.slice(0, 3)).toEqual(['1  REPRO', '2 ANY TEXT', '3  END']);
});

test('EQU and ORG show their whole value, even after an error', () => {
  const body = bodyOf(assembleText("P CSECT\nBIG EQU X'12345678'\nBAD EQU NONE\n DS 3F\n ORG NONE\n END"));
  const left = (text) => body.find((line) => line.includes(text)).slice(0, 33);
  expect([left('BIG EQU'), left('BAD EQU'), left(' ORG')]).toEqual([
    '                         12345678',
    '                            00000',
    '00000C                      0000C',
  ]);
});

test('the cross-reference has every use, 15 to a line, and literals by address', () => {
  const body = bodyOf(
    assembleText(`
A CSECT
 USING A,1
B CSECT
 USING B,2
 L 0,=H'2'
 LTORG
 L 0,=H'1'
A CSECT
N EQU 1
 DC 3AL1(${Array(16).fill('N').join(',')})
 END`),
  );
  const entry = body.findLastIndex((line) => line.startsWith('N  '));
  expect(body.slice(entry, entry + 2).map((line) => line.slice(31).split(' ').length)).toEqual([15, 1]);
  expect(body.findLast((line) => line.startsWith('A  ')).slice(31)).toBe('00002 00009');
  expect(body.filter((line) => line.startsWith('=')).map((line) => line.slice(0, 5))).toEqual([
    "=H'1'",
    "=H'2'",
  ]);
});

test('a literal longer than a line goes on in the cross-reference', () => {
  const literal = `=C'${'AB'.repeat(59)}'`;
  const cards = ` LA 1,${literal}`.match(/^.{71}|.{1,56}/g);
  const body = bodyOf(assembleText(`P CSECT\n USING P,1\n${cards.join(`X\n${' '.repeat(15)}`)}\n END`));
  const at = body.indexOf(literal.slice(0, 120));
  expect(body[at + 1]).toBe("     B'  00118 00000008 00005  00003");
});
