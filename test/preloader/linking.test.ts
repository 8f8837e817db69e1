import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeObjectDeck } from '../../src/object/writer.js';
import { preload } from '../../src/preloader/preload.js';
import { link, load } from './support.js';

const sections = fc.record({
  isPrivate: fc.boolean(),
  data: fc.uint8Array({ minLength: 8, maxLength: 150, size: 'max' }),
  cut: fc.nat(),
  overlay: fc.uint8Array({ maxLength: 4 }),
  constants: fc.array(
    fc.record({
      at: fc.nat(),
      length: fc.integer({ min: 1, max: 4 }),
      negative: fc.boolean(),
      target: fc.nat(),
    }),
  ),
});

/** Each module refers to its own sections, to the entry of every module, and to a name that none defines. */
function moduleOf(shapes, number, all) {
  let address = 8 * number;
  const own = shapes.map(({ isPrivate, data }, index) => {
    const item = {
      type: isPrivate ? 'PC' : 'SD',
      esdid: index + 1,
      name: isPrivate ? '' : `S${number}${index}`,
    };
    address += 160;
    return { ...item, address, length: data.length };
  });
  const externals = [...all.map((_, other) => `E${other}`), 'ABSENT'].map((name, index) => ({
    type: 'ER',
    esdid: own.length + index + 1,
    name,
  }));
  const entry = { type: 'LD', name: `E${number}`, address: own.at(-1).address + 3, section: own.length };
  const text = shapes.flatMap(({ data, cut, overlay }, index) =>
    [
      [0, data.subarray(0, cut % data.length)],
      [cut % data.length, data.subarray(cut % data.length)],
      [2, overlay],
    ].map(([at, part]) => ({
      kind: 'TXT',
      section: index + 1,
      address: own[index].address + at,
      data: part,
    })),
  );
  const items = shapes.flatMap(({ data, constants }, index) =>
    // Constants start on multiples of 4: they may share an address, but none straddles another.
    constants.map(({ at, negative, target }) => ({
      target: 1 + (target % (own.length + externals.length)),
      section: index + 1,
      type: 'A',
      length: constants[(at % (data.length >> 2)) % constants.length].length,
      negative,
      address: own[index].address + 4 * (at % (data.length >> 2)),
    })),
  );
  return [
    { kind: 'ESD', items: [...own, entry, ...externals] },
    ...text,
    { kind: 'RLD', items },
    { kind: 'END' },
  ];
}

const programs = fc
  .array(fc.array(sections, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 5 })
  .map((shapes) => shapes.map(moduleOf));
const linked = (modules) =>
  link(Object.fromEntries(modules.map((records, index) => [`M${index}.TEXT`, records]))).records;

test('linking and then loading equals loading the modules one after another', () => {
  fc.assert(
    fc.property(programs, fc.nat(9000), (modules, doublewords) => {
      expect(load([linked(modules)], 8 * doublewords)).toBe(load(modules, 8 * doublewords));
    }),
  );
});

test('the output is valid input: linking in two steps loads the same', () => {
  fc.assert(
    fc.property(programs, (modules) => {
      const inSteps = linked([linked(modules.slice(0, 2)), ...modules.slice(2)]);
      expect(load([inSteps], 0x1000)).toBe(load(modules, 0x1000));
    }),
  );
});

test('a mutated deck ends in an output or an error that names its card', () => {
  fc.assert(
    fc.property(
      programs,
      fc.array(fc.tuple(fc.nat(), fc.nat(40), fc.nat(255)), { minLength: 1 }),
      (modules, changes) => {
        const cards = writeObjectDeck(modules[0]);
        for (const [card, column, byte] of changes) cards[card % cards.length][column] = byte;
        const findFile = () => ({ name: 'A.TEXT', cards });
        const { output, returnCode, diagnostics } = preload(
          { name: 'L', lines: ['A'] },
          { name: 'L', findFile },
        );
        expect(output === undefined).toBe(returnCode === 8);
        for (const { location } of diagnostics) expect(location.line).toBeGreaterThan(0);
      },
    ),
  );
});
