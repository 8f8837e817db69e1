// Printer carriage control. A print line carries a 1403 channel command ("machine code"), the one form that
// can express what MULTI-LEAVING, NJE and ASA characters can.

export interface PrintLine {
  readonly control: number;
  /** EBCDIC; ignored when the control only moves the carriage. */
  readonly text: Uint8Array;
}

/** Spacing 0 lines leaves the carriage where it is, so that the next line overprints. */
export type CarriageMove =
  { readonly kind: 'space'; readonly lines: number } | { readonly kind: 'skip'; readonly channel: number };

export const MAX_SPACING = 3;

const PRINT = 0x01;
const MOVE_ONLY = 0x03;
const SKIP = 0x80;

function moveBits(move: CarriageMove): number {
  return move.kind === 'skip' ? SKIP | (move.channel << 3) : move.lines << 3;
}

export function printThen(move: CarriageMove): number {
  return moveBits(move) | PRINT;
}

export function moveOnly(move: CarriageMove): number {
  return moveBits(move) | MOVE_ONLY;
}

export function isMoveOnly(control: number): boolean {
  return (control & MOVE_ONLY) === MOVE_ONLY;
}

export function moveOf(control: number): CarriageMove {
  const amount = (control >> 3) & 15;
  return control & SKIP ? { kind: 'skip', channel: amount } : { kind: 'space', lines: amount & MAX_SPACING };
}

/** The move that an ASA character asks for before its line. An unknown one spaces once, as OS does. */
export function moveOfAsa(character: string): CarriageMove {
  const channel = '123456789ABC'.indexOf(character) + 1;
  if (character !== '' && channel > 0) return { kind: 'skip', channel };
  const lines = '+ 0-'.indexOf(character);
  return { kind: 'space', lines: character !== '' && lines >= 0 ? lines : 1 };
}
