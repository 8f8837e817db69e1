// The value of every parameter: the user's where a card gives one, else the default.
import { InputError, type Location } from '../../diagnostics/diagnostic.js';
import { twoDigits } from '../../diagnostics/format.js';
import { decodeLine, decodeRemote, type LineDefinition, type RemoteDefinition } from './lines.js';
import { ALIASES, PARAMETERS } from './table.js';

export interface GivenValue {
  readonly text: string;
  readonly location: Location;
}

const TERM = /^(?:(\d{1,8})|X'([0-9A-F]{1,6})'|([&$][A-Z0-9]+(?:\(\d+\))?))$/;

export class HaspParameters {
  private readonly numbers = new Map<string, number>();
  private readonly beingEvaluated = new Set<string>();

  constructor(readonly given: ReadonlyMap<string, GivenValue> = new Map()) {}

  /** As written. `name` is spelt as in the manual: `&CLS(1)`, `$LINECT`, `RMT01`, `$$A`. */
  text(name: string): string {
    return this.given.get(name)?.text ?? PARAMETERS[name].standard;
  }

  isYes(name: string): boolean {
    return this.text(name) === 'YES';
  }

  number(name: string): number {
    let value = this.numbers.get(name);
    if (value === undefined) this.numbers.set(name, (value = this.evaluate(name)));
    return value;
  }

  /** Lines 1 to &NUMLNES. */
  get lines(): LineDefinition[] {
    return this.upTo('&NUMLNES').map((number) => decodeLine(number, this.text(`LINE${twoDigits(number)}`)));
  }

  /** Remotes 1 to &NUMRJE. */
  get remotes(): RemoteDefinition[] {
    return this.upTo('&NUMRJE').map((number) => decodeRemote(number, this.text(`RMT${twoDigits(number)}`)));
  }

  /** 1, 2 and so on to the value of the parameter. */
  upTo(name: string): number[] {
    return Array.from({ length: this.number(name) }, (_, index) => index + 1);
  }

  /** A sum of products of numbers and other parameters, as in `X'FFFFFF'/60` or `10*&NUMRJE`. */
  private evaluate(name: string): number {
    const fail = (cause: string): never => {
      throw new InputError(`${name} is "${this.text(name)}": ${cause}`, this.given.get(name)?.location);
    };
    const term = (text: string): number => {
      const [, decimal, hex, reference] = TERM.exec(text) ?? fail(`it must be ${PARAMETERS[name].allowed}`);
      if (!reference) return decimal ? Number(decimal) : parseInt(hex, 16);
      const other = ALIASES[reference] ?? reference;
      return PARAMETERS[other]?.kind === 'number'
        ? this.number(other)
        : fail(`${other} is no numeric parameter`);
    };
    const product = (text: string): number =>
      `*${text}`.split(/(?=[*/])/).reduce((value, factor) => {
        const operand = term(factor.slice(1));
        // As in the assembler, division by zero gives zero.
        return factor.startsWith('*') ? value * operand : operand && Math.trunc(value / operand);
      }, 1);

    if (this.beingEvaluated.has(name)) fail('its value depends on itself');
    this.beingEvaluated.add(name);
    try {
      const addends = `+${this.text(name)}`.split(/(?=[+-])/);
      return addends.reduce(
        (sum, addend) => sum + (addend.startsWith('-') ? -1 : 1) * product(addend.slice(1)),
        0,
      );
    } finally {
      this.beingEvaluated.delete(name);
    }
  }
}
