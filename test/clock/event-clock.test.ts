import { expect, test } from 'vitest';
import { EventClock } from '../../src/runtime/clock/event-clock.js';

test('events fire at their time, ties in order, and cancelled ones never', () => {
  const clock = new EventClock();
  const fired = [];
  const note = (name) => () => fired.push(`${name}@${clock.now}`);
  clock.after(20, note('late'));
  clock.after(10, () => clock.after(0, note('chained')));
  clock.after(10, note('tie'));
  clock.after(5, note('cancelled')).cancel();
  clock.advance(15);
  expect(fired).toEqual(['tie@10', 'chained@10']);
  expect([clock.now, clock.nextDue]).toEqual([15, 20]);
});
