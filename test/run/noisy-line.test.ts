import { expect, test } from 'vitest';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { faultyWire } from '../support/faulty-wire.js';
import { attended, copyJob, nodeOn, numberedCards, numberedLines, system3, workstation } from './support.js';

const MACHINES = {
  '1130': [Ibm1130, workstation()],
  'System/3': [System3, system3(1)],
};
const DATA = numberedCards(400);

test.each([
  ['1130', 1],
  ['1130', 2],
  ['1130', 3],
  ['System/3', 1],
  ['System/3', 2],
])("no card or print line of the %s's is lost or doubled on a line with faults (seed %i)", (name, seed) => {
  const [Machine, deck] = MACHINES[name];
  const machine = new Machine();
  let line;
  const spoil = (wire) => (line = faultyWire(wire, { seed, drop: 0.07, repeat: 0.07, corrupt: 0.07 }));
  const { operator, finish, printouts, decks } = attended(machine, deck, nodeOn(machine.clock)(spoil));
  operator.submit(copyJob('NOISE', 'AB', DATA));

  expect(finish()).toBe('done');
  expect(Math.min(...Object.values(line.faults))).toBeGreaterThan(3);
  expect(printouts.map(numberedLines)).toEqual([DATA.map((_, index) => `LINE ${index + 1}.`)]);
  // The first card is HASP's ID card.
  const punched = decks.map((cards) => cards.slice(1).map((card) => card.subarray(0, 80)));
  expect(punched.map((cards) => cards.slice(0, DATA.length))).toEqual([DATA]);
  expect(
    punched[0].slice(DATA.length).flatMap((card) => card.filter((byte) => byte !== 0x40).length || []),
  ).toEqual([]);
});
