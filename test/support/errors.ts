import { InputError } from '../../src/diagnostics/diagnostic.js';
import { formatDiagnostic } from '../../src/diagnostics/format.js';

/** The first line of each diagnostic, as the terminal shows it. */
export const messagesOf = (diagnostics) => diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)[0]);

/** The message of the InputError that `action` throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return messagesOf([error.toDiagnostic()])[0];
    throw error;
  }
  throw new Error('the input was accepted');
}
