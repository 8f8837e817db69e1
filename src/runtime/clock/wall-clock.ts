import { MILLISECOND, type Scheduler, type Timer } from './scheduler.js';

export class WallClock implements Scheduler {
  get now(): number {
    return performance.now() * MILLISECOND;
  }

  after(delay: number, action: () => void): Timer {
    const timeout = setTimeout(action, delay / MILLISECOND);
    return { cancel: () => clearTimeout(timeout) };
  }
}
