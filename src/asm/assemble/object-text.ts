// The object code in the order it is made. Programs overlay themselves, so text is never sorted or merged.
import type { Card } from '../../cards/card.js';
import type { ObjectRecord, RldItem } from '../../object/model.js';
import { LimitExceeded, LIMITS } from '../limits.js';
import type { Section } from './section.js';

interface Run {
  readonly section: Section;
  readonly address: number;
  readonly start: number;
  end: number;
}

export class ObjectText {
  /** Replaced as it grows, so read it after `reserve`. */
  bytes = new Uint8Array(8192);
  readonly relocations: RldItem[] = [];
  private size = 0;
  private readonly parts: (Run | Card)[] = [];
  private run: Run | undefined;

  /** Makes room for `length` zero bytes and returns their index. Only a control section's are punched. */
  reserve(section: Section, offset: number, length: number): number {
    const start = this.size;
    if (length === 0) return start;
    this.grow(start + length);
    if (section.kind !== 'control') return start;
    const address = section.origin + offset;
    const { run } = this;
    if (run?.section === section && run.end === start && run.address + run.end - run.start === address) {
      run.end = this.size;
    } else {
      this.parts.push((this.run = { section, address, start, end: this.size }));
    }
    return start;
  }

  punch(card: Card): void {
    this.parts.push(card);
    this.run = undefined;
  }

  relocate(item: RldItem): void {
    if (this.relocations.push(item) > LIMITS['relocatable constants'])
      throw new LimitExceeded('relocatable constants');
  }

  records(): ObjectRecord[] {
    return this.parts.map((part): ObjectRecord => {
      if (part instanceof Uint8Array) return { kind: 'other', image: part };
      const data = this.bytes.subarray(part.start, part.end);
      return { kind: 'TXT', section: part.section.esdid, address: part.address, data };
    });
  }

  private grow(size: number): void {
    if (size > LIMITS['bytes of object code']) throw new LimitExceeded('bytes of object code');
    this.size = size;
    if (size <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(size, 2 * this.bytes.length));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
