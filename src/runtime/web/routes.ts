// What a view of the page offers to the server.
import { InputError } from '../../diagnostics/diagnostic.js';

/** A request that gets an HTTP status other than 400, which is what any InputError gets. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Reply {
  readonly body: Uint8Array | string | Iterable<Uint8Array | string>;
  readonly type?: string;
  /** Makes it a download. */
  readonly fileName?: string;
}

export class PageRequest {
  constructor(
    private readonly query: URLSearchParams,
    readonly body: Buffer,
  ) {}

  text(name: string): string {
    const value = this.query.get(name);
    if (value === null) throw new InputError(`the request has no ${name}`);
    return value;
  }

  number(name: string): number {
    const value = this.text(name);
    if (!/^\d{1,15}$/.test(value)) throw new InputError(`the request's ${name} is no whole number`);
    return Number(value);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const choice = choices.find((known) => known === this.text(name));
    if (choice === undefined)
      throw new InputError(`the request's ${name} is not one of ${choices.join(', ')}`);
    return choice;
  }

  /** The body, as one line for a keyboard. */
  line(): string {
    const line = this.body.toString().trim();
    if (line === '' || /[\r\n]/.test(line)) throw new InputError('a command is one line of text');
    return line;
  }
}

export interface Route {
  /** Only a POST changes anything. */
  readonly method: 'GET' | 'POST';
  readonly path: string;
  /** For a body that may be longer than a line. */
  readonly maxBytes?: number;
  handle(request: PageRequest): Reply | Promise<Reply>;
}

export function json(value: object): Reply {
  return { type: 'application/json', body: JSON.stringify(value) };
}
