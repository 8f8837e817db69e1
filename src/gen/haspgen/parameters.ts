// Reads a HASPGEN parameter deck (HASP manual, section 10.1.2): `option=value` cards, then END or UPDATE.
import { checkLimit } from '../../cards/limits.js';
import type { TextDeck } from '../../cards/text.js';
import { type Diagnostic, highestSeverity, InputError, Severity } from '../../diagnostics/diagnostic.js';
import { suggest } from '../messages.js';
import { firstWord, inputCards, isRemark, locationOf, type SourceCard } from '../source-card.js';
import { checkAgreement } from './agreement.js';
import { ALIASES, PARAMETERS } from './table.js';
import { type GivenValue, HaspParameters } from './values.js';

export interface ParameterDeck {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent after an error. */
  readonly parameters?: HaspParameters;
  /** The cards before END or UPDATE. */
  readonly parameterCards: readonly SourceCard[];
  readonly updateCards: readonly SourceCard[];
}

function readCard(card: SourceCard): [string, GivenValue] {
  const location = locationOf(card);
  const [, spelling, text] = /^([^=]+)=(.*)$/.exec(firstWord(card)) ?? [];
  if (!spelling) throw new InputError('a parameter card reads option=value, with no blanks', location);
  const name = ALIASES[spelling] ?? spelling;
  if (Object.hasOwn(PARAMETERS, name)) return [name, { text, location }];
  const advice = suggest(name, Object.keys(PARAMETERS));
  throw new InputError(`HASPGEN has no parameter ${name}; ${advice}`, location);
}

function checkRange(values: HaspParameters, name: string, file: string): void {
  const rule = PARAMETERS[name];
  if (rule.kind === 'number' ? rule.accepts(values.number(name)) : rule.accepts(values.text(name))) return;
  const given = values.given.get(name);
  const value = given ? `"${given.text}"` : `${rule.standard} by default, which is ${values.number(name)}`;
  throw new InputError(`${name} is ${value}: it must be ${rule.allowed}`, given?.location ?? { file });
}

export function readHaspParameters(deck: TextDeck): ParameterDeck {
  const cards = inputCards(deck);
  const found = cards.findIndex((card) => ['END', 'UPDATE', '/*'].includes(firstWord(card)));
  const end = found < 0 ? cards.length : found;
  const [parameterCards, rest] = [cards.slice(0, end), cards.slice(end + 1)];
  const isUpdating = found >= 0 && firstWord(cards[found]) === 'UPDATE';

  const diagnostics: Diagnostic[] = [];
  const forEach = <Item>(items: readonly Item[], step: (item: Item) => void): void => {
    for (const item of items) {
      try {
        step(item);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // One bad value also spoils those that are computed from it.
        if (
          !diagnostics.some(
            ({ message, location }) => message === error.message && location === error.location,
          )
        ) {
          diagnostics.push(error.toDiagnostic());
        }
      }
    }
  };
  const given = new Map<string, GivenValue>();
  const statements = parameterCards.filter((card) => !isRemark(card));
  checkLimit('option or parameter cards', statements.length, { file: deck.name });
  forEach(statements, (card) => given.set(...readCard(card)));
  const values = new HaspParameters(given);
  forEach([...given.keys()], (name) => checkRange(values, name, deck.name));
  if (diagnostics.length === 0)
    forEach(Object.keys(PARAMETERS), (name) => checkRange(values, name, deck.name));
  if (diagnostics.length === 0) diagnostics.push(...checkAgreement(values, deck.name));

  if (cards.every(isRemark)) {
    const message = 'there are no parameter cards; for the defaults alone, give an END card';
    diagnostics.push({ severity: Severity.error, message, location: { file: deck.name } });
  }
  const stray = isUpdating ? undefined : rest.find((card) => !isRemark(card) && firstWord(card) !== '/*');
  if (stray) {
    const message = 'this card follows the end of the parameters; source updates need UPDATE in place of END';
    diagnostics.push({ severity: Severity.error, message, location: locationOf(stray) });
  }
  const parameters = highestSeverity(diagnostics) < Severity.error ? values : undefined;
  return { diagnostics, parameters, parameterCards, updateCards: isUpdating ? rest : [] };
}
