// A call of a procedure: its statements with their symbolic parameters replaced, and how they are listed.
import { Parameters } from './parameters.js';
import { type Fields, JclError } from './statement.js';

const SYMBOL = /&&|&([A-Z@#$][A-Z0-9@#$]{0,7})\.?/gi;
const MAX_GROWTH = 300;
const MAX_LISTED_OPERANDS = 200;

export interface Procedure {
  readonly name: string;
  readonly isInStream: boolean;
  /** From PROC, if there is one, to the statement before PEND. */
  readonly statements: readonly Fields[];
  readonly lines: readonly string[];
}

export interface Expansion {
  /** Without PROC. */
  readonly statements: readonly Fields[];
  readonly listing: readonly string[];
}

/** A symbol that has no value stays, as `&NAME` may also name a temporary data set. */
function substitute(statement: Fields, symbols: ReadonlyMap<string, string>, used: Set<string>): Fields {
  const replaceIn = (text: string): string =>
    text.replace(SYMBOL, (written, symbol: string = '') => {
      used.add(symbol.toUpperCase());
      return symbols.get(symbol.toUpperCase()) ?? written;
    });
  const { name, operation, card, isCutShort, inStream } = statement;
  const operands = replaceIn(statement.operands);
  if (operands === statement.operands) return statement;
  if (operands.length > statement.operands.length + MAX_GROWTH) {
    throw new JclError(`SYMBOLIC PARAMETERS ADD MORE THAN ${MAX_GROWTH} CHARACTERS`, card);
  }
  // The operands have moved, so a fault among them is shown with the statement's first card.
  return { name, operation, operands, card, isCutShort, inStream, cardAt: () => card };
}

export function expand({ name, isInStream, statements, lines }: Procedure, call: Parameters): Expansion {
  const header = statements.at(0)?.operation === 'PROC' ? statements[0] : undefined;
  const defaults = header ? new Parameters(header).symbols : new Map<string, string>();
  const symbols = new Map([...defaults, ...call.symbols]);
  const used = new Set(defaults.keys());
  const written = statements.slice(header ? 1 : 0);
  const replaced = written.map((statement) => substitute(statement, symbols, used));
  const unknown = [...call.symbols.keys()].find((symbol) => !used.has(symbol));
  if (unknown !== undefined) throw call.error(`SYMBOL ${unknown} NOT DEFINED IN PROCEDURE ${name}`);
  const substitutions = replaced
    .filter((statement, index) => statement !== written[index])
    .map(({ operands }) => `IEF653I SUBSTITUTION JCL - ${operands.slice(0, MAX_LISTED_OPERANDS)}`);
  const cards = lines.map((line) => (isInStream ? '++' : 'XX') + line.slice(2));
  return { statements: replaced, listing: [...cards, ...substitutions] };
}
