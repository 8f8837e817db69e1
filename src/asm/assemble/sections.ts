// Control sections and everything else that a value can be relative to.
import { LimitExceeded, LIMITS } from '../limits.js';
import { DOUBLEWORD, Section, type Value } from './section.js';

export const ADDRESS_SPACE = 2 ** 24;

export function roundUp(number: number, boundary: number): number {
  return Math.ceil(number / boundary) * boundary;
}

/** A name that an ENTRY statement gives, with the address that it turns out to have. */
export interface EntryPoint {
  readonly kind: 'ENTRY';
  readonly name: string;
  value: Value | undefined;
}

/** The external symbols, in order of appearance. */
export class SectionTable {
  readonly items: (Section | EntryPoint)[] = [];
  /** The first control section, which takes the literals that no LTORG has placed. */
  first: Section | undefined;
  /** The operand of START. */
  start = 0;
  readonly entryNames = new Set<string>();
  private readonly byName = new Map<string, Section>();
  private count = 0;

  find(kind: Section['kind'], name: string): Section | undefined {
    return this.byName.get(`${kind} ${name}`);
  }

  add(kind: Section['kind'], name: string): Section {
    const section = new Section(kind, name);
    if (kind !== 'dummy') this.enter(section);
    this.byName.set(`${kind} ${name}`, section);
    if (kind === 'control') this.first ??= section;
    return section;
  }

  /** Takes over the item that a V-type constant may have made, so WXTRN makes that one weak. */
  declareExternal(kind: 'EXTRN' | 'WXTRN', name: string): Section {
    const section = this.external(name);
    section.kind = kind;
    return section;
  }

  external(name: string): Section {
    return this.find('EXTRN', name) ?? this.add('EXTRN', name);
  }

  /** Gives a section its place in the ESD. */
  enter(section: Section): void {
    if (this.count >= LIMITS['external symbols']) throw new LimitExceeded('external symbols');
    section.esdid = ++this.count;
    this.items.push(section);
  }

  /** Lays the control sections out one after another, each on a doubleword. Returns the address after them. */
  assignOrigins(): number {
    let next = this.start;
    for (const item of this.items) {
      if (item.kind !== 'control') continue;
      item.origin = roundUp(next, DOUBLEWORD);
      next = item.origin + item.length;
    }
    return next;
  }
}
