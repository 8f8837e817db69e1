// The console switches of each machine, with which an engineer alters its registers.
import { Ibm1130 } from '../ibm1130/ibm1130.js';
import type { Computer } from '../machine/machine.js';
import { Psr } from '../system3/instructions.js';
import { System3 } from '../system3/system3.js';

export interface Controls {
  readonly machine: Computer;
  readonly iar: number;
  /** `name` is one of the machine's `registers`. */
  setRegister(name: string, value: number): void;
}

class Controls1130 implements Controls {
  constructor(readonly machine: Ibm1130) {}

  get iar(): number {
    return this.machine.cpu.iar;
  }

  setRegister(name: string, value: number): void {
    const { cpu, storage } = this.machine;
    if (name === 'IAR') cpu.iar = value & (storage.length - 1);
    else if (name === 'ACC') cpu.acc = value;
    else if (name === 'EXT') cpu.ext = value;
    else if (name === 'C') cpu.carry = value & 1;
    else if (name === 'O') cpu.overflow = value & 1;
    else storage[Number(name.slice('XR'.length))] = value;
  }
}

class ControlsSystem3 implements Controls {
  constructor(readonly machine: System3) {}

  get iar(): number {
    return this.machine.cpu.iar;
  }

  setRegister(name: string, value: number): void {
    const { cpu } = this.machine;
    if (name === 'PSR') cpu.psr = value & Psr.All;
    else cpu[name.toLowerCase() as 'iar' | 'arr' | 'xr1' | 'xr2'] = value;
  }
}

export function controlsOf(machine: Computer): Controls {
  if (machine instanceof Ibm1130) return new Controls1130(machine);
  if (machine instanceof System3) return new ControlsSystem3(machine);
  throw new RangeError(`the debugger does not know this ${machine.name}`);
}
