// Lays the input sections out as one, matches external names, and makes the output's ESD.
import { type Diagnostic, InputError, type Location, Severity } from '../diagnostics/diagnostic.js';
import { formatLocation, hex } from '../diagnostics/format.js';
import type { EsdItem, SectionItem } from '../object/model.js';
import type { InputModule, Located } from './module.js';

/** The ESDID of the one output section. */
export const PRIME_SECTION = 1;

const DOUBLEWORD = 8;
const MAX_SECTION_LENGTH = 0xff_ffff;
const MAX_ESDID = 0x7fff;

/** Where an input ESDID ends up: under which output ESDID, and what must be added to addresses. */
export interface Binding {
  readonly target: number;
  readonly offset: number;
  /** For a control section, the addresses that it had in the input. */
  readonly extent?: { readonly start: number; readonly end: number };
}

/** A line of the map. */
export interface SymbolOutcome {
  readonly item: EsdItem;
  readonly address?: number;
  readonly length?: number;
  readonly note?: 'DUPLICATE' | 'UNRESOLVED';
}

export class BoundModule {
  readonly bindings = new Map<number, Binding>();
  readonly outcomes = new Map<EsdItem, SymbolOutcome>();

  constructor(readonly input: InputModule) {}

  bindingOf(esdid: number, location: Location): Binding {
    const binding = this.bindings.get(esdid);
    if (!binding) throw new InputError(`no ESD card defines ESDID ${hex(esdid, 4)}`, location);
    return binding;
  }

  bind(esdid: number, binding: Binding, location: Location): void {
    if (this.bindings.has(esdid)) throw new InputError(`ESDID ${hex(esdid, 4)} is defined twice`, location);
    this.bindings.set(esdid, binding);
  }
}

interface Definition {
  readonly item: EsdItem;
  readonly address: number;
  readonly length: number;
  readonly location: Location;
}

/** An output item that several input items add to. */
type Merged<Item> = { -readonly [Key in keyof Item]: Item[Key] };
type OpenItem = Merged<Exclude<EsdItem, { type: 'LD' }>>;

export class SymbolTable {
  readonly modules: readonly BoundModule[];
  /** Of the output section. */
  length = 0;
  /** The first section of the input, which gives the output its name. */
  prime?: SectionItem;
  private readonly definitions = new Map<string, Definition>();
  private readonly commonNames = new Set<string>();
  /** What only a later loader can settle: externals, common areas and pseudo registers. */
  private readonly open = new Map<string, OpenItem>();
  /** Each output item, under the input item that first gave rise to it. */
  private readonly output = new Map<EsdItem, EsdItem>();

  constructor(
    inputs: readonly InputModule[],
    private readonly diagnostics: Diagnostic[],
  ) {
    this.modules = inputs.map((input) => new BoundModule(input));
    // Every definition must be known before the first reference is resolved.
    for (const step of ['define', 'refer'] as const) {
      for (const module of this.modules)
        for (const symbol of module.input.symbols) this[step](module, symbol);
    }
  }

  /** The output section first, then the rest in input order. */
  outputItems(): EsdItem[] {
    const { type = 'PC', name = '' } = this.prime ?? {};
    const rest = this.modules.flatMap(({ input }) =>
      input.symbols.flatMap(({ item }) => this.output.get(item) ?? []),
    );
    return [{ type, esdid: PRIME_SECTION, name, address: 0, length: this.length }, ...rest];
  }

  private define(module: BoundModule, { item, location }: Located<EsdItem>): void {
    if (item.type === 'SD' || item.type === 'PC') {
      const length = item.length || (module.input.end.item.sectionLength ?? 0);
      const address = Math.ceil(this.length / DOUBLEWORD) * DOUBLEWORD;
      this.length = address + length;
      if (this.length > MAX_SECTION_LENGTH)
        throw new InputError('the sections add up to more than 16 MB', location);
      this.prime ??= item;
      const extent = { start: item.address, end: item.address + length };
      module.bind(item.esdid, { target: PRIME_SECTION, offset: address - item.address, extent }, location);
      const note = item.type === 'SD' ? this.enter({ item, address, length, location }) : undefined;
      module.outcomes.set(item, { item, address, length, note });
    } else if (item.type === 'CM') {
      this.commonNames.add(item.name);
    } else if (item.type === 'LD') {
      const section = module.bindings.get(item.section);
      if (!section) throw new InputError(`the entry ${item.name} is in no control section`, location);
      const address = item.address + section.offset;
      module.outcomes.set(item, { item, address, note: this.enter({ item, address, length: 0, location }) });
    }
  }

  /** The first definition of a name stands. */
  private enter(definition: Definition): SymbolOutcome['note'] {
    const { item, address, location } = definition;
    const first = this.definitions.get(item.name);
    if (first) {
      const message = `${item.name} is defined again; references go to the one in ${formatLocation(first.location)}`;
      this.diagnostics.push({ severity: Severity.warning, message, location });
      return 'DUPLICATE';
    }
    this.definitions.set(item.name, definition);
    if (item !== this.prime)
      this.output.set(item, { type: 'LD', name: item.name, address, section: PRIME_SECTION });
    return undefined;
  }

  private refer(module: BoundModule, { item, location }: Located<EsdItem>): void {
    if (item.type === 'LD' || item.type === 'SD' || item.type === 'PC') return;
    const origin = 'address' in item ? item.address : 0;
    const length = 'length' in item ? item.length : undefined;
    // As under OS, a common area that has the name of a section is that section.
    const definition = item.type === 'PR' ? undefined : this.definitions.get(item.name);
    if (definition) {
      module.bind(item.esdid, { target: PRIME_SECTION, offset: definition.address - origin }, location);
      module.outcomes.set(item, { item, address: definition.address, length });
      if (length !== undefined && length > definition.length) {
        const message = `the common area ${item.name} is longer than its namesake in ${formatLocation(definition.location)}`;
        this.diagnostics.push({ severity: Severity.warning, message, location });
      }
      return;
    }
    const merged = this.leaveOpen(item, location);
    module.bind(item.esdid, { target: merged.esdid, offset: -origin }, location);
    const isUnresolved = length === undefined && !this.commonNames.has(item.name);
    module.outcomes.set(item, { item, length, note: isUnresolved ? 'UNRESOLVED' : undefined });
    if (isUnresolved && item.type === 'ER') {
      this.diagnostics.push({ severity: Severity.warning, message: `${item.name} is unresolved`, location });
    }
  }

  private leaveOpen(item: OpenItem, location: Location): OpenItem {
    // Pseudo registers have a name space of their own.
    const key = item.type === 'PR' ? ` ${item.name}` : item.name;
    let merged = this.open.get(key);
    if (!merged) {
      const { name } = item;
      const esdid = PRIME_SECTION + 1 + this.open.size;
      if (esdid > MAX_ESDID)
        throw new InputError(`more than ${MAX_ESDID} names are left unresolved`, location);
      const isCommon = item.type !== 'PR' && this.commonNames.has(name);
      merged = isCommon ? { type: 'CM', esdid, name, address: 0, length: 0 } : { ...item, esdid };
      this.open.set(key, merged);
      this.output.set(item, merged);
    }
    if (merged.type === 'WX' && item.type === 'ER') merged.type = 'ER';
    if ('length' in merged && 'length' in item) merged.length = Math.max(merged.length, item.length);
    if (merged.type === 'PR' && item.type === 'PR')
      merged.alignment = Math.max(merged.alignment, item.alignment);
    return merged;
  }
}
