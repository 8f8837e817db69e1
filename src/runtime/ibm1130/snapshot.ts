import type { Channel } from './channel.js';
import type { Cpu } from './cpu.js';

/** All of the machine that a program can change without changing a device. */
export class Snapshot {
  time = 0;
  acc = 0;
  private iar = 0;
  private rest = 0;
  private readonly live: Buffer;
  private readonly copy: Buffer;

  constructor(
    private readonly cpu: Cpu,
    private readonly channel: Channel,
  ) {
    this.live = Buffer.from(cpu.storage.buffer);
    this.copy = Buffer.alloc(this.live.length);
  }

  take(): void {
    this.time = this.channel.clock.now;
    this.iar = this.cpu.iar;
    this.acc = this.cpu.acc;
    this.rest = this.otherRegisters();
    this.copy.set(this.live);
  }

  hasRecurred(): boolean {
    const { iar, acc } = this.cpu;
    if (iar !== this.iar || acc !== this.acc || this.otherRegisters() !== this.rest) return false;
    return this.copy.equals(this.live);
  }

  private otherRegisters(): number {
    const { ext, carry, overflow } = this.cpu;
    return ext | (carry << 16) | (overflow << 17) | (this.channel.levelsInService << 18);
  }
}
