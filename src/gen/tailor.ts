// Puts a description's option values into the source of its program.
import { assemble } from '../asm/assemble.js';
import { type Diagnostic, InputError, Severity } from '../diagnostics/diagnostic.js';
import { readNumber } from '../object/layout.js';
import type { Description, UserOption } from './descriptions.js';
import { Message, refusal, suggest } from './messages.js';
import { locationOf, serialOf, type SourceCard, STATEMENT_COLUMNS, withSerial } from './source-card.js';
import { readSetStatement, type SetStatement, type StandardProgram } from './standard-options.js';

const REMOTE_OPTION = '&RMTID';

function overridden(standard: SetStatement, { value, card }: UserOption): SetStatement {
  const operand = standard.operation === 'SETC' ? `'${value.replace(/['&]/g, '$&$&')}'` : value;
  const fields = `${standard.name.padEnd(8)} ${standard.operation}  ${operand.padEnd(19)} ${standard.remark}`;
  const text = withSerial(fields.slice(0, STATEMENT_COLUMNS - 1), serialOf(standard.card));
  return { ...standard, value: operand, card: { ...card, text } };
}

/** An array's name alone means its first element, as `&WADR` does in figure 10.3.2. */
export function withSubscripts(description: Description, standard: StandardProgram): Description {
  const known = new Set(standard.options.map(({ name }) => name));
  const options = description.options.map((option) =>
    known.has(`${option.name}(1)`) ? { ...option, name: `${option.name}(1)` } : option,
  );
  return { ...description, options };
}

export function unknownOptions({ program, options }: Description, standard: StandardProgram): Diagnostic[] {
  const known = standard.options.map(({ name }) => name);
  return options
    .filter(({ name }) => !known.includes(name))
    .map(({ name, card }) =>
      refusal(
        Message.option,
        `${program} has no option ${name}; ${suggest(name, known)}`,
        locationOf(card, 1),
      ),
    );
}

/** Every option as a SET statement. Of several cards for one option, the last counts. */
export function finalOptions(description: Description, standard: StandardProgram): SetStatement[] {
  const remote = { name: REMOTE_OPTION, value: String(description.remote), card: description.selection };
  const given = [remote, ...description.options];
  return standard.options.map((option) => {
    const override = given.findLast(({ name }) => name === option.name);
    return override ? overridden(option, override) : option;
  });
}

export interface OptionValues {
  /** Without their signs, as the assembler substitutes them. */
  readonly numbers: ReadonlyMap<string, number>;
  /** The first option whose value the assembler does not take. */
  readonly flaw?: { readonly option: SetStatement; readonly cause: string };
}

/** A value may be any expression over earlier options, so the assembler works them out. */
export function evaluateOptions(options: readonly SetStatement[]): OptionValues {
  const numeric = options.filter(({ operation }) => operation !== 'SETC');
  const declarations = new Set(
    numeric.map(({ name, operation }) => ` LCL${operation[3]} ${name.replace(/\(.*/, '(255)')}`),
  );
  const lines = [
    ...declarations,
    ...numeric.map(({ name, operation, value }) => `${name} ${operation} ${value}`),
    ...numeric.map(({ name }) => ` DC AL4(${name})`),
    ' END',
  ];
  const { diagnostics, records } = assemble({ name: 'options', lines }, { listing: false });
  const error = diagnostics.find(({ severity }) => severity >= Severity.error);
  if (error) {
    const option = numeric[(error.location?.line ?? 0) - declarations.size - 1] ?? numeric[0];
    return { numbers: new Map(), flaw: { option, cause: error.message } };
  }
  const text = Buffer.concat(records.flatMap((record) => (record.kind === 'TXT' ? [record.data] : [])));
  return { numbers: new Map(numeric.map(({ name }, index) => [name, readNumber(text, 4 * index, 4)])) };
}

/**
 * An option replaces the source card that has its sequence number or, if it has none, the first statement
 * that sets the same variable.
 */
export function withOptions(source: readonly SourceCard[], options: readonly SetStatement[]): SourceCard[] {
  const cards = [...source];
  const statements = source.map((card) => (card.text.startsWith('&') ? readSetStatement(card) : undefined));
  for (const { name, card } of options) {
    const serial = serialOf(card);
    const sets = (index: number): boolean => statements[index]?.name === name;
    let index = source.findIndex((old, at) => sets(at) && serialOf(old) === serial);
    if (index < 0) index = source.findIndex((_, at) => sets(at));
    if (index < 0) throw new InputError(`no statement of ${source[0]?.file} sets the option ${name}`);
    cards[index] = { ...card, text: withSerial(card.text, serialOf(source[index])) };
  }
  return cards;
}
