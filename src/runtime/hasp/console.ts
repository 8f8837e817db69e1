// The central console: which messages it shows (section 11.1, part 5.1), and the last of them.
import { printable } from '../../diagnostics/format.js';

export const MESSAGE_CLASSES = ['LOG', 'ERROR', 'UR', 'TP', 'TAPE', 'MAIN', 'OS'] as const;
export type MessageClass = (typeof MESSAGE_CLASSES)[number];
export const SILENT_LEVEL = 15;
const REMEMBERED = 1000;

/** Table 5.1.1. The first that fits gives a message's level and its classes besides LOG. */
const CLASSIFICATION: readonly (readonly [RegExp, number, ...MessageClass[]])[] = [
  [/^(ERROR|WARM START)/, 7, 'ERROR'],
  [/^SPOOL VOLUMES|^JOB \d+ WILL RUN AGAIN/, 7, 'UR', 'MAIN'],
  [/^\d+,/, 7, 'TP'],
  [/^(LINE|REMOTE)\d+ |^RM\d+\.CON /, 3, 'TP'],
  [/^JOB \d+ (LOAD|ON) /, 5, 'UR'],
  [/^JOB \d+ (DUPLICATE|ESTIMATED) /, 5, 'MAIN'],
  [/^JOB \d+ HELD$/, 3, 'UR', 'MAIN'],
  [/^JOB \d+ -- .* BEGINNING EXEC /, 3, 'MAIN'],
  [/^JOB \d+ END EXECUTION$/, 1, 'MAIN'],
  [/^JOB \d+ (-- ILLEGAL|DELETED|PRINTING|PUNCHING|IS PURGED)|^\S+ IS DRAINED$/, 1, 'UR'],
  [/^JOB \d+ IE[A-Z]\d/, 5, 'OS'],
  [/^\S+ (\$|BACKSPACED|DELETED|FWD-SPACED|REPEATED|RESTARTED|SKIPPING|SUSPENDED|WROTE)/, 3, 'UR'],
  [/^/, 5, 'TAPE', 'MAIN'],
];

export interface ConsoleMessage {
  /** Counts from 1, so that a reader can ask for what it has not seen. */
  readonly serial: number;
  readonly time: number;
  readonly text: string;
}

export class Console {
  /** For each class, the highest level that is not shown. */
  readonly levels = new Map<MessageClass, number>(MESSAGE_CLASSES.map((name) => [name, 0]));
  private readonly recent: ConsoleMessage[] = [];
  private serial = 0;

  constructor(
    private readonly show: (message: string) => void,
    private readonly now: () => Date,
  ) {}

  write(message: string): void {
    const text = printable(message);
    this.recent.push({ serial: ++this.serial, time: this.now().getTime(), text });
    if (this.recent.length > REMEMBERED) this.recent.shift();
    const [, level = SILENT_LEVEL, ...classes] = CLASSIFICATION.find(([pattern]) => pattern.test(text)) ?? [];
    if (['LOG' as const, ...classes].some((name) => level > (this.levels.get(name) ?? 0))) this.show(text);
  }

  /** Includes those that the operator has chosen not to see. */
  messagesAfter(serial: number): ConsoleMessage[] {
    return this.recent.filter((message) => message.serial > serial);
  }

  setLevel(level: number, classes: readonly MessageClass[] = MESSAGE_CLASSES): void {
    for (const name of classes) this.levels.set(name, level);
  }
}
