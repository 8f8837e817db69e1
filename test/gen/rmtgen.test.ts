import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { remoteDecks } from '../../src/gen/remote-decks.js';
import { rmtgen } from '../../src/gen/rmtgen.js';
import { hexOf } from '../support/bytes.js';
import { messagesOf } from '../support/errors.js';

const numbered = (text, serial) => text.padEnd(72) + serial;

// RTP1130 is numbered, as IBM's members are, and sets &WIDTH twice. RTPLOAD is unnumbered and uses COPY.
const MEMBERS = {
  HRTPOPTS: [
    numbered('$.RTP1130,MAIN', '\0'.repeat(8)),
    '$.ASMBLR,NODECK,OBJECT',
    '$.LETRRIP',
    numbered('&MACHSIZ SETA  8*1024              CORE SIZE', 'A0000400'),
    numbered('&RMTID   SETA  1', 'A0000500'),
    numbered('&WIDTH   SETA  120', 'A0000600'),
    numbered("&WORD    SETC  'AB'", 'A0000700'),
    '$.RTPLOAD,LOADER',
    '$.LETRRIP',
    '&MACHSIZ SETA  8192',
    '&RMTID   SETA  1',
  ],
  MAIN: [
    '         GBLA  &MACHSIZ,&RMTID,&WIDTH',
    '         GBLC  &WORD',
    '&WIDTH   SETA  0',
    '&MACHSIZ SETA  8*1024',
    '&RMTID   SETA  1',
    '&WIDTH   SETA  120',
    "&WORD    SETC  'AB'",
    '         AIF   (&WIDTH LE 132).FITS',
    "         MNOTE 8,'&&WIDTH is too large'",
    '.FITS    START 80',
    "         DC    H'&RMTID,&WIDTH'",
    "         DC    CL2'&WORD'",
    "         DC    X'EEEE'",
    '         END',
  ].map((text, index) => numbered(text, `A${String(100 * (index + 1)).padStart(7, '0')}`)),
  LOADER: [
    '         COPY  OPTIONS',
    '         START 2*(&MACHSIZ-1024)',
    "         DC    H'&RMTID'",
    '         END',
  ],
  OPTIONS: ['         GBLA  &MACHSIZ,&RMTID', '&MACHSIZ SETA  8192', '&RMTID   SETA  1'],
};

function optionsFor(members = MEMBERS) {
  const library = { member: (name) => members[name] && { name, lines: members[name] } };
  return { libraries: () => library };
}

const generate = (lines, members) => rmtgen({ name: 'options', lines }, optionsFor(members));
const wordsOf = ({ punch: [card] }) => hexOf(card.subarray(4, 4 + 2 * card[3]));

test('options replace the card with their number; the last card for an option counts', () => {
  const result = generate([
    '$.RTP1130,12  REMARK',
    '&WIDTH=1',
    '',
    '&width=&MACHSIZ/64 WHY',
    '&WORD=XY',
    '$.RMTEND',
  ]);
  expect([result.returnCode, wordsOf(result)]).toEqual([0, '000C0080E7E8EEEE']);
  expect(result.punch.map((card) => DEFAULT_CODE_PAGE.decode(card.subarray(74)))).toEqual([
    '120001',
    '120002',
  ]);
  expect(result.listing.filter((line) => line.startsWith('1'))).toSatisfy((tops) =>
    tops.every((top) => top.includes('REMOTE 12')),
  );
});

test('a faulty description is suppressed and the next is built, untouched by it', () => {
  const result = generate([
    '$.RTP1130,1',
    '&WIDTH=5',
    '&WITDH=1',
    '$.RMTEND',
    '$.RTP1130,2',
    '$.RMTEND',
    '/*',
  ]);
  expect([result.returnCode, result.punch.length, wordsOf(result)]).toEqual([24, 2, '00020078C1C2EEEE']);
  expect(result.listing).toContain('0GENERATION SUPPRESSED');
});

test.each([
  ['replace', [numbered("         DC    X'0001'", 'A0001200')], '000100780001EEEE'],
  [
    'insert',
    [numbered("         DC    X'0001'", 'A0001150'), "         DC    X'0002'"],
    '0001007800010002C1C2EEEE',
  ],
  ['DELET', ['./       DELET A0001100 A0001200', "         DC    X'0002'"], '0002EEEE'],
  ['DELETE', ['./ DELETE SEQ1=A0001200,SEQ2=A0001300'], '00010078'],
])('update cards %s by sequence number', (_, cards, words) => {
  expect(wordsOf(generate(['$.RTP1130,1', '$.UPDATE', ...cards, './       ENDUP']))).toBe(words);
});

test('an unnumbered member is numbered with its COPY text, as the listing shows', () => {
  const { listing } = generate(['$.RTPLOAD,1', '$.RMTEND']);
  const serial = listing.find((line) => line.includes("H'&RMTID'")).slice(-8);
  expect(
    wordsOf(generate(['$.RTPLOAD,1', '$.UPDATE', numbered("         DC    X'ABCD'", serial), '$.RMTEND'])),
  ).toBe('ABCD');
});

const OPTION_ERROR = 'error: ****OPTION SPECIFICATION ERROR****';
const described = (...cards) => ['$.RTP1130,1', ...cards, '$.RMTEND'];

test.each([
  [
    24,
    'card 1, column 3: error: ****INVALID SELECTION CARD**** the library has no program RTP113; did you mean RTP1130?',
    ['$.RTP113,1', '$.RMTEND'],
  ],
  [24, 'card 1: error: ****INVALID SELECTION CARD****', ['$.RTP1130,X', '$.RMTEND']],
  [24, 'card 1: error: ****INVALID SELECTION CARD****', ['&WIDTH=1', '$.RMTEND']],
  [
    24,
    `card 2, column 1: ${OPTION_ERROR} RTP1130 has no option &WITDH; did you mean &WIDTH?`,
    described('&WITDH=1'),
  ],
  [24, `card 2: ${OPTION_ERROR} an option card reads`, described('&WIDTH = 1')],
  [24, `card 2: ${OPTION_ERROR} "WIDE" is no value for &WIDTH`, described('&WIDTH=WIDE')],
  [24, `card 2: ${OPTION_ERROR} "" is no value for &WIDTH`, described('&WIDTH=')],
  [24, `card 2: ${OPTION_ERROR} this card cannot stand`, described('/*')],
  [24, `card 3: ${OPTION_ERROR} a ./ card must be`, described('$.UPDATE', './ CHANGE')],
  [
    24,
    `card 4, column 73: ${OPTION_ERROR} sequence numbers must ascend`,
    described('$.UPDATE', numbered('*', 'A0000200'), numbered('*', 'A0000100')),
  ],
  [24, 'card 2: error: ****UNEXPECTED END OF CARD INPUT****', ['$.RTP1130,1', '&WIDTH=1']],
  [8, 'card 2: error', described('&WIDTH=200')],
  [8, 'card 3, column 10: error', described('$.UPDATE', numbered('         WHAT', 'A0001250'))],
])('return code %i and no deck: %s', (returnCode, message, lines) => {
  const result = generate(lines);
  expect(messagesOf(result.diagnostics)).toEqual([expect.stringContaining(`options, ${message}`)]);
  expect([result.returnCode, result.punch]).toEqual([returnCode, []]);
});

test.each(['HRTPOPTS', 'LOADER', 'OPTIONS'])('a library without %s is a library error', (name) => {
  const result = generate(['$.RTPLOAD,1', '$.RMTEND'], { ...MEMBERS, [name]: undefined });
  expect(messagesOf(result.diagnostics)).toEqual([
    expect.stringContaining(`****HASP SOURCE LIBRARY ERROR**** the library has no member ${name}`),
  ]);
});

test('a program larger than &MACHSIZ exceeds storage', () => {
  expect(messagesOf(generate(described('&MACHSIZ=42')).diagnostics)).toEqual([
    expect.stringContaining('****REMOTE 1 EXCEEDS AVAILABLE 1130 STORAGE****'),
  ]);
});

const join = (lines) => remoteDecks(generate(lines).generations, () => [], optionsFor());

test('a workstation described alone gets a loader with its remote number and storage size', () => {
  const { addedLoaders, decks } = join(['$.RTP1130,9', '&MACHSIZ=16384', '$.RMTEND']);
  expect([addedLoaders[0].loadProgram.lowest, wordsOf(addedLoaders[0])]).toEqual([16384 - 1024, '0009']);
  expect(decks.get(9)).toHaveLength(4);
});

test('a loader that disagrees is warned of, and one that overlaps the workstation gives no deck', () => {
  const { decks, diagnostics } = join(['$.RTPLOAD,1', '&MACHSIZ=1064', '$.RMTEND', ...described()]);
  expect(messagesOf(diagnostics)).toEqual([
    expect.stringContaining('card 4: warning: &MACHSIZ is 8192 here but 1064 for RTPLOAD'),
    expect.stringContaining('STORAGE**** the program reaches word 002B, but RTPLOAD starts at 0028'),
  ]);
  expect(decks.size).toBe(0);
});
