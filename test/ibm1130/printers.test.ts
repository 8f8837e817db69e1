import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { Paper } from '../../src/cards/paper.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { bench, deposit } from './support.js';

function withPaper(name, options) {
  const rig = bench(options);
  const printer = rig.machine.printers.find((unit) => unit.name === name);
  const paper = new Paper();
  printer.onPrint = (text) => paper.print(text);
  printer.onMove = (move) => paper.move(move);
  rig.machine.storage.fill(0x7f7f, 0x200, 0x250);
  const nextStatus = () => {
    rig.awaitResponse(printer);
    return rig.xio(name === '1403' ? 0xaf01 : 0x3701);
  };
  return { ...rig, paper, nextStatus };
}

test('the 1403 fetches a line, prints it, and only then spaces', () => {
  const { machine, xio, paper, nextStatus } = withPaper('1403');
  deposit(machine, '0200: 6B64 0D5E 7F40 4002 496E 5762 2F54');
  xio(0xad00, 0x200);
  xio(0xac00);
  expect([nextStatus(), nextStatus(), nextStatus()]).toEqual([0x4006, 0x2004, 0x1000]);
  expect(Math.round((60 * SECOND) / machine.clock.now / 10) * 10).toBe(600);
  expect(paper.tearOff()).toBe('HASP 1130.($)Z\n');
});

test('the 1403 skips by its tape and shows channel 12', () => {
  const { machine, xio, write, paper, nextStatus } = withPaper('1403');
  deposit(machine, '0200: 647F');
  const statuses = [0x0001, 0x0800, 0x0000].map((channels) => {
    xio(0xad00, 0x200);
    write(0xa900, channels);
    machine.run(SECOND);
    return nextStatus();
  });
  expect(statuses).toEqual([0x7008, 0x7000, 0x7000]);
  expect(paper.tearOff()).toBe('A\nA\n\fA\n');
});

test.each([120, 132])('a 1403 of %i columns fetches that many', (columns1403) => {
  const { machine, xio, paper, nextStatus } = withPaper('1403', { columns1403 });
  machine.storage.fill(0x2323, 0x200, 0x250);
  xio(0xad00, 0x200);
  nextStatus();
  expect(paper.tearOff()).toBe(`${'*'.repeat(columns1403)}\n`);
});

// Each line is given as its first word and the word that fills columns 121-132.
test.each([
  ['blanks there show a wide one', '2323:7F7F 2323:2323 6464:2323', [2, 132, 132]],
  ['no code there shows a narrow one', '2323:0000 2323:2323', [2, 2]],
  ['bad parity there shows a narrow one', '2323:2303', [2]],
  [
    'the stale end of a long line shows a narrow one',
    '2323:2323 2323:2323 6464:2323 6464:2525',
    [132, 132, 2, 2],
  ],
])('with no width set for the 1403, %s', (_, lines, lengths) => {
  const { machine, xio } = withPaper('1403');
  const printed = [];
  machine.printer1403.onPrint = (text) => printed.push(text.length);
  for (const [first, tail] of lines.split(' ').map((line) => line.split(':'))) {
    deposit(machine, `0200: ${first} 023C: ${`${tail} `.repeat(6)}`);
    xio(0xad00, 0x200);
    machine.run(SECOND);
  }
  expect(printed).toEqual(lengths);
});

function print1132({ machine, xio, read, nextStatus }, text) {
  xio(0x3480);
  for (let turn = 0; turn < 48; turn++) {
    expect(nextStatus() & 0xfe00).toBe(0x8200);
    const character = DEFAULT_CODE_PAGE.decode([read(0x3200) >> 8]);
    machine.storage.set([0, 0, 0, 0, 0, 0, 0, 1], 0x20);
    [...text].forEach((wanted, column) => {
      if (wanted === character) machine.storage[0x20 + (column >> 4)] |= 0x8000 >> (column & 15);
    });
  }
  nextStatus();
  xio(0x3440);
}

test('the 1132 prints each of its 48 characters in one turn of the wheels', () => {
  const rig = withPaper('1132');
  const text = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789=$.',)-(+/*&".padStart(120);
  print1132(rig, text);
  rig.xio(0x3401);
  expect(rig.nextStatus()).toBe(0x2000);
  print1132(rig, 'NEXT');
  expect(rig.paper.tearOff()).toBe(`${text}\nNEXT\n`);
});

test('an unfinished scan field is a scan check, and prints nothing', () => {
  const { machine, xio, paper, nextStatus } = withPaper('1132');
  machine.storage[0x20] = 0xffff;
  xio(0x3480);
  expect([nextStatus(), nextStatus()]).toEqual([0x8280, 0x8a80]);
  xio(0x3440);
  expect(paper.isBlank).toBe(true);
});

test("the 1132's carriage interrupts at each punch until it is stopped", () => {
  const rig = withPaper('1132');
  print1132(rig, 'ONE');
  rig.xio(0x3404);
  const statuses = Array.from({ length: 8 }, rig.nextStatus);
  rig.xio(0x3402);
  expect(statuses).toEqual([0x40, 0x20, 0x10, 0x08, 0x04, 0x01, 0x02, 0x80].map((bit) => 0x5000 | bit));
  print1132(rig, 'TWO');
  expect(rig.paper.tearOff()).toBe('ONE\n\fTWO\n');
});
