import { expect, test } from 'vitest';
import { EventClock } from '../../../src/runtime/clock/event-clock.js';
import { SECOND } from '../../../src/runtime/clock/scheduler.js';
import { serveLine } from '../../../src/runtime/line/serve-line.js';
import { Transceiver } from '../../../src/runtime/line/transceiver.js';
import { wirePair } from '../../../src/runtime/line/wire.js';
import { cardsOf, hexOf, textOf } from '../../support/bytes.js';
import { seededRandom } from '../../support/faulty-wire.js';
import { FakeHost, lineOf } from '../fake-host.js';
import { traitsOf } from './scripted-terminal.js';

const SEEDS = Number(process.env.FAULT_SEEDS ?? 40);
const ACKS = ['ack', 'ack1'];

/** A 2780 that sends its hopper and takes output, now and then with TTD, WACK or RVI. */
class Terminal {
  mode = 'control';
  hopper = [];
  records = [];
  count = 0;

  constructor(wire, clock, framing, random) {
    const listener = {
      heard: (frame) => this.reply || this[this.mode](frame),
      caughtUp: () => this.answer(),
      missed: (damage, wasInText) => this.miss(damage, wasInText),
      noise() {},
      closed: () => this.line.close(),
    };
    this.chance = (odds) => random() < odds;
    this.line = new Transceiver(wire, clock, 'workstation', listener, { framing }, 'terminal');
    this.line.start();
  }

  load(cards) {
    for (let index = 0; index < cards.length; index += 2) {
      const ending = index + 2 < cards.length ? 'etb' : 'etx';
      this.hopper.push({ kind: 'block', parts: cards.slice(index, index + 2), isTransparent: true, ending });
    }
    if (this.mode === 'control') this.miss();
  }

  answer() {
    if (this.reply) this.line.send(this.reply, (this.mode === 'receiving' ? 45 : 2) * SECOND);
    this.reply = undefined;
  }

  miss(damage, wasInText) {
    // A long silence means that the host's EOT was lost.
    if (this.mode === 'receiving' && !damage) this.mode = 'control';
    if (this.mode === 'receiving' && wasInText) this.reply = this.last = 'nak';
    else if (this.mode === 'receiving') this.line.wait(45 * SECOND);
    else if (this.mode === 'sending') [this.reply, this.hasAsked] = ['enq', true];
    else if (this.hopper.length > 0) [this.reply, this.mode] = ['enq', 'bidding'];
    this.answer();
  }

  control({ kind }) {
    if (kind === 'enq') [this.mode, this.count, this.reply, this.last] = ['receiving', 0, 'ack', 'ack'];
  }

  bidding({ kind }) {
    // The host has missed the last EOT.
    if (kind === 'ack1') this.reply = 'eot';
    if (kind === 'ack') this.sendNext(0);
  }

  sendNext(count) {
    [this.mode, this.count, this.hasAsked] = ['sending', count, false];
    if (this.hopper.length === 0) [this.mode, this.reply] = ['control', 'eot'];
    else this.reply = this.chance(0.1) ? 'ttd' : this.hopper[0];
  }

  sending({ kind }) {
    if (kind === ACKS[(this.count + 1) % 2]) {
      this.hopper.shift();
      this.sendNext(this.count + 1);
    } else if (kind === 'nak' || (this.hasAsked && ACKS.includes(kind))) this.sendNext(this.count);
  }

  receiving(frame) {
    if (frame.kind === 'eot') {
      this.mode = 'control';
      this.line.wait(SECOND / 2);
    } else if (frame.kind === 'enq') this.reply = this.last;
    else if (frame.kind === 'block') {
      this.records.push(...frame.parts.map((part) => ({ part, isTransparent: frame.isTransparent })));
      this.last = this.hopper.length > 0 && this.chance(0.5) ? 'rvi' : ACKS[++this.count % 2];
      this.reply = this.chance(0.1) ? 'wack' : this.last;
    }
  }
}

/** Corruption is one bit, since nothing but their distance from each other protects the control sequences. */
function faulty(wire, random, { drop, repeat, corrupt = 0 }, total) {
  const send = (bytes) => {
    const chance = random();
    if (chance < drop) return void total.dropped++;
    const sent = Uint8Array.from(chance < drop + repeat ? [...bytes, ...bytes] : bytes);
    if (chance < drop + repeat) total.repeated++;
    else if (chance < drop + repeat + corrupt) {
      total.corrupted++;
      sent[Math.floor(random() * sent.length)] ^= 1 << Math.floor(random() * 8);
    }
    wire.send(sent);
  };
  return { ...wire, send };
}

/** Two jobs of binary cards come back printed and punched; the second is loaded while the first's output flows. */
function echoJobs(seed, faults, total) {
  const random = seededRandom(seed);
  const bytes = [0x10, 0x70, 0x32, 0x37, 0x3d, 0xff, 0x26, 0x03, 0x02, 0x2d, 0x1f];
  const binary = () => new Uint8Array(80).map(() => bytes[Math.floor(random() * bytes.length)]);
  const jobs = [0, 1].map(() => Array.from({ length: 21 }, binary));
  const linesOf = (job) =>
    Array.from({ length: 30 }, (_, index) => `JOB ${job} LINE ${index} ${'X'.repeat(80)}`);
  const clock = new EventClock();
  const host = new FakeHost();
  host.traits = traitsOf('3133');
  const [hostEnd, terminalEnd] = wirePair(clock).map((wire) => faulty(wire, random, faults, total));
  const served = serveLine(hostEnd, host, clock);
  const terminal = new Terminal(terminalEnd, clock, faults.framing, random);
  host.onFile = (file) => {
    host.printQueue.push(linesOf(host.files.length).map(lineOf));
    host.punchQueue.push(file);
    if (host.files.length === 1) clock.after((1 + 6 * random()) * SECOND, () => terminal.load(jobs[1]));
  };
  terminal.load([...cardsOf('/*SIGNON       REMOTE1'), ...jobs[0]]);
  clock.advance(1800 * SECOND);

  expect(served.endReason, `seed ${seed}`).toBeUndefined();
  expect(
    host.files.map((file) => file.map(hexOf)),
    `seed ${seed}`,
  ).toEqual(jobs.map((job) => job.map(hexOf)));
  const received = (wanted) =>
    terminal.records
      .filter(({ part, isTransparent }) => isTransparent === wanted && part.length > 2)
      .map(({ part }) => part);
  expect(received(true).map(hexOf), `seed ${seed}`).toEqual(jobs.flat().map(hexOf));
  expect(
    received(false).map((part) => textOf(part.subarray(2))),
    `seed ${seed}`,
  ).toEqual([1, 2].flatMap(linesOf));
  expect(host.history.sort()).toEqual([
    'print complete',
    'print complete',
    'punch complete',
    'punch complete',
  ]);
}

function faultsOverSeeds(faults) {
  const total = { dropped: 0, repeated: 0, corrupted: 0 };
  for (let seed = 1; seed <= SEEDS; seed++) echoJobs(seed, faults, total);
  return total;
}

test('with CRC, dropped, repeated and corrupted frames lose and double nothing', () => {
  const total = faultsOverSeeds({ framing: 'crc', drop: 0.04, repeat: 0.04, corrupt: 0.04 });
  expect(Math.min(...Object.values(total))).toBeGreaterThan(100);
});

test('without CRC, dropped and repeated frames lose and double nothing', () => {
  const { dropped, repeated } = faultsOverSeeds({ framing: 'plain', drop: 0.08, repeat: 0.08 });
  expect(Math.min(dropped, repeated)).toBeGreaterThan(100);
});
