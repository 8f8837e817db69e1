// RTPSYS3 against a scripted host. The formats are those of HASP manual sections 11.9 and 12.11.
import { expect, test } from 'vitest';
import { bytesOf, ebcdic, hexOf, wire } from '../support/bytes.js';
import { ACK0, EVERYTHING, NAK, ONLY_1442, scripted } from './station.js';

const CONSOLE = { S35471: 1 };
const literal = (text) => `${(0xc0 + text.length).toString(16)} ${hexOf(ebcdic(text))}`;
const message = (bcb, text) => `${bcb} 8F CF 91 80 ${literal(text)} 00 00`;

/** What the 5471 types after its greeting, without the timeouts that a slow script causes. */
function typedBy({ station }) {
  station.pass(25);
  return station.typed.slice(1).filter((line) => line !== '05800000');
}

/** The records that carry `cards`. */
function recordsOf(options, cards, unit = 'primary') {
  const host = scripted(options);
  host.station.feed(unit, [...cards, '/*EOF']);
  expect(host.poll()).toBe(wire('80 8F CF 90 93 00 00'));
  let records = host.block('80 8F CF A0 93 00 00').slice(6, -2);
  while (!records.endsWith('938000')) records += host.poll().slice(6, -2);
  return records;
}

test.each([
  [{}, false],
  [EVERYTHING, true],
])('with %j it bids, signs on and answers text with a null block', (options, isTransparent) => {
  const host = scripted(options);
  expect(host.bid).toBe('bid');
  expect(host.signOn).toBe(wire(`A0 8F CF F0 C1 ${hexOf(ebcdic('/*SIGNON       REMOTE1', 80))} 00`));
  expect(host.frame.isTransparent).toBe(isTransparent);
  expect(host.block('80 8F CF 00')).toBe(wire('80 8F CF 00'));
  expect(host.block('81 8F CF 90 94 00 00') + host.poll()).toBe(wire('81 8F CF 00  82 8F CF A0 94 00 00'));
});

test('an idle ACK0 waits two seconds', () => {
  const host = scripted();
  const start = host.station.machine.clock.now;
  expect(host.send(ACK0)).toBe('ack');
  expect((host.station.machine.clock.now - start) / 1e6).toBeCloseTo(2, 1);
});

test.each([
  [{}, '93 80 BF C1 A9 C1 85 C4 C2 C2 40 C3 82 C1 C4 00  93 80 C1 40 00'],
  [{ COMP: 1 }, '93 80 F4 C1*40 40*5 C2 C2 40 C3 40 40 C4 00  93 80 C1 40 00'],
  [{ COMP: 0 }, '93 80 FF C1*40 40*5 C2 C2 40 C3 40 40 C4 40*11 D1 40*17 00  93 80 FF 40*63 D1 40*17 00'],
])('%j packs cards its own way', (options, records) => {
  expect(recordsOf(options, [`${'A'.repeat(40)}     BB C  D`, ''])).toBe(wire(`${records} 93 80 00`));
});

test('without transparency, line controls in a card become 00', () => {
  const card = bytesOf('01 C1 02 C1 03 C1 10 C1 1F C1 26 C1 2D C1 32 C1 37 C1 3D 04 3F');
  expect(recordsOf(ONLY_1442, [card], '1442')).toBe(wire('93 80 D5 00C1*9 00 04 3F 00 93 80 00'));
});

test("cards wait for the host's FCS and for the end of wait-a-bit", () => {
  const host = scripted();
  host.station.feed('primary', ['A']);
  host.poll();
  expect(host.block('80 87 CF A0 93 00 00')).toBe(wire('81 8F CF 00'));
  expect(host.send(ACK0)).toBe('ack');
  expect(host.block('81 CF CF 00')).toBe(wire('82 8F CF 00'));
  expect(host.poll()).toBe(wire('83 8F CF 93 80 C1 C1 00 00'));
});

test.each([
  ['a wrong CRC', '32 32 10 02 80 8F CF A0 93 00 00 10 26 4B D1 FF', '05400000'],
  ['an ENQ', '32 32 01 2D FF', '03012D00'],
])('%s gets a NAK and a message', (_, frame, note) => {
  const host = scripted(CONSOLE);
  expect(host.send(frame)).toBe('nak');
  expect(host.block(message('80', 'HELLO'))).toBe(wire('80 8F CF 00'));
  expect(typedBy(host)).toEqual([note, 'HELLO']);
});

test('a block that is longer than &MLBFSIZ, or has no FCS, gets a NAK', () => {
  const host = scripted(CONSOLE);
  expect([host.block('80 8F CF 00*395'), host.block('80 8F')]).toEqual(['nak', 'nak']);
  expect(host.block('80 8F CF 00*393')).toBe(wire('80 8F CF 00'));
  expect(typedBy(host)).toEqual(['03100200', '03100200']);
});

test('after a silence it only listens, and after a NAK it sends again', () => {
  const host = scripted(CONSOLE);
  host.station.pass(4);
  expect(host.frames).toEqual([]);
  expect(host.send(NAK)).toBe(host.signOn);
  host.station.pass(2);
  expect(host.station.typed.slice(1)).toEqual(['05800000', '02000000']);
});

test('when the host hangs up it says so once', () => {
  const host = scripted(CONSOLE);
  host.end.close();
  expect(typedBy(host)).toEqual(['05840000']);
});

test('after its own NAK, an ACK0 does not count for the block before it', () => {
  const host = scripted();
  expect(host.send('32 32 2D FF')).toBe('nak');
  expect([host.send(ACK0), host.send(ACK0)]).toEqual([host.signOn, 'ack']);
});

test('block counts: a repeat is dropped, a gap is reported, and 9n and An are obeyed', () => {
  const host = scripted(CONSOLE);
  expect(host.block(message('80', 'ONE'))).toBe(wire('80 8F CF 00'));
  expect(host.block(message('80', 'ONE'))).toBe(wire('80 8F CF 00'));
  expect(host.block(message('85', 'LOST'))).toBe(wire('95 8F CF E0 81 00 00'));
  expect(host.block(message('97', 'TWO'))).toBe(wire('81 8F CF 00'));
  expect(host.block(message('A5', 'THREE'))).toBe(wire('82 8F CF 00'));
  expect(host.block(message('85', 'FOUR'))).toBe(wire('83 8F CF 00'));
  expect(typedBy(host)).toEqual(['01808100', '01858100', 'ONE', 'TWO', 'THREE', 'FOUR']);
});

test('&S3TRACE messages can wait, and the oldest give way', () => {
  const host = scripted({ ...CONSOLE, S3TRACE: 2 });
  for (const bcb of ['85', '86', '87']) host.block(`${bcb} 8F CF 00`);
  expect(typedBy(host)).toEqual(['01868000', '01878000']);
});

test('streams may share a block, and records that are too long or malformed do no harm', () => {
  const host = scripted(CONSOLE);
  host.station.giveBlanks('secondary', 5);
  host.block('80 8F CF 90 95 00 00');
  host.poll();
  const long = `${'BF C1 '.repeat(40)} 00`;
  const stray = '96 80 C1 C1 00 93 80 C1 C1 00';
  host.block(`81 8F CF 94 81 ${long} 91 80 ${long} 95 8F ${long} ${stray} 94 81 80 C0 C1 C2 00 94 81 FF C1`);
  expect(host.block(message('82', 'ALIVE'))).toMatch(/^8.8FCF00$/);
  expect(typedBy(host)).toEqual(['03100200', 'A'.repeat(120), 'ALIVE']);
  expect(host.station.printed).toEqual(['A'.repeat(132), 'B']);
  expect(host.station.punched.secondary).toEqual([ebcdic('A'.repeat(80), 96)]);
});

test('each carriage control has its effect', () => {
  const host = scripted(CONSOLE);
  const records = ['80', '83', 'A2', 'B1', '8C', '8E'].map((srcb) => `94 ${srcb} ${literal(srcb)} 00`);
  host.block(`80 8F CF ${records.join(' ')} 00`);
  host.station.pass(5);
  expect(host.station.paper).toEqual(['80', 0, '83', 3, 2, 'A2', 0, { skip: 1 }, 0, 'B1', 0, '8E', 3, 3]);
});

test('a full ring turns off its FCS bit, and a host that ignores that loses nothing', () => {
  const host = scripted(CONSOLE);
  const lines = `94 81 ${literal('ABCDEFGHIJ')} 00 `.repeat(27);
  const fcs = [0, 1, 2, 3, 4, 5].map((count) => host.block(`8${count} 8F CF ${lines} 00`).slice(2, 6));
  expect(fcs[5]).toBe('87CF');
  expect(host.poll()).toContain('8FCF00');
  host.station.pass(60);
  expect(host.station.printed).toEqual(Array(6 * 27).fill('ABCDEFGHIJ'));
});

test('a host that starts a file again gets permission again', () => {
  const host = scripted(CONSOLE);
  for (const count of [0, 1]) {
    host.block(`8${count} 8F CF 90 94 00 00`);
    expect(host.poll()).toMatch(/8FCFA0940000$/);
  }
});
