import { type Diagnostic, type Location, Severity } from './diagnostic.js';

const MAX_CALLS_SHOWN = 8;

/** Replaces control characters, so that text from a card or a line cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '.');
}

/** Replaces the characters that no code page has. */
export function inLatin1(text: string): string {
  return text.replace(/[\u0100-\uffff]/g, '.');
}

/** The words of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** `1 card`, `2 cards`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatLocation({ file, line, column }: Location): string {
  const parts = [file];
  if (line !== undefined) parts.push(`card ${line}`);
  if (column !== undefined) parts.push(`column ${column}`);
  return parts.join(', ');
}

function severityName(severity: number): string {
  if (severity < Severity.warning) return 'note';
  return severity < Severity.error ? 'warning' : 'error';
}

/** The message, then the card with a caret under the spot, then the macro calls that led there. */
export function formatDiagnostic({ severity, id, message, location, calls = [] }: Diagnostic): string[] {
  const place = location ? `${formatLocation(location)}: ` : '';
  const lines = [`${place}${severityName(severity)}${id ? ` ${id}` : ''}: ${message}`];
  if (location?.text !== undefined) {
    lines.push(`    ${location.text.trimEnd()}`);
    if (location.column !== undefined) lines.push(`    ${'^'.padStart(location.column)}`);
  }
  const callLines = calls.map((call) => `    in ${call.macro}, called from ${formatLocation(call.location)}`);
  if (callLines.length > MAX_CALLS_SHOWN) {
    // The outermost call is the one in the user's own source, so it always stays.
    const hidden = callLines.length - MAX_CALLS_SHOWN + 1;
    callLines.splice(MAX_CALLS_SHOWN - 2, hidden, `    ... ${hidden} more calls`);
  }
  return [...lines, ...callLines].map(printable);
}
