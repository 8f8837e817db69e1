import { InputError } from '../../diagnostics/diagnostic.js';
import type { Address } from '../line/nje/fields.js';

/** In place of a node in a route, and of a user or a link in an authorisation. */
export const ANY = '*';

function isName(text: string): boolean {
  return /^[A-Z0-9@#$]{1,8}$/.test(text);
}

export function checkedName(text: string, what: string): string {
  const name = text.toUpperCase();
  if (isName(name)) return name;
  throw new InputError(`${what} must be 1 to 8 letters, digits or @#$, not "${text}"`);
}

/** Other systems allow signs such as `-` in a user's name. */
export function checkedUser(text: string): string {
  if (/^[!-~]{1,8}$/.test(text)) return text.toUpperCase();
  throw new InputError(`a user's name must be 1 to 8 characters without blanks, not "${text}"`);
}

export function checkedClass(text: string): string {
  if (/^[A-Z0-9]$/i.test(text)) return text.toUpperCase();
  throw new InputError(`a class must be one letter or digit, not "${text}"`);
}

/** `USER@NODE`, or a node alone for the system there. */
export function parseUserAtNode(text: string): Address {
  const at = text.lastIndexOf('@');
  const user = at > 0 ? checkedUser(text.slice(0, at)) : '';
  return { node: checkedName(text.slice(at + 1), "a node's name"), user };
}

export function showUserAtNode({ node, user }: Address): string {
  return user === '' ? node : `${user}@${node}`;
}

/** As RSCS's messages show it: `ALPHA (ALICE)`. */
export function showAddress({ node, user }: Address): string {
  return `${node} (${user || 'SYSTEM'})`;
}

export function isSameAddress(first: Address, second: Address): boolean {
  return first.node === second.node && first.user === second.user;
}

/** A file's number, as in `0042`. */
export function spoolId(id: number): string {
  return String(id).padStart(4, '0');
}
