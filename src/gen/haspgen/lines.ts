// The parameters LINEmm and RMTnn, which pack a line's or a remote's description into a string of digits.
import { twoDigits } from '../../diagnostics/format.js';

export interface LineDefinition {
  readonly number: number;
  /** Three hex digits, or `***`. */
  readonly address: string;
  readonly isTransparent: boolean;
  readonly isUsascii: boolean;
}

const TERMINAL_TYPES = ['2770', '2780', '360/20-2', '360/20-5', '360', '1130', 'System/3', '3780'] as const;
export type TerminalType = (typeof TERMINAL_TYPES)[number];

export interface RemoteDefinition {
  readonly number: number;
  /** The line that it is always on; undefined if it signs on. */
  readonly line?: number;
  /** The remote that gets its jobs' output; 0 is local. */
  readonly printRoute: number;
  readonly punchRoute: number;
  readonly priorityIncrement: number;
  readonly priorityLimit: number;
  readonly printerWidth: number;
  readonly terminal: TerminalType;
  /** A programmed workstation, as against a hardware terminal. */
  readonly isMultiLeaving: boolean;
  readonly isBlocked: boolean;
  readonly isTransparent: boolean;
  readonly hasConsole: boolean;
  /** The 2780's feature for seven records in a block. */
  readonly hasMultipleRecords: boolean;
  readonly hasHorizontalTabs: boolean;
  readonly hasSpaceCompression: boolean;
  /** Of a hardware terminal, in bytes. A workstation's is &MLBFSIZ. */
  readonly bufferSize?: number;
}

export const LINE_FORM = /^(\*{3}|[0-9A-F]{3})[0-5][0-7]$/;
export const REMOTE_FORM = /^(\*\*|(?!00)\d\d)\d{4}(0\d|1[0-5]){2}[0-6][0-7][0-4][0-9#@]$/;

const PRINTER_WIDTHS = [80, 100, 120, 132, 144, 150, 96];
const FEATURE_CHARACTERS = '0123456789#@';
/** The second bit means a console, multiple records or a larger buffer, by the type of terminal. */
const Feature = { transparency: 1, second: 2, horizontalTabs: 4, spaceCompression: 8 } as const;
const FEATURES_ALLOWED: Partial<Record<TerminalType, string>> = {
  '2770': FEATURE_CHARACTERS,
  '2780': '01234567',
  '3780': '014589',
};
const WORKSTATION_FEATURES = '0123';

export function standardRemote(number: number): string {
  return `**${twoDigits(number)}0000153131`;
}

export function decodeLine(number: number, value: string): LineDefinition {
  const code = Number(value[4]);
  return { number, address: value.slice(0, 3), isTransparent: (code & 1) !== 0, isUsascii: (code & 2) !== 0 };
}

/** The feature characters that the remote's type of terminal can have. */
export function featuresAllowed({ terminal }: RemoteDefinition): string {
  return FEATURES_ALLOWED[terminal] ?? WORKSTATION_FEATURES;
}

function bufferSizeOf(terminal: TerminalType, isBlocked: boolean, isExpanded: boolean): number | undefined {
  if (terminal === '2770') return isExpanded ? 512 : isBlocked ? 256 : 128;
  return terminal === '2780' ? 400 : terminal === '3780' ? 512 : undefined;
}

export function decodeRemote(number: number, value: string): RemoteDefinition {
  const pair = (index: number): number => Number(value.slice(2 * index, 2 * index + 2));
  const [width, type, format] = [...value.slice(10, 13)].map(Number);
  const terminal = TERMINAL_TYPES[type];
  const features = FEATURE_CHARACTERS.indexOf(value[13]);
  const has = (feature: number): boolean => (features & feature) !== 0;
  const isMultiLeaving = FEATURES_ALLOWED[terminal] === undefined;
  const isBlocked = format === 1 || format === 3;
  return {
    number,
    line: value.startsWith('**') ? undefined : pair(0),
    printRoute: pair(1),
    punchRoute: pair(2),
    priorityIncrement: pair(3),
    priorityLimit: pair(4),
    printerWidth: PRINTER_WIDTHS[width],
    terminal,
    isMultiLeaving,
    isBlocked,
    isTransparent: has(Feature.transparency),
    hasConsole: isMultiLeaving && has(Feature.second),
    hasMultipleRecords: terminal === '2780' && has(Feature.second),
    hasHorizontalTabs: has(Feature.horizontalTabs),
    hasSpaceCompression: has(Feature.spaceCompression),
    bufferSize: bufferSizeOf(terminal, isBlocked, has(Feature.second)),
  };
}
