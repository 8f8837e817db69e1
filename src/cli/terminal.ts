import type { Diagnostic, InputError } from '../diagnostics/diagnostic.js';
import { formatDiagnostic, printable } from '../diagnostics/format.js';

/** A line of progress, on stderr. */
export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** A line of a command's result, on stdout. */
export function show(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

export function report(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) formatDiagnostic(diagnostic).forEach(say);
}

/** For a failure after which the command goes on, but must not end as a success. */
export function reportFailure(error: InputError): void {
  report([error.toDiagnostic()]);
  process.exitCode = 1;
}

/** A step of a demonstration, behind the name of whatever takes it. */
export function stage(name: string, text: string): void {
  say(`${name.padEnd(9)}${text}`);
}
