// Device 1: a 5471 Printer-Keyboard or, in its place, a 5475 Data Entry Keyboard. Both interrupt on level 1.
import type { CodePage } from '../../cards/codepage.js';
import { punchesOfCharacter } from '../../cards/column96.js';
import type { Console, RibbonColour } from '../machine/machine.js';
import { type Keyboard, Typist } from '../machine/typist.js';
import { Answer, type Attachment, Device } from './device.js';

export type KeyboardModel = '5471' | '5475';

/** The keys that give no character. The 5475 calls END Release, and CANCEL Field Erase. */
export const Key = { end: 0x100, cancel: 0x101, return: 0x102, errorReset: 0x103 } as const;

/** 15.5 characters a second. */
const CHARACTER_TIME = 64_500;

const PRINTER = 8;
const Sense = { key: 1, functionKey: 2 } as const;
const RESET = 0x01;
const Keys = { enable: 0x02, enableRequest: 0x04, unlock: 0x04, only5475: 0x48 } as const;
const Print = { character: 0x80, carrierReturn: 0x40, enable: 0x04 } as const;

const REQUEST_5471 = 0x80;
const DATA_5471 = 0x08;
const STATUS_5471: Readonly<Partial<Record<number, number>>> = {
  [Key.end]: 0x50,
  [Key.cancel]: 0x60,
  [Key.return]: 0x0c,
};
const DATA_5475 = 0x01;
const FUNCTION_5475: Readonly<Partial<Record<number, number>>> = {
  [Key.end]: 0x1001,
  [Key.cancel]: 0x0801,
  [Key.errorReset]: 0x0401,
};

/** The keyboard and the printer are not joined: the program must print what is typed. */
export class KeyboardPrinter extends Device implements Console, Keyboard {
  readonly name = 'console';
  readonly owner = 'System/3';
  readonly endKey = Key.end;
  onLine?: (text: string, colour: RibbonColour) => void;
  unfinishedLine = '';
  /** The segments of the 5475's two column digits. */
  columnIndicator = 0;
  private model: KeyboardModel;
  private keyboardControl = 0;
  private isRequested = false;
  private key?: number;
  private character = 0;
  private isPrinterEnabled = false;
  private hasPrinted = false;
  private readonly printing = this.newAlarm();
  private readonly typist = new Typist(this, this.newAlarm());

  /** Without a model it is a 5471, until the program does what only a 5475 can. */
  constructor(
    attachment: Attachment,
    private readonly codePage: CodePage,
    private readonly fixedModel?: KeyboardModel,
  ) {
    super(attachment);
    this.model = fixedModel ?? '5471';
  }

  get isInterrupting(): boolean {
    return (
      (this.key !== undefined && (this.keyboardControl & Keys.enable) !== 0) ||
      (this.isRequested && (this.keyboardControl & Keys.enableRequest) !== 0) ||
      (this.hasPrinted && this.isPrinterEnabled)
    );
  }

  get isSelected(): boolean {
    const needed = this.model === '5471' ? Keys.enable : Keys.enable | Keys.unlock;
    return (this.keyboardControl & needed) === needed && this.key === undefined;
  }

  get isPrinting(): boolean {
    return this.printing.isSet;
  }

  get linesToType(): number {
    return this.typist.linesToType;
  }

  type(text: string, done?: (wasTaken: boolean) => void): void {
    this.typist.type(text, done);
  }

  /** There is a key for each character of the card code. */
  codeOfKey(character: string): number | undefined {
    const key = /^[a-z]$/.test(character) ? character.toUpperCase() : character;
    const byte = this.codePage.toEbcdic.at(key.charCodeAt(0));
    return byte !== undefined && punchesOfCharacter(byte) !== undefined ? byte : undefined;
  }

  /** The 5471's REQ key. */
  pressInterruptRequest(): void {
    if (this.model === '5471') this.isRequested = true;
  }

  /** An EBCDIC character or a `Key`. The keys are locked until the program enables them. */
  pressKey(code: number): void {
    if (this.isSelected) this.key = code;
  }

  startIo(code: number, control: number): Answer {
    if (code & PRINTER) return this.startPrinter(control);
    if (control & Keys.only5475) this.become5475();
    const isReset = (control & RESET) !== 0 && (this.isRequested || this.key !== undefined);
    if (!isReset && control === this.keyboardControl) return Answer.Unchanged;
    this.keyboardControl = control;
    if (isReset) [this.isRequested, this.key] = [false, undefined];
    if (this.isSelected) this.typist.notice();
    return Answer.Changed;
  }

  loadIo(code: number, value: number): Answer {
    if (code & PRINTER) {
      this.character = value >> 8;
    } else {
      this.become5475();
      this.columnIndicator = value;
    }
    return Answer.Changed;
  }

  sense(code: number): number {
    const { key } = this;
    const isData = key !== undefined && key < Key.end;
    if (this.model === '5475') {
      if (code === Sense.functionKey) return FUNCTION_5475[key ?? 0] ?? 0;
      return code === Sense.key && isData ? (key << 8) | DATA_5475 : 0;
    }
    if (code !== Sense.key) return 0;
    return (
      (this.isRequested ? REQUEST_5471 : 0) | (isData ? (key << 8) | DATA_5471 : (STATUS_5471[key ?? 0] ?? 0))
    );
  }

  test(): boolean {
    return false;
  }

  override reset(): void {
    super.reset();
    this.model = this.fixedModel ?? '5471';
    this.keyboardControl = this.columnIndicator = 0;
    this.isRequested = this.isPrinterEnabled = this.hasPrinted = false;
    this.key = undefined;
    this.typist.giveUp();
  }

  private become5475(): void {
    this.model = this.fixedModel ?? '5475';
  }

  private startPrinter(control: number): Answer {
    const isAction = (control & (Print.character | Print.carrierReturn)) !== 0 && this.fixedModel !== '5475';
    if (isAction && this.isPrinting) return Answer.Held;
    this.isPrinterEnabled = (control & Print.enable) !== 0;
    if (control & RESET) this.hasPrinted = false;
    if (!isAction) return Answer.Changed;
    this.printing.set(CHARACTER_TIME, () => {
      this.hasPrinted = true;
      this.typist.notice();
    });
    if (control & Print.character)
      this.unfinishedLine += this.codePage.decode(Uint8Array.of(this.character)).replace(/\p{Cc}/u, ' ');
    if (control & Print.carrierReturn) {
      const line = this.unfinishedLine.trimEnd();
      this.unfinishedLine = '';
      this.onLine?.(line, 'black');
    }
    return Answer.Changed;
  }
}
