// The node's own printers and punches. Each job's printout or deck becomes a file in one folder.
import {
  appendFileSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { Card } from '../../cards/card.js';
import { isMoveOnly, moveOf, type PrintLine } from '../../cards/carriage.js';
import type { CodePage } from '../../cards/codepage.js';
import { Paper } from '../../cards/paper.js';
import { type Scheduler, SECOND, type Timer } from '../clock/scheduler.js';
import { makeFolder, systemCause } from '../files/files.js';
import type { Output } from '../spool/model.js';
import type { OutputDevice } from './devices.js';
import { OutputTask } from './output-task.js';
import { printLines, trainTranslation } from './print-lines.js';
import { LOCAL } from './remotes.js';
import { describeFailure, type HaspSystem } from './system.js';

const ACCOUNTING_FILE = 'accounting.ebc';
/** The lines are served between one batch and the next. */
const BATCH_RECORDS = 2000;
const RETRY_DELAY = 30 * SECOND;

function* printedText(lines: Iterable<PrintLine>, codePage: CodePage): Generator<Uint8Array, void> {
  const paper = new Paper();
  let markLength = 0;
  let count = 0;
  for (const { control, text } of lines) {
    const ink = isMoveOnly(control) ? '' : codePage.decode(text);
    paper.print(ink);
    if (++count >= BATCH_RECORDS && /[^ ]/.test(ink)) {
      yield Buffer.from(paper.tearOff().slice(markLength, -1));
      // A mark that is cut off again lets the new sheet carry on in the middle of a line.
      paper.print('*');
      [markLength, count] = [1, 0];
    }
    paper.move(moveOf(control));
  }
  yield Buffer.from(paper.tearOff().slice(markLength));
}

function* punchedBytes(cards: Iterator<Card, void>): Generator<Uint8Array, void> {
  let batch: Card[] = [];
  for (let card = cards.next(); !card.done; card = cards.next()) {
    if (batch.push(card.value) < BATCH_RECORDS) continue;
    yield Buffer.concat(batch);
    batch = [];
  }
  yield Buffer.concat(batch);
}

/** The names come from cards, so only the characters of a job name get into a path. */
function fileStem({ job, forms }: Output): string {
  const parts = [`JOB${String(job.number).padStart(4, '0')}`, job.name, forms].filter(Boolean);
  return parts.map((part) => part.replace(/[^A-Za-z0-9$#@]/g, '_')).join('-');
}

class LocalDevice {
  private readonly draft: string;
  private open?: { readonly task: OutputTask; readonly batches: Iterator<Uint8Array, void> };
  private descriptor?: number;
  private timer?: Timer;

  constructor(
    private readonly system: HaspSystem,
    private readonly device: OutputDevice,
    private readonly folder: string,
    private readonly clock: Scheduler,
  ) {
    this.draft = join(folder, `.${device.name}.part`);
  }

  wake(delay: number = 0): void {
    this.timer ??= this.clock.after(delay, () => {
      let nextDelay: number | undefined;
      try {
        nextDelay = this.work() ? 0 : undefined;
      } catch (error) {
        nextDelay = RETRY_DELAY;
        this.giveUp(error);
      }
      this.timer = undefined;
      if (nextDelay !== undefined) this.wake(nextDelay);
    });
  }

  close(): void {
    this.timer?.cancel();
    this.closeDraft();
  }

  /** False if there is nothing to do. */
  private work(): boolean {
    this.open ??= this.nextFile();
    if (!this.open || this.device.isHalted) return false;
    if (this.descriptor === undefined) {
      makeFolder(this.folder);
      this.descriptor = openSync(this.draft, 'w');
    }
    const { task, batches } = this.open;
    const batch = batches.next();
    if (batch.done) this.publish(task, this.descriptor);
    else writeFileSync(this.descriptor, batch.value);
    return true;
  }

  private nextFile(): LocalDevice['open'] {
    const { codePage, settings } = this.system;
    const task = OutputTask.readyOn(this.system, this.device);
    if (!task) return undefined;
    if (this.device.kind === 'punch') return { task, batches: punchedBytes(task.deck()) };
    const translation = settings.translatesPrint ? trainTranslation(codePage) : undefined;
    return { task, batches: printedText(printLines(task.printout(), Infinity, translation), codePage) };
  }

  /** The file appears whole, is on the disk before the output leaves the spool, and replaces no other. */
  private publish(task: OutputTask, descriptor: number): void {
    const extension = this.device.kind === 'print' ? 'txt' : 'ebc';
    const nameOf = (copy: number): string =>
      `${fileStem(task.output)}${copy > 1 ? `.${copy}` : ''}.${extension}`;
    let copy = 1;
    while (existsSync(join(this.folder, nameOf(copy)))) copy++;
    fsyncSync(descriptor);
    renameSync(this.draft, join(this.folder, nameOf(copy)));
    this.closeDraft();
    this.open = undefined;
    this.system.log(`${this.device.name} WROTE ${join(this.folder, nameOf(copy))}`);
    task.fileEnded();
  }

  private giveUp(error: unknown): void {
    const { system, device, open } = this;
    system.log(`ERROR ON ${device.name} -- ${this.folder}: ${systemCause(error)}`);
    this.open = undefined;
    try {
      open?.task.abort();
      this.closeDraft();
    } catch (failure) {
      system.log(describeFailure(failure));
    }
  }

  private closeDraft(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor === undefined) return;
    closeSync(descriptor);
    rmSync(this.draft, { force: true });
  }
}

export class LocalOutput {
  private readonly devices: readonly LocalDevice[];

  constructor(
    private readonly system: HaspSystem,
    private readonly folder: string,
    clock: Scheduler,
  ) {
    const { print, punch } = system.devices.groups[LOCAL];
    this.devices = [...print, ...punch].map((device) => new LocalDevice(system, device, folder, clock));
  }

  wake(): void {
    for (const device of this.devices) device.wake();
  }

  /** HASP's punch dropped these cards in a pocket of their own. */
  punchAccountingCard(card: Card): void {
    const file = join(this.folder, ACCOUNTING_FILE);
    try {
      makeFolder(this.folder);
      appendFileSync(file, card);
    } catch (error) {
      this.system.log(`ERROR -- ${file}: ${systemCause(error)}`);
    }
  }

  close(): void {
    for (const device of this.devices) device.close();
  }
}
