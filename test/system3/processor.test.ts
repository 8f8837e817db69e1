import { expect, test } from 'vitest';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { settle } from '../support/machines.js';
import { hexAt, machineWith } from './support.js';

test.each([
  ['3C 57', 'F3 (card read error)'],
  ['6C 3F', 'CA (call aborted)'],
  ['7C 63', 'EJ'],
  ['00 03', '" 1"'],
  ['01 04', "X'0104'"],
])('the halt %s shows %s, and START goes on', (segments, shown) => {
  const machine = settle(machineWith(`0100: F0 ${segments} F0 6F 6F`));
  expect(machine.describe()).toBe(`the System/3 has halted with code ${shown} (IAR 0103)`);
  machine.start();
  expect(settle(machine).haltCode).toBe('00');
});

// Each handler logs its level at XR1. Level 1 starts the adapter's timer and waits for level 2 to set a flag.
const NESTED = `
  0100: 35 C0 0401  35 A0 0403  C2 01 0500  F3 18 85  C0 87 0113  F0 6F 6F
  0200: 7C 01 00  D2 01 01  F3 80 C6  3D 00 0404  C0 81 0209  7C 01 00  D2 01 01  F3 18 01
  0300: 7C 02 00  D2 01 01  C0 87 030A  3C 01 0404  F3 80 01
  0400: 0200 0300 00`;

test('level 2 interrupts level 1, which interrupts a halt, and each has its own IAR and ARR', () => {
  const machine = settle(machineWith(NESTED));
  expect(hexAt(machine, 0x500, 4)).toBe('01020100');
  expect([machine.haltCode, machine.cpu.iar, machine.cpu.arr]).toEqual(['00', 0x116, 0x113]);
  expect([...machine.cpu.iars.subarray(1, 3)]).toEqual([0x21a, 0x311]);
});

test('skipping idle loops changes no register, count or time', () => {
  const [fast, slow] = [true, false].map((skipsIdleLoops) => {
    const machine = machineWith(NESTED, { skipsIdleLoops });
    machine.run(3 * SECOND, () => machine.storage[0x502] !== 0);
    return machine;
  });
  const outcome = ({ registers, instructions, clock }) => [registers, instructions, clock.now];
  expect(outcome(fast)).toEqual(outcome(slow));
  expect(fast.skippedInstructions / fast.instructions).toBeGreaterThan(0.99);
});

test('a loop that follows a long computation is still found idle', () => {
  const machine = settle(machineWith('0100: 0F 02 0202 0205  C0 01 0100  F1 F0 00  0200: 080000 000001'));
  expect(machine.describe()).toMatch(/idling in a loop .*testing the 5424 primary hopper \(not ready\)/);
});

test('an instruction takes 1.52 microseconds for each byte that it fetches or stores', () => {
  const machine = machineWith('0100: 0C 07 0207 020F  F0 6F 6F');
  machine.run(SECOND, () => machine.isHalted);
  expect(machine.clock.now / (6 + 16 + 3)).toBeCloseTo(1.52, 2);
});

test('the trace shows each instruction with the registers before it', () => {
  const machine = machineWith('0100: C2 01 0103  7D 04 00  F0 3C 57');
  const lines = [];
  machine.onTrace = (line) => lines.push(line.replace(/ +/g, ' '));
  settle(machine);
  expect(lines).toEqual([
    "0100 C2010103 LA XR1,X'0103' XR1 0000 XR2 0000 ARR 0000 -----E",
    "0104 7D0400 CLI (0,1),X'04' XR1 0103 XR2 0000 ARR 0000 -----E",
    '0107 F03C57 HPL F3 XR1 0103 XR2 0000 ARR 0000 ----L-',
  ]);
});
