import { MILLISECOND, type Scheduler, SECOND } from '../clock/scheduler.js';
import type { Side } from './trace.js';

/** Idle turns slow down from the first figure to the second. The host waits longer, since it can be woken. */
const IDLE_CYCLE = { host: [10 * MILLISECOND, SECOND], workstation: [2 * MILLISECOND, SECOND / 4] };

/** How soon one side of a MULTI-LEAVING line gives up a turn in which it has nothing to send. */
export class IdlePace {
  private idleTurns = 0;
  private sentAt = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly side: Side,
  ) {}

  /** How long the turn is still to be held; 0 once that is not worth a timer. */
  get rest(): number {
    const [shortest, longest] = IDLE_CYCLE[this.side];
    const cycle = this.idleTurns === 0 ? 0 : Math.min(shortest * 2 ** (this.idleTurns - 1), longest);
    const rest = this.sentAt + cycle - this.scheduler.now;
    return rest >= MILLISECOND ? rest : 0;
  }

  noteData(): void {
    this.idleTurns = 0;
  }

  noteIdleTurn(): void {
    this.idleTurns++;
  }

  noteSent(): void {
    this.sentAt = this.scheduler.now;
  }
}
