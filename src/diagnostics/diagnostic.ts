/** IBM's severity codes. The highest one of a run is its return code. */
export const Severity = { note: 0, warning: 4, error: 8, severe: 12, critical: 16, abandoned: 24 } as const;

export interface Location {
  readonly file: string;
  /** The card or line, counted from 1. */
  readonly line?: number;
  /** Counted from 1. */
  readonly column?: number;
  /** The card itself, to show under the message. */
  readonly text?: string;
}

export interface MacroCall {
  readonly macro: string;
  readonly location: Location;
}

export interface Diagnostic {
  readonly severity: number;
  /** IBM's message number, where there is one. */
  readonly id?: string;
  readonly message: string;
  readonly location?: Location;
  /** The macro calls that led here, innermost first. */
  readonly calls?: readonly MacroCall[];
}

/** Input that cannot be used at all. Anything else that is thrown is a fault in haspkit. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly location?: Location,
  ) {
    super(message);
    this.name = 'InputError';
  }

  toDiagnostic(severity: number = Severity.error): Diagnostic {
    return { severity, message: this.message, location: this.location };
  }
}

export function highestSeverity(diagnostics: readonly Diagnostic[]): number {
  return diagnostics.reduce((highest, { severity }) => Math.max(highest, severity), 0);
}

/** Runs a step, and adds input that it cannot use to `diagnostics`. */
export function diagnosing<Result>(diagnostics: Diagnostic[], step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    diagnostics.push(error.toDiagnostic());
    return undefined;
  }
}
