// The statements that divide a program into sections and link it to others.
import { asFlaw, Flaw, NAME_FIELD, OPERATION_FIELD } from '../flaw.js';
import { isSymbol } from '../source/characters.js';
import type { Statement } from '../statement.js';
import { OperandField } from '../syntax/operand-field.js';
import { optionsOf } from '../syntax/text-operands.js';
import type { Assembler } from './assembler.js';
import { arrange, endOf } from './data.js';
import { boundaryOf } from './layout.js';
import { DOUBLEWORD, type Section } from './section.js';
import { ADDRESS_SPACE, type EntryPoint, roundUp } from './sections.js';
import { sectionOf, ZERO } from './value.js';

/** A section's name is a symbol too. If that fails, the section goes without a name. */
function sectionNameOf(assembler: Assembler, statement: Statement, kind: Section['kind']): string {
  const { name } = statement;
  if (name === '' || assembler.sections.find(kind, name)) return name;
  if (isSymbol(name) && !assembler.symbols.definitions.has(name)) return name;
  assembler.defineName(statement, ZERO, 1);
  return '';
}

export function assembleSection(assembler: Assembler, statement: Statement, kind: Section['kind']): void {
  const { sections } = assembler;
  const name = sectionNameOf(assembler, statement, kind);
  let section = sections.find(kind, name);
  if (!section) {
    section = sections.add(kind, name);
    if (name !== '') assembler.defineName(statement, section.at(0), 1);
  } else {
    const definition = assembler.symbols.definitions.get(name);
    if (definition) assembler.symbols.noteReference(definition, statement.number);
  }
  assembler.section = section;
  assembler.place(statement, section, section.counter);
}

export function assembleStart(assembler: Assembler, statement: Statement): void {
  const { sections, evaluator } = assembler;
  const isLate = sections.first !== undefined;
  assembleSection(assembler, statement, 'control');
  if (isLate) {
    const message =
      'START comes after a control section has begun, if only with EQU or USING; it is taken as CSECT';
    throw new Flaw(164, message, OPERATION_FIELD);
  }
  try {
    const [operand] = statement.operand.asExpressions();
    if (operand)
      sections.start = roundUp(
        evaluator.inRange(operand, ADDRESS_SPACE - DOUBLEWORD, 164, 'start address'),
        DOUBLEWORD,
      );
  } catch (error) {
    const { message, offset } = asFlaw(error);
    throw new Flaw(164, `${message}; START is taken as CSECT`, offset);
  }
}

export function assembleDxd(assembler: Assembler, statement: Statement): void {
  if (statement.name === '') throw new Flaw(163, 'DXD needs a name', NAME_FIELD);
  if (!isSymbol(statement.name)) return void assembler.defineName(statement, ZERO, 1);
  const section = assembler.sections.add('DXD', statement.name);
  assembler.defineName(statement, section.at(0), 1);
  const layouts = arrange(assembler, statement, section, 'DS');
  const end = endOf(layouts);
  if (end >= ADDRESS_SPACE) throw new Flaw(246, 'the section passes the limit of 16 megabytes');
  section.alignment = boundaryOf(layouts[0].constant);
  section.length = end;
}

/** The operands of ENTRY, EXTRN or WXTRN, each with its offset. */
function symbolsOf(assembler: Assembler, statement: Statement): [string, number][] {
  const symbols: [string, number][] = [];
  let offset = 0;
  for (const name of optionsOf(statement.operand.text)) {
    if (isSymbol(name)) symbols.push([name, offset]);
    else assembler.report.flag(statement, new Flaw(186, `"${name}" is no symbol`, offset));
    offset += name.length + 1;
  }
  return symbols;
}

export function assembleExternals(assembler: Assembler, statement: Statement, kind: 'EXTRN' | 'WXTRN'): void {
  const { sections, symbols } = assembler;
  for (const [name, offset] of symbolsOf(assembler, statement)) {
    const section = symbols.definitions.has(name) ? undefined : sections.declareExternal(kind, name);
    assembler.define(statement, name, section?.at(0) ?? ZERO, 1, offset);
  }
}

export function assembleEntry(assembler: Assembler, statement: Statement): void {
  for (const [name, offset] of symbolsOf(assembler, statement)) {
    if (assembler.sections.entryNames.has(name)) {
      if (!assembler.sections.find('control', name))
        assembler.report.flag(statement, new Flaw(189, `${name} is already an entry point`, offset));
      continue;
    }
    assembler.sections.entryNames.add(name);
    const entry: EntryPoint = { kind: 'ENTRY', name, value: undefined };
    assembler.sections.items.push(entry);
    assembler.later(statement, () => {
      const definition = assembler.symbols.definitions.get(name);
      const section = definition && sectionOf(definition.value);
      if (!definition || section?.kind !== 'control') {
        throw new Flaw(
          189,
          `the entry point ${name} is ${definition ? 'not in a control section' : 'not defined'}`,
          offset,
        );
      }
      assembler.symbols.noteReference(definition, statement.number, offset);
      // A section's name is an entry point already.
      if (section.name !== name) entry.value = definition.value;
    });
  }
}

/** The second operand of END names the compiler that wrote the source, with its version and the date. */
function noteTranslator(assembler: Assembler, statement: Statement, text: string, offset: number): void {
  const match = /^\(([ -+\--~]{0,10}),([!-~]{4}),([!-~]{5})\)/.exec(text);
  if (match) assembler.sourceTranslator = match[1].padEnd(10) + match[2] + match[3];
  else
    assembler.report.flag(statement, new Flaw(254, 'the second operand must be (name,vvmm,yyddd)', offset));
}

export function assembleEnd(assembler: Assembler, statement: Statement): void {
  const { section, evaluator } = assembler;
  const counter = section?.counter ?? 0;
  assembler.hasEnded = true;
  const [first, ...rest] = statement.operand.text.split(',');
  if (rest.join('') !== '') noteTranslator(assembler, statement, rest.join(','), first.length + 1);
  const [operand] = new OperandField(first, assembler.codePage).asExpressions();
  if (!operand) return;
  assembler.later(statement, () => {
    if (section) evaluator.standAt(section, counter);
    const value = evaluator.valueOf(operand.value, 0);
    const home = sectionOf(value);
    if (home?.kind !== 'control' && home?.kind !== 'EXTRN' && home?.kind !== 'WXTRN') {
      throw new Flaw(217, 'the entry point must be an address in a control section, or an external symbol');
    }
    assembler.entry = { esdid: home.esdid, address: value.number };
    assembler.place(statement, home, value.number - home.origin);
  });
}
