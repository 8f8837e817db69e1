// The layouts are those of HASP manual section 4.23; the vectors are those of IBM's SYS3CNVT and card code.
import { expect, test } from 'vitest';
import { cardOf } from '../../src/cards/card.js';
import { codePageNamed } from '../../src/cards/codepage.js';
import { punchLoadMode, readLoadMode } from '../../src/cards/column96.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { assembleLines, boot, convert } from '../library-system3/support.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { messagesOf } from '../support/errors.js';
import { runUntil } from '../support/machines.js';

const textOf = (bytes) => codePageNamed('037').decode(bytes);
const tiersOf = (card) => [0, 32, 64].map((at) => textOf(card.subarray(at, at + 32)).trimEnd());
const objectOf = (...lines) => assembleLines(['P START 0', " ORG P+X'100'", ...lines]).cards;
const numbered = (number) => `${' '.repeat(29)}${number}`;

const VECTOR = objectOf("A DC X'F03B7C002A6AAAEA'", " ORG P+X'200'", "B DC X'FF'", ' $END START=A', ' END B');

/** The first segment marks 0200 and is overlaid by the second, which copies the mark and halts. */
const OVERLAY = objectOf(
  " $MVI X'200',X'AB'",
  ' $LA XR1,999',
  ' $B 0',
  ' $END',
  " ORG P+X'100'",
  " $MVC X'201',X'200',1",
  ' $HPL 12',
  ' DC 15AL1(1,2,3,4,5,6,7)',
  ' END',
);

test.each([
  [0x00, ' ', 1],
  [0x40, ' ', 0],
  [0x80, ' ', 3],
  [0xc0, ' ', 2],
  [0x10, '&', 1],
  [0x1c, '*', 1],
  [0xff, '"', 2],
  [0xea, '&', 2],
  [0x2a, '}', 3],
])('in load mode byte %d is "%s" with %d in the third tier', (byte, character, bits) => {
  const text = textOf(punchLoadMode(cardOf([], 64).with(32, byte)));
  expect([text[32], text[64]]).toEqual([character, ' 123'[bits]]);
});

test('load mode gives back every byte', () => {
  for (let first = 0; first < 256; first += 32) {
    const bytes = Uint8Array.from({ length: 64 }, (_, index) => first + index);
    expect(readLoadMode(punchLoadMode(bytes))).toEqual(bytes);
  }
});

test('the 96-column deck', () => {
  const [loader, ...cards] = convert(VECTOR).program.cards.map(tiersOf);
  expect(loader[1]).toBe('*********  FIRST CARD  ******001');
  expect(cards).toEqual([
    ['*GAG<0#@ }}&&', numbered('002'), '4@@@4 4 4@8@8'],
    ['* B E"#@ }}&&', numbered('003'), '44@4@8'],
    ['  A', '*********  PSEUDO-END  ******004', '84@4'],
    ['  B', '*********  LAST  CARD  ******005', '84@4'],
    [' EOR', numbered('006'), ''],
  ]);
});

test('each card is punched as two halves', () => {
  const { cards, punch } = convert(VECTOR, { remote: 7 }).program;
  const half = (columns, number) => `  ${textOf(columns)}${' '.repeat(22)}ØR07${number}`;
  expect(punch).toHaveLength(12);
  expect(punch.slice(2, 4).map(textOf)).toEqual([
    half(cards[1].subarray(0, 48), '0003'),
    half(cards[1].subarray(48), '0004'),
  ]);
});

test('an object deck that starts with a 1442 loader keeps it, and its TXT and END cards', () => {
  const loader = cardOf(bytesOf('C2 01 00 50 FF'));
  const { device, cards, punch } = convert([loader, ...VECTOR]).program;
  const kept = VECTOR.filter((card) => /^.(TXT|END)/s.test(textOf(card)));
  expect([device, punch]).toEqual(['1442', cards]);
  expect(cards.map(textOf)).toEqual([loader, ...kept].map(textOf).concat(' EOR'.padEnd(80)));
});

function expectOverlayToRun(machine) {
  runUntil(machine, () => machine.haltCode === '12');
  expect(hexOf(machine.storage.subarray(0x200, 0x202))).toBe('ABAB');
  expect(hexOf(machine.storage.subarray(0x109, 0x109 + 106))).toBe(`${'01020304050607'.repeat(15)}00`);
}

test.each(['5424', '1442'])('the %s loader runs one segment and then loads the next over it', (device) => {
  expectOverlayToRun(boot(convert(OVERLAY, { device }).program.cards));
});

test('the 1442 loader is read by the 13 bytes that the operator keys in', () => {
  const keyed = cardOf(bytesOf('C2 01 00 00 31 54 00 03 F3 51 01 F1 52 00*67'));
  expectOverlayToRun(boot([keyed, ...convert(OVERLAY, { device: '1442' }).program.cards], new System3()));
});

const END_OF_DATA = 'error: S3CNVT - UNEXPECTED OR MISSING END-OF-DATA';

test.each([
  [12, `card ${VECTOR.length - 1}: ${END_OF_DATA}`, VECTOR.slice(0, -1)],
  [12, `card ${VECTOR.length + 1}: ${END_OF_DATA}`, [...VECTOR, ...VECTOR]],
  [12, END_OF_DATA, []],
  [
    8,
    'card 2: error: the program is larger than storage: text reaches 2000',
    objectOf(' ORG P+8191', " DC X'0102'", ' END'),
  ],
  [8, 'card 2: error: the loader needs 0080-00DF', objectOf(' ORG P+127', " DC X'0102'", ' END')],
  [8, 'the external symbol FAR is not resolved', objectOf(' EXTRN FAR', ' $B FAR', ' END')],
  [8, 'the external symbol FAR is not resolved', objectOf(' EXTRN FAR', ' $B 0', ' END FAR')],
  [8, 'no text comes before it', objectOf(' END')],
])('return code %d: %s', (returnCode, message, cards) => {
  const result = convert(cards, { storageBytes: 8192 });
  expect(messagesOf(result.diagnostics)).toEqual([expect.stringContaining(message)]);
  expect([result.returnCode, result.program]).toEqual([returnCode, undefined]);
});
