// DC and DS.
import type { Statement } from '../statement.js';
import type { Assembler, Task } from './assembler.js';
import { declareExternals, encodeConstant, type Target } from './constants.js';
import { boundaryOf, type Layout, layOut } from './layout.js';
import type { Section } from './section.js';
import { roundUp } from './sections.js';
import type { Definition } from './symbols.js';

/** Places a statement's operands from the section's counter on. Bit lengths are packed across operands. */
export function arrange(
  assembler: Assembler,
  statement: Statement,
  section: Section,
  use: 'DC' | 'DS',
  name?: Definition,
): Layout[] {
  const constants = statement.operand.asConstants();
  const layouts = new Array<Layout>(constants.length);
  let bit = section.counter * 8;
  for (let index = 0; index < constants.length; index++) {
    const constant = constants[index];
    if (!constant.isBitLength) bit = roundUp(bit, 8 * boundaryOf(constant));
    assembler.evaluator.standAt(section, Math.floor(bit / 8));
    const layout = (layouts[index] = layOut(
      assembler.evaluator,
      constant,
      use,
      index === 0 ? name : undefined,
    ));
    layout.firstBit = bit;
    bit += layout.duplication * layout.bits;
  }
  return layouts;
}

/** The offset after the last of the constants. */
export function endOf(layouts: readonly Layout[]): number {
  const { firstBit, duplication, bits } = layouts[layouts.length - 1];
  return Math.ceil((firstBit + duplication * bits) / 8);
}

/** One DC, between the passes. */
class PendingConstants implements Task, Target {
  base = 0;

  constructor(
    private readonly assembler: Assembler,
    readonly statement: Statement,
    readonly section: Section,
    private readonly layouts: readonly Layout[],
    private readonly length: number,
    private readonly fill: number,
  ) {}

  run(): void {
    const { assembler, layouts } = this;
    const start = layouts[0].firstBit / 8;
    this.base = assembler.reserve(this.statement, this.section, start, this.length, this.fill) - start;
    for (let index = 0; index < layouts.length; index++) encodeConstant(assembler, this, layouts[index]);
  }
}

export function assembleStorage(assembler: Assembler, statement: Statement, use: 'DC' | 'DS'): void {
  const section = assembler.openSection();
  const before = section.counter;
  let boundary = 1;
  let start: number;
  let name: Definition | undefined;
  try {
    boundary = boundaryOf(statement.operand.asConstants()[0]);
  } finally {
    start = assembler.locate(boundary);
    // The name is defined first: its own modifiers may use it, and after an error its users are not flagged too.
    if (statement.name !== '') name = assembler.defineName(statement, section.at(start), 1);
    assembler.place(statement, section, start);
  }
  const layouts = arrange(assembler, statement, section, use, name);
  const end = endOf(layouts);
  assembler.moveTo(end);
  if (use === 'DS') {
    if (statement.placement) statement.placement.reservedLength = end - start;
    return;
  }
  for (let index = 0; index < layouts.length && section.kind === 'control'; index++) {
    if (layouts[index].duplication > 0) declareExternals(assembler, layouts[index].constant);
  }
  assembler.tasks.push(
    new PendingConstants(assembler, statement, section, layouts, end - start, start - before),
  );
}
