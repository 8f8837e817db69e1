import type { CodePage } from '../../cards/codepage.js';
import { type Constant, parseConstants } from './constant.js';
import { Cursor } from './cursor.js';
import { type ExpressionList, type Operand, parseExpressionList } from './expression.js';
import { parseInstructionOperands } from './instruction.js';

const MAX_CACHED = 20_000;

/** An operand field, parsed at most once. The trees hold names, not values, so assemblies can share them. */
export class OperandField {
  private instruction: readonly Operand[] | undefined = undefined;
  private constants: readonly Constant[] | undefined = undefined;
  private expressions: ExpressionList | undefined = undefined;

  constructor(
    readonly text: string,
    private readonly codePage: CodePage,
  ) {}

  asInstruction(): readonly Operand[] {
    return (this.instruction ??= parseInstructionOperands(new Cursor(this.text, this.codePage)));
  }

  asConstants(): readonly Constant[] {
    return (this.constants ??= parseConstants(new Cursor(this.text, this.codePage)));
  }

  asExpressions(): ExpressionList {
    return (this.expressions ??= parseExpressionList(new Cursor(this.text, this.codePage)));
  }
}

/** For generated operands, which repeat. A written one is kept with its statement. */
export class OperandCache {
  private readonly fields = new Map<string, OperandField>();

  constructor(private readonly codePage: CodePage) {}

  fieldOf(text: string): OperandField {
    let field = this.fields.get(text);
    if (!field) {
      if (this.fields.size >= MAX_CACHED) this.fields.clear();
      this.fields.set(text, (field = new OperandField(text, this.codePage)));
    }
    return field;
  }
}
