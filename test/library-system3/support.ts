import { expect } from 'vitest';
import { assemble } from '../../src/asm/assemble.js';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { rmtgen } from '../../src/gen/rmtgen.js';
import { buildSystem3Loader } from '../../src/gen/system3-loader.js';
import { openHaspSource } from '../../src/runtime/files/hasp-source.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { sys3cnvt } from '../../src/sys3cnvt/sys3cnvt.js';
import { messagesOf } from '../support/errors.js';

const libraries = openHaspSource(undefined, DEFAULT_CODE_PAGE);
export const library = libraries('system3');

export const assembleLines = (lines) => assemble({ name: 'test', lines }, { library, listing: false });

export const convert = (cards, options = {}) =>
  sys3cnvt(cards, { file: 'test', loader: (device) => buildSystem3Loader(device, library), ...options });

/** Runs RMTGEN for RTPSYS3 with these options. */
export function generate(options = {}, listing = false) {
  const cards = Object.entries(options).map(([name, value]) => `&${name}=${value}`);
  const lines = ['$.RMTSYS3,1', ...cards, '$.RMTEND'];
  return rmtgen({ name: 'options', lines }, { libraries, listing }).generations[0];
}

const programs = new Map();

export function programOf(options = {}) {
  const key = JSON.stringify(options);
  if (!programs.has(key)) {
    const { diagnostics, system3Program } = generate(options);
    expect(messagesOf(diagnostics)).toEqual([]);
    programs.set(key, system3Program);
  }
  return programs.get(key);
}

/** The storage that a refusal asks for grows evenly with the block size, so two refusals give the limit. */
export function largestBlock(options) {
  const [lower, upper] = [8000, 8001].map((MLBFSIZ) =>
    Number(/at least (\d+)/.exec(generate({ ...options, MLBFSIZ }).diagnostics[0].message)[1]),
  );
  return 8000 - Math.ceil((lower - (options.MACHSIZ ?? 8192)) / (upper - lower));
}

/** Loads `cards` from the unit that they fit, with an operator who presses START when the 1442 empties. */
export function boot(cards, machine = new System3({ storageBytes: 8192 })) {
  const unit = cards[0].length === 96 ? machine.primaryHopper : machine.readPunch1442;
  machine.readPunch1442.onHopperEmpty = () => machine.readPunch1442.start();
  unit.load(cards);
  unit.start();
  machine.programLoad(unit);
  return machine;
}
