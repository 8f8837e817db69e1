import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';

const SPARE = 0x0ff0;

/** Reads `0100: C001 3000  0200: 1234`: hex words, stored from each address on. `;` starts a remark. */
export function deposit(machine, text) {
  let address = 0;
  for (const item of text.replace(/;.*/g, '').trim().split(/\s+/)) {
    if (item.endsWith(':')) address = parseInt(item, 16);
    else machine.storage[address++] = parseInt(item, 16);
  }
}

/** A machine that has been started at 0100. */
export function machineWith(program, options) {
  const machine = new Ibm1130(options);
  deposit(machine, program);
  machine.cpu.iar = 0x100;
  machine.start();
  return machine;
}

/**
 * Works the devices one XIO at a time. Every interrupt leads to a wait with its level left in service, so
 * responses stay for the test to sense.
 */
export function bench(options) {
  const machine = new Ibm1130(options);
  deposit(machine, '0008: 0F00 0F00 0F00 0F00 0F00 0F00  0F01: 3000');
  const xio = (command, address = SPARE) => {
    machine.run(100);
    machine.storage.set([0x0801, 0x3000, address, command], 0x0f10);
    machine.cpu.iar = 0x0f10;
    machine.start();
    machine.run(1);
    const { acc } = machine.cpu;
    machine.run(100);
    return acc;
  };
  return {
    machine,
    xio,
    write(command, value) {
      machine.storage[SPARE] = value;
      xio(command);
    },
    read(command) {
      xio(command);
      return machine.storage[SPARE];
    },
    /** Lets time pass until `device` responds, and gives the microseconds that took. */
    awaitResponse(device) {
      const start = machine.clock.now;
      machine.run(10 * SECOND, () => device.responses !== 0);
      return machine.clock.now - start;
    },
  };
}
