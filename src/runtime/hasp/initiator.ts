import type { JobExecutor } from '../jobs/step.js';
import { Unit } from './devices.js';
import type { InitiatorSettings } from './settings.js';
import type { InitiatorWork } from './work.js';

export class Initiator extends Unit {
  readonly id: string;
  classes: string;
  running?: InitiatorWork;

  constructor(
    { name, classes, isDrained }: InitiatorSettings,
    readonly executor: JobExecutor,
  ) {
    super(`INIT ${name}`);
    this.id = name;
    this.classes = classes;
    this.isDrained = isDrained;
  }

  get isActive(): boolean {
    return this.running !== undefined;
  }
}
