import { hex } from '../../diagnostics/format.js';
import { haltCode } from './halts.js';
import { LEVEL_IARS, Mode, Op, operationOf } from './instructions.js';

/** In the order of `Op`, sixteen to a format. */
const MNEMONICS = [
  '. . . . ZAZ . AZ SZ MVX . ED ITC MVC CLC ALC SLC',
  'SNS LIO . . ST L A . TBN TBF SBN SBF MVI CLI . .',
  'BC TIO LA . . . . . . . . . . . . .',
  'HPL APL JC SIO . . . . . . . . . . . .',
].flatMap((row) => row.split(' '));

const LEVEL_NAMES = ['IAR0', 'IAR1', 'IAR2', 'IAR3', 'IAR4', 'P1IAR', 'P2IAR'];
const REGISTER_NAMES: Readonly<Partial<Record<number, string>>> = {
  0x01: 'XR1',
  0x02: 'XR2',
  0x04: 'PSR',
  0x08: 'ARR',
  0x10: 'IAR',
  ...Object.fromEntries(LEVEL_IARS.map((q, level) => [q, LEVEL_NAMES[level]])),
};

function constant(value: number, digits: number): string {
  return `X'${hex(value, digits)}'`;
}

function addressesOf(bytes: Uint8Array): string[] {
  let next = 2;
  const modes: Mode[] = [bytes[0] >> 6, (bytes[0] >> 4) & 3];
  return modes.flatMap((mode) => {
    if (mode === Mode.Absent) return [];
    return mode === Mode.Direct
      ? constant((bytes[next++] << 8) | bytes[next++], 4)
      : `(${bytes[next++]},${mode})`;
  });
}

function operandsOf(operation: Op, address: number, bytes: Uint8Array): (string | number)[] {
  const [, q, control] = bytes;
  const addresses = addressesOf(bytes);
  const device = [q >> 4, (q >> 3) & 1, q & 7];
  switch (operation) {
    case Op.ZAZ:
    case Op.AZ:
    case Op.SZ:
      return [...addresses, (q >> 4) + (q & 15) + 1, (q & 15) + 1];
    case Op.MVX:
      return [...addresses, q];
    case Op.ST:
    case Op.L:
    case Op.A:
    case Op.LA:
      return [REGISTER_NAMES[q] ?? constant(q, 2), ...addresses];
    case Op.SNS:
    case Op.LIO:
    case Op.TIO:
    case Op.APL:
      return [...device, ...addresses];
    case Op.SIO:
      return [...device, constant(control, 2)];
    case Op.JC:
      return [constant((address + 3 + control) & 0xffff, 4), constant(q, 2)];
    case Op.HPL:
      return [haltCode(q, control).replaceAll(' ', '*')];
    default:
      return [...addresses, addresses.length === 2 ? q + 1 : constant(q, 2)];
  }
}

/** One instruction, with its operands in the order of the macros of the HASP manual's section 4.23. */
export function disassemble(address: number, bytes: Uint8Array): string {
  const operation = operationOf(bytes[0]);
  const mnemonic = MNEMONICS[operation];
  if (mnemonic === '.') return `DC  ${constant(bytes[0], 2)}`;
  return `${mnemonic.padEnd(4)}${operandsOf(operation, address, bytes).join(',')}`;
}
