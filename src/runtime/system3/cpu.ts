// The 5410's registers and instruction set. An operand is addressed by its rightmost byte.
import { addZoned, edit, insertAndTest } from './decimal.js';
import { fits, Form, FORMS, lengthOf, LEVEL_IARS, MAIN_LEVEL, Op, Psr, Reg } from './instructions.js';

/** Why `execute` returned: its time or watch was reached, or an instruction needs the rest of the machine. */
export enum Exit {
  Paused,
  InputOutput,
  Halt,
  InvalidOperation,
  InvalidQ,
  InvalidAddress,
}

/** Executes an instruction, and more until `span` cycles have passed or IAR and XR2 are as watched. */
type Execute = (span: number, watchedIar: number, watchedXr2: number) => Exit;

/** An enum, because the bundler writes its values in place. */
enum Size {
  Addresses = 0x10000,
  LongestInstruction = 6,
}

export class Cpu {
  readonly storage: Uint8Array;
  /** The registers of the level that is running. */
  iar = 0;
  arr = 0;
  xr1 = 0;
  xr2 = 0;
  psr: number = Psr.Equal;
  level = MAIN_LEVEL;
  /** Those of the other levels. */
  readonly iars = new Uint16Array(LEVEL_IARS.length);
  readonly arrs = new Uint16Array(LEVEL_IARS.length);
  /** The instructions and cycles of the last `execute`. */
  executed = 0;
  cycles = 0;
  /** The instruction that ended the last `execute`: where it is, and its address or else its control byte. */
  exitAddress = 0;
  exitOperand = 0;
  readonly execute: Execute;

  constructor(size: number) {
    // An instruction that wraps round is read from a copy of the first bytes, kept behind the last.
    const memory = new Uint8Array(Size.Addresses + Size.LongestInstruction);
    this.storage = memory.subarray(0, size);
    this.execute = this.interpreter(memory, new DataView(memory.buffer), size, FORMS);
  }

  switchTo(level: number): void {
    this.iars[this.level] = this.iar;
    this.arrs[this.level] = this.arr;
    this.level = level;
    this.iar = this.iars[level];
    this.arr = this.arrs[level];
  }

  /**
   * One function, so that the registers stay in local variables. A closure, so that V8 compiles the arrays and
   * the size in as constants. Operands go four bytes at a time where that gives the same result.
   */
  private interpreter(
    allMemory: Uint8Array,
    allAsWords: DataView,
    storageSize: number,
    allForms: Uint16Array,
  ): Execute {
    return (span, watchedIar, watchedXr2) => {
      // V8 sees that they are constants only if they are fetched before the loop.
      const memory = allMemory;
      const view = allAsWords;
      const forms = allForms;
      const size = storageSize;
      const isSmall = size < 0x10000;
      span |= 0;
      watchedIar |= 0;
      let iar = this.iar & 0xffff;
      let arr = this.arr & 0xffff;
      let xr1 = this.xr1 & 0xffff;
      let xr2 = this.xr2 & 0xffff;
      let psr = this.psr & Psr.All;
      let cycles = 0;
      let count = 0;
      let exit = Exit.Paused;
      let start: number;

      run: for (;;) {
        start = iar;
        count = (count + 1) | 0;
        if (iar > size - Size.LongestInstruction && !this.prepareFetch(memory, iar)) {
          exit = Exit.InvalidAddress;
          break;
        }
        const head = view.getInt32(iar);
        const form = forms[head >>> 24];
        const q = (head >> 16) & 0xff;
        const operation: Op = form & Form.Operation;

        let first = head & 0xffff;
        let length = 4;
        if (form & Form.ShortFirst) {
          first = ((first >> 8) + (form & Form.FirstXr1 ? xr1 : form & Form.FirstXr2 ? xr2 : 0)) & 0xffff;
          length = 3;
        }
        let second = first;
        if (form & Form.DirectSecond) {
          second = view.getUint16(iar + length);
          length += 2;
        } else if (form & Form.IndexedSecond) {
          second = (memory[iar + length++] + (form & Form.SecondXr1 ? xr1 : xr2)) & 0xffff;
        }
        cycles = (cycles + length) | 0;
        iar = (iar + length) & 0xffff;
        if (isSmall && !fits(operation, q, first, second, size)) {
          exit = Exit.InvalidAddress;
          break;
        }

        switch (operation) {
          case Op.BC:
          case Op.JC: {
            // One of equal, low and high is always on. Testing the other two conditions turns them off.
            const isAnyOn = (psr & q) !== 0 || (~q & Psr.Comparison) === 0;
            psr &= ~(q & (Psr.TestFalse | Psr.DecimalOverflow));
            if (isAnyOn ? q < 0x80 : q >= 0x80) {
              if (operation === Op.BC) arr = first;
            } else if (operation === Op.BC) {
              arr = iar;
              iar = first;
            } else {
              iar = (iar + first) & 0xffff;
            }
            break;
          }
          case Op.LA:
            if (q === 0 || q > (Reg.Xr1 | Reg.Xr2)) {
              exit = Exit.InvalidQ;
              break run;
            }
            if (q & Reg.Xr1) xr1 = first;
            if (q & Reg.Xr2) xr2 = first;
            break;
          case Op.MVC: {
            // A byte at a time from the right: a source just right of its target repeats itself.
            let left = q + 1;
            cycles += 2 * left;
            if (first >= q && second >= q && (second - first) >>> 0 > 3) {
              for (; left >= 4; left = (left - 4) | 0) {
                const back = (q + 4 - left) | 0;
                view.setInt32((first - back) & 0xffff, view.getInt32((second - back) & 0xffff, true), true);
              }
            }
            for (let back = q + 1 - left; back <= q; back++)
              memory[(first - back) & 0xffff] = memory[(second - back) & 0xffff];
            break;
          }
          case Op.CLC: {
            let back = q;
            let difference = 0;
            cycles += 2 * q + 2;
            while (
              back >= 3 &&
              first >= q &&
              second >= q &&
              view.getInt32((first - back) & 0xffff, true) === view.getInt32((second - back) & 0xffff, true)
            )
              back = (back - 4) | 0;
            for (; back >= 0 && difference === 0; back--)
              difference = memory[(first - back) & 0xffff] - memory[(second - back) & 0xffff];
            psr =
              (psr & ~Psr.Comparison) | (difference === 0 ? Psr.Equal : difference < 0 ? Psr.Low : Psr.High);
            break;
          }
          case Op.ALC:
          case Op.SLC: {
            // Subtraction adds the complement and one.
            let carry = form & 1;
            const inversion = (0 - carry) | 0;
            let bits = 0;
            cycles += 2 * q + 2;
            if (q <= 3 && first >= 3 && second >= 3 && (second - first) >>> 0 > q) {
              // The operands go to the top of a word, so that the carry comes out of it.
              const spare = 24 - 8 * q;
              const word = view.getInt32(first - 3);
              const augend = word << spare;
              const addend = (view.getInt32(second - 3) << spare) ^ inversion;
              bits = (augend + addend + carry) | 0;
              carry = ((augend & addend) | ((augend | addend) & ~bits)) >>> 31;
              view.setInt32(first - 3, word ^ ((augend ^ bits) >>> spare));
            } else {
              for (let back = 0; back <= q; back++) {
                const target = (first - back) & 0xffff;
                const sum = memory[target] + ((memory[(second - back) & 0xffff] ^ inversion) & 0xff) + carry;
                memory[target] = sum;
                bits |= sum & 0xff;
                carry = sum >> 8;
              }
            }
            psr = (psr & ~Psr.Comparison) | (bits === 0 ? Psr.Equal : Psr.Low << carry);
            if (operation === Op.ALC) psr = (psr & ~Psr.BinaryOverflow) | (carry * Psr.BinaryOverflow);
            break;
          }
          case Op.MVX: {
            if (q > 3) {
              exit = Exit.InvalidQ;
              break run;
            }
            const half = q & 1 ? memory[second] & 15 : memory[second] >> 4;
            memory[first] = q & 2 ? (memory[first] & 0xf0) | half : (memory[first] & 15) | (half << 4);
            cycles += 2;
            break;
          }
          case Op.ZAZ:
          case Op.AZ:
          case Op.SZ:
            psr = (psr & ~Psr.Comparison) | addZoned(memory, operation, q, first, second);
            cycles += 2 * (q & 15) + (q >> 4) + 2;
            break;
          case Op.ED:
            psr = (psr & ~Psr.Comparison) | edit(memory, q, first, second);
            cycles += 2 * q + 2;
            break;
          case Op.ITC:
            arr = insertAndTest(memory, q, first, second) & 0xffff;
            cycles += q + 2;
            break;
          case Op.MVI:
            memory[first] = q;
            cycles++;
            break;
          case Op.CLI: {
            const byte = memory[first];
            psr = (psr & ~Psr.Comparison) | (byte === q ? Psr.Equal : byte < q ? Psr.Low : Psr.High);
            cycles++;
            break;
          }
          case Op.TBN:
            if (~memory[first] & q) psr |= Psr.TestFalse;
            cycles++;
            break;
          case Op.TBF:
            if (memory[first] & q) psr |= Psr.TestFalse;
            cycles++;
            break;
          case Op.SBN:
            memory[first] |= q;
            cycles++;
            break;
          case Op.SBF:
            memory[first] &= ~q;
            cycles++;
            break;
          case Op.ST:
          case Op.L:
          case Op.A: {
            let register: Reg = q;
            let value: number;
            if (register === Reg.Xr1) value = xr1;
            else if (register === Reg.Xr2) value = xr2;
            else if (register === Reg.Arr) value = arr;
            else if (register === Reg.Psr) value = psr;
            else if (register === Reg.Iar || q === LEVEL_IARS[this.level]) {
              register = Reg.Iar;
              value = iar;
            } else value = this.iarNamed(q) | 0;
            if (value < 0) {
              exit = Exit.InvalidQ;
              break run;
            }
            cycles += 2;
            const high = (first - 1) & 0xffff;
            if (operation === Op.ST) {
              memory[first] = value;
              memory[high] = value >> 8;
              break;
            }
            const sum = (memory[high] << 8) + memory[first] + (operation === Op.A ? value : 0);
            value = sum & 0xffff;
            if (register === Reg.Xr1) xr1 = value;
            else if (register === Reg.Xr2) xr2 = value;
            else if (register === Reg.Iar) iar = value;
            else if (register === Reg.Arr) arr = value;
            else if (register === Reg.Psr) psr = value & Psr.All;
            else this.iars[LEVEL_IARS.indexOf(q)] = value;
            if (operation === Op.L) break;
            psr &= ~(Psr.Comparison | Psr.BinaryOverflow);
            psr |= (value === 0 ? Psr.Equal : Psr.Low << (sum >> 16)) | ((sum >> 16) * Psr.BinaryOverflow);
            break;
          }
          default:
            if (operation < Op.BC) cycles += 2;
            this.exitOperand = first;
            exit = exitFor(operation);
            break run;
        }
        cycles |= 0;
        if (cycles >= span || (iar === watchedIar && xr2 === watchedXr2)) break;
      }

      this.iar = iar;
      this.arr = arr;
      this.xr1 = xr1;
      this.xr2 = xr2;
      this.psr = psr;
      this.cycles = cycles;
      this.executed = count;
      this.exitAddress = start;
      return exit;
    };
  }

  private iarNamed(q: number): number {
    return this.iars[LEVEL_IARS.indexOf(q)] ?? -1;
  }

  /** For an instruction near the top of storage. Answers whether all of it is there. */
  private prepareFetch(memory: Uint8Array, iar: number): boolean {
    memory.copyWithin(Size.Addresses, 0, Size.LongestInstruction);
    return this.storage.length === 0x10000 || iar + lengthOf(memory[iar]) <= this.storage.length;
  }
}

/** For an instruction that the CPU cannot complete by itself. */
function exitFor(operation: Op): Exit {
  switch (operation) {
    case Op.SNS:
    case Op.LIO:
    case Op.TIO:
    case Op.APL:
    case Op.SIO:
      return Exit.InputOutput;
    case Op.HPL:
      return Exit.Halt;
    default:
      return Exit.InvalidOperation;
  }
}
