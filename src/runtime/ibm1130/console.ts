import type { Console, RibbonColour } from '../machine/machine.js';
import { type Keyboard, Typist } from '../machine/typist.js';
import { codeOfKey } from './codes.js';
import { Device, IoFunction } from './device.js';
import { Typewriter } from './typewriter.js';

/** 15.5 characters a second. */
const CHARACTER_TIME = 64_500;

const END_OF_FIELD = 0x0008;

const PRINTER_RESPONSE = 0x8000;
const KEYBOARD_RESPONSE = 0x4000;
const INTERRUPT_REQUEST = 0x2000;
const PRINTER_BUSY = 0x0800;
const PRINTER_NOT_READY = 0x0400;
const KEYBOARD_BUSY = 0x0200;

/** The console keyboard and printer. They are not joined: the program must print what is typed. */
export class KeyboardPrinter extends Device implements Console, Keyboard {
  readonly name = 'console';
  readonly owner = '1130';
  readonly endKey = END_OF_FIELD;
  readonly codeOfKey = codeOfKey;
  readonly area = 1;
  readonly interruptLines = [
    { responses: PRINTER_RESPONSE | KEYBOARD_RESPONSE | INTERRUPT_REQUEST, level: 4, identity: 0x4000 },
  ];
  onLine?: (text: string, colour: RibbonColour) => void;
  /** The K.B. SELECT light. */
  isSelected = false;
  private key = 0;
  private readonly printing = this.newAlarm();
  private readonly typewriter = new Typewriter((text, colour) => this.onLine?.(text, colour));
  private readonly typist = new Typist(this, this.newAlarm());

  get isPrinting(): boolean {
    return this.printing.isSet;
  }

  get unfinishedLine(): string {
    return this.typewriter.line;
  }

  get linesToType(): number {
    return this.typist.linesToType;
  }

  type(text: string, done?: (wasTaken: boolean) => void): void {
    this.typist.type(text, done);
  }

  pressInterruptRequest(): void {
    this.respond(INTERRUPT_REQUEST);
  }

  /** The keys are locked unless the keyboard is selected. */
  pressKey(code: number): void {
    if (!this.isSelected) return;
    this.isSelected = false;
    this.key = code;
    this.respond(KEYBOARD_RESPONSE);
  }

  indicators(): number {
    return (
      (this.printing.isSet ? PRINTER_BUSY | PRINTER_NOT_READY : 0) | (this.isSelected ? KEYBOARD_BUSY : 0)
    );
  }

  command(action: IoFunction, _modifier: number, address: number): boolean {
    switch (action) {
      case IoFunction.Write:
        this.printing.set(CHARACTER_TIME, () => {
          this.respond(PRINTER_RESPONSE);
          this.typist.notice();
        });
        this.typewriter.type(this.attachment.read(address) >> 8);
        return true;
      case IoFunction.Read:
        this.attachment.write(address, this.key);
        return false;
      case IoFunction.Control:
        if (this.isSelected) return false;
        this.isSelected = true;
        this.typist.notice();
        return true;
      default:
        return false;
    }
  }

  override reset(): void {
    super.reset();
    this.isSelected = false;
    this.typist.giveUp();
  }
}
