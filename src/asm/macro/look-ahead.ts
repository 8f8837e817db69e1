// The attributes of ordinary symbols for conditional assembly. XF takes them from the text of open code, before
// or after the reference, and never from generated statements.
import type { CodePage } from '../../cards/codepage.js';
import { SUPPLEMENTARY_INSTRUCTIONS } from '../instructions.js';
import type { DirectiveName } from '../operations.js';
import { isSymbol } from '../source/characters.js';
import { operandOf, splitOperands } from '../source/operands.js';
import type { SourceStatement } from '../source/source-statement.js';
import { selfDefiningValue } from '../syntax/cursor.js';
import { type Attributes, UNKNOWN } from './attributes.js';
import type { Step } from './definition.js';
import type { Meaning, OperationTable } from './operation-table.js';
import { storageAttributes } from './storage-attributes.js';

const RESUMING: ReadonlySet<string> = new Set(['CSECT', 'DSECT', 'COM']);
const SECTION: Attributes = { type: 'J', length: 1 };
const BY_DIRECTIVE: Partial<Record<DirectiveName, Attributes>> = {
  CCW: { type: 'W', length: 8 },
  CNOP: { type: 'I', length: 1 },
  CXD: { type: 'A', length: 4 },
  COM: SECTION,
  CSECT: SECTION,
  DSECT: SECTION,
  DXD: SECTION,
  START: SECTION,
  EXTRN: { type: 'T', length: 1 },
  WXTRN: { type: '$', length: 1 },
};

export class LookAhead {
  private readonly known = new Map<string, Attributes | undefined>();
  private definitions: Map<string, SourceStatement | undefined> | undefined;

  constructor(
    private readonly openCode: readonly Step[],
    private readonly operations: OperationTable,
    private readonly codePage: CodePage,
  ) {}

  attributesOf(symbol: string): Attributes | undefined {
    const known = this.known.get(symbol);
    if (known) return known;
    const attributes = this.workOut(symbol);
    this.known.set(symbol, attributes);
    return attributes;
  }

  private workOut(symbol: string): Attributes | undefined {
    const definitions = (this.definitions ??= this.findDefinitions());
    const source = definitions.get(symbol);
    if (!source) return definitions.has(symbol) ? UNKNOWN : undefined;
    const meaning = this.meaningOf(source);
    if (meaning?.kind === 'instruction') return { type: 'I', length: meaning.length };
    if (meaning?.kind !== 'directive') return source.operation.includes('&') ? UNKNOWN : { type: 'M' };
    if (meaning.name === 'DC' || meaning.name === 'DS') return storageAttributes(operandOf(source));
    return meaning.name === 'EQU'
      ? this.ofEquate(operandOf(source))
      : (BY_DIRECTIVE[meaning.name] ?? UNKNOWN);
  }

  private meaningOf({ operation }: SourceStatement): Meaning | undefined {
    return this.operations.find(operation) ?? SUPPLEMENTARY_INSTRUCTIONS.get(operation);
  }

  /** A name that is defined twice has no definition to go by. */
  private findDefinitions(): Map<string, SourceStatement | undefined> {
    const definitions = new Map<string, SourceStatement | undefined>();
    const define = (name: string, source: SourceStatement): void => {
      if (!definitions.has(name)) definitions.set(name, source);
      else if (!this.mayRepeat(source, definitions.get(name))) definitions.set(name, undefined);
    };
    this.openCode.forEach(({ kind, source }) => {
      if (kind !== 'model') return;
      if (source.operation === 'EXTRN' || source.operation === 'WXTRN') {
        for (const name of operandOf(source).split(',')) define(name, source);
      } else if (source.name !== '' && isSymbol(source.name)) {
        define(source.name, source);
      }
    });
    return definitions;
  }

  /** A section is resumed under its name, and a macro need not define the name of its call. */
  private mayRepeat(source: SourceStatement, earlier: SourceStatement | undefined): boolean {
    const isCall = (statement: SourceStatement): boolean =>
      (this.meaningOf(statement)?.kind ?? 'macro') === 'macro';
    return RESUMING.has(source.operation) || (earlier !== undefined && isCall(earlier) && isCall(source));
  }

  private ofEquate(operand: string): Attributes {
    const operands = splitOperands(operand);
    if (!Array.isArray(operands)) return UNKNOWN;
    const [length, type] = [1, 2].map((index) => selfDefiningValue(operands.at(index) ?? '', this.codePage));
    return { type: type === undefined ? 'U' : this.codePage.decode(Uint8Array.of(type)), length };
  }
}
