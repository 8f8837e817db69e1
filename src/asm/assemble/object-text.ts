// The object code in the order it is made. Programs overlay themselves, so text is never sorted or merged.
import type { Card } from '../../cards/card.js';
import type { ObjectRecord, RldItem } from '../../object/model.js';
import { LimitExceeded, LIMITS } from '../limits.js';
import type { Section } from './section.js';

/** Bytes for consecutive addresses. Those of a dummy section may lie between its pieces. */
interface Run {
  readonly section: Section;
  readonly address: number;
  length: number;
  readonly pieces: { readonly start: number; end: number }[];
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
    let { run } = this;
    if (run?.section !== section || run.address + run.length !== address)
      this.parts.push((run = this.run = { section, address, length: 0, pieces: [{ start, end: start }] }));
    const last = run.pieces[run.pieces.length - 1];
    if (last.end === start) last.end = this.size;
    else run.pieces.push({ start, end: this.size });
    run.length += length;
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
      const pieces = part.pieces.map(({ start, end }) => this.bytes.subarray(start, end));
      const data = pieces.length === 1 ? pieces[0] : new Uint8Array(Buffer.concat(pieces));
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
