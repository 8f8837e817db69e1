// The kinds of value that a HASPGEN parameter can have.

interface Common {
  /** As the manual gives it. A number's default may be an expression over other parameters. */
  readonly standard: string;
}

export type Rule =
  | (Common & {
      readonly kind: 'number';
      readonly accepts: (value: number) => boolean;
      readonly allowed: string;
    })
  | (Common & {
      readonly kind: 'text';
      readonly accepts: (value: string) => boolean;
      readonly allowed: string;
    });

/** The assembler's largest self-defining term. */
const LARGEST = 0xff_ffff;

export function integer(standard: number | string, lowest: number = 0, highest: number = LARGEST): Rule {
  const allowed = `${lowest} to ${highest}`;
  return {
    kind: 'number',
    standard: String(standard),
    allowed,
    accepts: (value) => value >= lowest && value <= highest,
  };
}

export function zeroOrAtLeast(lowest: number): Rule {
  const accepts = (value: number): boolean => value === 0 || (value >= lowest && value <= LARGEST);
  return { kind: 'number', standard: '0', allowed: `0, or ${lowest} or more`, accepts };
}

export function oneOf(standard: number, ...values: number[]): Rule {
  return {
    kind: 'number',
    standard: String(standard),
    allowed: `one of ${values.join(', ')}`,
    accepts: (value) => values.includes(value),
  };
}

export function text(standard: string, form: RegExp, allowed: string): Rule {
  return { kind: 'text', standard, allowed, accepts: (value) => form.test(value) };
}

export function yesNo(standard: 'YES' | 'NO'): Rule {
  return text(standard, /^(YES|NO)$/, 'YES or NO');
}

export function unitAddress(standard: string): Rule {
  return text(standard, /^[0-9A-F]{3}$/, 'a unit address of three hex digits');
}

export function hexByte(standard: string): Rule {
  return text(standard, /^[0-9A-F]{1,2}$/, 'one or two hex digits');
}
