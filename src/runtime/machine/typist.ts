import { InputError } from '../../diagnostics/diagnostic.js';
import { hex, printable } from '../../diagnostics/format.js';
import { MILLISECOND, SECOND } from '../clock/scheduler.js';
import type { Alarm } from './alarm.js';

const REACTION_TIME = 100 * MILLISECOND;
/** How long the keyboard may stay locked, with nothing being printed, before a line is given up. */
const PATIENCE = 30 * SECOND;

export interface Keyboard {
  /** The machine, as messages name it. */
  readonly owner: string;
  /** The code of the key that ends a line. */
  readonly endKey: number;
  readonly isSelected: boolean;
  readonly isPrinting: boolean;
  codeOfKey(character: string): number | undefined;
  pressInterruptRequest(): void;
  pressKey(code: number): void;
}

interface Line {
  readonly keys: number[];
  readonly done?: (wasTaken: boolean) => void;
  isBegun: boolean;
}

function keysFor(text: string, keyboard: Keyboard): number[] {
  return Array.from(text, (character, index) => {
    const code = keyboard.codeOfKey(character);
    if (code !== undefined) return code;
    const name = `"${printable(character)}" (U+${hex(character.codePointAt(0) ?? 0, 4)})`;
    throw new InputError(
      `the ${keyboard.owner}'s keyboard has no key for ${name}, character ${index + 1} of the line`,
    );
  });
}

/**
 * The hands at the keyboard. They wait for the printer to rest, because a program can lose a key that comes
 * together with the printer's response: on the 1130 all console responses share one reset.
 */
export class Typist {
  private readonly lines: Line[] = [];

  constructor(
    private readonly keyboard: Keyboard,
    private readonly alarm: Alarm,
  ) {}

  get linesToType(): number {
    return this.lines.length;
  }

  type(text: string, done?: (wasTaken: boolean) => void): void {
    this.lines.push({ keys: [...keysFor(text, this.keyboard), this.keyboard.endKey], done, isBegun: false });
    if (this.lines.length === 1) this.notice();
  }

  /** The keyboard has been selected, or the printer has come to rest. */
  notice(): void {
    if (this.lines.length > 0) this.alarm.set(REACTION_TIME, () => this.act());
  }

  giveUp(): void {
    for (const line of this.lines.splice(0)) line.done?.(false);
  }

  private act(): void {
    const { keyboard } = this;
    const [line] = this.lines;
    if (keyboard.isPrinting) return;
    this.alarm.set(PATIENCE, () => this.finish(false));
    const key = keyboard.isSelected ? line.keys.shift() : undefined;
    if (key !== undefined) keyboard.pressKey(key);
    else if (!line.isBegun) keyboard.pressInterruptRequest();
    line.isBegun = true;
    if (line.keys.length === 0) this.finish(true);
  }

  private finish(wasTaken: boolean): void {
    const line = this.lines.shift();
    this.alarm.cancel();
    this.notice();
    line?.done?.(wasTaken);
  }
}
