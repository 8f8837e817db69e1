import type { Scheduler, Timer } from '../clock/scheduler.js';

/** What one side of a line will do once it has heard all that has arrived, and the timer that holds it back. */
export class DueReply<Reply> {
  /** Frames that arrive while it is set get no answer of their own. */
  due?: Reply;
  private hold?: Timer;

  constructor(private readonly scheduler: Scheduler) {}

  get isHeld(): boolean {
    return this.hold !== undefined;
  }

  /** Takes the place of the reply before, and is not held. */
  set(reply: Reply | undefined): void {
    this.hold?.cancel();
    this.hold = undefined;
    this.due = reply;
  }

  cancel(): void {
    this.set(undefined);
  }

  holdFor(delay: number, then: () => void): void {
    this.hold?.cancel();
    this.hold = this.scheduler.after(delay, () => {
      this.hold = undefined;
      then();
    });
  }
}
