// COND: a step is bypassed if any of its tests is true of an earlier step's return code.
import { itemsOf, textOf } from './grammar.js';
import type { Parameters } from './parameters.js';

const MAX_CODE = 4095;

const COMPARISONS = {
  GT: (code: number, returned: number) => code > returned,
  GE: (code: number, returned: number) => code >= returned,
  EQ: (code: number, returned: number) => code === returned,
  NE: (code: number, returned: number) => code !== returned,
  LT: (code: number, returned: number) => code < returned,
  LE: (code: number, returned: number) => code <= returned,
} as const;

interface Test {
  readonly code: number;
  readonly comparison: keyof typeof COMPARISONS;
  /** Without a name, every earlier step is tested. */
  readonly step?: string;
}

export interface Condition {
  readonly tests: readonly Test[];
  /** Whether the step runs after an abend as well, or only then. */
  readonly afterAbend?: 'EVEN' | 'ONLY';
}

export interface ReturnCode {
  readonly step: string;
  readonly code: number;
}

/** `A` names the step `A` and the steps `A.B` of the procedure that it calls. */
export function namesStep(reference: string, step: string): boolean {
  return step === reference || step.startsWith(`${reference}.`);
}

/** `findStep` gives the full name of the earlier step that a reference names. */
export function readCondition(
  parameters: Parameters,
  keyword: string,
  findStep: (reference: string) => string | undefined,
): Condition {
  const value = parameters.value(keyword);
  const items = itemsOf(value);
  const isSingleTest = value && items.length > 1 && /^\d+$/.test(textOf(items[0]));
  const tests: Test[] = [];
  let afterAbend: Condition['afterAbend'];
  for (const item of isSingleTest ? [value] : items) {
    const text = textOf(item);
    const test = /^\((\d+),(GT|GE|EQ|NE|LT|LE)(?:,([^,]+))?\)$/.exec(text);
    if (text === 'EVEN' || text === 'ONLY') afterAbend = text;
    else if (!test || Number(test[1]) > MAX_CODE) throw parameters.invalid(keyword);
    else if (test[3] !== undefined && findStep(test[3]) === undefined) {
      throw parameters.error(`COND NAMES ${test[3]}, WHICH IS NO EARLIER STEP`, keyword);
    } else
      tests.push({
        code: Number(test[1]),
        comparison: test[2] as Test['comparison'],
        step: test[3] && findStep(test[3]),
      });
  }
  return { tests, afterAbend };
}

export function isBypassed({ tests }: Condition, returned: readonly ReturnCode[]): boolean {
  return tests.some(({ code, comparison, step }) =>
    returned.some(
      (result) =>
        (step === undefined || namesStep(step, result.step)) && COMPARISONS[comparison](code, result.code),
    ),
  );
}
