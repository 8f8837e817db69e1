import { SECOND } from '../../src/runtime/clock/scheduler.js';
import { wirePair } from '../../src/runtime/line/wire.js';

/** Runs until nothing more can happen without the operator. */
export function settle(machine) {
  for (let turn = 0; turn < 600; turn++) {
    machine.run(SECOND / 10);
    if (machine.state !== 'running' && !machine.isBusy) return machine;
  }
  throw new Error(machine.describe());
}

export function runUntil(machine, isDone, seconds = 600) {
  machine.run(seconds * SECOND, isDone);
  if (!isDone()) throw new Error(`not done after ${seconds} s: ${machine.describe()}`);
}

/** Writes a printer's lines and carriage moves into `paper`, in order. */
export function recordPrinter(printer, paper) {
  printer.onPrint = (text) => paper.push(text);
  printer.onMove = (move) => paper.push(move.kind === 'skip' ? { skip: move.channel } : move.lines);
}

/** Either machine, with a workstation program in it. */
export class LoadedMachine {
  constructor(machine) {
    this.machine = machine;
  }

  /** Gives the host's end of a new line. */
  dial() {
    const [near, far] = wirePair(this.machine.clock);
    this.machine.line.connect(near);
    return far;
  }

  until(isDone, seconds) {
    runUntil(this.machine, isDone, seconds);
  }

  pass(seconds) {
    this.machine.run(seconds * SECOND);
  }
}
