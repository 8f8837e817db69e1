import type { Card } from '../../cards/card.js';
import type { CodePage } from '../../cards/codepage.js';
import type { Diagnostic, InputError } from '../../diagnostics/diagnostic.js';

/** What the operator's guide for one kind of workstation says about its cards. */
export interface Routine {
  submit(cards: readonly Card[], file: string): void;
  /** Answers false for a command that must be typed instead. */
  punchCommand?(text: string): boolean;
  readTyped?(text: string): void;
  /** Works the readers and the punch. */
  attend(signOnTime: number): void;
}

export interface RoutineOptions {
  readonly codePage?: CodePage;
  /** The model number of the unit for jobs, where a System/3 has a choice. */
  readonly reader?: string;
  /** Likewise for punching. */
  readonly punch?: string;
  /** A line could not be typed, or cards could not be read or punched as they were. The work goes on. */
  readonly onRefusal?: (error: InputError) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
}
