// The attributes of ordinary symbols for conditional assembly. XF takes them from the text of open code, before
// or after the reference, and never from generated statements.
import type { CodePage } from '../../cards/codepage.js';
import { asFlaw } from '../flaw.js';
import { SUPPLEMENTARY_INSTRUCTIONS } from '../instructions.js';
import type { DirectiveName } from '../operations.js';
import { isSymbol } from '../source/characters.js';
import { operandOf, splitOperands } from '../source/operands.js';
import type { SourceStatement } from '../source/source-statement.js';
import { type Constant, impliedLength, parseConstant } from '../syntax/constant.js';
import { Cursor, selfDefiningValue } from '../syntax/cursor.js';
import type { Expression } from '../syntax/expression.js';
import type { Attributes } from './attributes.js';
import type { Step } from './definition.js';
import type { Meaning, OperationTable } from './operation-table.js';

const UNKNOWN: Attributes = { type: 'U' };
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
const WITH_EXPLICIT_LENGTH: Partial<Record<Constant['type']['family'], string>> = {
  fixed: 'G',
  floating: 'K',
  address: 'R',
};

function plainNumber(modifier: Expression): number | undefined {
  return modifier.kind === 'number' ? modifier.value : undefined;
}

function attributesOfConstant(constant: Constant): Attributes {
  const { type, texts, isBitLength } = constant;
  const length = constant.length ? plainNumber(constant.length) : impliedLength(type, texts.at(0));
  const fraction = type.family === 'decimal' ? (texts.at(0)?.split('.').at(1)?.length ?? 0) : 0;
  const scale = constant.scale ? plainNumber(constant.scale) : fraction;
  if (length === undefined || scale === undefined) return UNKNOWN;
  return {
    type: (constant.length && WITH_EXPLICIT_LENGTH[type.family]) ?? type.letter,
    length: isBitLength ? Math.ceil(length / 8) : length,
    scale: type.family === 'string' || type.family === 'address' ? undefined : scale,
  };
}

export class LookAhead {
  private readonly known = new Map<string, Attributes | undefined>();
  private definitions: Map<string, SourceStatement> | undefined;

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
    const source = (this.definitions ??= this.findDefinitions()).get(symbol);
    if (!source) return undefined;
    const meaning = this.meaningOf(source);
    if (meaning?.kind === 'instruction') return { type: 'I', length: meaning.length };
    if (meaning?.kind !== 'directive') return source.operation.includes('&') ? UNKNOWN : { type: 'M' };
    if (meaning.name === 'DC' || meaning.name === 'DS') return this.ofStorage(operandOf(source));
    return meaning.name === 'EQU'
      ? this.ofEquate(operandOf(source))
      : (BY_DIRECTIVE[meaning.name] ?? UNKNOWN);
  }

  private meaningOf({ operation }: SourceStatement): Meaning | undefined {
    return this.operations.find(operation) ?? SUPPLEMENTARY_INSTRUCTIONS.get(operation);
  }

  private findDefinitions(): Map<string, SourceStatement> {
    const definitions = new Map<string, SourceStatement>();
    const define = (name: string, source: SourceStatement): void => {
      const earlier = definitions.get(name);
      // The name of a macro call need not be defined by it, so a later definition is the better one.
      if (!earlier || (this.meaningOf(earlier)?.kind ?? 'macro') === 'macro') definitions.set(name, source);
    };
    this.openCode.forEach(({ kind, source }) => {
      if (kind !== 'model') return;
      if (source.operation === 'EXTRN' || source.operation === 'WXTRN') {
        for (const name of operandOf(source).split(',')) define(name, source);
      } else if (source.name !== '' && isSymbol(source.name) && source.operation !== 'TITLE') {
        define(source.name, source);
      }
    });
    return definitions;
  }

  private ofStorage(operand: string): Attributes {
    // A variable symbol leaves the type known only if it is in the nominal value.
    const beforeValue = /^\d*[A-Z](?:L\.?\d+)?(?=['(].*&)/.exec(operand)?.[0];
    try {
      const constant = parseConstant(new Cursor(beforeValue ?? operand, this.codePage));
      const attributes = attributesOfConstant(constant);
      if (beforeValue === undefined) return /^[^,]*&/.test(operand) ? UNKNOWN : attributes;
      return constant.length || constant.type.length > 0 ? attributes : { type: attributes.type };
    } catch (error) {
      // The statement is flagged when it is assembled.
      asFlaw(error);
      return UNKNOWN;
    }
  }

  private ofEquate(operand: string): Attributes {
    const operands = splitOperands(operand);
    if (!Array.isArray(operands)) return UNKNOWN;
    const [length, type] = [1, 2].map((index) => selfDefiningValue(operands.at(index) ?? '', this.codePage));
    return { type: type === undefined ? 'U' : this.codePage.decode(Uint8Array.of(type)), length };
  }
}
