import { expect, test } from 'vitest';
import { Paper } from '../../src/cards/paper.js';
import { MILLISECOND, SECOND } from '../../src/runtime/clock/scheduler.js';
import { Key } from '../../src/runtime/system3/console.js';
import { ebcdic, textOf } from '../support/bytes.js';
import { settle } from '../support/machines.js';
import { bench, hexAt, machineWith } from './support.js';

function loaded(unit, ...lines) {
  const stacked = [];
  unit.stacker.onCard = (card, wasPunched) => stacked.push(`${textOf(card)}${wasPunched ? '*' : ''}`);
  unit.load(lines.map((line) => ebcdic(line, unit.columns)));
  unit.start();
  return stacked;
}

const textAt = ({ storage }, address, length) => textOf(storage.subarray(address, address + length));

test('program load reads a 96-column card in load mode', () => {
  const { machine } = bench();
  loaded(machine.primaryHopper, `${'*GAG<0#@ }}&&'.padEnd(64)}4@@@4 4 4@8@8`);
  machine.programLoad(machine.primaryHopper);
  expect(hexAt(machine, 0, 13)).toBe('1C0701070CF03B7C002A6AAAEA');
  expect([machine.cpu.iar, machine.state]).toEqual([0, 'running']);
});

test('each hopper of the 5424 has its own wait station, and punches the card that waits there', () => {
  const { machine, sio, lio, apl, sns, tio } = bench();
  const primary = loaded(machine.primaryHopper, 'ONE', 'TWO');
  const secondary = loaded(machine.secondaryHopper, '', '1', '');
  machine.storage.set(ebcdic('2 HOLES', 96), 0x300);
  lio(0xf5, 0x200);
  lio(0xf6, 0x300);
  sio(0xf9);
  expect(tio(0xf7)).toBe(true);
  sio(0xf1);
  apl(0xf7);
  expect([textAt(machine, 0x200, 96), sns(0xf3), primary]).toEqual(['ONE', '3000', []]);
  for (const q of [0xff, 0xff, 0xf1]) sio(q);
  apl(0xf7);
  expect([primary, secondary]).toEqual([['ONE'], ['2 HOLES*', '3 HOLES*']]);
  expect([textAt(machine, 0x200, 96), tio(0xf0), tio(0xf8)]).toEqual(['TWO', true, true]);
  expect(machine.clock.now / MILLISECOND).toBeCloseTo(3 * 120 + 2 * 500, 0);
});

test('a byte that the 5424 has no character for sets punch invalid', () => {
  const { machine, sio, lio, apl, sns } = bench();
  loaded(machine.primaryHopper, '', '');
  machine.storage.set(ebcdic('a', 96), 0x300);
  lio(0xf6, 0x300);
  for (const q of [0xf0, 0xf2]) sio(q);
  apl(0xf7);
  expect(sns(0xf3)).toBe('2020');
});

test('a read from an empty hopper waits for the operator', () => {
  const machine = settle(machineWith('0100: 31 F5 010E  F3 F1 00  F1 F7 00  F0 6F 6F 0200'));
  expect(machine.state).toBe('idling');
  loaded(machine.primaryHopper, 'LATE');
  expect([settle(machine).haltCode, textAt(machine, 0x200, 96)]).toEqual(['00', 'LATE']);
});

test('the 1442 stops before its last card, and START then marks the end of the file', () => {
  const { machine, sio, lio, apl, sns, tio } = bench();
  const stacked = loaded(machine.readPunch1442, 'ONE', 'TWO');
  lio(0x54, 0x200);
  sio(0x51);
  apl(0x52);
  expect([textAt(machine, 0x200, 80), tio(0x50), sns(0x53)]).toEqual(['ONE', true, '0008']);
  machine.readPunch1442.start();
  sio(0x51);
  apl(0x52);
  expect([textAt(machine, 0x200, 80), tio(0x50), sns(0x53)]).toEqual(['TWO', false, '0040']);
  sio(0x50);
  apl(0x52);
  expect([stacked, tio(0x50)]).toEqual([['ONE', 'TWO'], true]);
});

test('the 1442 punches 128 columns less the low byte of its count', () => {
  const { machine, sio, lio, apl } = bench();
  const stacked = loaded(machine.readPunch1442, '', '', '');
  machine.storage.set(ebcdic('abcdef'), 0x200);
  lio(0x54, 0x200);
  lio(0x50, 0xff00 | (128 - 4));
  sio(0x52);
  apl(0x52);
  expect(stacked).toEqual(['abcd*']);
});

test('the 5203 prints from 7C in the page, blanks the line, and skips by line number', () => {
  const { machine, sio, lio, apl, sns } = bench();
  const paper = new Paper();
  machine.printer5203.onPrint = (text) => paper.print(text);
  machine.printer5203.onMove = (move) => paper.move(move);
  const print = (text, q, control) => {
    apl(0xe6);
    machine.storage.set(ebcdic(text), 0x27c);
    sio(q, control);
  };
  lio(0xe0, 0x0a00);
  lio(0xe6, 0x200);
  print('FIRST'.padEnd(132), 0xe2, 0);
  print('__', 0xe2, 2);
  print('THIRD', 0xe6, 6);
  print('SIXTH', 0xe6, 2);
  sio(0xe4, 0);
  print('B', 0xe2, 1);
  expect([paper.tearOff(), sns(0xe0)]).toEqual(['FIRST\r__\n\nTHIRD\n\n\nSIXTH\n\f\nB\n', '0300']);
});

// Level 1 logs the two status halfwords of each key at XR1, and then starts the keyboard again.
const keyLogger = (control) => `
  0100: 35 C0 0301  C2 01 0400  F3 10 ${control}  F0 6F 6F
  0200: 70 11 01  70 12 03  D2 01 04  F3 10 ${control}  C0 87 0200
  0300: 0200`;

test.each([
  ['5471', '17', 'C1080000 5B080000 00500000'],
  ['5475', '4F', 'C1010000 5B010000 00001001'],
])("the program's commands choose the %s, which reports each key and the end", (_, control, log) => {
  const machine = settle(machineWith(keyLogger(control)));
  const taken = [];
  machine.console.type('a$', (wasTaken) => taken.push(wasTaken));
  settle(machine);
  expect([hexAt(machine, 0x400, 16), taken]).toEqual([`${log.replaceAll(' ', '')}00000000`, [true]]);
});

test('the 5471 reports REQ, CANCEL and RETURN', () => {
  const machine = settle(machineWith(keyLogger('07')));
  machine.console.pressInterruptRequest();
  for (const key of [Key.cancel, Key.return]) settle(machine).console.pressKey(key);
  expect(hexAt(settle(machine), 0x400, 12)).toBe('0080000000600000000C0000');
});

test('a line is given up if the keys stay locked, and refused if a key is lacking', () => {
  const { machine } = bench();
  const taken = [];
  machine.console.type('$DA', (wasTaken) => taken.push(wasTaken));
  machine.run(31 * SECOND);
  expect(taken).toEqual([false]);
  expect(() => machine.console.type('A[')).toThrow('no key for "["');
});

test('the 5471 prints the high byte, a character at a time', () => {
  const { machine, sio, lio } = bench();
  const lines = [];
  machine.console.onLine = (text) => lines.push(text);
  for (const byte of ebcdic('Hi')) {
    lio(0x18, byte << 8);
    sio(0x18, 0x80);
  }
  sio(0x18, 0x40);
  expect([lines, Math.round(machine.clock.now / MILLISECOND)]).toEqual([['Hi'], 129]);
});
