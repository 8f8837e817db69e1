import type { Scheduler, Timer } from '../clock/scheduler.js';

/** The next step of one mechanism. Setting it again replaces the step that was due. */
export class Alarm {
  private timer?: Timer;

  constructor(private readonly scheduler: Scheduler) {}

  get isSet(): boolean {
    return this.timer !== undefined;
  }

  set(delay: number, action: () => void): void {
    this.timer?.cancel();
    this.timer = this.scheduler.after(delay, () => {
      this.timer = undefined;
      action();
    });
  }

  cancel(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }
}
