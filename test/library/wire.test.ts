// RTP1130 against a scripted host. The byte strings are those that IBM's program sends and accepts.
import { expect, test } from 'vitest';
import { parseHoles } from '../../src/cards/punches.js';
import { encodeFrame } from '../../src/runtime/line/bsc.js';
import { bytesOf, cardsOf, ebcdic, hexOf, wire } from '../support/bytes.js';
import { ACK0, ESTABLISHED, scripted, Station } from './station.js';
import { textCard } from './support.js';

const NAK = wire('32*5 3D FF');
const PERMISSION = '32 32 10 02 80 8F CF A0 93 00 00 10 26 4B D0 FF';
const literal = (text) => `${(0xc0 + text.length).toString(16)} ${hexOf(ebcdic(text))}`;
const message = (bcb, text) => `${bcb} 8F CF 91 80 ${literal(text)} 00 00`;
const varied = (seed) => Uint8Array.from({ length: 80 }, (_, column) => 0xc1 + ((column + seed) % 9));

/** Reads `cards` ahead of the permission, and gives the first block's bytes and its records. */
function firstBlock(options, cards) {
  const host = scripted(options);
  host.station.feed(cards);
  host.poll();
  host.station.pass(2.5);
  const bytes = host.send(PERMISSION);
  return { bytes, records: hexOf(host.frame.content.subarray(3, -1)), host };
}

test('it bids, signs on, asks for a reader and answers text with a null block', () => {
  const host = scripted();
  expect(host.bid).toBe(wire('32*5 01 2D FF'));
  expect(host.signOn).toBe(
    wire('32*5 01 02 80 8F CF F0 C1 61 5C E2 C9 C7 D5 D6 D5 40*7 D9 C5 D4 D6 E3 C5 F1 40*58 32 26 E2 52 FF'),
  );
  host.station.feed(cardsOf('A'));
  expect(host.poll()).toBe(wire('32*5 10 02 81 8F CF 90 93 00 00 10 26 CA 18 FF'));
  expect(host.block('80 8F CF 00')).toBe(wire('82 8F CF 00'));
  expect(host.send('32 32 3D FF')).toBe(wire('32*5 01 02 82 8F CF 00 32 26 E2 CD FF'));
});

test('a typed command goes to the host', () => {
  const host = scripted();
  host.station.type('$DA');
  expect(host.poll()).toBe(wire('32*5 10 02 81 8F CF 92 80 C3 5B C4 C1 00 00 10 26 5D B1 FF'));
  expect(host.station.typed).toEqual([ESTABLISHED, '$DA']);
});

test('the bid is repeated every three seconds', () => {
  const station = new Station();
  const times = [];
  station.dial().listen({ received: () => times.push(station.machine.clock.now), closed: () => {} });
  station.until(() => times.length === 3);
  expect((times[2] - times[1]) / 1e6).toBeCloseTo(3, 0);
});

test('a /*SIGNON card behind the deck is what it signs on with', () => {
  const card = '/*SIGNON       REMOTE12 SESAME';
  expect(scripted({}, { behind: [textCard(card)] }).signOn).toContain(hexOf(ebcdic(card, 80)));
});

test.each([0, 3, 8])('with &DELAY=%d an idle ACK0 waits that many intervals', (DELAY) => {
  const host = scripted({ DELAY });
  const { clock } = host.station.machine;
  const start = clock.now;
  expect(host.send(ACK0)).toBe(wire('32*5 10 70 FF'));
  expect((clock.now - start) / 1e6 - 0.35 * DELAY).toSatisfy((rest) => rest > 0 && rest < 0.1);
});

test.each([
  [2, '93 80 AA C1 85 C1 C2 81 00  93 80 81 00'],
  [1, '93 80 D1 C1*10 40*5 C2 40 00  93 80 C1 40 00'],
  [0, '93 80 FF C1*10 40*5 C2 40*47 D1 40*17 00  93 80 FF 40*63 D1 40*17 00'],
])('&CMPTYPE=%d packs cards its own way', (CMPTYPE, records) => {
  expect(firstBlock({ CMPTYPE }, cardsOf('AAAAAAAAAA     B', '')).records).toBe(wire(`${records} 93 80 00`));
});

test('without transparency, line controls in a card become 00', () => {
  const card = Uint8Array.from([
    ...bytesOf('01 C1 02 C1 03 C1 10 C1 1F C1 26 C1 2D C1 32 C1 37 C1 3D 04 40*60'),
  ]);
  const { bytes, records } = firstBlock({ TRANPRN: 0 }, [card]);
  expect(records).toBe(wire('93 80 D4 00C1*9 00 04 81 00 93 80 00'));
  expect(bytes).toMatch(/^(32){5}0102.*3226.{4}FF$/);
});

test.each([
  [{}, 248, '1032'],
  [{ LINESPD: 1200 }, 148, '1032'],
  [{ CLOCK: 1 }, 248, '1032'],
  [{ TRANPRN: 0 }, 248, '3232'],
  [{ CLOCK: 1, TRANPRN: 0 }, 68, '3232'],
])('with %j the first idle follows %d bytes', (options, count, idle) => {
  const { bytes } = firstBlock(options, [0, 1, 2, 3].map(varied));
  expect(bytes.indexOf(idle, 14)).toBe(14 + 2 * count);
});

test('an illegal punch is sent as SUB, and the operator is told', () => {
  const host = scripted();
  host.station.feedHoles([textCard('AB').with(1, parseHoles('1-2'))]);
  host.poll();
  host.station.pass(2);
  host.send(PERMISSION);
  expect(hexOf(host.frame.content)).toBe(wire('82 8F CF 93 80 C2 C1 3F 81 00 93 80 00 00'));
  host.station.awaitMessage('ILLEGAL PUNCH READ ON 1442');
});

test("cards wait for the host's FCS and for the end of wait-a-bit", () => {
  const host = scripted();
  host.station.feed(cardsOf('A'));
  host.poll();
  host.station.pass(2);
  expect(host.block('80 87 CF A0 93 00 00')).toBe(wire('82 8F CF 00'));
  expect(host.send(ACK0)).toBe(wire('32*5 10 70 FF'));
  expect(host.block('81 CF CF 00')).toBe(wire('83 8F CF 00'));
  expect(host.poll()).toContain(wire('84 8F CF 93 80 C1 C1 81 00'));
});

test.each([
  ['a wrong CRC', '32 32 10 02 80 8F CF A0 93 00 00 10 26 4B D1 FF', '05'],
  ['DLE ETX', '32 32 10 02 80 8F CF 00 10 03 00 00 FF', '0B'],
  ['a frame with no ending', '32 32 10 02 80 8F CF', '04'],
  ['a frame with no start', '32 32 C1 C2 C3 FF', '08'],
  ['an ENQ', '32 32 2D FF', '0C'],
  ['a NAK with no pad', '32 32 3D 00', '0D'],
])('%s gets a NAK and is logged', (_, frame, code) => {
  const host = scripted();
  expect(host.send(frame)).toBe(NAK);
  expect(host.block(message('80', 'HELLO'), false)).toBe(wire('81 8F CF 00'));
  host.station.until(() => host.station.typed.includes('HELLO'));
  expect(host.station.typed[1]).toMatch(new RegExp(`^SCA LOG ${code}[0-9A-F]{4}00$`));
});

test('a block may have &MLBFSIZ-3 bytes of content', () => {
  const host = scripted();
  expect(host.block('80 8F CF 00*395')).toBe('nak');
  expect(host.block('80 8F CF 00*394')).toBe(wire('81 8F CF 00'));
});

test('after a silence it logs 03 and only listens', () => {
  const host = scripted();
  host.station.pass(8);
  expect(host.isQuiet).toBe(true);
  expect(host.station.typed[1]).toMatch(/^SCA LOG 03/);
  expect(host.send('32 32 3D FF')).toBe(host.signOn);
});

test('after its own NAK, an ACK0 does not count for the block before it', () => {
  const host = scripted();
  expect(host.send('32 32 C1 FF')).toBe(NAK);
  expect(host.send(ACK0)).toBe(host.signOn);
  expect(host.send(ACK0)).toBe(wire('32*5 10 70 FF'));
});

test("after the host's NAK, a repeated block answers ours", () => {
  const host = scripted();
  expect(host.block(message('80', 'ONE'))).toBe(wire('81 8F CF 00'));
  expect(host.send('32 32 3D FF')).toContain('818FCF00');
  expect(host.block(message('80', 'ONE'))).toBe(wire('82 8F CF 00'));
});

test('block counts: a repeat is dropped, a gap is reported, and 9n and An are obeyed', () => {
  const host = scripted();
  expect(host.block(message('80', 'ONE'))).toBe(wire('81 8F CF 00'));
  expect(host.block(message('80', 'ONE'))).toBe(wire('81 8F CF 00'));
  expect(host.block(message('85', 'LOST'))).toBe(wire('95 8F CF E0 81 00 00'));
  expect(host.block(message('97', 'TWO'))).toBe(wire('82 8F CF 00'));
  expect(host.block(message('A5', 'THREE'))).toBe(wire('83 8F CF 00'));
  expect(host.block(message('85', 'FOUR'))).toBe(wire('84 8F CF 00'));
  const { station } = host;
  station.until(() => station.typed.includes('FOUR'));
  expect(station.typed.filter((_, index) => station.colours[index] === 'red')).toEqual([
    'ONE',
    'TWO',
    'THREE',
    'FOUR',
  ]);
  expect(station.typed).toEqual(expect.arrayContaining(['SCA LOG FF000100', 'SCA LOG FF050100']));
});

test('streams may share a block, and records that are too long or malformed do no harm', () => {
  const host = scripted();
  const long = `${'BF C1 '.repeat(60)} 00`;
  host.block(`80 8F CF 94 81 ${long} 91 80 ${long} 96 80 C1 C1 00 94 8E C1 C6 00 94 81 C1 C2 00 94 81 FF C1`);
  expect(host.block(message('81', 'ALIVE'))).toBe(wire('82 8F CF 00'));
  const { station } = host;
  station.until(() => station.typed.includes('ALIVE'));
  expect(station.printed()).toEqual(['A'.repeat(120), 'B']);
  expect(station.typed).toContain('A'.repeat(120));
  expect(station.typed.filter((line) => line.startsWith('SCA LOG 0A'))).toHaveLength(2);
});

test('a full ring turns off its FCS bit, and a host that ignores that loses nothing', () => {
  const host = scripted();
  const records = [0, 1, 2, 3].map((seed) => `94 83 FF ${hexOf(varied(seed).subarray(0, 63))} 00 `).join('');
  const lines = `${records}${'94 91 C1 C1 00 '.repeat(24)}`;
  const fcs = [0, 1, 2, 3, 4, 5].map((count) => host.block(`8${count} 8F CF ${lines} 00`).slice(2, 6));
  expect([fcs[0], fcs[5]]).toEqual(['8FCF', '87CF']);
  expect(host.poll()).toContain('8FCF00');
  host.station.pass(60);
  expect(host.station.printed()).toHaveLength(6 * 28);
});

test('a sign-off is typed, and the machine stops at 0010 once its output is done', () => {
  const { station, end } = scripted();
  const content = bytesOf(`90 00 00 94 81 C1 C1 00 F0 C2 ${literal('REMOTE DISCONNECTED')} 00 00`);
  end.send(encodeFrame({ kind: 'text', content, isTransparent: true }, 'crc'));
  station.pass(10);
  expect([station.typed.at(-1), station.printed()]).toEqual(['REMOTE DISCONNECTED', ['A']]);
  expect([station.machine.cpu.iar, station.machine.isBusy]).toEqual([0x10, false]);
});

test('it says once that the data set is not ready', () => {
  const { station, end } = scripted();
  end.close();
  station.pass(30);
  expect(station.typed.slice(1)).toEqual([expect.stringMatching(/^SCA LOG 07/), 'DATA SET NOT READY']);
});
