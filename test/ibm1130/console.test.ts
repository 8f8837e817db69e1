import { expect, test } from 'vitest';
import { bytesOf } from '../support/bytes.js';
import { errorOf } from '../support/errors.js';
import { settle } from '../support/machines.js';
import { bench } from './support.js';

test('the typewriter gives lines with their colour', () => {
  const { machine, xio, write, awaitResponse } = bench();
  const lines = [];
  machine.console.onLine = (text, colour) => lines.push(`${colour} ${text}`);
  for (const code of bytesOf('09 40 24 3E 98 54 21 FC D6 81  05 60 58 11 11 50 41 F2 03 42')) {
    write(0x0900, code << 8);
    expect(xio(0x0f00)).toBe(0x0c00);
    awaitResponse(machine.console);
    expect(xio(0x0f01)).toBe(0x8000);
  }
  expect(lines).toEqual(['red $HASP 1*', 'black OK      ¬']);
  expect(machine.console.unfinishedLine).toBe('         !');
});

function takeKeys({ machine, xio, read, awaitResponse }, count) {
  return Array.from({ length: count }, () => {
    xio(0x0c00);
    expect(xio(0x0f00)).toBe(0x0200);
    awaitResponse(machine.console);
    expect(xio(0x0f01)).toBe(0x4000);
    return read(0x0a00);
  });
}

test('typing presses INT REQ, gives a card code for each select, and ends with EOF', () => {
  const rig = bench();
  const { console } = rig.machine;
  const taken = [];
  for (const text of ['$da ¢', '1']) console.type(text, (wasTaken) => taken.push(wasTaken));
  for (const keys of [
    [0x4420, 0x8200, 0x9000, 0x0000, 0x8820, 0x0008],
    [0x1000, 0x0008],
  ]) {
    rig.awaitResponse(console);
    expect(rig.xio(0x0f01)).toBe(0x2000);
    expect(takeKeys(rig, keys.length)).toEqual(keys);
  }
  expect([taken, console.linesToType, console.isBusy]).toEqual([[true, true], 0, false]);
});

test('a keyboard that is already selected gets no INT REQ', () => {
  const rig = bench();
  rig.machine.console.type('A');
  expect(takeKeys(rig, 2)).toEqual([0x9000, 0x0008]);
});

test('a line that the program does not take is given up', () => {
  const { machine } = bench();
  const taken = [];
  machine.console.type('HELLO', (wasTaken) => taken.push(wasTaken));
  settle(machine);
  expect(taken).toEqual([false]);
});

test('a character with no key refuses the whole line', () => {
  const { console } = bench().machine;
  expect(errorOf(() => console.type('A[1]'))).toBe(
    `error: the 1130's keyboard has no key for "[" (U+005B), character 2 of the line`,
  );
  expect(console.linesToType).toBe(0);
});

test('the program reads the entry switches', () => {
  const { machine, read } = bench();
  machine.switches.setting = 0x8001;
  expect(read(0x3a00)).toBe(0x8001);
});
