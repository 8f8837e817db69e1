import fc from 'fast-check';
import { expect, test } from 'vitest';
import { moveOnly, printThen } from '../../src/cards/carriage.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { Paper } from '../../src/cards/paper.js';
import { fcsAllows } from '../../src/runtime/line/block.js';
import {
  encodeRecord,
  parseRecords,
  printLinesOf,
  printRecord,
  streamOf,
} from '../../src/runtime/line/records.js';
import { compress, expand } from '../../src/runtime/line/scb.js';
import { bytesOf, ebcdic, hexOf } from '../support/bytes.js';

const parse = (bytes) => parseRecords(bytesOf(bytes));

test('runs of two blanks or three equal bytes are compressed', () => {
  expect(hexOf(compress(ebcdic('AAAAAAAAAA     B')))).toBe('AAC185C1C200');
  expect(hexOf(compress(ebcdic('AA B  CCC')))).toBe('C4C1C140C282A3C300');
  expect(hexOf(compress(ebcdic('', 80)))).toBe('9F9F9200');
});

test('any record expands to what was compressed', () => {
  const run = fc.tuple(fc.oneof(fc.constant(0x40), fc.nat(255)), fc.oneof(fc.constant(1), fc.nat(70)));
  const runs = fc
    .array(run)
    .map((all) => Uint8Array.from(all.flatMap(([byte, count]) => Array(count).fill(byte))));
  fc.assert(
    fc.property(fc.oneof(runs, fc.uint8Array({ maxLength: 200, size: 'max' })), (data) => {
      const strings = Uint8Array.from(compress(data));
      expect(expand(strings, 0)).toEqual({ data, isAbort: false, end: strings.length });
    }),
  );
});

test("the records of IBM's 1130 program are read", () => {
  expect(parse('93 80 AA C1 85 C1 C2 81 00 93 80 81 00 93 80 00 90 93 00 00')).toEqual([
    { kind: 'data', stream: 0x93, srcb: 0x80, data: ebcdic('AAAAAAAAAA     B ') },
    { kind: 'data', stream: 0x93, srcb: 0x80, data: ebcdic(' ') },
    { kind: 'end', stream: 0x93 },
    { kind: 'request', stream: 0x93 },
  ]);
  expect(parse('E0 01 80 00')).toEqual([{ kind: 'lost', expected: 1 }]);
});

test.each(['', '00', '00 00'])('a short sign-on card may be followed by "%s"', (ending) => {
  expect(parse(`F0 C1 61 5C E2 ${ending}`)).toEqual([{ kind: 'signOn', card: ebcdic('/*S', 80) }]);
});

test.each(['93', '93 80', '93 80 C3 C1', '93 80 C0 00', '93 80 A5', '93 80 11 00', '13 80 00'])(
  '%s is malformed',
  (bytes) => expect(parse(bytes)).toBeUndefined(),
);

test('print records always print and then move, and are never empty', () => {
  const encoded = (control, text) => hexOf(encodeRecord(printRecord(0x94, { control, text: ebcdic(text) })));
  expect(encoded(printThen({ kind: 'space', lines: 0 }), 'A  ')).toBe('9480C1C100');
  expect(encoded(printThen({ kind: 'space', lines: 3 }), '')).toBe('9483C14000');
  expect(encoded(moveOnly({ kind: 'skip', channel: 1 }), 'A')).toBe('9491C14000');
  expect(encoded(printThen({ kind: 'skip', channel: 12 }), 'A')).toBe('949CC1C100');
});

test('a workstation takes every form of carriage control, and ignores forms records', () => {
  const paper = new Paper();
  const records = [
    [0x81, 'A'],
    [0x8e, 'FORMS'],
    [0xa2, 'B'],
    [0x81, '_'],
    [0x91, 'C'],
    [0x80, 'D'],
  ];
  for (const [srcb, text] of records) {
    for (const line of printLinesOf(srcb, ebcdic(text))) paper.write(line, DEFAULT_CODE_PAGE);
  }
  expect(paper.tearOff()).toBe('A\n\n\nB\r_\nC\n\fD\n');
});

test('each unit has its own FCS bit', () => {
  const bitsOf = (device) =>
    [1, 2, 3, 4, 5, 6, 7].map((unit) =>
      Array.from({ length: 16 }, (_, bit) => 1 << bit).find((bit) => fcsAllows(bit, streamOf(device, unit))),
    );
  expect(bitsOf('printer')).toEqual([0x800, 0x400, 0x200, 0x100, 8, 4, 2]);
  expect(bitsOf('punch')).toEqual([1, 2, 4, 8, 0x100, 0x200, 0x400]);
});
