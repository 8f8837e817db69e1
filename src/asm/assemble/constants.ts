// Makes the object code and relocation items of constants.
import { writeNumber } from '../../object/layout.js';
import type { RldItem } from '../../object/model.js';
import { asFlaw, Flaw } from '../flaw.js';
import type { Statement } from '../statement.js';
import { type Constant, impliedLength } from '../syntax/constant.js';
import type { Operand, SymbolTerm } from '../syntax/expression.js';
import type { Assembler } from './assembler.js';
import { explicitAddress } from './base-registers.js';
import { type Layout, scalingOf } from './layout.js';
import { convertNominal } from './nominal.js';
import type { Address, Section, Value } from './section.js';
import { ABSOLUTE, sectionOf } from './value.js';

/** Where constants go. */
export interface Target {
  readonly statement: Statement;
  readonly section: Section;
  /** Added to an offset in the section, gives the index in the object text. */
  readonly base: number;
  /** The value of `*` in a literal. In a DC it is the address of each value in turn. */
  readonly location?: Address;
}

/** The first pass enters the names of V-type and Q-type constants in the ESD. */
export function declareExternals(assembler: Assembler, { type, addresses }: Constant): void {
  if (type.letter !== 'V' && type.letter !== 'Q') return;
  const { sections } = assembler;
  for (const { value } of addresses) {
    const { name } = value as SymbolTerm;
    const dummy = type.letter === 'Q' && sections.find('dummy', name);
    if (dummy && dummy.esdid === 0) sections.enter(dummy);
    if (type.letter === 'V') sections.external(name);
  }
}

/** Copies `count` bits, high-order first, into bytes that are still zero. */
function copyBits(from: Uint8Array, fromBit: number, to: Uint8Array, toBit: number, count: number): void {
  for (let index = 0; index < count; index++) {
    const source = fromBit + index;
    const destination = toBit + index;
    if (from[source >> 3] & (0x80 >> (source & 7))) to[destination >> 3] |= 0x80 >> (destination & 7);
  }
}

export function addRelocation(
  { text }: Assembler,
  { section }: Target,
  offset: number,
  item: Pick<RldItem, 'target' | 'type' | 'length' | 'negative'>,
): void {
  if (section.kind !== 'control') return;
  const { target, type, length, negative } = item;
  text.relocate({ target, section: section.esdid, type, length, negative, address: section.origin + offset });
}

/** Adds an RLD item for each section that an A-type value depends on. */
export function relocateValue(
  assembler: Assembler,
  target: Target,
  offset: number,
  length: number,
  value: Value,
  at: number,
): void {
  for (const { section, isNegative } of value.relocation) {
    if (section.kind !== 'dummy' && section.kind !== 'DXD') {
      addRelocation(assembler, target, offset, {
        target: section.esdid,
        type: 'A',
        length,
        negative: isNegative,
      });
    } else if (target.section.kind === 'control') {
      const message = `an address in the dummy section ${section.name} cannot be relocated`;
      assembler.report.flag(target.statement, new Flaw(158, message, at));
    }
  }
}

function dummySectionOf({ evaluator }: Assembler, term: SymbolTerm, statement: Statement): Section {
  const definition = evaluator.find(term);
  const section = sectionOf(definition.value);
  if (section?.name !== term.name || (section.kind !== 'DXD' && section.kind !== 'dummy')) {
    throw new Flaw(207, `${term.name} names no DSECT or DXD`, term.offset);
  }
  if (definition.statement > statement.number)
    throw new Flaw(231, `${term.name} must be defined before this use`, term.offset);
  return section;
}

/** `offset` is undefined for a constant that is checked but takes no room. */
function addressValue(
  assembler: Assembler,
  target: Target,
  { constant, length }: Layout,
  operand: Operand,
  offset?: number,
): number {
  const { evaluator, report } = assembler;
  const { letter } = constant.type;
  if (letter === 'V' || letter === 'Q') {
    const term = operand.value as SymbolTerm;
    const named =
      letter === 'V'
        ? assembler.sections.find('EXTRN', term.name)
        : dummySectionOf(assembler, term, target.statement);
    if (named && offset !== undefined)
      addRelocation(assembler, target, offset, {
        target: named.esdid,
        type: letter,
        length,
        negative: false,
      });
    return 0;
  }
  if (operand.second)
    throw new Flaw(216, 'an S-type constant takes a base register but no index', operand.offset);
  if (operand.first) return explicitAddress(evaluator, operand, operand.first);
  const value = evaluator.valueOf(operand.value, operand.offset);
  if (letter === 'S') return assembler.bases.resolve(value, operand.offset);
  if (value.relocation !== ABSOLUTE) {
    if (constant.isBitLength || length < 2) {
      throw new Flaw(204, 'a relocatable constant needs at least two whole bytes', operand.offset);
    }
    if (letter === 'Y')
      report.flag(
        target.statement,
        new Flaw(205, 'a relocatable Y-type constant holds only 16 bits', operand.offset),
      );
    if (offset !== undefined) relocateValue(assembler, target, offset, length, value, operand.offset);
  }
  if (letter === 'Y' && (value.number > 0x7fff || value.number < -0x8000)) {
    report.flag(
      target.statement,
      new Flaw(203, `${value.number} does not fit in a Y-type constant`, operand.offset),
    );
  }
  return value.number;
}

function encodeAddresses(assembler: Assembler, target: Target, layout: Layout): void {
  const { evaluator, text } = assembler;
  const { constant, firstBit, duplication, length } = layout;
  const { addresses } = constant;
  const { section, location } = target;
  const bits = layout.explicitBits ?? 8 * length;
  let failed: Set<Operand> | undefined;
  evaluator.locationLength = 1;
  let bit = firstBit;
  for (let round = 0; round < (duplication || 1); round++) {
    for (let index = 0; index < addresses.length; index++) {
      const operand = addresses[index];
      const offset = bit >> 3;
      if (location) evaluator.standAt(location.section, location.offset);
      else evaluator.standAt(section, offset);
      let number = 0;
      try {
        if (!failed?.has(operand))
          number = addressValue(assembler, target, layout, operand, duplication > 0 ? offset : undefined);
      } catch (error) {
        assembler.report.flag(target.statement, asFlaw(error));
        (failed ??= new Set()).add(operand);
      }
      if (duplication === 0) continue;
      if (constant.isBitLength) {
        const word = new Uint8Array(4);
        writeNumber(word, 0, 4, number);
        copyBits(word, 32 - bits, text.bytes, target.base * 8 + bit, bits);
      } else {
        writeNumber(text.bytes, target.base + offset, length, number);
      }
      bit += bits;
    }
  }
}

function encodeTexts(assembler: Assembler, target: Target, layout: Layout): void {
  const { constant, firstBit, duplication } = layout;
  const { bytes } = assembler.text;
  const flag = (flaw: Flaw): void => assembler.report.flag(target.statement, flaw);
  const isLeftJustified = constant.type.letter === 'C' || constant.type.family === 'floating';
  const start = target.base * 8 + firstBit;
  const { scale, exponent } = scalingOf(assembler.evaluator, constant, flag);
  const form = { constant, scale, exponent };
  let bit = start;
  for (const text of constant.texts) {
    const bits = layout.explicitBits ?? 8 * impliedLength(constant.type, text);
    try {
      const value = convertNominal(text, bits, form, assembler.codePage, flag);
      if (duplication === 0) continue;
      if (constant.isBitLength)
        copyBits(value, isLeftJustified ? 0 : 8 * value.length - bits, bytes, bit, bits);
      else bytes.set(value, bit >> 3);
    } catch (error) {
      flag(asFlaw(error));
    }
    bit += bits;
  }
  // Each copy doubles what is there.
  for (let done = layout.bits, total = duplication * layout.bits; done < total; done *= 2) {
    const count = Math.min(done, total - done);
    if (constant.isBitLength) copyBits(bytes, start, bytes, start + done, count);
    else bytes.copyWithin((start + done) >> 3, start >> 3, (start + count) >> 3);
  }
}

/** Fills in one operand of a DC, or a literal. */
export function encodeConstant(assembler: Assembler, target: Target, layout: Layout): void {
  const encode = layout.constant.type.family === 'address' ? encodeAddresses : encodeTexts;
  encode(assembler, target, layout);
}
