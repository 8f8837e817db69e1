import { expect, test } from 'vitest';
import { cardOf } from '../../src/cards/card.js';
import { readDeck } from '../../src/cards/deck-file.js';
import { punchedCards } from '../../src/cards/deck.js';
import { parseHoles, punchCard } from '../../src/cards/punches.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { bytesOf } from '../support/bytes.js';
import { settle } from '../support/machines.js';
import { readShared, testWithShared } from '../support/shared.js';

function boot(name, cards) {
  const machine = new Ibm1130({ storageWords: 8192 });
  const reader = machine.readers.find((unit) => unit.name === name);
  reader.onHopperEmpty = () => reader.start();
  reader.load(cards);
  reader.start();
  machine.programLoad(reader);
  return settle(machine);
}

for (const name of ['1442', '2501']) {
  test(`program load from the ${name} spreads twelve rows over a word and starts at 0`, () => {
    const card = new Uint16Array(80);
    card.set(['12-11-9', '0-1', '3-4-9', '12-11-0-1-2-3-4-5-6-7-8-9'].map(parseHoles));
    const machine = boot(name, [card]);
    expect([...machine.storage.subarray(0, 5)]).toEqual([0xc001, 0x3000, 0x00e1, 0xf8ff, 0]);
    expect(machine.describe()).toBe('the 1130 is waiting (IAR 0002, ACC 00E1)');
  });

  const manualBootstrap = () => punchedCards(readDeck(readShared('data/rtpboot.cbn'), 'rtpboot.cbn'));
  const deckWithChecksum = (checksum) =>
    [`E3 10 00 03 C0 01 30 00 12 FF 00*62 ${checksum}`, 'C5 10 00 00*69 00 D5'].map((text) =>
      punchCard(cardOf(bytesOf(text))),
    );

  testWithShared(`the manual's bootstrap loads a program from the ${name}`, () => {
    const machine = boot(name, [...manualBootstrap(), ...deckWithChecksum('02 F8')]);
    expect([machine.state, machine.cpu.iar, machine.cpu.acc]).toEqual(['waiting', 0x1002, 0x12ff]);
    expect(machine.storage[0x28] > 1).toBe(name === '1442');
  });

  testWithShared(`the manual's bootstrap loops at 00AA on a bad checksum from the ${name}`, () => {
    const machine = boot(name, [...manualBootstrap(), ...deckWithChecksum('02 F9')]);
    expect([machine.state, machine.cpu.iar]).toEqual(['idling', 0xaa]);
  });
}

test('program load needs a ready reader', () => {
  const machine = new Ibm1130();
  machine.reader2501.load([new Uint16Array(80)]);
  expect(() => machine.programLoad(machine.reader2501)).toThrow('the 2501 is not ready for program load');
});
