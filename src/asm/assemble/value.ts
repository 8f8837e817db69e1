// The values of ordinary expressions: a number, plus the sections whose load addresses are still to be added.
import { Section, type Relocation, type Value } from './section.js';

/** Every absolute value has this very list, and every simply relocatable one its section's. */
export const ABSOLUTE: Relocation = [];

export function absolute(number: number): Value {
  return { number, relocation: ABSOLUTE };
}

export const ZERO = absolute(0);

/** The section of a simply relocatable value. */
export function sectionOf({ relocation }: Value): Section | undefined {
  return relocation.length === 1 && !relocation[0].isNegative ? relocation[0].section : undefined;
}

/** Neither absolute nor simply relocatable. */
export function isComplex(value: Value): boolean {
  return value.relocation !== ABSOLUTE && !sectionOf(value);
}

/** Terms of one section with opposite signs cancel. */
export function combine(left: Relocation, right: Relocation, isSubtracted: boolean): Relocation {
  if (right === ABSOLUTE) return left;
  if (isSubtracted ? left === right : left === ABSOLUTE) return isSubtracted ? ABSOLUTE : right;
  const terms = left.slice();
  for (const { section, isNegative: wasNegative } of right) {
    const isNegative = wasNegative !== isSubtracted;
    const partner = terms.findIndex((term) => term.section === section && term.isNegative !== isNegative);
    if (partner >= 0) terms.splice(partner, 1);
    else terms.push({ section, isNegative });
  }
  if (terms.length === 0) return ABSOLUTE;
  return terms.length === 1 && !terms[0].isNegative ? terms[0].section.relocation : terms;
}

/** Turns a value of the first pass, which counts from the start of each section, into its assembled value. */
export function placed(value: Value): Value {
  let { number } = value;
  for (const { section, isNegative } of value.relocation)
    number += isNegative ? -section.origin : section.origin;
  return number === value.number ? value : { number, relocation: value.relocation };
}
