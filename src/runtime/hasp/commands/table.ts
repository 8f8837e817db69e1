// The command processor (section 11.1, part 1).
import type { HaspSystem } from '../system.js';
import { type Command, InvalidOperand } from './command.js';
import { displayActive, displayQueueCounts, displayQueuedJobs } from './display-jobs.js';

/** By the characters that table 1.1.3 gives for each. The first that fits is taken. */
const COMMANDS: readonly (readonly [string, Command])[] = [
  ['$DA', displayActive],
  ['$DN', displayQueuedJobs],
  ['$DQ', displayQueueCounts],
];

/** Table 1.1.2. */
const LONG_FORMS: readonly (readonly [string, string])[] = [
  ['$BACKLOG', '$DQ'],
  ['$DISPLAY', '$D'],
  ['$LOCATE', '$D'],
  ['$STATUS', '$DA'],
];

const VERB_LENGTH = 2;
const SHOWN_LENGTH = 8;

function withoutBlanks(text: string): string {
  return text.replace(/('[^']*')|[^']+/g, (part, quoted?: string) =>
    quoted === undefined
      ? part.replaceAll(' ', '').replace(/[a-z]/g, (letter) => letter.toUpperCase())
      : part,
  );
}

export function runCommand(text: string, system: HaspSystem): string[] {
  const typed = withoutBlanks(text);
  const [long, short] = LONG_FORMS.find(([form]) => typed.startsWith(form)) ?? ['', ''];
  const internal = short + typed.slice(long.length);
  const command = COMMANDS.find(([start]) => internal.startsWith(start))?.[1];
  if (!command) return [`${typed.slice(0, SHOWN_LENGTH)} INVALID COMMAND`];
  try {
    return command({ operands: internal.slice(VERB_LENGTH).split(','), system });
  } catch (error) {
    if (error instanceof InvalidOperand) return [`${error.operand.slice(0, SHOWN_LENGTH)} INVALID OPERAND`];
    throw error;
  }
}
