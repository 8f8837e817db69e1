import { expect, test } from 'vitest';
import { DEFAULT_CODE_PAGE } from '../../src/cards/codepage.js';
import { MILLISECOND, SECOND } from '../../src/runtime/clock/scheduler.js';
import { openPrivateNode } from '../../src/runtime/hasp/private-node.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { serveLine } from '../../src/runtime/line/serve-line.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { RemoteOperator } from '../../src/runtime/operator/remote-operator.js';
import { faultyWire } from '../support/faulty-wire.js';
import { copyJob, numberedCards, numberedLines, workstation } from './support.js';

const DECK = workstation();
const DATA = numberedCards(400);

test.each([1, 2, 3])('no card or print line is lost or doubled on a line with faults (seed %i)', (seed) => {
  const machine = new Ibm1130();
  const [hostEnd, workstationEnd] = wirePair(machine.clock);
  const line = faultyWire(hostEnd, { seed, drop: 0.07, repeat: 0.07, corrupt: 0.07 });
  const node = openPrivateNode({ codePage: DEFAULT_CODE_PAGE, now: () => new Date(0), log: () => {} });
  serveLine(line, node, machine.clock);

  const [printouts, decks] = [[], []];
  const operator = new RemoteOperator(machine, {
    patience: 120 * SECOND,
    onTyped: () => {},
    onPrintout: (text) => printouts.push(text),
    onDeck: (cards) => decks.push(cards),
  });
  operator.submit(copyJob('NOISE', 'AB', DATA));
  operator.connect(workstationEnd);
  operator.boot(DECK);
  let verdict;
  while ((verdict = operator.attend()).kind === 'working') machine.run(100 * MILLISECOND);

  expect(verdict).toEqual({ kind: 'done' });
  expect(Math.min(...Object.values(line.faults))).toBeGreaterThan(3);
  expect(printouts.map(numberedLines)).toEqual([DATA.map((_, index) => `LINE ${index + 1}.`)]);
  // The first card is HASP's ID card.
  expect(decks.map((cards) => cards.slice(1, 1 + DATA.length))).toEqual([DATA]);
  expect(
    decks[0]
      .slice(1 + DATA.length)
      .flatMap((card) => [...card])
      .filter((byte) => byte !== 0x40),
  ).toEqual([]);
});
