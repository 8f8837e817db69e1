// Turns the byte addresses in a module's address constants into 1130 word addresses.
import { hex } from '../diagnostics/format.js';
import { readNumber, writeNumber } from '../object/layout.js';
import type { EsdItem, ObjectRecord, RldItem } from '../object/model.js';
import type { ByteImage } from './image.js';

export type ReportError = (card: number, message: string) => void;

/** What each ESDID of one module adds to an address that is relative to it. */
export class ModuleSymbols {
  private readonly items = new Map<number, { item: EsdItem; card: number }>();
  private readonly addresses = new Map<string, number>();
  private readonly reported = new Set<number | string>();

  constructor(
    records: readonly ObjectRecord[],
    private readonly report: ReportError,
  ) {
    records.forEach((record, index) => {
      for (const item of record.kind === 'ESD' ? record.items : []) {
        if (item.type !== 'LD') this.items.set(item.esdid, { item, card: index + 1 });
        if (item.type === 'LD' || item.type === 'SD') this.addresses.set(item.name, item.address);
      }
    });
  }

  /** Gives undefined, after one report for each symbol, when only the preloader could tell. */
  offsetOf(esdid: number, usedOnCard: number): number | undefined {
    const entry = this.items.get(esdid);
    if (!entry) return this.reportOnce(esdid, usedOnCard, `no ESD card defines ESDID ${hex(esdid, 4)}`);
    const { item, card } = entry;
    switch (item.type) {
      case 'SD':
      case 'PC':
        return 0;
      case 'WX':
        return this.addresses.get(item.name) ?? 0;
      case 'ER':
        return this.addressOf(item.name, card);
      default:
        return this.reportOnce(
          esdid,
          card,
          `${item.name || 'blank common'} has no storage; run preload first`,
        );
    }
  }

  addressOf(name: string, card: number): number | undefined {
    const message = `the external symbol ${name} is unresolved; link its module in with preload`;
    return this.addresses.get(name) ?? this.reportOnce(name, card, message);
  }

  private reportOnce(symbol: number | string, card: number, message: string): undefined {
    if (!this.reported.has(symbol)) this.report(card, message);
    this.reported.add(symbol);
    return undefined;
  }
}

interface Constant {
  readonly card: number;
  readonly terms: RldItem[];
}

/** A constant has an RLD item for each relocatable term, but must be halved only once. */
function constantsOf(records: readonly ObjectRecord[]): Map<number, Constant> {
  const constants = new Map<number, Constant>();
  records.forEach((record, index) => {
    for (const item of record.kind === 'RLD' ? record.items : []) {
      const constant = constants.get(item.address) ?? { card: index + 1, terms: [] };
      constant.terms.push(item);
      constants.set(item.address, constant);
    }
  });
  return constants;
}

function flawOf(address: number, terms: readonly RldItem[], image: ByteImage): string | undefined {
  const wrongLength = terms.find(({ length }) => length !== 2)?.length;
  if (wrongLength) return `has a length of ${wrongLength}, but an 1130 address takes 2 bytes`;
  if (address % 2 !== 0) return 'is at an odd address, across two words';
  return image.holds(address) && image.holds(address + 1) ? undefined : 'is on no TXT card';
}

export function halveConstants(
  records: readonly ObjectRecord[],
  image: ByteImage,
  symbols: ModuleSymbols,
  report: ReportError,
): void {
  for (const [address, { card, terms }] of constantsOf(records)) {
    const fail = (flaw: string): void => report(card, `the address constant at ${hex(address, 6)} ${flaw}`);
    const flaw = flawOf(address, terms, image);
    if (flaw) {
      fail(flaw);
      continue;
    }
    let value = readNumber(image.bytes, address, 2);
    let netTerms = 0;
    for (const { target, negative } of terms) {
      const sign = negative ? -1 : 1;
      value = (value + sign * (symbols.offsetOf(target, card) ?? 0)) & 0xffff;
      netTerms += sign;
    }
    if (value % 2 !== 0) fail(`holds the odd address ${hex(value, 4)}, which is no 1130 word`);
    // An address is unsigned; a difference or a negated address keeps its sign.
    writeNumber(image.bytes, address, 2, netTerms > 0 ? value >> 1 : (value << 16) >> 17);
  }
}
