import { describe, expect, test } from 'vitest';
import { hexOf } from '../support/bytes.js';
import { copy, Runner } from './runner.js';

const run = (...cards) => new Runner().run(cards.flat());
const control = (...cards) => ['//SYSIN DD *', cards];
const LIBRARY = 'DSN=&&LIB,DISP=(OLD,PASS)';
const member = (name) => copy(name, `DSN=&&LIB(${name}),DISP=(OLD,PASS)`);

describe('IEBGENER', () => {
  const generate = (input, statements, output) => [
    ...copy('G', input, output),
    ...control(' GENERATE MAXFLDS=9', ...statements),
  ];

  test('moves fields and literals, group by group', () => {
    const statements = [
      " record ident=(3,'End',1),field=(2,4,,1),  REMARK",
      "      field=(2,'x,',,4)",
      ' RECORD',
    ];
    const { text } = run(generate(['123AB', 'EndCD', 'AS IT IS'], statements));
    expect(text['G.SYSUT2']).toEqual(['AB x,', 'CD x,', 'AS IT IS']);
  });

  test('packs and unpacks', () => {
    const input = [Uint8Array.of(0xf1, 0xf2, 0xf3, 0xd4, 0x56, 0x7c)];
    const { records } = run(generate(input, [' RECORD FIELD=(4,1,ZP,1),FIELD=(2,5,PZ,4)']));
    expect(hexOf(records['G.SYSUT2'][0].subarray(0, 7))).toBe('01234DF5F6C740');
  });

  test('splits its input into members', () => {
    const statements = [' MEMBER NAME=(A,ALIAS)', " RECORD IDENT=(1,'2',1)", ' MEMBER NAME=B'];
    const { text } = run(
      generate(['1', '2', '3'], statements, 'DSN=&&LIB,DISP=(,PASS)'),
      ...['A', 'ALIAS', 'B'].map(member),
    );
    expect(Object.values(text)).toEqual([['1', '2'], ['1', '2'], ['3']]);
  });

  test.each([
    [' EXITS DATA=X', 'THE OPERATION EXITS CANNOT BE USED HERE'],
    [' RECORD FIELD=(0,1)', '0 IS NO LENGTH OR COLUMN'],
    [' RECORD FIELD=(1,1', 'UNBALANCED PARENTHESES'],
    [' RECORD FEILD=(1)', 'RECORD HAS NO KEYWORD FEILD'],
  ])('refuses%s', (statement, message) => {
    const { log, codes, text } = run(generate(['X'], [statement]));
    expect([codes, text['G.SYSUT2'], log]).toEqual([
      [12],
      [],
      expect.stringContaining(`SYSIN, CARD 2 - ${message}`),
    ]);
  });
});

const update = (parm, ...cards) => [
  `//U EXEC PGM=IEBUPDTE,PARM=${parm}`,
  '//SYSPRINT DD DUMMY',
  '//SYSUT2 DD DSN=&&LIB,DISP=(MOD,PASS)',
  `//SYSUT1 DD ${LIBRARY}`,
  ...control(...cards),
];
const numbered = (text, number) => text.padEnd(72) + String(number).padStart(8, '0');
const STACK = update(
  'NEW',
  './ ADD NAME=M',
  './ NUMBER NEW1=10,INCR=10',
  'A',
  'B',
  'C',
  'D',
  './ add name=a1',
  'lower',
);

describe('IEBUPDTE', () => {
  test.each([
    [[numbered('X', 15), './ DELETE SEQ1=20,SEQ2=30', numbered('Y', 40)], { A: 10, X: 15, Y: 40 }],
    [['./ NUMBER SEQ1=ALL,', './   NEW1=5,INCR=1', numbered('X', 15)], { A: 5, X: 6, B: 7, C: 8, D: 9 }],
    [['./ NUMBER SEQ1=20,SEQ2=30,NEW1=11,INCR=1'], { A: 10, B: 11, C: 12, D: 40 }],
    [['./ NUMBER SEQ1=10,NEW1=15,INCR=5,INSERT=YES', 'X', 'Y'], { A: 10, X: 15, Y: 20, B: 25, C: 30, D: 40 }],
  ])('change %#', (cards, expected) => {
    const { codes, text } = run(STACK, update('MOD', './ CHANGE NAME=M', ...cards, './ ENDUP'), member('M'));
    expect(codes).toEqual([0, 0, 0]);
    expect(text['M.SYSUT2']).toEqual(Object.entries(expected).map((card) => numbered(...card)));
  });

  test.each([
    [['./ CHANGE NAME=M', numbered('X', 30), numbered('Y', 20)], 'CARD 3 - SEQUENCE NUMBERS MUST ASCEND'],
    [['./ ADD NAME=M', 'X'], 'CARD 1 - SYSUT2 HAS A MEMBER M ALREADY'],
    [['./ CHANGE NAME=NONE'], 'CARD 1 - SYSUT1 HAS NO MEMBER NONE'],
    [['./ REPL NAME=../X'], 'CARD 1 - INVALID VALUE IN NAME=../X'],
    [['./ CHNGE NAME=M'], 'CARD 1 - THIS CARD BELONGS TO NO'],
  ])('fault %# leaves the member, and the next function is carried out', (cards, message) => {
    const faulty = update('MOD', ...cards, './ REPL NAME=A1', 'NEW', './ ALIAS NAME=A2');
    const { codes, log, text } = run(STACK, faulty, member('M'), member('A2'));
    expect([codes, text['M.SYSUT2'].length, text['A2.SYSUT2']]).toEqual([[0, 4, 0, 0], 4, ['NEW']]);
    expect(log).toContain(message);
  });
});

describe('IEBPTPCH', () => {
  const output = (input, ...statements) => {
    const step = [...copy('P', input), ...control(...statements)].with(0, '//P EXEC PGM=IEBPTPCH');
    const { text, codes } = run(STACK, step);
    return [codes[1], ...text['P.SYSUT2'].map((line) => line.replace(/ {20,}/, ' ... '))];
  };

  test('prints in groups of eight, under titles', () => {
    expect(output(['ABCDEFGHIJ', 'K'], ' PRINT MAXLINE=3', " TITLE ITEM=('Top',3)")).toEqual([
      0,
      '1  Top ... PAGE 0001',
      '',
      ' ABCDEFGH  IJ',
      '1  Top ... PAGE 0002',
      '',
      ' K',
    ]);
  });

  test('selects and converts', () => {
    const lines = output(
      [...'1234567'],
      ' PRINT STRTAFT=1,SKIP=2,STOPAFT=2,CNTRL=2',
      ' RECORD FIELD=(2,1,XE,3)',
    );
    expect(lines.slice(3)).toEqual(['0  F340', '0  F540']);
  });

  test('punches a library in the order of its directory, with new numbers', () => {
    expect(output(LIBRARY, ' PUNCH TYPORG=PO,STOPAFT=2,CDSEQ=100,CDINCR=5')).toEqual([
      0,
      'MEMBER NAME  A1',
      'lower ... 00000100',
      'MEMBER NAME  M',
      'A ... 00000100',
      'B ... 00000105',
    ]);
  });

  test('a missing member is 8', () => {
    expect(output(LIBRARY, ' PUNCH TYPORG=PO', ' MEMBER NAME=NONE', ' MEMBER NAME=A1')).toEqual([
      8,
      'MEMBER NAME  A1',
      'lower',
    ]);
  });

  test('PREFORM leaves records as they are', () => {
    expect(output(['1ABCDEFGHIJ'], ' PRINT PREFORM=A')).toEqual([0, '1ABCDEFGHIJ']);
  });
});
