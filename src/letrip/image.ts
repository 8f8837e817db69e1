export const MAX_STORAGE_WORDS = 32_768;

/** A stretch of bytes that the object deck sets. */
export interface Run {
  readonly address: number;
  readonly length: number;
}

/** 1130 storage as the assembler addresses it, in bytes. Where text overlays text, the later card wins. */
export class ByteImage {
  readonly bytes = new Uint8Array(2 * MAX_STORAGE_WORDS);
  /** For each byte, the object card that set it, or 0. */
  readonly cardOf = new Uint32Array(2 * MAX_STORAGE_WORDS);

  private lowest = Infinity;
  private end = 0;

  store(address: number, data: Uint8Array, card: number): void {
    this.lowest = Math.min(this.lowest, address);
    this.end = Math.max(this.end, address + data.length);
    this.bytes.set(data, address);
    this.cardOf.fill(card, address, address + data.length);
  }

  holds(address: number): boolean {
    return this.cardOf[address] > 0;
  }

  runs(): Run[] {
    const runs: Run[] = [];
    for (let address = this.lowest; address < this.end; address++) {
      const start = address;
      while (this.holds(address)) address++;
      if (address > start) runs.push({ address: start, length: address - start });
    }
    return runs;
  }
}
