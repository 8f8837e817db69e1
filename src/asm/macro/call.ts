// Compiles a macro call. Its operands are told apart before substitution, so a generated comma or equals sign
// is only text.
import type { CodePage } from '../../cards/codepage.js';
import { Flaw, NAME_FIELD } from '../flaw.js';
import { LETTER, LETTER_OR_DIGIT, skip } from '../source/characters.js';
import { macroOperandOf, splitOperands, splitSublist } from '../source/operands.js';
import type { SourceStatement } from '../source/source-statement.js';
import { Argument, OMITTED, writtenArgument } from './argument.js';
import { compileNumber, withinLength } from './expressions.js';
import type { Frame } from './frame.js';
import { nameOf, parseTemplate } from './model.js';
import { type Compiled, compileArgument, compileTemplate } from './references.js';
import type { Scope } from './scope.js';

type CallOperand = Argument | Compiled<Argument>;

export interface Call {
  /** The name field, then the positional operands. */
  readonly positional: readonly CallOperand[];
  readonly keywords: readonly { readonly name: string; readonly value: CallOperand }[];
  /** Whether it has no variable symbols, so that each operand is an argument as it stands. */
  readonly isPlain: boolean;
}

interface Prototype {
  readonly name: string;
  readonly keywordSlots: ReadonlyMap<string, number>;
  readonly defaults: readonly Argument[];
}

const KEYWORD = new RegExp(`[${LETTER}][${LETTER_OR_DIGIT}]*=`, 'y');

function valueOf(operand: CallOperand, frame: Frame): Argument {
  return typeof operand === 'function' ? operand(frame) : operand;
}

function compileEntry(text: string, scope: Scope, codePage: CodePage, place: number): CallOperand {
  if (!text.includes('&')) return text === '' ? OMITTED : new Argument(text);
  const template = parseTemplate(text, scope, codePage, place);
  const [first] = template;
  const handedOn =
    template.length === 1 && typeof first !== 'string' && compileArgument(compileNumber, first);
  if (handedOn) return handedOn;
  const generate = compileTemplate(compileNumber, template);
  const written = typeof first === 'string' ? first : '';
  return (frame) => new Argument(withinLength(frame, generate(frame), 42), written);
}

function compileOperand(text: string, scope: Scope, codePage: CodePage): CallOperand {
  const sublist = splitSublist(text);
  if (!sublist) return compileEntry(text, scope, codePage, 0);
  if (!text.includes('&')) return writtenArgument(text);
  const operands = sublist.map((entry) => compileEntry(entry, scope, codePage, 0));
  return (frame) => {
    const entries = operands.map((operand) => {
      const entry = valueOf(operand, frame);
      return entry.sublist ? new Argument(entry.text, '') : entry;
    });
    const joined = `(${entries.map((entry) => entry.text).join(',')})`;
    return new Argument(withinLength(frame, joined, 42), '', entries);
  };
}

export function compileCall(source: SourceStatement, scope: Scope, codePage: CodePage): Call {
  const field = macroOperandOf(source);
  const operands = field === '' ? [] : splitOperands(field);
  if (operands instanceof Flaw) throw operands;
  const positional = [compileEntry(nameOf(source), scope, codePage, NAME_FIELD)];
  const keywords: Call['keywords'][number][] = [];
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    const end = skip(KEYWORD, operand, 0);
    if (end > 0) {
      keywords.push({
        name: operand.slice(0, end - 1),
        value: compileOperand(operand.slice(end), scope, codePage),
      });
    } else {
      positional.push(compileOperand(operand, scope, codePage));
    }
  }
  return { positional, keywords, isPlain: !field.includes('&') && !source.name.includes('&') };
}

export function positionalArguments({ positional, isPlain }: Call, caller: Frame): readonly Argument[] {
  if (isPlain) return positional as readonly Argument[];
  return positional.map((operand) => valueOf(operand, caller));
}

export function keywordArguments({ keywords }: Call, macro: Prototype, caller: Frame): readonly Argument[] {
  if (keywords.length === 0) return macro.defaults;
  const values = macro.defaults.slice();
  const given = new Set<number>();
  for (const { name, value } of keywords) {
    const slot = macro.keywordSlots.get(name);
    if (slot === undefined) {
      caller.flag(new Flaw(92, `${macro.name} has no keyword ${name}=`));
      continue;
    }
    if (given.has(slot)) caller.flag(new Flaw(91, `the keyword ${name}= is given twice`));
    given.add(slot);
    values[slot] = valueOf(value, caller);
  }
  return values;
}
