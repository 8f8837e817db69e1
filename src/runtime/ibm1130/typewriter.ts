import type { RibbonColour } from '../machine/machine.js';
import { characterOfTypewriter } from './codes.js';

const IS_CONTROL = 0x01;
const Control = {
  newLine: 0x80,
  tab: 0x40,
  space: 0x20,
  backspace: 0x10,
  red: 0x08,
  black: 0x04,
  lineFeed: 0x02,
} as const;
const TAB_WIDTH = 8;

/** The console printer's ball, ribbon and paper. Of two characters in one place, the later one shows. */
export class Typewriter {
  private characters: string[] = [];
  private column = 0;
  private ribbon: RibbonColour = 'black';
  private lineColour?: RibbonColour;

  constructor(private readonly onLine: (text: string, colour: RibbonColour) => void) {}

  get line(): string {
    return this.characters.join('');
  }

  type(code: number): void {
    if (!(code & IS_CONTROL)) return this.strike(characterOfTypewriter(code));
    if (code & Control.red) this.ribbon = 'red';
    if (code & Control.black) this.ribbon = 'black';
    if (code & Control.space) this.column++;
    if (code & Control.backspace) this.column = Math.max(0, this.column - 1);
    if (code & Control.tab) this.column += TAB_WIDTH - (this.column % TAB_WIDTH);
    if (code & Control.newLine) this.column = 0;
    if (code & (Control.newLine | Control.lineFeed)) this.feedLine();
  }

  private strike(character: string): void {
    if (character !== ' ') {
      while (this.characters.length < this.column) this.characters.push(' ');
      this.characters[this.column] = character;
      this.lineColour ??= this.ribbon;
    }
    this.column++;
  }

  private feedLine(): void {
    const { line, lineColour = this.ribbon } = this;
    this.characters = [];
    this.lineColour = undefined;
    this.onLine(line, lineColour);
  }
}
