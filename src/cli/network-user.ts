// What `send` and `receive` share.
import { userInfo } from 'node:os';
import { InvalidArgumentError } from 'commander';
import { InputError } from '../diagnostics/diagnostic.js';

const NAME_LENGTH = 8;

/** Makes a wrong operand a wrong call. */
export function argument<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(`(${error.message})`) : error;
    }
  };
}

export function networkName(text: string): string {
  return text
    .toUpperCase()
    .replace(/[^A-Z0-9@#$+-]/g, '_')
    .slice(0, NAME_LENGTH);
}

/** The name by which the network knows whoever runs the command. */
export function loginName(): string {
  try {
    return networkName(userInfo().username) || 'USER';
  } catch {
    return 'USER';
  }
}
