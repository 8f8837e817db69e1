// The preloader on ten times the input: more modules, and one large section, the manual's quadratic case.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HASPKIT, medians, scratchFolder, showRatio, timeProcess } from './support.js';

const folder = scratchFolder();
const run = (...args) => timeProcess([...HASPKIT, ...args], { cwd: folder });

/** Assembles `count` modules, each with `constants` address constants, and writes their load list. */
function prepare(list, count, constants) {
  const names = Array.from({ length: count }, (_, index) => `${list}${index}`);
  names.forEach((name, index) => {
    const next = names[(index + 1) % count];
    const lines = [`${name} CSECT`, ` DC V(${next})`, ` DC ${constants}AL3(${name})`, ' END'];
    writeFileSync(join(folder, `${name}.asm`), lines.join('\n'));
  });
  run('asm', ...names.map((name) => `${name}.asm`), '-o', './');
  writeFileSync(join(folder, `${list}.exec`), names.join('\n'));
  return () => run('preload', `${list}.exec`, '-o', 'out');
}

for (const [what, small, large] of [
  ['2,000 / 200 modules of 400 constants', prepare('A', 200, 400), prepare('B', 2000, 400)],
  ['2 modules of 400,000 / 40,000 constants', prepare('C', 2, 40_000), prepare('D', 2, 400_000)],
]) {
  const [start, short, long] = medians(5, () => run('preload', '--help'), small, large);
  showRatio(`${what}, start-up taken off`, long - start, short - start, 'ms', 'at most 12');
}
