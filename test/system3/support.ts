import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { bytesOf, hexOf } from '../support/bytes.js';

export const hexAt = ({ storage }, address, length) => hexOf(storage.subarray(address, address + length));

/** Reads `0100: C2 01 0200  0200: 12`: hex bytes, stored from each address on. `;` starts a remark. */
export function deposit(machine, text) {
  for (const [, address, bytes] of text.replace(/;.*/g, '').matchAll(/(\w{4}):([^]*?)(?=\w{4}:|$)/g))
    machine.storage.set(bytesOf(bytes), parseInt(address, 16));
}

/** A machine that has been started at 0100. */
export function machineWith(program, options) {
  const machine = new System3(options);
  deposit(machine, program);
  machine.cpu.iar = 0x100;
  machine.start();
  return machine;
}

/** Works the devices one instruction at a time. The program must leave interrupts off. */
export function bench(options) {
  const machine = new System3(options);
  const execute = (...bytes) => {
    machine.storage.set([...bytes, 0xf0, 0, 0], 0x1000);
    machine.cpu.iar = 0x1000;
    machine.start();
    machine.run(10 * SECOND, () => machine.isHalted);
    if (machine.haltCode === undefined) throw new Error(machine.describe());
  };
  return {
    machine,
    sio: (q, control = 0) => execute(0xf3, q, control),
    apl: (q) => execute(0xf1, q, 0),
    lio(q, value) {
      machine.storage.set([value >> 8, value], 0x1010);
      execute(0x31, q, 0x10, 0x11);
    },
    sns(q) {
      execute(0x30, q, 0x10, 0x11);
      return hexAt(machine, 0x1010, 2);
    },
    tio(q) {
      deposit(machine, '1020: F0 00 00');
      execute(0xc1, q, 0x10, 0x20);
      return machine.cpu.iar === 0x1023;
    },
  };
}
