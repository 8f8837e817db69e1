// Nodal message records: a message or a command on its way to another node (RSCS manual, section 5,
// "Command/Message Header Formats").
import type { CodePage } from '../../../cards/codepage.js';
import { printable } from '../../../diagnostics/format.js';
import { type Address, joined, NjeError, readNumber, readText, writeFields } from './fields.js';

export interface Nmr {
  readonly isCommand: boolean;
  /** A command has no user at its destination. */
  readonly to: Address;
  readonly from: Address;
  readonly text: string;
}

const NMR = {
  flags: [0, 1],
  level: [1, 1],
  type: [2, 1],
  length: [3, 1],
  toNode: [4, 8],
  user: [13, 8],
  fromNode: [21, 8],
} as const;
const TEXT_OFFSET = 30;
const NAME_BYTES = 8;
/** The text field has 132 bytes, of which a sender's name may take eight. */
export const MAX_NMR_TEXT = 124;

const Flag = { command: 0x80, remote: 0x40, user: 0x20 } as const;
const Type = { formatted: 0x02, textOnly: 0x04, hasSender: 0x08 } as const;
const USUAL_LEVEL = 0x77;

const FORMATTED = { operation: [0, 1], job: [2, 2], node: [20, 8], remote: [28, 8] } as const;

/** JES2's global commands, as the RSCS commands that NJE Formats and Protocols, B.3.3.2, gives for them. */
function formattedCommand(body: Uint8Array): string {
  const file = readNumber(body, FORMATTED.job);
  const destination = `${readText(body, FORMATTED.node)} ${readText(body, FORMATTED.remote)}`.trim();
  const operation = readNumber(body, FORMATTED.operation);
  const commands = [
    `QUERY FILE ${file}`,
    `PURGE ${file}`,
    `CHANGE ${file} NOHOLD`,
    `CHANGE ${file} HOLD`,
    `TRANSFER ${file} TO ${destination}`,
  ];
  if (operation < 1 || operation > commands.length)
    throw new NjeError(`a formatted command has the unknown code ${operation}`);
  return commands[operation - 1];
}

export function decodeNmr(bytes: Uint8Array, codePage: CodePage): Nmr {
  const [toNode, fromNode] = [readText(bytes, NMR.toNode), readText(bytes, NMR.fromNode)];
  if (toNode === '' || fromNode === '') throw new NjeError('a message or command does not name its nodes');
  const [flags, type] = [readNumber(bytes, NMR.flags), readNumber(bytes, NMR.type)];
  const body = bytes.subarray(TEXT_OFFSET, TEXT_OFFSET + readNumber(bytes, NMR.length));
  // Otherwise the field names a console, which only its own system understands.
  const user = flags & (Flag.user | Flag.remote) ? readText(bytes, NMR.user) : '';
  const textOf = (part: Uint8Array): string => printable(codePage.decode(part)).trimEnd();
  if (flags & Flag.command) {
    const text = type & Type.formatted ? formattedCommand(body) : textOf(body);
    return { isCommand: true, to: { node: toNode, user: '' }, from: { node: fromNode, user }, text };
  }
  const start = type & Type.hasSender ? NAME_BYTES : 0;
  const from = { node: fromNode, user: readText(body, [0, start]) };
  return { isCommand: false, to: { node: toNode, user }, from, text: textOf(body.subarray(start)) };
}

/** Text past `MAX_NMR_TEXT` is cut off. */
export function encodeNmr({ isCommand, to, from, text }: Nmr, codePage: CodePage): Uint8Array {
  const sender = isCommand || from.user === '' ? '' : from.user.padEnd(NAME_BYTES);
  const body = codePage.encode(sender + text.slice(0, MAX_NMR_TEXT).replace(/[^\0-\xff]/g, '?'));
  const user = isCommand ? from.user : to.user;
  return writeFields(joined([new Uint8Array(TEXT_OFFSET), body]), NMR, {
    flags: (isCommand ? Flag.command : 0) | (user === '' ? 0 : Flag.user),
    level: USUAL_LEVEL,
    type: isCommand ? 0 : Type.textOnly | (sender === '' ? 0 : Type.hasSender),
    length: body.length,
    toNode: to.node,
    user,
    fromNode: from.node,
  });
}
