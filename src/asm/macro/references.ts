// Compiles references to variable symbols, and to attributes, into closures over a frame.
import { Flaw } from '../flaw.js';
import { codeAt, isLetter, wordEnd } from '../source/characters.js';
import type { AttributeTerm, Conditional, Reference, Template } from '../syntax/conditional.js';
import { selfDefiningValue } from '../syntax/cursor.js';
import { type Argument, OMITTED } from './argument.js';
import { type Attributes, integerAttribute, UNKNOWN } from './attributes.js';
import type { Environment, Frame } from './frame.js';
import type { SetVariable, SystemName } from './scope.js';

export type Compiled<Result> = (frame: Frame) => Result;

/** A subscript is an expression, and an expression holds references, so its compiler is handed in. */
type NumberCompiler = (node: Conditional) => Compiled<number>;

/** The index in an array's cell; -1, which holds nothing, if the subscript is out of range. */
export function compileIndex(
  compileNumber: NumberCompiler,
  { name, dimension }: SetVariable,
  { subscripts }: Reference,
): Compiled<number> {
  const subscript = compileNumber(subscripts[0]);
  return (frame) => {
    const index = subscript(frame);
    if (index >= 1 && index <= dimension) return index;
    frame.flag(
      new Flaw(index < 1 ? 111 : 112, `the subscript of ${name} is ${index}, outside 1 to ${dimension}`),
    );
    return -1;
  };
}

function compileSet<Type extends number | string>(
  compileNumber: NumberCompiler,
  variable: SetVariable,
  reference: Reference,
  initial: Type,
): Compiled<Type> {
  const { slot } = variable;
  if (variable.dimension === 0) return (frame) => (frame.cells[slot]?.[0] ?? initial) as Type;
  const index = compileIndex(compileNumber, variable, reference);
  return (frame) => {
    const at = index(frame);
    return (frame.cells[slot]?.[at] ?? initial) as Type;
  };
}

/** For a parameter or &SYSLIST; undefined for any other variable. */
export function compileArgument(
  compileNumber: NumberCompiler,
  { variable, subscripts }: Reference,
): Compiled<Argument> | undefined {
  if (variable.kind === 'set' || variable.kind === 'system') return undefined;
  const numbers = subscripts.map(compileNumber);
  let whole: Compiled<Argument>;
  if (variable.kind === 'syslist') {
    const position = numbers.shift();
    if (!position) throw new Flaw(7, '&SYSLIST needs a subscript');
    whole = (frame) => {
      const number = position(frame);
      if (number >= 0) return frame.positional[number] ?? OMITTED;
      frame.flag(new Flaw(130, `the first subscript of &SYSLIST is ${number}`));
      return OMITTED;
    };
  } else {
    const { slot } = variable;
    whole =
      variable.kind === 'keyword'
        ? (frame) => frame.keywords[slot]
        : (frame) => frame.positional[slot] ?? OMITTED;
  }
  if (numbers.length === 0) return whole;
  const [subscript] = numbers;
  return (frame) => {
    const number = subscript(frame);
    if (number >= 1) return whole(frame).entry(number);
    frame.flag(new Flaw(111, `the subscript of ${variable.name} is ${number}`));
    return OMITTED;
  };
}

function compileSystem(name: SystemName): Compiled<string> {
  if (name === '&SYSNDX') return (frame) => String(frame.callNumber % 10_000).padStart(4, '0');
  return name === '&SYSECT' ? (frame) => frame.sectionName : (frame) => frame.environment.system[name];
}

function compileReferenceText(compileNumber: NumberCompiler, reference: Reference): Compiled<string> {
  const { variable } = reference;
  if (variable.kind === 'system') return compileSystem(variable.name);
  if (variable.kind === 'set') {
    if (variable.type === 'C') return compileSet<string>(compileNumber, variable, reference, '');
    const number = compileSet<number>(compileNumber, variable, reference, 0);
    // A number loses its sign when it is substituted.
    return (frame) => String(Math.abs(number(frame)));
  }
  if (variable.kind === 'positional' && reference.subscripts.length === 0) {
    const { slot } = variable;
    return (frame) => (frame.positional[slot] ?? OMITTED).text;
  }
  const argument = compileArgument(compileNumber, reference) as Compiled<Argument>;
  return (frame) => argument(frame).text;
}

export function compileReferenceNumber(
  compileNumber: NumberCompiler,
  reference: Reference,
): Compiled<number> {
  const { variable } = reference;
  if (variable.kind === 'set' && variable.type !== 'C')
    return compileSet<number>(compileNumber, variable, reference, 0);
  const text = compileReferenceText(compileNumber, reference);
  return (frame) => {
    const term = text(frame);
    const value = selfDefiningValue(term, frame.environment.codePage);
    if (value !== undefined) return value;
    const what = term === '' ? 'empty' : `"${term}"`;
    frame.flag(new Flaw(term === '' ? 109 : 108, `${variable.name} is used as a number but is ${what}`));
    return 0;
  };
}

export function compileTemplate(compileNumber: NumberCompiler, template: Template): Compiled<string> {
  const parts = template.map((part) =>
    typeof part === 'string' ? part : compileReferenceText(compileNumber, part),
  );
  const [first = ''] = parts;
  if (parts.length <= 1) return typeof first === 'string' ? () => first : first;
  return (frame) => {
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      text += typeof part === 'string' ? part : part(frame);
    }
    return text;
  };
}

const NUMBER: Attributes = { type: 'N' };
const NOTHING: Attributes = { type: 'O' };

/** An expression or an address has the attributes of the symbol that it starts with. */
function attributesOfOperand(
  { text, written }: Argument,
  { codePage, lookAhead }: Environment,
): Attributes | undefined {
  if (text === '') return NOTHING;
  const isWhole = written.length === text.length;
  if (isWhole && selfDefiningValue(text, codePage) !== undefined) return NUMBER;
  const end = isLetter(codeAt(written, 0)) ? wordEnd(written, 0) : 0;
  const isSymbol = end > 0 && (end === written.length ? isWhole : '+-*/('.includes(written[end]));
  return isSymbol ? lookAhead.attributesOf(written.slice(0, end)) : UNKNOWN;
}

/** Gives undefined for a symbol that open code does not define. */
function compileAttributes(
  compileNumber: NumberCompiler,
  of: AttributeTerm['of'],
): Compiled<Attributes | undefined> {
  if (typeof of === 'string') return (frame) => frame.environment.lookAhead.attributesOf(of);
  const argument = compileArgument(compileNumber, of);
  if (!argument) {
    const { variable } = of;
    const isNumber = variable.kind === 'set' ? variable.type !== 'C' : variable.name === '&SYSNDX';
    return () => (isNumber ? NUMBER : UNKNOWN);
  }
  return (frame) => {
    return attributesOfOperand(argument(frame).entry(1), frame.environment);
  };
}

export function compileTypeAttribute(compileNumber: NumberCompiler, { of }: AttributeTerm): Compiled<string> {
  const attributes = compileAttributes(compileNumber, of);
  return (frame) => attributes(frame)?.type ?? 'U';
}

function compileCount(compileNumber: NumberCompiler, letter: string, of: Reference): Compiled<number> {
  if (letter === 'K') {
    const text = compileReferenceText(compileNumber, of);
    return (frame) => text(frame).length;
  }
  if (of.variable.kind === 'syslist' && of.subscripts.length === 0)
    return (frame) => frame.positional.length - 1;
  const argument = compileArgument(compileNumber, of);
  if (!argument) throw new Flaw(36, `N' needs a parameter, which ${of.variable.name} is not`);
  return (frame) => argument(frame).entryCount;
}

const MEASURES: Record<string, readonly [(of: Attributes) => number | undefined, number, string]> = {
  L: [({ length }) => length, 120, 'length'],
  S: [({ scale }) => scale, 123, 'scale'],
  I: [integerAttribute, 124, 'integer'],
};

export function compileNumericAttribute(
  compileNumber: NumberCompiler,
  { letter, of }: AttributeTerm,
): Compiled<number> {
  if (typeof of !== 'string' && (letter === 'K' || letter === 'N'))
    return compileCount(compileNumber, letter, of);
  const attributes = compileAttributes(compileNumber, of);
  const text = typeof of === 'string' ? () => of : compileReferenceText(compileNumber, of);
  const [measure, message, name] = MEASURES[letter];
  return (frame) => {
    const found = attributes(frame);
    const value = found && measure(found);
    if (value !== undefined) return value;
    if (found) frame.flag(new Flaw(message, `"${text(frame)}" has no ${name} attribute before assembly`));
    else frame.flag(new Flaw(80, `${letter}' refers to ${text(frame)}, which open code does not define`));
    return letter === 'L' ? 1 : 0;
  };
}
