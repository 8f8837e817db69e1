import type { EventClock } from '../clock/event-clock.js';
import { Mechanism } from '../machine/mechanism.js';

/** Bits 5-7 of an I/O control command's second word. */
export enum IoFunction {
  Write = 1,
  Read = 2,
  SenseInterrupt = 3,
  Control = 4,
  InitiateWrite = 5,
  InitiateRead = 6,
  SenseDevice = 7,
}

/** The status bits that ask for an interrupt, its level, and the device's bit in that level's status word. */
export interface InterruptLine {
  readonly responses: number;
  readonly level: number;
  readonly identity: number;
}

/** What a device is plugged into. */
export interface Attachment {
  readonly clock: EventClock;
  read(address: number): number;
  write(address: number, value: number): void;
  responsesChanged(): void;
}

const RESET_RESPONSES = 0x01;

/**
 * A device's status may change only in an event, by the operator's hand, or in a call that answers true.
 * Skipping idle loops depends on that.
 */
export abstract class Device extends Mechanism {
  /** Bits 0-4 of the commands that it answers. */
  abstract readonly area: number;
  abstract readonly interruptLines: readonly InterruptLine[];
  /** The status bits that stay on until the program resets them. */
  responses = 0;

  constructor(protected readonly attachment: Attachment) {
    super(attachment.clock);
  }

  /** The rest of the device status word. */
  abstract indicators(): number;

  /** Any command but a sense. Answers false only if the device is just as it was. */
  abstract command(action: IoFunction, modifier: number, address: number): boolean;

  /** Acts on the modifier bits of a sense. Answers false only if the device is just as it was. */
  acknowledge(modifier: number): boolean {
    return (modifier & RESET_RESPONSES) !== 0 && this.withdraw(this.responses);
  }

  override reset(): void {
    super.reset();
    this.withdraw(this.responses);
  }

  protected respond(bits: number): void {
    this.responses |= bits;
    this.attachment.responsesChanged();
  }

  /** Answers whether any of them was on. */
  protected withdraw(bits: number): boolean {
    if ((this.responses & bits) === 0) return false;
    this.responses &= ~bits;
    this.attachment.responsesChanged();
    return true;
  }
}
