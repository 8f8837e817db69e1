// Holds a running job to its estimates (&TIMEOPT and &OUTPOPT in section 7.1).
import { SECOND, type Timer } from '../clock/scheduler.js';
import type { Limits, Usage } from '../jobs/job.js';
import type { JobDetails } from '../spool/model.js';
import type { HaspSystem } from './system.js';

const MINUTE = 60 * SECOND;
/** Longer delays overflow the system's timers. */
const MAX_MINUTES = 30_000;

export class EstimateWatch {
  readonly limits: Limits;
  /** The excess at which the next message is due. */
  private readonly due = { lines: 1, cards: 1 };
  private timer?: Timer;

  constructor(
    private readonly system: HaspSystem,
    private readonly estimates: JobDetails['estimates'],
    private readonly tell: (message: string) => void,
    private readonly outOfTime: () => void,
  ) {
    const { timeExcess, outputExcess } = system.settings;
    const minutes = Math.min(estimates.minutes, MAX_MINUTES);
    this.limits = {
      // The timer below ends the job first, with HASP's message. This takes the place of the limit on a step.
      seconds: timeExcess?.cancels ? 60 * minutes + 1 : undefined,
      ...(outputExcess?.cancels ? { lines: estimates.lines, cards: estimates.cards } : {}),
    };
    this.watchTime(minutes, 0);
  }

  progress(usage: Usage): void {
    const rule = this.system.settings.outputExcess;
    for (const kind of ['lines', 'cards'] as const) {
      const excess = usage[kind] - this.estimates[kind];
      if (!rule || excess < this.due[kind]) continue;
      this.due[kind] = (Math.floor(excess / rule.interval) + 1) * rule.interval;
      this.tell(`ESTIMATED ${kind.toUpperCase()} EXCEEDED BY ${excess}`);
    }
  }

  stop(): void {
    this.timer?.cancel();
  }

  private watchTime(minutes: number, excess: number): void {
    const rule = this.system.settings.timeExcess;
    if (!rule) return;
    this.timer = this.system.clock?.after(Math.min(minutes, MAX_MINUTES) * MINUTE, () => {
      this.tell(`ESTIMATED TIME EXCEEDED${excess > 0 ? ` BY ${excess} MINUTES` : ''}`);
      if (rule.cancels) this.outOfTime();
      else this.watchTime(rule.interval, excess + rule.interval);
    });
  }
}
