import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codePageNamed, DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { hexOf } from '../support/bytes.js';
import { assembleText, itemsOfKind, recordsOfKind, textOf } from './support.js';

test('the ESD lists sections and external names in order, and a DSECT only once Q names it', () => {
  const assembly = assembleText(`
MAP      DSECT
         DS    CL7
MAIN     START 16
         ENTRY INNER,MAIN
         EXTRN OUT
         WXTRN WEAK
INNER    DC    V(OUT,CALLED,MAIN)
PR       DXD   2H
         DC    Q(MAP,PR)
         CSECT
         DS    X
SHARED   COM
         DS    3F
         END   INNER`);
  expect(assembly.diagnostics).toEqual([]);
  expect(itemsOfKind(assembly, 'ESD')).toEqual([
    { type: 'SD', esdid: 1, name: 'MAIN', address: 16, length: 20 },
    { type: 'LD', name: 'INNER', address: 16, section: 1 },
    { type: 'ER', esdid: 2, name: 'OUT' },
    { type: 'WX', esdid: 3, name: 'WEAK' },
    { type: 'ER', esdid: 4, name: 'CALLED' },
    { type: 'ER', esdid: 5, name: 'MAIN' },
    { type: 'PR', esdid: 6, name: 'PR', alignment: 2, length: 4 },
    { type: 'PR', esdid: 7, name: 'MAP', alignment: 8, length: 7 },
    { type: 'PC', esdid: 8, name: '', address: 40, length: 1 },
    { type: 'CM', esdid: 9, name: 'SHARED', address: 0, length: 12 },
  ]);
  expect(assembly.records.at(-1).entry).toEqual({ esdid: 1, address: 16 });
});

test('each unpaired relocatable term gets an RLD item', () => {
  const assembly = assembleText(`
P        CSECT
         EXTRN X
         DC    AL2(P+1),AL3(X-P),AL2(*-P),2AL2(X)
         CXD
         CCW   1,P,0,1
         END`);
  const items = itemsOfKind(assembly, 'RLD').map(
    ({ type, length, negative, target, address }) =>
      `${address} ${type}${length} ${negative ? '-' : '+'}${target}`,
  );
  expect(items).toEqual(['12 CXD4 +0', '0 A2 +1', '2 A3 -1', '17 A3 +1', '2 A3 +2', '7 A2 +2', '9 A2 +2']);
});

test('text keeps source order, with a new record at each break in the addresses', () => {
  const assembly = assembleText(`
         DC    X'01',H'2'
         DS    H
         DC    X'03'
         ORG   *-7
         DC    X'04'
MAP      DSECT
         DC    X'05'
         END`);
  const records = recordsOfKind(assembly, 'TXT').map(({ address, data }) => [address, hexOf(data)]);
  expect(records).toEqual([
    [0, '01000002'],
    [6, '03'],
    [0, '04'],
  ]);
});

test('PUNCH and REPRO cards go before the ESD until a section starts, and TITLE names the deck', () => {
  const { cards } = assembleText(
    `
DECK     TITLE 'A TITLE'
         PUNCH 'IT''S FIRST'
P        CSECT
         DC    X'01'
         REPRO
* NO COMMENT &HERE
         DC    X'02'
         END`,
    { date: new Date('1974-02-01T00:00Z') },
  );
  const texts = cards.map((card) => DEFAULT_CODE_PAGE.decode(card));
  expect(
    texts.map((text) => (text[0] === '\x02' ? text.slice(1, 4) + text.slice(72) : text.trimEnd())),
  ).toEqual(["IT'S FIRST", 'ESDDECK0001', 'TXTDECK0002', '* NO COMMENT &HERE', 'TXTDECK0003', 'ENDDECK0004']);
  expect(texts.at(-1).slice(47, 52)).toBe('74032');
});

test('a literal that uses * gets the address of its instruction', () => {
  const assembly = assembleText(`
         USING *,15
         LR    0,0
         L     1,=A(*)
         END`);
  expect(textOf(assembly)).toBe('1800' + '5810F008' + '00000002');
});

test('symbols come with their assembled values', () => {
  const { symbols } = assembleText(`
A        START 8
         DS    X
B        CSECT
N        EQU   -3
         END`);
  expect(symbols).toEqual([
    { name: 'A', value: 8, section: 'A' },
    { name: 'B', value: 16, section: 'B' },
    { name: 'N', value: -3, section: undefined },
  ]);
});

test('the code page decides the bytes of constants and terms', () => {
  const source = " DC C'^',AL1(C'[')\n END";
  expect(textOf(assembleText(source))).toBe('5FAD');
  expect(textOf(assembleText(source, { codePage: codePageNamed('037') }))).toBe('B0BA');
});

test('both kinds of expression agree with integer arithmetic', () => {
  const operations = {
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => (a / b) | 0,
  };
  const leaf = fc.nat(12).map((value) => ({ text: String(value), value, rank: 2 }));
  const join = (operand) =>
    fc.tuple(operand, fc.constantFrom(...'+-*/'), operand).map(([left, operator, right]) => {
      const rank = '+-'.includes(operator) ? 0 : 1;
      const group = ({ text }, isNeeded) => (isNeeded ? `(${text})` : text);
      const text = group(left, left.rank < rank) + operator + group(right, right.rank <= rank);
      return { text, value: operations[operator](left.value, right.value), rank };
    });
  fc.assert(
    fc.property(join(fc.oneof(leaf, join(fc.oneof(leaf, join(leaf))))), ({ text, value }) => {
      const assembly = assembleText(` LCLA &A\n&A SETA ${text}\n DC A(${text},&A)\n END`);
      const words = Buffer.from(textOf(assembly), 'hex');
      expect([words.readInt32BE(0), words.readInt32BE(4)]).toEqual([value | 0, Math.abs(value)]);
    }),
  );
});

test('the second operand of END is punched as a second translator, in columns 53-71', () => {
  const endCard = (operand) => {
    const { cards, diagnostics } = assembleText(`P CSECT\n DC H'0'\n END ${operand}`);
    return [DEFAULT_CODE_PAGE.decode(cards.at(-1).subarray(32, 71)), diagnostics.map(({ id }) => id)];
  };
  expect(endCard('P,(COMPILER,0203,75120)')).toEqual(['2HASPKIT   010070001COMPILER  020375120', []]);
  expect(endCard(',(COMPILER,0203)')).toEqual(['1HASPKIT   010070001'.padEnd(39), ['IFO254']]);
  expect(endCard('P,')).toEqual(['1HASPKIT   010070001'.padEnd(39), []]);
});

const namesOf = (text) => itemsOfKind(assembleText(text), 'ESD').map(({ type, name }) => `${type} ${name}`);

test('only a V or Q constant that is punched enters the ESD', () => {
  const source = 'D DSECT\n DC V(A)\nC COM\n DC V(B)\nP CSECT\n DC 0V(E),0Q(D)\n DS V(F)\n DC V(G)\n END';
  expect(namesOf(source)).toEqual(['CM C', 'SD P', 'ER G']);
});

test('WXTRN weakens the item that a V constant has made', () => {
  expect(namesOf('P CSECT\n DC V(X)\n WXTRN X\n DC A(X),V(X)\n END')).toEqual(['SD P', 'WX X']);
});

test.each(['R1 EQU 1\nP START 256', 'P START HERE WE GO'])(
  '%j is taken as CSECT, with a warning',
  (start) => {
    const assembly = assembleText(`${start}\n DC A(*)\n END`);
    expect([textOf(assembly), assembly.diagnostics.map(({ id }) => id)]).toEqual(['00000000', ['IFO164']]);
  },
);

test('constants in a DSECT do not break a TXT card', () => {
  const assembly = assembleText("P CSECT\n DC X'01'\nD DSECT\n DC X'FF'\nP CSECT\n DC X'02'\n END");
  expect(recordsOfKind(assembly, 'TXT').map(({ data }) => hexOf(data))).toEqual(['0102']);
});

test('a card punched after any section has begun follows the ESD', () => {
  const { records } = assembleText("D DSECT\n PUNCH 'TEXT'\nP CSECT\n END");
  expect(records.map(({ kind }) => kind)).toEqual(['ESD', 'other', 'END']);
});

test('&SYSNDX keeps to four digits', () => {
  const macros = " MACRO\n IDLE\n MEND\n MACRO\n SHOW\n DC C'&SYSNDX'\n MEND";
  expect(textOf(assembleText(`${macros}\n${' IDLE\n'.repeat(10_001)} SHOW\n END`))).toBe('F0F0F0F2');
});

test('a section of exactly 16 megabytes is refused, as its length has no room in the ESD', () => {
  expect(assembleText('P CSECT\n DS 8388608H\n END').diagnostics.map(({ id }) => id)).toEqual(['IFO246']);
});
