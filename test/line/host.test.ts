import { describe, expect, test } from 'vitest';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { bytesOf, ebcdic, textOf } from '../support/bytes.js';
import { lineOf } from './fake-host.js';
import { ScriptedLine, SIGN_ON } from './scripted-line.js';

const longFile = () => Array.from({ length: 30 }, (_, line) => lineOf(`${'AB'.repeat(line + 30)}`));

describe('sign-on', () => {
  test("IBM's 1130 program is answered with CRC and pads", () => {
    const line = new ScriptedLine();
    expect(line.rawTurn('32*5 01 2D FF')).toBe('32321070FF');
    expect(line.rawTurn(`32*5 01 02 80 8F CF ${SIGN_ON} 32 26 E2 52 FF`)).toBe('32321070FF');
    expect(line.rawTurn('32*5 10 02 81 8F CF 90 93 00 00 10 26 CA 18 FF')).toBe(
      '32321002808FCFA093000010264BD0FF',
    );
    expect(line.host.signOnCards).toEqual(['/*SIGNON       REMOTE1']);
  });

  test('the System/3 signs on without transparency, an end of block or the console bit', () => {
    const line = new ScriptedLine();
    line.host.messages.push('A');
    expect(line.rawTurn('01 2D')).toBe('32321070');
    expect(line.rawTurn(`01 02 A0 8F 8F ${SIGN_ON} 26`)).toBe('32320102808FCF9180C1C100003226');
  });

  test('an override outweighs the pad', () => {
    expect(new ScriptedLine({ override: 'plain' }).rawTurn('01 2D FF')).toBe('32321070');
  });

  test('a bid with a damaged pad is left to be repeated', () => {
    const line = new ScriptedLine();
    expect(line.rawTurn('32*5 01 2D F7')).toBeUndefined();
    expect(line.rawTurn('32*5 01 2D FF')).toBe('32321070FF');
  });

  test.each(['47 45 54', '01 02 C1', '10 02 C1'])('a bid is heard after the noise %s', (noise) => {
    const line = new ScriptedLine();
    expect(line.rawTurn(noise)).toBeUndefined();
    expect(line.turn('BID')).toBe('ACK');
  });

  test('a refusal is explained on the console before the sign-off', () => {
    const line = new ScriptedLine();
    line.host.refusal = 'no';
    line.turn('BID');
    expect(textOf(bytesOf(line.turn(`A0 8F CF ${SIGN_ON} 00`)).subarray(6, -2))).toBe('SIGN-ON REFUSED: NO');
    expect(line.turn('ACK')).toMatch(/^90 00 00 F0 C2 D3 /);
    line.next();
    expect([line.isHungUp, line.log]).toEqual([true, ['line ended: sign-on refused: no']]);
  });

  test('a wrong password is answered only after three seconds', () => {
    const line = new ScriptedLine();
    line.host.signOn = () => ({ refusal: 'invalid password', isWrongPassword: true });
    line.turn('BID');
    const start = line.clock.now;
    expect(textOf(bytesOf(line.turn(`A0 8F CF ${SIGN_ON} 00`)))).toContain('INVALID PASSWORD');
    expect(line.clock.now - start).toBeGreaterThanOrEqual(3 * SECOND);
  });

  test('the host can hang up', () => {
    const line = new ScriptedLine().signOn();
    line.host.line.hangUp('restarted');
    expect([line.next(), line.isHungUp, line.host.history]).toEqual([undefined, true, ['closed: restarted']]);
  });

  test('an NJE caller is named and hung up on, if nothing serves it', () => {
    const line = new ScriptedLine();
    for (const byte of bytesOf('D6 D7 C5 D5 40*4')) line.wire.send(Uint8Array.of(byte));
    expect([line.next(), line.isHungUp]).toEqual([undefined, true]);
    expect(line.log).toEqual([expect.stringMatching(/NJE/)]);
  });

  test('a silent line waits with no timer, and a noisy one is hung up', () => {
    const line = new ScriptedLine();
    expect(line.clock.nextDue).toBe(Infinity);
    line.rawTurn('47 45 54');
    line.clock.advance(60 * SECOND);
    expect(line.served.endReason).toBe('the caller sent no MULTI-LEAVING bid');
  });

  test('a new bid aborts the streams and zeroes both counts', () => {
    const line = new ScriptedLine().signOn();
    line.host.printQueue.push([lineOf('A')]);
    line.turn('80 8F CF 90 93 00 00');
    expect(line.turn('ACK')).toBe('81 8F CF 90 94 00 00');
    expect(line.turn('BID')).toBe('ACK');
    expect(line.turn(`80 8F CF ${SIGN_ON}`)).toBe('80 8F CF 90 94 00 00');
    expect(line.host.history).toEqual([
      'reader aborted: the workstation started again',
      'print aborted',
      'closed: signed on again',
    ]);
  });
});

describe('input', () => {
  test('a request may follow the end of the file before it', () => {
    const line = new ScriptedLine().signOn();
    expect(line.turn('80 8F CF 90 93 00 00')).toBe('80 8F CF A0 93 00 00');
    expect(line.turn('81 8F CF 93 80 C1 C1 00 93 80 81 00 93 80 00 90 93 00 00')).toBe(
      '81 8F CF A0 93 00 00',
    );
    line.turn('82 8F CF 93 80 C1 C2 00 93 80 00 00');
    expect(line.host.files).toEqual([[ebcdic('A', 80), ebcdic('', 80)], [ebcdic('B', 80)]]);
  });

  test('a reader that the remote lacks is refused, and SCB 40 aborts a file', () => {
    const line = new ScriptedLine().signOn();
    expect(line.turn('80 8F CF 90 A3 00 00')).toBe('80 8F CF B0 A3 00 00');
    line.turn('81 8F CF 90 93 00 00');
    line.turn('82 8F CF 93 80 40 00');
    expect(line.host.history).toEqual(['reader aborted: the workstation gave up the file']);
  });

  test.each([
    ['93 80 BF C1 BF C1 B3 C1 00', 'reader 1 sent a card of 81 columns'],
    ['A3 80 C1 C1 00', 'reader 2 sent cards without permission'],
  ])('%s ends the line', (record, reason) => {
    const line = new ScriptedLine().signOn();
    line.turn('80 8F CF 90 93 00 00');
    expect([line.turn(`81 8F CF ${record} 00`), line.served.endReason]).toEqual([undefined, reason]);
  });

  test('a job that cannot be committed is never acknowledged', () => {
    const line = new ScriptedLine().signOn();
    line.host.onFile = () => {
      throw new Error('disk full');
    };
    line.turn('80 8F CF 90 93 00 00');
    expect([line.turn('81 8F CF 93 80 00 00'), line.host.history]).toEqual([
      undefined,
      ['closed: disk full'],
    ]);
  });
});

describe('output', () => {
  test('both files are requested, each block has one stream, and a file completes on its acknowledgement', () => {
    const line = new ScriptedLine().signOn();
    line.host.printQueue.push([lineOf('A'), lineOf('')]);
    line.host.punchQueue.push([ebcdic('B', 80)]);
    line.host.messages.push('C');
    expect(line.turn('ACK')).toBe('80 8F CF 91 80 C1 C3 00 00');
    expect(line.turn('ACK')).toBe('81 8F CF 90 94 00 00');
    expect(line.turn('80 8F CF A0 94 00 00')).toBe('82 8F CF 90 95 00 00');
    expect(line.turn('81 8F CF A0 95 00 00')).toBe('83 8F CF 94 81 C1 C1 00 94 81 C1 40 00 00');
    expect(line.turn('ACK')).toBe('84 8F CF 95 8F C1 C2 00 00');
    expect(line.turn('ACK')).toBe('85 8F CF 94 80 00 00');
    expect(line.turn('NAK')).toBe('85 8F CF 94 80 00 00');
    expect(line.host.history).toEqual([]);
    expect(line.turn('ACK')).toBe('86 8F CF 95 80 00 00');
    line.served.close();
    expect(line.host.history).toEqual(['print complete', 'punch aborted', 'closed: the line was stopped']);
  });

  test('a block with its framing fills the buffer and never exceeds it', () => {
    const sizeOfFirstBlock = (lastLine) => {
      const line = new ScriptedLine().signOn();
      line.host.printQueue.push([...Array(3).fill(lineOf('AB'.repeat(60))), lineOf(lastLine)]);
      line.turn('ACK');
      return bytesOf(line.turn('80 8F CF A0 94 00 00')).length + 4;
    };
    expect(sizeOfFirstBlock('ABCDEFGHIJKLM')).toBe(400);
    expect(sizeOfFirstBlock('ABCDEFGHIJKLMN')).toBe(383);
  });

  test('the FCS holds one stream, and wait-a-bit gets ACK0 alone', () => {
    const line = new ScriptedLine().signOn();
    line.host.printQueue.push(longFile());
    line.turn('ACK');
    expect(line.turn('80 87 CF A0 94 00 00')).toBe('ACK');
    line.host.messages.push('A');
    expect(line.turn('ACK')).toMatch(/^81 8F CF 91/);
    line.host.messages.push('B');
    expect(line.turn('81 CF CF 00')).toBe('ACK');
    expect(line.turn('82 8F 8F 00')).toMatch(/^82 8F CF 94/);
    expect(line.turn('83 CF CF 00')).toBe('ACK');
    expect(line.turn('ACK')).toMatch(/^83 8F CF 91/);
  });

  test('a console message is cut to 120 bytes', () => {
    const line = new ScriptedLine().signOn();
    line.host.messages.push('A'.repeat(130));
    expect(line.turn('ACK')).toBe('80 8F CF 91 80 BF C1 BF C1 BF C1 BB C1 00 00');
  });

  test('a refused file goes back to its queue and is not offered again', () => {
    const line = new ScriptedLine().signOn();
    line.host.punchQueue.push([ebcdic('A', 80)]);
    line.turn('ACK');
    expect([line.turn('80 8F CF B0 95 00 00'), line.host.history]).toEqual(['ACK', ['punch aborted']]);
  });

  test.each([
    ['plain', 'A3 00 C1 C1', 1],
    ['crc', 'C4 26 32 10 C1', 0],
  ])('binary cards for a %s workstation that sends no transparent text', (framing, strings, warnings) => {
    const line = new ScriptedLine({ framing, isTransparent: false }).signOn();
    line.host.punchQueue.push([bytesOf('26 32 10 C1 40*76')]);
    line.turn('ACK');
    expect(line.turn('80 8F CF A0 95 00 00')).toBe(`81 8F CF 95 8F ${strings} 00 00`);
    expect(line.log.filter((text) => text.includes('no transparency'))).toHaveLength(warnings);
  });

  test('sign-off waits for the open file and the messages', () => {
    const line = new ScriptedLine().signOn();
    line.host.printQueue.push([lineOf('A')], [lineOf('B')]);
    line.turn('ACK');
    line.turn('80 8F CF A0 94 00 00');
    line.host.isSigningOff = true;
    expect(line.turn('ACK')).toBe('82 8F CF 94 80 00 00');
    line.host.messages.push('A');
    expect(line.turn('ACK')).toMatch(/^83 8F CF 91/);
    const farewell = line.turn('ACK');
    expect(farewell).toMatch(/^90 00 00 F0 C2 D3 D9 C5 D4 .* C4 00 00$/);
    expect(line.turn('NAK')).toBe(farewell);
    line.next();
    expect([line.isHungUp, line.host.history]).toEqual([true, ['print complete', 'closed: signed off']]);
  });
});

describe('an idle line', () => {
  test('slows to one turn a second against a workstation that answers at once', () => {
    const line = new ScriptedLine().signOn();
    let turns = 0;
    for (; line.clock.now < 60 * SECOND; turns++) line.turn('ACK');
    expect(turns).toBeGreaterThan(55);
    expect(turns).toBeLessThan(70);
  });

  test('is woken by new output', () => {
    const line = new ScriptedLine().signOn();
    for (let turn = 0; turn < 10; turn++) line.turn('ACK');
    const start = line.clock.now;
    line.clock.after(SECOND / 10, () => line.host.release(1, 'A', []));
    expect(line.turn('ACK')).toBe('80 8F CF 90 94 00 00');
    expect(line.clock.now - start).toBeLessThan(SECOND / 5);
  });
});
