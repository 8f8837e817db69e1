import type { CodePage } from '../../cards/codepage.js';
import { parseConstants } from './constant.js';
import { Cursor } from './cursor.js';
import { parseExpressionList, parseInstructionOperands } from './expression.js';

const MAX_ENTRIES = 20_000;

function cached<Parsed>(parse: (cursor: Cursor) => Parsed, codePage: CodePage): (field: string) => Parsed {
  const known = new Map<string, Parsed>();
  return (field) => {
    let parsed = known.get(field);
    if (parsed === undefined) {
      if (known.size >= MAX_ENTRIES) known.clear();
      parsed = parse(new Cursor(field, codePage));
      known.set(field, parsed);
    }
    return parsed;
  };
}

/** Parses each distinct operand field once. The trees hold names, not values, so assemblies can share them. */
export class OperandCache {
  readonly instruction;
  readonly constants;
  readonly expressions;

  constructor(codePage: CodePage) {
    this.instruction = cached(parseInstructionOperands, codePage);
    this.constants = cached(parseConstants, codePage);
    this.expressions = cached(parseExpressionList, codePage);
  }
}
