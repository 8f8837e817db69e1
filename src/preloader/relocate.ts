// Moves the text to its place in the output section and relocates the constants in it.
import { type Diagnostic, InputError, type Location, Severity } from '../diagnostics/diagnostic.js';
import { hex } from '../diagnostics/format.js';
import type { RldItem, TxtRecord } from '../object/model.js';
import { type Binding, type BoundModule, PRIME_SECTION, type SymbolTable } from './symbols.js';

/**
 * All output text, with an index from each address to the byte that a loader would leave there. A constant
 * is found in one step, whichever cards it lies on, which is what keeps the preloader linear.
 */
class OutputText {
  readonly records: TxtRecord[] = [];
  private readonly pool: Uint8Array;
  /** Positions in the pool. Its first byte is unused, so that 0 means no text. */
  private readonly positions: Uint32Array;
  private used = 1;

  constructor(sectionLength: number, textBytes: number) {
    this.pool = new Uint8Array(1 + textBytes);
    this.positions = new Uint32Array(sectionLength);
  }

  add(address: number, bytes: Uint8Array): void {
    const data = this.pool.subarray(this.used, this.used + bytes.length);
    data.set(bytes);
    for (let index = 0; index < bytes.length; index++) this.positions[address + index] = this.used++;
    this.records.push({ kind: 'TXT', section: PRIME_SECTION, address, data });
  }

  read(address: number, length: number): number | undefined {
    let value = 0;
    for (let at = address; at < address + length; at++) {
      if (this.positions[at] === 0) return undefined;
      value = value * 256 + this.pool[this.positions[at]];
    }
    return value;
  }

  write(address: number, length: number, value: number): void {
    for (let index = length - 1, rest = value; index >= 0; index--, rest >>= 8) {
      this.pool[this.positions[address + index]] = rest;
    }
  }
}

function outputAddress(
  module: BoundModule,
  { section, address }: TxtRecord | RldItem,
  length: number,
  location: Location,
): number {
  const { offset, extent } = module.bindingOf(section, location);
  if (!extent) throw new InputError(`ESDID ${hex(section, 4)} is not a control section`, location);
  if (address < extent.start || address + length > extent.end) {
    const range = `${hex(extent.start, 6)} to ${hex(extent.end, 6)}`;
    throw new InputError(`the data at ${hex(address, 6)} lies outside its section, ${range}`, location);
  }
  return address + offset;
}

/** Only a plain address within its own section is known to be unsigned, and so known to overflow. */
function overflows(value: number, { length, negative }: RldItem, { offset, extent }: Binding): boolean {
  const isPlainAddress = extent ? value >= extent.start && value <= extent.end : value < 256 ** length / 2;
  return !negative && isPlainAddress && value + offset >= 256 ** length;
}

function relocateConstants(module: BoundModule, text: OutputText, diagnostics: Diagnostic[]): RldItem[] {
  const { relocations } = module.input;
  const addresses = relocations.map(({ item, location }) =>
    outputAddress(module, item, item.length, location),
  );
  const terms = new Map<number, number>();
  for (const address of addresses) terms.set(address, (terms.get(address) ?? 0) + 1);

  return relocations.map(({ item, location }, index) => {
    const { length, negative } = item;
    const address = addresses[index];
    const binding = item.type === 'CXD' ? { target: 0, offset: 0 } : module.bindingOf(item.target, location);
    if (binding.offset !== 0) {
      const value = text.read(address, length);
      const constant = `the address constant at ${hex(item.address, 6)}`;
      if (value === undefined) throw new InputError(`${constant} is on no TXT card`, location);
      if (terms.get(address) === 1 && overflows(value, item, binding)) {
        const message = `${constant} is too short for ${hex(value + binding.offset, 6)}; it keeps the low bytes`;
        diagnostics.push({ severity: Severity.warning, message, location });
      }
      text.write(address, length, negative ? value - binding.offset : value + binding.offset);
    }
    const type = binding.target === PRIME_SECTION ? 'A' : item.type;
    return { target: binding.target, section: PRIME_SECTION, type, length, negative, address };
  });
}

export function relocate(
  table: SymbolTable,
  diagnostics: Diagnostic[],
): { text: TxtRecord[]; relocations: RldItem[] } {
  let textBytes = 0;
  for (const { input } of table.modules) for (const { item } of input.text) textBytes += item.data.length;
  const text = new OutputText(table.length, textBytes);
  const relocations = table.modules.flatMap((module) => {
    for (const { item, location } of module.input.text) {
      text.add(outputAddress(module, item, item.data.length, location), item.data);
    }
    return relocateConstants(module, text, diagnostics);
  });
  return { text: text.records, relocations };
}
