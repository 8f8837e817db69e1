// RMTGEN's four messages (HASP manual, section 10.3.7). Each is followed here by its cause.
import { closest, distance } from 'fastest-levenshtein';
import { type Diagnostic, type Location, Severity } from '../diagnostics/diagnostic.js';

export const Message = {
  selection: '****INVALID SELECTION CARD****',
  option: '****OPTION SPECIFICATION ERROR****',
  endOfInput: '****UNEXPECTED END OF CARD INPUT****',
  library: '****HASP SOURCE LIBRARY ERROR****',
} as const;

const MAX_SLIPS = 3;
const MAX_CHOICES_SHOWN = 20;

export function refusal(message: string, cause: string, location?: Location): Diagnostic {
  return { severity: Severity.abandoned, message: `${message} ${cause}`, location };
}

/** Offers the nearest of the `known` names or, if none is near and they are few, all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const nearest = closest(name, known) as string | undefined;
  if (nearest !== undefined && distance(name, nearest) <= MAX_SLIPS) return `did you mean ${nearest}?`;
  if (known.length > MAX_CHOICES_SHOWN) return 'no name is near it';
  return `the choices are ${known.join(', ') || 'none'}`;
}
