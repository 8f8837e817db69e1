import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../../diagnostics/format.js';
import { paragraph } from '../listing.js';
import type { ParameterDeck } from './parameters.js';
import { PARAMETERS } from './table.js';
import type { HaspParameters } from './values.js';

/** `&CLS` for `&CLS(3)`, `RMT` for `RMT01`, `$$` for `$$A`. */
function stemOf(name: string): string {
  return /^(\$\$|LINE(?=\d)|RMT(?=\d)|[^(]+)/.exec(name)?.[0] ?? name;
}

function takesEffect(name: string, effective: readonly string[]): boolean {
  return effective.includes(stemOf(name));
}

/** Lines and remotes past the number that the system has are left out. */
function isInUse(name: string, values: HaspParameters): boolean {
  const count = { LINE: '&NUMLNES', RMT: '&NUMRJE' }[stemOf(name)];
  return count === undefined || Number(name.slice(-2)) <= values.number(count);
}

function parameterTable(values: HaspParameters, effective: readonly string[]): string[] {
  const row = (...[name, value, standard, note]: string[]): string =>
    `${name.padEnd(11)}${value.padEnd(17)}${note.padEnd(17)}${standard}`;
  const rows = Object.entries(PARAMETERS)
    .filter(([name]) => isInUse(name, values))
    .map(([name, { kind, standard }]) => {
      const value = kind === 'number' ? String(values.number(name)) : values.text(name);
      const mark = values.given.has(name) ? '*' : ' ';
      return row(mark + name, value, standard, takesEffect(name, effective) ? '' : 'NO EFFECT HERE');
    });
  return [row(' NAME', 'VALUE', 'DEFAULT', ''), ...rows];
}

export function haspgenListing(
  deck: ParameterDeck,
  diagnostics: readonly Diagnostic[],
  effective: readonly string[],
): string[] {
  const { parameters, parameterCards, updateCards } = deck;
  return [
    '1HASPGEN',
    ...paragraph(
      'INPUT CARDS',
      parameterCards.map(({ text }) => text),
    ),
    ...paragraph(
      'SOURCE UPDATES',
      updateCards.map(({ text }) => text),
    ),
    ...paragraph('MESSAGES', diagnostics.flatMap(formatDiagnostic)),
    ...paragraph(
      'PARAMETERS (* MARKS THOSE FROM A CARD)',
      parameters ? parameterTable(parameters, effective) : [],
    ),
  ];
}
