import { expect, test } from 'vitest';
import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { Ibm1130 } from '../../src/runtime/ibm1130/ibm1130.js';
import { System3 } from '../../src/runtime/system3/system3.js';
import { attended, copyJob, numberedCards, numberedLines, system3, workstation } from './support.js';

const SLICE = SECOND / 10;

/** Works as a run over TCP does. Gives the seconds that it would have slept with the turn at the workstation. */
function secondsHeld(machine, operator, isOver) {
  let slices = 0;
  while (!isOver(operator.attend())) {
    if (machine.line.isListening) machine.run(SLICE, () => !machine.line.isListening);
    else if (!operator.isWaitingForHost) machine.run(SLICE, () => operator.isWaitingForHost);
    else {
      slices++;
      machine.run(SLICE);
    }
  }
  return slices / 10;
}

test.each([
  ['1130', () => [new Ibm1130(), workstation()]],
  ['System/3', () => [new System3(), system3(1)]],
])('the %s keeps to the wall clock on an idle line, but not between two cards or lines', (_, make) => {
  const [machine, deck] = make();
  const { operator, printouts } = attended(machine, deck);
  operator.submit(copyJob('LONG', 'A', numberedCards(200)));
  expect(secondsHeld(machine, operator, ({ kind }) => kind !== 'working')).toBeLessThan(5);
  expect(numberedLines(printouts[0])).toHaveLength(200);

  const end = machine.clock.now + 30 * SECOND;
  expect(secondsHeld(machine, operator, () => machine.clock.now >= end)).toBeGreaterThan(10);
});
