import type { CarriageMove } from '../../cards/carriage.js';
import { type CodePage, EBCDIC_BLANK } from '../../cards/codepage.js';
import { MILLISECOND } from '../clock/scheduler.js';
import type { Printer } from '../machine/machine.js';
import { Answer, type Attachment, Device, IoRegisters } from './device.js';

// Model 3: 300 single-spaced lines a minute.
const PRINT_TIME = 180 * MILLISECOND;
const CARRIAGE_START_TIME = 10 * MILLISECOND;
const LINE_TIME = 10 * MILLISECOND;

const PRINT_POSITIONS = 132;
/** The attachment takes only the page from the data address. */
const LINE_IN_PAGE = 0x7c;
const USUAL_FORMS_LENGTH = 66;
const MAX_SPACING = 3;

const Start = { print: 2, skip: 4 } as const;
const Busy = { buffer: 2, carriage: 4 } as const;
const Code = { forms: 0, data: 6 } as const;
const BLANK_LINE = new Uint8Array(PRINT_POSITIONS).fill(EBCDIC_BLANK);

/** The 5203 Printer. It has no carriage tape: it counts lines, and skips to a line by its number. */
export class Printer5203 extends Device implements Printer {
  readonly name = '5203';
  onPrint?: (text: string) => void;
  onMove?: (move: CarriageMove) => void;
  private readonly registers = new IoRegisters();
  private readonly printing = this.newAlarm();
  private readonly moving = this.newAlarm();
  private line = 1;
  private isLineStruck = false;

  constructor(
    attachment: Attachment,
    private readonly codePage: CodePage,
  ) {
    super(attachment);
  }

  private get formsLength(): number {
    return this.registers.values[Code.forms] >> 8 || USUAL_FORMS_LENGTH;
  }

  startIo(code: number, control: number): Answer {
    if (this.isBusy) return Answer.Held;
    if (code & Start.print) this.print();
    const lines = code & Start.skip ? this.skip(control) : this.space(control > MAX_SPACING ? 0 : control);
    const travel = lines === 0 ? 0 : CARRIAGE_START_TIME + lines * LINE_TIME;
    if (lines > 0) this.isLineStruck = false;
    this.moving.set((code & Start.print ? PRINT_TIME : 0) + travel, () => undefined);
    return Answer.Changed;
  }

  loadIo(code: number, value: number): Answer {
    return this.isBusy ? Answer.Held : this.registers.load(code, value);
  }

  /** The status bytes are zero: no check, and a chain of more than 48 characters. */
  sense(code: number): number {
    return code === Code.forms ? this.line << 8 : this.registers.values[code];
  }

  test(code: number): boolean {
    return (
      ((code & Busy.buffer) !== 0 && this.printing.isSet) || ((code & Busy.carriage) !== 0 && this.isBusy)
    );
  }

  /** Each position is blanked as its hammer fires. */
  private print(): void {
    const address = (this.registers.values[Code.data] & 0xff00) | LINE_IN_PAGE;
    const text = this.codePage.decode(this.attachment.read(address, PRINT_POSITIONS));
    this.printing.set(PRINT_TIME, () => this.attachment.write(address, BLANK_LINE));
    this.isLineStruck = true;
    this.onPrint?.(text.replace(/\p{Cc}/gu, ' ').trimEnd());
  }

  private space(lines: number): number {
    this.line = ((this.line - 1 + lines) % this.formsLength) + 1;
    this.onMove?.({ kind: 'space', lines });
    return lines;
  }

  /** Line 0 is no movement. A line that the form does not have would run away, and is taken as line 1. */
  private skip(wanted: number): number {
    if (wanted === 0) return 0;
    const target = wanted > this.formsLength ? 1 : wanted;
    const from = Math.min(this.line, this.formsLength);
    if (target > from) return this.space(target - from);
    // Paper that has merely run on to line 1 is at the top of a page all the same.
    if (target === from && (target > 1 || this.isLineStruck)) return 0;
    this.line = 1;
    this.onMove?.({ kind: 'skip', channel: 1 });
    this.space(target - 1);
    return (target - from + this.formsLength) % this.formsLength;
  }
}
