import type { Logged } from './protocol.js';

/** The latest entries of something that may go on for ever. */
export class Log<Entry extends object> {
  /** The serial of the latest entry. */
  last = 0;
  private readonly ring: Entry[] = [];

  constructor(private readonly capacity: number) {}

  get first(): number {
    return Math.max(1, this.last - this.capacity + 1);
  }

  add(entry: Entry): void {
    this.ring[this.last++ % this.capacity] = entry;
  }

  at(serial: number): Entry | undefined {
    return serial >= this.first && serial <= this.last ? this.ring[(serial - 1) % this.capacity] : undefined;
  }

  after(serial: number): Logged<Entry>[] {
    const start = Math.max(serial + 1, this.first);
    return Array.from({ length: Math.max(0, this.last - start + 1) }, (_, index) => ({
      ...this.ring[(start + index - 1) % this.capacity],
      serial: start + index,
    }));
  }
}
