// A 1442 that both reads and punches does one at a time, as the operator's `.DR` and `.DP` commands define it
// (HASP manual, section 11.4, part 2.2.3). A mistake sends blank cards as a job, or punches into a job.
import { SECOND } from '../clock/scheduler.js';
import type { Computer } from '../machine/machine.js';
import type { PunchDesk } from './punch-desk.js';
import type { ReaderDesk } from './reader-desk.js';

type Use = 'reader' | 'punch';

const COMMANDS: Readonly<Record<Use, string>> = { reader: '.DR', punch: '.DP' };
/** Time for the program to finish with a card, or to start a message that it has to type. */
const REST = 2 * SECOND;
const MAX_FRUITLESS_COMMANDS = 5;

export class SharedUnit<C> {
  private use: Use = 'reader';
  /** The command that has been typed and not yet answered. */
  private askedFor?: Use;
  /** The program has asked for the unit at some time, so it is not one that only punches. */
  private isShared = false;
  private fruitlessCommands = 0;
  private lastActivity = 0;

  constructor(
    private readonly machine: Computer,
    private readonly punchDesk: PunchDesk<C>,
    private readonly readerDesk: ReaderDesk<C>,
  ) {}

  readTyped(text: string): void {
    if (text.startsWith('PUNCH PROCESSOR WAITING')) this.isShared = true;
    if (this.askedFor === undefined || !/^(OK!|WHAT\?)/.test(text)) return;
    if (text.startsWith('OK')) this.use = this.askedFor;
    this.askedFor = undefined;
    if (this.use === 'punch') this.punchDesk.supplyBlankCards();
  }

  attend(): void {
    const { machine, punchDesk } = this;
    const isMoving = punchDesk.unit.isBusy || this.readerDesk.inUse === punchDesk.unit;
    if (isMoving) this.fruitlessCommands = 0;
    if (isMoving || machine.console.isBusy || !punchDesk.awaitsFirstCard)
      this.lastActivity = machine.clock.now;
    if (machine.clock.now - this.lastActivity < REST) return;
    // Each file needs its own `.DP`. The message is no guide to when: it may come during the file before.
    if (this.isShared) this.define('punch');
    else punchDesk.supplyBlankCards();
  }

  /** Returns true once cards may be put in to be read. */
  claimForReading(): boolean {
    const { machine, punchDesk } = this;
    const isFree = !punchDesk.hasWork && !punchDesk.unit.isBusy && this.askedFor === undefined;
    if (!isFree || (punchDesk.hasBlankCards && !this.isShared)) return false;
    if (this.use === 'reader') return true;
    if (machine.clock.now - punchDesk.unit.lastCommanded >= REST) {
      punchDesk.removeBlankCards();
      this.define('reader');
    }
    return false;
  }

  private define(use: Use): void {
    if (this.askedFor !== undefined || this.fruitlessCommands === MAX_FRUITLESS_COMMANDS) return;
    this.askedFor = use;
    this.fruitlessCommands++;
    this.machine.console.type(COMMANDS[use], (wasTaken) => {
      if (!wasTaken) this.askedFor = undefined;
    });
  }
}
