import { expect, test } from 'vitest';
import { MILLISECOND, SECOND } from '../../src/runtime/clock/scheduler.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { bench } from './support.js';

function connected() {
  const rig = bench();
  const { line, clock } = rig.machine;
  const [near, peer] = wirePair(clock);
  const heard = [];
  line.connect(near);
  peer.listen({ received: (bytes) => heard.push(hexOf(bytes)), closed: () => heard.push('hung up') });
  rig.write(0x5104, 0x3200);
  const nextStatus = () => {
    rig.awaitResponse(line);
    return rig.xio(0x5701);
  };
  const transmit = (text) => {
    for (const byte of bytesOf(text)) {
      expect(nextStatus()).toBe(0x4500);
      rig.write(0x5100, byte << 8);
    }
  };
  const receive = (count) =>
    hexOf(
      Array.from({ length: count }, () => {
        expect(nextStatus()).toBe(0x8500);
        return rig.read(0x5200) >> 8;
      }),
    );
  return { ...rig, line, peer, heard, nextStatus, transmit, receive };
}

test('a transmission goes out whole at the pace of the line, with the byte written just before the end', () => {
  const { machine, xio, transmit, heard } = connected();
  xio(0x5500);
  transmit('32 32 01 2D FF');
  xio(0x5404);
  expect(heard).toEqual(['3232012DFF']);
  expect(Math.floor(machine.clock.now / (4 * MILLISECOND))).toBe(5);
  expect([xio(0x5700), machine.isBusy]).toEqual([0x0100, false]);
});

test('a long transmission goes out in pieces, and its ending in one', () => {
  const { xio, transmit, heard } = connected();
  xio(0x5500);
  transmit('40*255 10 26 12 34 FF');
  xio(0x5404);
  expect(heard.length).toBeGreaterThan(1);
  expect(heard.join('')).toBe(hexOf(bytesOf('40*255 10 26 12 34 FF')));
  expect(heard.at(-1)).toMatch(/10261234FF$/);
});

test('the sync character fills a gap, with a check', () => {
  const { xio, transmit, nextStatus, heard } = connected();
  xio(0x5500);
  transmit('C1');
  expect([nextStatus(), nextStatus()]).toEqual([0x4500, 0x6500]);
  xio(0x5404);
  expect(heard).toEqual(['C132']);
});

test('the receiver waits for two syncs, and drops only the leading ones', () => {
  const { xio, line, peer, receive, machine } = connected();
  peer.send(bytesOf('FF 32 55 32'));
  xio(0x5600);
  machine.run(SECOND);
  expect(line.isListening).toBe(true);
  peer.send(bytesOf('32 32 01 02 32 26'));
  machine.run(1);
  expect(line.isListening).toBe(false);
  expect(receive(4)).toBe('01023226');
});

test('a byte that is not read in time is an overrun', () => {
  const { xio, peer, nextStatus } = connected();
  peer.send(bytesOf('32 32 01 02'));
  xio(0x5600);
  expect([nextStatus(), nextStatus()]).toEqual([0x8500, 0xa500]);
});

test('what arrives before a transmission ends is not heard', () => {
  const { xio, peer, transmit, receive } = connected();
  xio(0x5500);
  peer.send(bytesOf('32 32 3D FF'));
  transmit('2D');
  xio(0x5404);
  peer.send(bytesOf('32 32 10 70'));
  xio(0x5600);
  expect(receive(2)).toBe('1070');
});

test('three seconds of silence time out, but a block may take longer', () => {
  const { xio, peer, line, receive, awaitResponse } = connected();
  xio(0x5600);
  expect(awaitResponse(line) / SECOND).toBeCloseTo(3);
  expect(xio(0x5701)).toBe(0x1500);
  peer.send(bytesOf('32 32 C1*900'));
  xio(0x5600);
  receive(900);
  expect(awaitResponse(line) / SECOND).toBeCloseTo(3, 1);
});

test('the program timer runs 0.35 seconds each time, and a reset stops it without transmitting', () => {
  const { machine, xio, line, awaitResponse, heard } = connected();
  for (let turn = 0; turn < 2; turn++) {
    xio(0x5420);
    expect(awaitResponse(line) / SECOND).toBeCloseTo(0.35);
    expect(xio(0x5701)).toBe(0x1100);
  }
  xio(0x5420);
  xio(0x5540);
  machine.run(SECOND);
  expect([xio(0x5700), heard]).toEqual([0x0100, []]);
});

test('the data set is not ready without a wire', () => {
  expect(bench().xio(0x5700)).toBe(0);
  const { xio, line, heard } = connected();
  line.hangUp();
  expect([xio(0x5700), heard]).toEqual([0, ['hung up']]);
});

test('what the peer sent before hanging up is still received', () => {
  const { xio, peer, line, receive } = connected();
  const reasons = [];
  line.onHangUp = (reason) => reasons.push(reason);
  peer.send(bytesOf('32 32 10 70 FF'));
  peer.close();
  xio(0x5600);
  expect([reasons, line.isConnected]).toEqual([['the other end hung up'], false]);
  expect(receive(2)).toBe('1070');
  xio(0x5404);
  expect(xio(0x5700)).toBe(0);
});
