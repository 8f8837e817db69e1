// The print and punch processor (section 4.3): one job's output on one device. It goes to the device as one
// file, or as several if the operator halts the device or has to change its forms on the way.
import { type Card, cardOf } from '../../cards/card.js';
import { readRecords } from '../spool/blocks.js';
import type { Checkpoint, DataSet, Output, OutputPart } from '../spool/model.js';
import type { OutputDevice } from './devices.js';
import { showForms } from './forms.js';
import { NEW_PAGE, pagedActions, pageOf, type PrinterAction } from './print-lines.js';
import { finishOutput } from './purge.js';
import { LOCAL, routeTo } from './remotes.js';
import { type Edge, punchIdCard, separatorLine } from './separators.js';
import { announce, type HaspSystem, noteIfDrained } from './system.js';
import type { OutputWork, Stop } from './work.js';

type Section = DataSet & OutputPart;

/** `item` counts the actions or cards of the page that have gone. */
type Position = Checkpoint & { readonly item: number };

const START: Position = { section: 0, page: 0, item: 0 };

export class OutputTask implements OutputWork {
  wantedForms?: string;
  /** A file has been handed out, and has neither ended nor been given up. */
  isFileOpen = false;
  /** One copy of the job's output. */
  private readonly sections: readonly Section[];
  private readonly sectionCount: number;
  private readonly startedAt: number;
  private position: Position;
  private hasMoved = false;
  private hasBegun: boolean;
  private isFinished = false;
  private isRepeated = false;
  private stop?: Stop;

  /** The device's job, or its next one. Undefined if it has nothing to do just now. */
  static readyOn(system: HaspSystem, device: OutputDevice): OutputTask | undefined {
    if (!device.task && device.isStarted && !system.isDrained) {
      const { remote, kind, mode, forms } = device;
      system.age();
      const except = [...system.devices.tasks].map(({ output }) => output.id);
      const output = system.spool.outputs.next({ route: routeTo(remote), kind, mode, forms, except });
      if (output) device.task = new OutputTask(system, device, output);
    }
    const { task } = device;
    if (!(task instanceof OutputTask)) return undefined;
    return !task.isFileOpen && !device.isHalted && task.hasItsForms() ? task : undefined;
  }

  private constructor(
    private readonly system: HaspSystem,
    readonly device: OutputDevice,
    readonly output: Output,
  ) {
    const { job, kind, isSpecial, checkpoint } = output;
    const parts = system.spool.dataSets.ofOutput(output.id);
    this.sections = parts.flatMap((part) => Array<Section>(part.copies).fill(part));
    this.sectionCount = this.sections.length * (kind === 'print' && !isSpecial ? job.details.copies : 1);
    this.position = { ...START, ...checkpoint };
    this.hasBegun = checkpoint !== undefined;
    this.startedAt = system.now().getTime();
    system.devices.tasks.add(this);
    system.log(`JOB ${job.number} ${kind === 'print' ? 'PRINTING' : 'PUNCHING'} ON ${device.name}`);
  }

  /** The next file for a printer. */
  printout(): Iterable<PrinterAction> {
    this.isFileOpen = true;
    return this.printerActions();
  }

  /** The next file for a punch. */
  deck(): Iterator<Card, void> {
    this.isFileOpen = true;
    return this.cards();
  }

  /** The device has all of the file. */
  fileEnded(): void {
    this.isFileOpen = false;
    if (this.isFinished || this.stop) this.conclude();
  }

  /** The file was lost, or the device has gone. The output starts again from its last checkpoint. */
  abort(): void {
    this.isFileOpen = false;
    if (this.stop === 'DELETED') return this.conclude();
    if (!this.release()) return;
    this.system.log(`${this.device.name} RESTARTED`);
    if (this.system.purging.has(this.output.job.id)) finishOutput(this.system, this.output, 0);
    this.system.post();
  }

  /** $C, $E and $I. A punch cannot take up where it stopped. */
  takeOff(reason: Stop): void {
    if (this.stop === 'DELETED' || (reason === 'SUSPENDED' && this.isRepeated)) return;
    this.stop = reason === 'SUSPENDED' && this.device.kind === 'punch' ? 'RESTARTED' : reason;
    announce(this.system, `${this.device.name} ${this.stop}`, this.device.remote);
    if (!this.isFileOpen) this.conclude();
  }

  /** $N. */
  repeat(): void {
    if (!this.isRepeated) announce(this.system, `${this.device.name} REPEATED`, this.device.remote);
    this.isRepeated = true;
  }

  /** $B and $F, within the data set. */
  space(pages: number): void {
    if (this.device.kind === 'punch') return this.takeOff('RESTARTED');
    const { section, page } = this.position;
    this.position = { section, page: Math.max(0, page + pages), item: 0 };
    this.hasMoved = true;
    announce(
      this.system,
      `${this.device.name} ${pages < 0 ? 'BACKSPACED' : 'FWD-SPACED'}`,
      this.device.remote,
    );
  }

  private get section(): Section {
    return this.sections[this.position.section % this.sections.length];
  }

  private get needsOtherForms(): boolean {
    const { device, system } = this;
    return device.remote !== LOCAL && system.settings.waitsForForms && this.section.forms !== device.forms;
  }

  /** A local device writes to a file, which can simply wait. */
  private get mustEndFile(): boolean {
    return this.stop !== undefined || (this.device.isHalted && this.device.remote !== LOCAL);
  }

  private hasItsForms(): boolean {
    if (!this.needsOtherForms) return true;
    const { device, section, system } = this;
    const request = `JOB ${this.output.job.number} LOAD '${showForms(section.forms)}' FORMS IN ${device.name}`;
    const isNews = this.wantedForms !== section.forms;
    this.wantedForms = section.forms;
    if (isNews) announce(system, request, device.remote);
    return false;
  }

  private *printerActions(): Generator<PrinterAction, void> {
    const { codePage, spool } = this.system;
    const rules = {
      lineCount: this.output.job.details.lineCount,
      isSingleSpacing: () => this.device.isSingleSpacing,
    };
    yield* this.separator(this.hasBegun ? '.CONT JOB' : 'START JOB');
    yield* this.walk(
      ({ id, carriage }) => pagedActions(readRecords(spool.dataSets, id), carriage, codePage, rules),
      NEW_PAGE,
    );
    yield* this.separator(this.isFinished || this.stop === 'DELETED' ? '..END JOB' : '.CONT JOB');
  }

  private separator(edge: Edge): Iterable<PrinterAction> {
    const { device, system } = this;
    const count = device.hasSeparators
      ? system.settings.separatorLines[device.remote === LOCAL ? 'local' : 'remote']
      : 0;
    return pageOf(
      Array<string>(count).fill(separatorLine(this.output.job, edge, system.now())),
      system.codePage,
    );
  }

  private *cards(): Generator<Card, void> {
    const { codePage, spool } = this.system;
    // A local deck's file is named after the job, and is wanted as the job punched it.
    if (this.device.hasSeparators && this.device.remote !== LOCAL)
      yield punchIdCard(this.output.job, codePage);
    yield* this.walk(function* ({ id, carriage }) {
      // On a punch the control character only picks a stacker.
      for (const record of readRecords(spool.dataSets, id))
        yield cardOf(record.subarray(carriage === 'none' ? 0 : 1));
    });
  }

  /** Goes on from the position until the output ends or the file must. A place is found by reading up to it. */
  private *walk<Item>(itemsOf: (section: Section) => Iterable<Item>, newPage?: Item): Generator<Item, void> {
    this.hasBegun = true;
    sections: while (this.position.section < this.sectionCount) {
      if (this.mustEndFile || this.needsOtherForms) return;
      const from = this.position;
      let [page, item] = [0, 0];
      this.hasMoved = false;
      if (newPage) yield newPage;
      for (const next of itemsOf(this.section)) {
        if (this.hasMoved || this.mustEndFile) continue sections;
        if (next === newPage) [page, item] = [page + 1, 0];
        else item++;
        if (page < from.page || (page === from.page && item <= from.item)) continue;
        this.position = { section: from.section, page, item };
        yield next;
      }
      if (!this.hasMoved) this.position = { ...START, section: from.section + 1 };
    }
    this.isFinished = true;
  }

  private conclude(): void {
    const { system, output, stop, position } = this;
    if (!this.release()) return;
    const isDone = stop === 'DELETED' || (this.isFinished && stop !== 'RESTARTED');
    if ((isDone && !this.isRepeated) || system.purging.has(output.job.id)) {
      finishOutput(system, output, system.now().getTime() - this.startedAt);
    } else {
      const goesOn = stop === 'SUSPENDED' && !this.isFinished && this.hasBegun;
      const checkpoint = { section: position.section, page: Math.max(0, position.page - 1) };
      system.spool.outputs.setCheckpoint(output.id, goesOn ? checkpoint : undefined);
    }
    system.post();
  }

  private release(): boolean {
    if (!this.system.devices.tasks.delete(this)) return false;
    this.device.task = undefined;
    this.device.isSingleSpacing = false;
    noteIfDrained(this.system, this.device);
    return true;
  }
}
