import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MILLISECOND, SECOND } from '../../src/runtime/clock/scheduler.js';
import { hexOf } from '../support/bytes.js';
import { settle } from '../support/machines.js';
import { machineWith } from './support.js';

const CONSOLE_HANDLER = `
  000C: 0200
  0200: 0000
        0806       ; XIO   sense the level
        D009       ; STO   020C
        0806       ; XIO   sense the console and reset it
        D008       ; STO   020D
        4CC0 0200  ; BOSC
  0208: 0000 0300 0000 0F01`;

function interruptsOf(machine) {
  const levels = [];
  machine.onTrace = (line) => levels.push(...(/^interrupt on level (\d)/.exec(line)?.slice(1) ?? []));
  return levels;
}

test('an interrupt ends a wait, names its device and returns behind the wait', () => {
  const machine = machineWith(`0100: 3000 3000 ${CONSOLE_HANDLER}`);
  const waits = [];
  machine.onWait = () => waits.push(machine.cpu.iar);
  settle(machine).console.pressInterruptRequest();
  settle(machine);
  expect(waits).toEqual([0x101, 0x102]);
  expect([machine.storage[0x20c], machine.storage[0x20d]]).toEqual([0x4000, 0x2000]);
});

test('a level interrupts those below it, and waits for those above', () => {
  const program = `0100: 3000 ${CONSOLE_HANDLER} 000D: 0300  0300: 0000 3000 3000`;
  const together = machineWith(program);
  const levels = interruptsOf(together);
  together.switches.pressProgramStop();
  together.console.pressInterruptRequest();
  settle(together).console.pressInterruptRequest();
  settle(together);
  expect(levels).toEqual(['4', '5', '4']);
  expect(together.storage[0x200]).toBe(0x302);
});

test('a response that is never reset interrupts again and again, and is named', () => {
  const machine = machineWith('0100: 3000  000C: 0200  0200: 0000 4CC0 0200');
  machine.console.pressInterruptRequest();
  expect(settle(machine).state).toBe('idling');
  expect(machine.describe()).toContain("the program has not reset the console's interrupt on level 4");
});

const POLL_2501 = `
  0100: 0805       ; XIO   sense the 2501
        4C04 0100  ; BSC   back while it is not ready
        3000
  0106: 0000 4F00`;

test('a polling loop is skipped, and still ends when its device comes ready', () => {
  const machine = machineWith(POLL_2501);
  machine.run(3600 * SECOND);
  expect(machine.describe()).toMatch(
    /^the 1130 is idling in a loop .*; it is testing the 2501 \(not ready\)$/,
  );
  expect(machine.instructions - machine.skippedInstructions).toBeLessThan(1000);
  expect(machine.clock.now - machine.reader2501.lastSensed).toBeLessThan(MILLISECOND);
  expect(machine.readPunch1442.lastSensed).toBe(-Infinity);
  machine.reader2501.load([new Uint16Array(80)]);
  machine.reader2501.start();
  expect(settle(machine).state).toBe('waiting');
});

test('a loop that changes storage and changes it back is idle', () => {
  const machine = machineWith('0100: 4002 4001 70FD 0000 4C80 0103');
  expect(settle(machine).state).toBe('idling');
});

test('a loop whose registers recur while it counts in storage is not idle', () => {
  const machine = machineWith('0100: 74FF 7000 70FD 3000  7000: 7FFF');
  expect(settle(machine).state).toBe('waiting');
  expect([machine.instructions, machine.skippedInstructions]).toEqual([2 * 0x7fff, 0]);
});

test('a loop that keeps restarting a timer is not idle', () => {
  const machine = machineWith('0100: 0803 0804 70FE 0000 0000 5420 0000 5702');
  machine.run(SECOND);
  expect([machine.skippedInstructions, machine.line.responses]).toEqual([0, 0]);
});

test('skipping idle loops changes nothing that random programs can see', () => {
  const commands = [0x0900, 0x0f01, 0x0c00, 0x4f00, 0x4e00, 0x4f01, 0x1404, 0x1703, 0xad00, 0xaf01, 0xac00];
  commands.push(0x3480, 0x3200, 0x3701, 0x5420, 0x5600, 0x5703, 0x3a00, 0x0300);
  const instruction = fc.oneof(
    fc.nat(commands.length - 1).map((index) => 0x0900 + 2 * index),
    fc.nat(0x3f).map((conditions) => 0x4800 + conditions),
    fc.nat(3).map((word) => 0xd200 + word),
    fc.constantFrom(0xc200, 0xf201, 0x8202, 0x1001, 0x18c8, 0x7301, 0x6300, 0x2a03, 0x2003, 0x4840),
  );
  const code = fc.array(instruction, { maxLength: 6 });
  let skipped = 0;
  fc.assert(
    fc.property(code, code, (loop, handler) => {
      const [fast, slow] = [true, false].map((skipsIdleLoops) => {
        const start = '0001: 0300 0400  0008: 0200 0200 0200 0200 0200  0400: 0005 0003';
        const machine = machineWith(start, { storageWords: 4096, skipsIdleLoops });
        machine.storage.set([...loop, 0x1000, 0x70fe - loop.length], 0x100);
        machine.storage.set([...handler, 0x1000, 0x4cc0, 0x0200], 0x201);
        commands.forEach((command, index) => machine.storage.set([0x400, command], 0x300 + 2 * index));
        for (const reader of machine.readers) {
          reader.load(Array(3).fill(new Uint16Array(80).fill(0x1230)));
          reader.start();
        }
        machine.clock.after(123_456, () => machine.console.pressInterruptRequest());
        machine.run(200 * MILLISECOND);
        skipped += machine.skippedInstructions;
        const units = machine.units.map((unit) => [unit.lastSensed, unit.lastCommanded, unit.responses]);
        const storage = hexOf(new Uint8Array(machine.storage.buffer));
        return [machine.registers, machine.clock.now, machine.instructions, units, storage];
      });
      expect(fast).toEqual(slow);
    }),
  );
  expect(skipped).toBeGreaterThan(500_000);
});
