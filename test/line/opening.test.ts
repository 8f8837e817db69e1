import { expect, test } from 'vitest';
import { EventClock } from '../../src/runtime/clock/event-clock.js';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { serveLine } from '../../src/runtime/line/serve-line.js';
import { wirePair } from '../../src/runtime/line/wire.js';
import { bytesOf, hexOf } from '../support/bytes.js';
import { FakeHost } from './fake-host.js';

test('an NJE caller is handed over with its first bytes, however they are cut', () => {
  const record = bytesOf('D6 D7 C5 D5 40*4 32 2D 01 2D');
  for (let cut = 1; cut < record.length; cut++) {
    const clock = new EventClock();
    const [hostEnd, caller] = wirePair(clock);
    const [taken, heard] = [[], []];
    const served = serveLine(hostEnd, new FakeHost(), clock, {
      answerNje: (wire, ended) => {
        wire.listen({ received: (bytes) => taken.push(...bytes), closed: ended });
        wire.send(bytesOf('C1'));
        return { close: ended };
      },
    });
    caller.listen({ received: (bytes) => heard.push(hexOf(bytes)), closed: () => heard.push('closed') });
    caller.send(record.subarray(0, cut));
    caller.send(record.subarray(cut));
    clock.advance(600 * SECOND);
    expect([hexOf(taken), heard, served.endReason]).toEqual([hexOf(record), ['C1'], undefined]);
    caller.close();
    clock.advance(SECOND);
    expect(served.endReason).toBe('the other end hung up');
  }
});
