import { join } from 'node:path';
import { expect } from 'vitest';
import { assemble } from '../../src/asm/assemble.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { punchCard } from '../../src/cards/punches.js';
import { punchBootstrap } from '../../src/letrip/bootstrap.js';
import { letrip } from '../../src/letrip/letrip.js';
import { openSourceLibrary } from '../../src/runtime/files/source-library.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { ROOT } from '../support/cli.js';
import { messagesOf } from '../support/errors.js';

export const library = openSourceLibrary(join(ROOT, 'library/1130'), DEFAULT_CODE_PAGE);

export const assembleLines = (lines) => assemble({ name: 'test', lines }, { library, listing: false });

/** Assembles a member with other values in its options' SET statements. */
export function assembleMember(name, options = {}) {
  const lines = [...library.member(name).lines];
  for (const [option, value] of Object.entries(options)) {
    lines[lines.findIndex((line) => line.startsWith(`&${option} `))] = `&${option} SETA ${value}`;
  }
  return assembleLines(lines);
}

export function loadProgram({ diagnostics, records }) {
  expect(messagesOf(diagnostics)).toEqual([]);
  const result = letrip(records, { file: 'test' });
  expect(messagesOf(result.diagnostics)).toEqual([]);
  return result.program;
}

const decks = new Map();

/** A member's load cards, as holes. */
export function deckOf(name, options = {}) {
  const key = JSON.stringify([name, options]);
  if (!decks.has(key)) decks.set(key, loadProgram(assembleMember(name, options)).cards.map(punchCard));
  return decks.get(key);
}

export const bootstrap = punchBootstrap(assembleMember('RTPBOOT').records);

export const textCard = (text) => punchCard(DEFAULT_CODE_PAGE.encode(text, 80));

export const readerNamed = (machine, name) => machine.readers.find((reader) => reader.name === name);

/** Loads `cards` with an operator who presses START whenever a hopper empties. */
export function boot(cards, { reader = '1442', ...options } = {}) {
  const machine = new Ibm1130({ storageWords: 8192, ...options });
  for (const unit of machine.readers) unit.onHopperEmpty = () => unit.start();
  const unit = readerNamed(machine, reader);
  unit.load(cards);
  unit.start();
  machine.programLoad(unit);
  return machine;
}
