import type { EventClock } from '../clock/event-clock.js';
import type { Cpu } from './cpu.js';
import { type Attachment, type Device, IoFunction } from './device.js';

/** The levels in a set that has bit `1 << n` for level n. */
export function levelsIn(set: number): number[] {
  return [0, 1, 2, 3, 4, 5].filter((level) => set & (1 << level));
}

/** Level 0 is the most urgent. An empty set gives -1. */
function mostUrgent(set: number): number {
  return 31 - Math.clz32(set & -set);
}

/** Carries commands from the CPU to the devices, and their interrupts back. */
export class Channel implements Attachment {
  readonly devices: Device[] = [];
  levelsInService = 0;
  private levelsRequested = 0;
  private readonly byArea = new Array<Device | undefined>(32).fill(undefined);
  private readonly levelStatus = new Uint16Array(6);
  private readonly mask: number;

  constructor(
    readonly clock: EventClock,
    private readonly cpu: Cpu,
  ) {
    this.mask = cpu.storage.length - 1;
  }

  attach<D extends Device>(device: D): D {
    this.devices.push(device);
    this.byArea[device.area] = device;
    return device;
  }

  read(address: number): number {
    return this.cpu.storage[address & this.mask];
  }

  write(address: number, value: number): void {
    this.cpu.storage[address & this.mask] = value;
  }

  responsesChanged(): void {
    const { levelStatus } = this;
    for (let level = 0; level < levelStatus.length; level++) levelStatus[level] = 0;
    this.levelsRequested = 0;
    for (const device of this.devices) {
      if (device.responses === 0) continue;
      for (const line of device.interruptLines) {
        if ((device.responses & line.responses) === 0) continue;
        levelStatus[line.level] |= line.identity;
        this.levelsRequested |= 1 << line.level;
      }
    }
  }

  /** Puts in service a level that outranks all those in service, and gives its number, or -1. */
  acceptInterrupt(): number {
    const outranking = (this.levelsInService & -this.levelsInService) - 1;
    const accepted = this.levelsRequested & outranking;
    this.levelsInService |= accepted & -accepted;
    return mostUrgent(accepted);
  }

  branchOut(): void {
    this.levelsInService &= this.levelsInService - 1;
  }

  /** Executes an I/O control command. Answers false only if every device is just as it was. */
  execute(ioccAddress: number): boolean {
    const { cpu } = this;
    const control = cpu.storage[ioccAddress | 1];
    const action: IoFunction = (control >> 8) & 7;
    const device = this.byArea[control >> 11];
    cpu.acc = 0;
    if (action === IoFunction.SenseInterrupt) {
      if (this.levelsInService !== 0) cpu.acc = this.levelStatus[mostUrgent(this.levelsInService)];
      return false;
    }
    if (device === undefined) return false;
    if (action === IoFunction.SenseDevice) {
      device.lastSensed = this.clock.now;
      cpu.acc = device.responses | device.indicators();
      return (control & 0xff) !== 0 && device.acknowledge(control & 0xff);
    }
    device.lastCommanded = this.clock.now;
    return device.command(action, control & 0xff, cpu.storage[ioccAddress]);
  }

  reset(): void {
    this.levelsInService = 0;
    for (const device of this.devices) device.reset();
  }
}
