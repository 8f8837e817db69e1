import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { RETRY_LIMIT } from '../../src/runtime/line/transceiver.js';
import { monitorLine } from '../../src/runtime/line/monitor.js';
import { bytesOf } from '../support/bytes.js';
import { lineOf } from './fake-host.js';
import { ScriptedLine, SIGN_ON } from './scripted-line.js';

const END_OF_FILE = '82 8F CF 94 80 00 00';
const COMMAND = '8F CF 92 80 C1 C1 00 00';

/** The host has just sent an end of file, in answer to `last`. */
function afterEndOfFile(last, framing = 'crc') {
  const line = new ScriptedLine({ framing }).signOn();
  line.host.printQueue.push([lineOf('A')]);
  line.turn('ACK');
  line.turn('80 8F CF A0 94 00 00');
  expect(line.turn(last)).toBe(END_OF_FILE);
  return line;
}

test('silence gets NAK, and a repeated block shows that the end of file was lost', () => {
  const line = afterEndOfFile(`81 ${COMMAND}`);
  expect(line.next()).toBe('NAK');
  expect(line.turn(`81 ${COMMAND}`)).toBe(END_OF_FILE);
  expect([line.host.commands, line.host.history]).toEqual([['A'], []]);
});

test('after NAK, a new block shows that only the answer was lost', () => {
  const line = afterEndOfFile(`81 ${COMMAND}`);
  line.next();
  expect(line.turn(`82 ${COMMAND}`)).toBe('ACK');
  expect([line.host.commands, line.host.history]).toEqual([['A', 'A'], ['print complete']]);
});

test.each(['ACK', `81 ${COMMAND}`])(
  'after ACK0 and NAK, %s proves nothing, so the block goes again',
  (answer) => {
    const line = afterEndOfFile('ACK');
    expect(line.next()).toBe('NAK');
    expect([line.turn(answer), line.host.history]).toEqual([END_OF_FILE, []]);
    expect([line.turn('ACK'), line.host.history]).toEqual(['ACK', ['print complete']]);
  },
);

test('a NAK of a NAK gets NAK, since a repeat would acknowledge the missing block', () => {
  const line = afterEndOfFile('ACK');
  expect(line.rawTurn('32 32 10 02 81 8F CF 92 10 26 00 00 FF')).toBe('32323DFF');
  expect(line.turn('NAK')).toBe('NAK');
});

test('a plain workstation that answers NAK with its own last NAK gets the block in the end', () => {
  const line = afterEndOfFile('ACK', 'plain');
  line.next();
  const answers = Array.from({ length: RETRY_LIMIT / 2 }, () => line.turn('NAK'));
  expect(answers.at(-1)).toBe(END_OF_FILE);
});

test('the records of a repeat are ignored, since the 1130 may have read over them', () => {
  const line = afterEndOfFile(`81 ${COMMAND}`);
  line.next();
  expect(line.turn('81 8F CF 94 80 C9')).toBe(END_OF_FILE);
});

test('a repeat that was not asked for gets no answer of its own', () => {
  const line = afterEndOfFile(`81 ${COMMAND}`);
  line.wire.send(line.bytesFor(`81 ${COMMAND}`));
  line.clock.advance(SECOND);
  expect([line.heard, line.host.commands, line.host.history]).toEqual([[], ['A'], []]);
});

test('an ACK0 inside a damaged block is not believed', () => {
  const line = afterEndOfFile('ACK');
  expect(line.rawTurn('32 32 11 02 81 8F CF 32 32 10 70 FF 10 26 00 00 FF')).toBe('32323DFF');
  expect(line.host.history).toEqual([]);
});

test('a repeated sign-on signs on once', () => {
  const line = new ScriptedLine().signOn();
  expect([line.next(), line.turn(`A0 8F CF ${SIGN_ON} 00`)]).toEqual(['NAK', 'ACK']);
  expect(line.host.signOnCards).toHaveLength(1);
});

test('a block that comes slowly, in bursts, is waited for', () => {
  const line = new ScriptedLine({ framing: 'crc' }).signOn();
  for (const byte of line.bytesFor(`80 ${COMMAND}`)) {
    line.clock.advance(SECOND / 2);
    line.wire.send(Uint8Array.of(byte));
  }
  expect([line.next(), line.host.commands]).toEqual(['ACK', ['A']]);
});

test.each([
  ["the 1130's", '05 AF CF E0 01 80 00'],
  ["the 360's", '95 8F CF E0 81 00 00'],
  ["rje-station's", '81 8F CF E0 81 00 00'],
])('%s report of lost blocks makes the host go back', (_, report) => {
  const line = afterEndOfFile('ACK');
  expect(line.turn(report)).toBe('81 8F CF 94 81 C1 C1 00 00');
  expect([line.turn('ACK'), line.host.history]).toEqual([END_OF_FILE, []]);
});

test('if those blocks are gone, the host adopts the count and restarts the file', () => {
  const line = afterEndOfFile('ACK');
  expect(line.turn('92 8F CF E0 89 00 00')).toMatch(/^89 8F CF 91 80/);
  expect([line.turn('ACK'), line.host.history]).toEqual(['8A 8F CF 90 94 00 00', ['print aborted']]);
});

test('a gap in the input is reported, and the job is discarded with a message', () => {
  const line = new ScriptedLine().signOn();
  line.turn('80 8F CF 90 93 00 00');
  expect(line.turn('83 8F CF 93 80 C1 C1 00 00')).toBe('93 8F CF E0 81 00 00');
  line.turn('84 8F CF 93 80 C1 C2 00 93 80 00 00');
  expect(line.turn('ACK')).toMatch(/^81 8F CF 91 80/);
  expect([line.host.files, line.host.history]).toEqual([
    [],
    ['reader aborted: blocks were lost on the line'],
  ]);
});

test.each([
  ['silence', (line) => line.next(), 'no answer'],
  ['NAK', (line) => line.turn('NAK'), "NAK; is the host's buffer size the workstation's &MLBFSIZ?"],
])('endless %s ends the line and keeps the file', (_, step, cause) => {
  const line = afterEndOfFile('ACK');
  let retries = 0;
  while (step(line) !== undefined) retries++;
  expect(retries).toBe(RETRY_LIMIT);
  expect(line.host.history).toEqual([
    'print aborted',
    `closed: gave up after 12 retries, the last for ${cause}`,
  ]);
});

test.each(['32*4000', '10 02 C1*4000'])('a flood of %s ends the line', (bytes) => {
  const line = new ScriptedLine().signOn();
  for (let piece = 0; piece < 100; piece++) line.wire.send(bytesOf(bytes));
  line.next();
  expect(line.served.endReason).toBe('the other end sends without pause');
});

test('a mutated conversation ends only for a reason that the line itself gives', () => {
  const frames = ['BID', `A0 8F CF ${SIGN_ON} 00`, '80 8F CF 90 93 00 00', '81 8F CF A0 94 00 00'];
  frames.push(
    '82 8F CF 93 80 C2 61 61 A5 C1 85 00 93 80 00 00',
    'NAK',
    `83 ${COMMAND}`,
    '95 8F CF E0 82 00 00',
    'ACK',
  );
  const edits = fc.array(fc.tuple(fc.nat(frames.length - 1), fc.nat(24), fc.nat(255)), { maxLength: 6 });
  fc.assert(
    fc.property(edits, (changes) => {
      const line = new ScriptedLine();
      line.host.release(1, 'A', ['B']);
      const wire = monitorLine(line.wire, { trace: () => {}, event: () => {} });
      wire.listen({ received: () => {}, closed: () => {} });
      frames.forEach((frame, index) => {
        const bytes = line.bytesFor(frame);
        for (const [at, offset, byte] of changes) if (at === index) bytes[offset % bytes.length] = byte;
        wire.send(bytes);
        line.clock.advance(SECOND);
      });
      line.clock.advance(120 * SECOND);
      expect(line.served.endReason).toMatch(/^(gave up|the caller|the terminal|sign|reader \d sent)/);
    }),
    { numRuns: 500 },
  );
});
