import type { EventClock } from '../clock/event-clock.js';
import { Mechanism } from '../machine/mechanism.js';

/** What became of an instruction. A device that is not ready for one holds the CPU on it. */
export enum Answer {
  Unchanged,
  Changed,
  Held,
}

/** What a device is plugged into. Addresses wrap; past the top of a smaller storage nothing is stored. */
export class Attachment {
  constructor(
    readonly clock: EventClock,
    private readonly storage: Uint8Array,
  ) {}

  read(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let index = 0; index < length; index++) bytes[index] = this.storage[(address + index) & 0xffff];
    return bytes;
  }

  write(address: number, bytes: ArrayLike<number>): void {
    for (let index = 0; index < bytes.length; index++)
      this.storage[(address + index) & 0xffff] = bytes[index];
  }
}

/**
 * `code` is the low half of the Q byte: the M bit, which is 8, and the N code. A device may change only in an
 * event, by the operator's hand, or in a call that says so. Skipping idle loops depends on that.
 */
export abstract class Device extends Mechanism {
  constructor(protected readonly attachment: Attachment) {
    super(attachment.clock);
  }

  /** SIO. */
  abstract startIo(code: number, control: number): Answer;

  /** LIO. The low byte is the one at the operand's address. */
  abstract loadIo(code: number, value: number): Answer;

  /** SNS. */
  abstract sense(code: number): number;

  /** TIO and APL: whether the condition holds. */
  abstract test(code: number): boolean;

  /** Follows a test that held. Answers whether testing has turned the condition off. */
  afterTest?(code: number): boolean;
}

/** The address and count registers of a device, by the code that LIO and SNS know them by. */
export class IoRegisters {
  readonly values = new Uint16Array(16);

  load(code: number, value: number): Answer {
    if (this.values[code] === value) return Answer.Unchanged;
    this.values[code] = value;
    return Answer.Changed;
  }
}
