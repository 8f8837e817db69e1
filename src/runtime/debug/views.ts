// The debugger's displays, as lines of text.
import type { CodePage } from '../../cards/codepage.js';
import { BYTES_PER_LINE, dumpOf } from '../../deck/decoded.js';
import { counted, hex } from '../../diagnostics/format.js';
import type { ProgramCard } from '../../object/symbol-file.js';
import type { Computer } from '../machine/machine.js';
import type { Breakpoint, Debugger, Watchpoint } from './debugger.js';
import { instructionAt } from './instruction-sets.js';
import type { PlacedCard, Storage } from './program.js';

const PLACE_WIDTH = 24;

export function registerLine({ registers }: Computer): string {
  return registers.map(({ name, value, digits }) => `${name} ${hex(value, digits)}`).join('  ');
}

function cardLine({ file, line, text }: ProgramCard): string {
  return `${`${file}:${line}`.padEnd(16)}  ${text}`.trimEnd();
}

export function instructionLine({ atlas, machine }: Debugger, address: number): string {
  return `${atlas.describe(address).padEnd(atlas.programs.length > 0 ? PLACE_WIDTH : 0)}  ${instructionAt(machine.storage, address).text}`;
}

/** The next instruction and its source card. */
export function whereLines(session: Debugger): string[] {
  const { atlas, controls, machine } = session;
  const card = atlas.cardAt(controls.iar);
  return [
    ...(machine.state === 'waiting' ? [machine.describe()] : []),
    instructionLine(session, controls.iar),
    ...(card ? [cardLine(card.program.cards[card.index])] : []),
  ];
}

export function stopLines(session: Debugger): string[] {
  return [...session.reasons, ...whereLines(session)];
}

export function disassemblyLines(session: Debugger, from: number, count: number): string[] {
  const { storage } = session.machine;
  const lines: string[] = [];
  for (let at = from; lines.length < count && at < storage.length; at += instructionAt(storage, at).length)
    lines.push(`${at === session.controls.iar ? '>' : ' '} ${instructionLine(session, at)}`);
  return lines;
}

/** About `count` cards, with this one a third of the way down. */
export function sourceLines({ program, index }: PlacedCard, count: number): string[] {
  const first = Math.max(0, index - Math.floor(count / 3));
  return program.cards.slice(first, first + count).map((card, at) => {
    const start = program.placed.find((placed) => placed.index === first + at)?.start;
    return `${first + at === index ? '>' : ' '} ${start === undefined ? '    ' : hex(start, 4)}  ${cardLine(card)}`;
  });
}

/** With the bytes as characters at the right. */
export function storageLines(values: Storage, address: number, codePage: CodePage): string[] {
  const bytes =
    values instanceof Uint8Array ? values : Uint8Array.from([...values].flatMap((word) => [word >> 8, word]));
  const text = codePage.decode(bytes).replace(/[^ -~¢¬]/g, '.');
  const lines = dumpOf(values, address);
  return lines.map(
    (line, row) =>
      `${line.padEnd(lines[0].length)}  *${text.slice(row * BYTES_PER_LINE, (row + 1) * BYTES_PER_LINE)}*`,
  );
}

export function pointLine({ atlas, machine }: Debugger, point: Breakpoint | Watchpoint): string {
  const { kind, number, place, hits } = point;
  const parts = [`${kind} ${number} at ${atlas.describe(place.value, place.card)}`];
  if (point.kind === 'watchpoint')
    parts.push(counted(point.seen.length, machine.storage instanceof Uint8Array ? 'byte' : 'word'));
  if (hits > 0) parts.push(counted(hits, 'stop'));
  if (point.kind === 'breakpoint' && point.misses > 0)
    parts.push(`passed ${counted(point.misses, 'time')} with other code there`);
  return parts.join(', ');
}
