import { expect, test } from 'vitest';
import { EventClock } from '../../src/runtime/clock/event-clock.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { monitorLine } from '../../src/runtime/line/monitor.js';
import { serveLine } from '../../src/runtime/line/serve-line.js';
import { submitJobs } from '../../src/runtime/line/submission.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { signOnCard } from '../../src/runtime/line/workstation.js';
import { cardsOf, hexOf, textOf } from '../support/bytes.js';
import { faultyWire, seededRandom } from '../support/faulty-wire.js';
import { FakeHost } from './fake-host.js';

const SEEDS = Number(process.env.FAULT_SEEDS ?? 40);

/** A job of binary cards, full of line control characters, comes back printed and punched. */
function echoJob(faults) {
  const random = seededRandom(faults.seed);
  const bytes = [0x10, 0x70, 0x32, 0x32, 0x3d, 0xff, 0x26, 0x01, 0x02, 0x2d, 0xc1];
  const data = Array.from({ length: 40 }, () =>
    new Uint8Array(80).map(() => bytes[Math.floor(random() * 11)]),
  );
  const cards = [...cardsOf('//ECHO JOB'), ...data];
  const lines = Array.from({ length: 60 }, (_, index) => `LINE ${index} ${'ABCDEFG '.repeat(9)}.`);
  const clock = new EventClock();
  const host = new FakeHost();
  host.onFile = (file) => {
    host.messages.push('JOB    7 ON RM1.RD1 -- ECHO');
    clock.after(SECOND, () => host.release(7, 'ECHO', lines, file));
  };
  const [hostEnd, stationEnd] = wirePair(clock);
  const wire = faultyWire(hostEnd, faults);
  serveLine(wire, host, clock);
  const [events, monitored, outcomes] = [[], [], []];
  submitJobs(monitorLine(stationEnd, { event: (event) => monitored.push(event) }), clock, {
    framing: faults.framing,
    signOn: signOnCard(1),
    files: [cards],
    timeout: 120 * SECOND,
    hostName: 'host',
    event: (event) => events.push(event),
    finished: (failure) => outcomes.push(failure?.message ?? 'done'),
  });
  clock.advance(3600 * SECOND);

  expect(outcomes, `seed ${faults.seed}`).toEqual(['done']);
  expect(host.files.map((file) => file.map(hexOf))).toEqual([cards.map(hexOf)]);
  for (const seen of [events, monitored]) {
    const of = (kind) => seen.filter((event) => event.kind === kind);
    expect(of('read').map(({ card }) => hexOf(card))).toEqual(cards.map(hexOf));
    expect(
      of('print')
        .map(({ line }) => textOf(line.text))
        .slice(1, -1),
    ).toEqual(lines);
    expect(
      of('punch')
        .map(({ card }) => hexOf(card))
        .slice(1),
    ).toEqual(cards.map(hexOf));
    expect([of('message').length, of('end').length, of('signedOn').length]).toEqual([1, 3, 1]);
  }
  expect(host.history.slice(0, 2).sort()).toEqual(['print complete', 'punch complete']);
  expect(clock.nextDue).toBe(Infinity);
  return wire.faults;
}

function faultsOverSeeds(chances) {
  const total = { dropped: 0, repeated: 0, corrupted: 0 };
  for (let seed = 1; seed <= SEEDS; seed++) {
    for (const [kind, count] of Object.entries(echoJob({ seed, ...chances }))) total[kind] += count;
  }
  return total;
}

test('with CRC, dropped, repeated and corrupted frames lose and double nothing', () => {
  const total = faultsOverSeeds({ framing: 'crc', drop: 0.06, repeat: 0.06, corrupt: 0.06 });
  expect(Math.min(...Object.values(total))).toBeGreaterThan(100);
});

test('without CRC, dropped and repeated frames lose and double nothing', () => {
  const { dropped, repeated } = faultsOverSeeds({ framing: 'plain', drop: 0.1, repeat: 0.1 });
  expect(Math.min(dropped, repeated)).toBeGreaterThan(100);
});
