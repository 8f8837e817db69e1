import { expect, test } from 'vitest';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { bench, hexAt } from './support.js';

/** An enabled adapter, and the far end of its wire. */
function adapter(options) {
  const rig = bench(options);
  const { machine, sio, lio, sns, apl } = rig;
  const [peer, own] = wirePair(machine.clock);
  const pieces = [];
  peer.listen({ received: (bytes) => pieces.push(hexOf(bytes)), closed: () => {} });
  machine.line.connect(own);
  sio(0x80, 0xc0);
  return {
    ...rig,
    peer,
    transmit(text) {
      const bytes = bytesOf(text);
      machine.storage.set(bytes, 0x200);
      lio(0x84, 0x200);
      for (const q of [0x82, 0x81]) lio(q, 0x200 + bytes.length);
      sio(0x82);
      apl(0x82);
      return pieces.splice(0);
    },
    /** Gives what was stored, and the status. */
    receive(text, room = 100) {
      lio(0x84, 0x300);
      lio(0x81, 0x300 + room);
      sio(0x81);
      if (text) for (const byte of bytesOf(text)) peer.send(Uint8Array.of(byte));
      apl(0x82);
      return [hexAt(machine, 0x300, parseInt(sns(0x84), 16) - 0x300), sns(0x83)];
    },
  };
}

/** CRC-16 a bit at a time, low byte first. */
function check(text) {
  let crc = 0;
  for (const byte of bytesOf(text))
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ ((crc ^ (byte >> bit)) & 1 ? 0xa001 : 0);
  return hexOf([crc & 0xff, crc >> 8]);
}

test.each([
  ['a control sequence', '10 70', '32321070FF'],
  ['text', '01 02 C1 26', `32320102C13226${check('02 C1 26')}FF`],
  ['transparent text', '10 02 10 26 32 26', `32321002101026321026${check('10 26 32 26')}FF`],
])('%s gets its framing on the way out and loses it on the way in', (_, stored, onLine) => {
  const { transmit, receive, tio } = adapter();
  expect(transmit(stored)).toEqual([onLine]);
  expect([tio(0x81), tio(0x81)]).toEqual([true, false]);
  expect(receive(onLine)).toEqual([stored.replaceAll(' ', ''), '0003']);
});

test('plain framing has no check and no pad', () => {
  const { transmit, receive } = adapter({ framing: 'plain' });
  expect(transmit('10 02 C1 26')).toEqual(['32321002C11026']);
  expect(receive('32 1002 C2 1026')).toEqual(['1002C226', '0003']);
});

test('a wrong block check is reported once the line is quiet', () => {
  expect(adapter().receive('3232 1002 C1 1026 0000 FF 3232 1070 FF')[1]).toBe('4003');
});

test('a block without an ending is a block check too, so that the program asks for it again', () => {
  expect(adapter().receive('3232 1002 C1 C2')).toEqual(['1002C1C2', '4003']);
});

test('a long block stops at the stop address', () => {
  const { machine, receive } = adapter();
  expect(receive(`3232 1002 C1*9 1026 ${check('C1*9 26')} FF`, 4)[0]).toBe('1002C1C1');
  expect(machine.storage[0x304]).toBe(0);
});

test('silence is a timeout after three seconds, and a disconnect if the peer has gone', () => {
  const { machine, receive, peer } = adapter();
  expect([receive(''), Math.round(machine.clock.now / SECOND)]).toEqual([['', '8003'], 3]);
  peer.close();
  expect(receive('')).toEqual(['', '8400']);
});

test('a block takes its time on the line, and goes out in pieces', () => {
  const { machine, transmit } = adapter({ lineSpeed: 1200 });
  expect(transmit('10 02 C1*290 26')).toHaveLength(4);
  expect(machine.clock.now / SECOND).toBeCloseTo(2, 1);
});

test('the timer ends after two seconds, unless a transfer has started', () => {
  const { machine, sio, tio, transmit } = adapter();
  const endedAfter = (seconds) => (machine.run(seconds * SECOND), tio(0x81));
  sio(0x80, 0x04);
  expect([endedAfter(1.9), endedAfter(0.2)]).toEqual([false, true]);
  sio(0x80, 0x04);
  transmit('3D');
  expect([endedAfter(0), endedAfter(3)]).toEqual([true, false]);
});

test('a call is answered only if there is a wire', () => {
  const { machine, sio, apl, sns } = adapter();
  const dial = () => (sio(0x84), apl(0x82), sns(0x83));
  expect(dial()).toBe('0003');
  machine.line.hangUp();
  expect(dial()).toBe('8000');
});
