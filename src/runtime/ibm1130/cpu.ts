// The 1131's registers and instruction set. Index registers 1-3 are words 1-3 of storage.
import { Bit, Condition, DECODED, Op, Shift, Time } from './instructions.js';

/** Why `execute` returned: its time or watch was reached, or an instruction needs the rest of the machine. */
export enum Exit {
  Paused,
  InputOutput,
  BranchOut,
  Wait,
  InvalidOperation,
}

/** Executes an instruction, and more until `span` microseconds have passed or IAR and ACC are as watched. */
type Execute = (span: number, watchedIar: number, watchedAcc: number) => Exit;

export class Cpu {
  iar = 0;
  acc = 0;
  ext = 0;
  carry = 0;
  overflow = 0;
  /** The instructions and microseconds of the last `execute`. */
  executed = 0;
  elapsed = 0;
  /** The effective address of the XIO that ended the last `execute`. */
  ioccAddress = 0;
  readonly execute: Execute;

  constructor(readonly storage: Uint16Array) {
    this.execute = this.interpreter(storage, storage.length - 1, DECODED);
  }

  /**
   * One function, so that the busiest registers stay in local variables. A closure, so that V8 compiles the
   * arrays and the mask in as constants, which makes it a quarter faster. The mask on each method's
   * result tells V8 that the accumulator is always an integer.
   */
  private interpreter(allStorage: Uint16Array, addressMask: number, allDecoded: Uint8Array): Execute {
    return (span, watchedIar, watchedAcc) => {
      // V8 sees that they are constants only if they are fetched before the loop.
      const storage = allStorage;
      const mask = addressMask;
      const decoded = allDecoded;
      let iar = this.iar & mask;
      let acc = this.acc & 0xffff;
      let timeLeft = span | 0;
      let count = 0;
      let exit = Exit.Paused;

      run: do {
        const word = storage[iar];
        const tag = (word >> 8) & 3;
        const displacement = (word << 24) >> 24;
        const form = decoded[word >> 8];
        // Right for the operations that ask: all of them have a long form.
        const isLong = (word & Bit.Long) !== 0;
        iar = (iar + 1) & mask;
        timeLeft = (timeLeft - (form >> 1)) | 0;
        count = (count + 1) | 0;

        let address: number;
        if (form & 1) {
          const second = storage[iar];
          iar = (iar + 1) & mask;
          address = (tag === 0 ? second : second + storage[tag]) & mask;
          if (word & Bit.Indirect) {
            address = storage[address] & mask;
            timeLeft = (timeLeft - Time.Indirection) | 0;
          }
        } else {
          address = ((tag === 0 ? iar : storage[tag]) + displacement) & mask;
        }

        const operation: Op = word >> 11;
        switch (operation) {
          case Op.LD:
            acc = storage[address];
            break;
          case Op.LDD:
            acc = storage[address];
            this.ext = storage[address | 1];
            break;
          case Op.STO:
            storage[address] = acc;
            break;
          case Op.STD:
            // At an odd address both halves go to one word, and the accumulator stays.
            storage[address | 1] = this.ext;
            storage[address] = acc;
            break;
          case Op.AND:
            acc &= storage[address];
            break;
          case Op.OR:
            acc |= storage[address];
            break;
          case Op.EOR:
            acc ^= storage[address];
            break;
          case Op.A: {
            const sum = acc + storage[address];
            this.carry = sum >> 16;
            this.overflow |= (((acc ^ sum) & (storage[address] ^ sum)) >> 15) & 1;
            acc = sum & 0xffff;
            break;
          }
          case Op.S: {
            const difference = acc - storage[address];
            this.carry = (difference >> 16) & 1;
            this.overflow |= (((acc ^ storage[address]) & (acc ^ difference)) >> 15) & 1;
            acc = difference & 0xffff;
            break;
          }
          case Op.AD:
          case Op.SD:
            acc = this.addDouble(acc, address, operation === Op.SD ? 1 : 0) & 0xffff;
            break;
          case Op.M:
            acc = this.split(Math.imul((acc << 16) >> 16, (storage[address] << 16) >> 16)) & 0xffff;
            break;
          case Op.D:
            acc = this.divide(acc, (storage[address] << 16) >> 16) & 0xffff;
            break;
          case Op.ShiftLeft:
          case Op.ShiftRight: {
            const places = (tag === 0 ? word : storage[tag]) & Shift.Count;
            if (places === 0) break;
            timeLeft = (timeLeft - ((places * 7) >> 4)) | 0;
            if (operation === Op.ShiftLeft && !(word & (Shift.Double | Shift.Special)) && places <= 16) {
              this.carry = (acc >> (16 - places)) & 1;
              acc = (acc << places) & 0xffff;
            } else if (operation === Op.ShiftLeft) acc = this.shiftLeft(acc, word, places, tag) & 0xffff;
            else if (word & Shift.Double) acc = this.shiftRightDouble(acc, word, places) & 0xffff;
            else if (!(word & Shift.Special)) acc = places < 16 ? acc >> places : 0;
            else {
              exit = Exit.InvalidOperation;
              break run;
            }
            break;
          }
          case Op.LDS:
            this.carry = (word >> 1) & 1;
            this.overflow = word & 1;
            break;
          case Op.STS:
            storage[address] = (storage[address] & 0xff00) | (this.carry << 1) | this.overflow;
            this.carry = this.overflow = 0;
            break;
          case Op.BSI:
            if (isLong && this.anyHolds(word, acc)) break;
            storage[address] = iar;
            iar = (address + 1) & mask;
            break;
          case Op.BSC:
            // The short form skips if a condition holds; the long form branches if none does.
            if (this.anyHolds(word, acc)) {
              if (isLong) break;
              iar = (iar + 1) & mask;
            } else if (isLong) {
              iar = address;
            }
            if (!(word & Bit.BranchOut)) break;
            exit = Exit.BranchOut;
            break run;
          case Op.LDX: {
            const second = storage[(iar - 1) & mask];
            const value = !isLong ? displacement : word & Bit.Indirect ? storage[second & mask] : second;
            if (tag === 0) iar = value & mask;
            else storage[tag] = value;
            break;
          }
          case Op.STX: {
            const second = storage[(iar - 1) & mask];
            const target = !isLong
              ? iar + displacement
              : word & Bit.Indirect
                ? storage[second & mask]
                : second;
            storage[target & mask] = tag === 0 ? iar : storage[tag];
            break;
          }
          case Op.MDX: {
            if (tag === 0 && !isLong) {
              iar = address;
              break;
            }
            const second = storage[(iar - 1) & mask];
            const target = tag === 0 ? second & mask : tag;
            let step = displacement;
            if (tag !== 0 && isLong) step = word & Bit.Indirect ? storage[second & mask] : second;
            const before = storage[target];
            const after = (before + step) & 0xffff;
            storage[target] = after;
            if (after === 0 || (before ^ after) & 0x8000) iar = (iar + 1) & mask;
            break;
          }
          case Op.XIO:
            this.ioccAddress = address;
            exit = Exit.InputOutput;
            break run;
          case Op.WAIT:
            exit = Exit.Wait;
            break run;
          default:
            exit = Exit.InvalidOperation;
            break run;
        }
      } while (timeLeft > 0 && (iar !== watchedIar || acc !== watchedAcc));

      this.iar = iar;
      this.acc = acc;
      this.elapsed = span - timeLeft;
      this.executed = count;
      return exit;
    };
  }

  /** Testing overflow turns it off. */
  private anyHolds(word: number, acc: number): boolean {
    const sign = acc === 0 ? Condition.Zero : acc & 0x8000 ? Condition.Minus : Condition.Plus;
    const holding = sign | ((((acc & 1) << 2) | (this.carry << 1) | this.overflow) ^ 7);
    if (word & Condition.OverflowOff) this.overflow = 0;
    return (word & holding) !== 0;
  }

  /** Leaves the low half of a 32-bit value in the extension, and gives the high half for the accumulator. */
  private split(value: number): number {
    this.ext = value & 0xffff;
    return value >>> 16;
  }

  /** Subtracts, by adding the complement, if `borrow` is 1. */
  private addDouble(acc: number, address: number, borrow: number): number {
    const inversion = borrow * 0xffff;
    const operand = this.storage[address] ^ inversion;
    const low = this.ext + (this.storage[address | 1] ^ inversion) + borrow;
    const high = acc + operand + (low >> 16);
    this.carry = (high >> 16) ^ borrow;
    this.overflow |= (((acc ^ high) & (operand ^ high)) >> 15) & 1;
    this.ext = low & 0xffff;
    return high & 0xffff;
  }

  /** After an overflow the real registers are undefined. */
  private divide(acc: number, divisor: number): number {
    const dividend = (acc << 16) | this.ext;
    const quotient = Math.trunc(dividend / divisor);
    if (!(quotient >= -0x8000 && quotient <= 0x7fff)) this.overflow = 1;
    if (!(quotient >= -0x80000000 && quotient <= 0x7fffffff)) return acc;
    this.ext = (dividend - Math.imul(quotient, divisor)) & 0xffff;
    return quotient & 0xffff;
  }

  private shiftLeft(acc: number, word: number, places: number, tag: number): number {
    const isDouble = (word & Shift.Double) !== 0;
    let value = (acc << 16) | (isDouble ? this.ext : 0);
    if (word & Shift.Special && tag !== 0) {
      // Shift and count: stop at the first 1 bit, and leave the rest of the count in the index register.
      const moved = value === 0 ? places : Math.min(places, Math.clz32(value));
      value <<= moved;
      this.carry = moved < places ? 1 : 0;
      this.storage[tag] = (this.storage[tag] & 0xff00) | (places - moved);
    } else {
      this.carry = places > 32 ? 0 : (value >>> (32 - places)) & 1;
      value = places > 31 ? 0 : value << places;
    }
    return isDouble ? this.split(value) : value >>> 16;
  }

  private shiftRightDouble(acc: number, word: number, places: number): number {
    const value = (acc << 16) | this.ext;
    if (word & Shift.Special) return this.split((value >>> places) | (value << -places));
    return this.split(value >> Math.min(places, 31));
  }
}
