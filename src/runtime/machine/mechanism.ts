import type { Scheduler } from '../clock/scheduler.js';
import { Alarm } from './alarm.js';
import type { Unit } from './machine.js';

/** A unit that is busy for as long as one of its alarms is set. */
export abstract class Mechanism implements Unit {
  abstract readonly name: string;
  lastSensed = -Infinity;
  lastCommanded = -Infinity;
  private readonly alarms: Alarm[] = [];

  constructor(private readonly scheduler: Scheduler) {}

  get isBusy(): boolean {
    return this.alarms.some((alarm) => alarm.isSet);
  }

  /** The console's RESET key. */
  reset(): void {
    for (const alarm of this.alarms) alarm.cancel();
    this.lastSensed = this.lastCommanded = -Infinity;
  }

  protected newAlarm(): Alarm {
    const alarm = new Alarm(this.scheduler);
    this.alarms.push(alarm);
    return alarm;
  }
}
