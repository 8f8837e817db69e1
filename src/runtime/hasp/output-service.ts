// The print and punch processor (section 4.3): reads a job's output from the spool as a device asks for it.
import { type Card, cardOf } from '../../cards/card.js';
import type { PrintLine } from '../../cards/carriage.js';
import type { OutputFile } from '../line/rje-host.js';
import { readRecords } from '../spool/blocks.js';
import type { Output } from '../spool/model.js';
import { printLines, type PrintSection } from './print-lines.js';
import { punchIdCard, separatorLine } from './separators.js';
import type { HaspSystem } from './system.js';

const SEPARATOR_LINES = 3;

function* printSections({ spool, codePage, now }: HaspSystem, output: Output): Generator<PrintSection, void> {
  const separator = (edge: 'START JOB' | '..END JOB'): PrintSection => {
    const line = codePage.encode(separatorLine(output.job, edge, now()));
    return { carriage: 'none', records: Array<Uint8Array>(SEPARATOR_LINES).fill(line) };
  };
  yield separator('START JOB');
  for (const { id, carriage } of spool.dataSets.ofOutput(output.id)) {
    yield { carriage, records: readRecords(spool.dataSets, id) };
  }
  yield separator('..END JOB');
}

export function printout(system: HaspSystem, output: Output, width: number): Iterator<PrintLine, void> {
  return printLines(printSections(system, output), width, system.codePage);
}

export function* punchedDeck({ spool, codePage }: HaspSystem, output: Output): Iterator<Card, void> {
  yield punchIdCard(output.job, codePage);
  for (const { id, carriage } of spool.dataSets.ofOutput(output.id)) {
    // On a punch the control character only picks a stacker.
    const start = carriage === 'none' ? 0 : 1;
    for (const record of readRecords(spool.dataSets, id)) yield cardOf(record.subarray(start));
  }
}

/** Output that a device has taken. It stays on the spool until `complete`. */
export class DeviceFile<Record> implements OutputFile<Record> {
  private isOpen = true;

  constructor(
    private readonly system: HaspSystem,
    private readonly output: Output,
    private readonly device: string,
    private readonly records: Iterator<Record, void>,
  ) {
    system.activity.outputDevices.set(device, output);
    system.log(`JOB ${output.job.number} ${output.kind === 'print' ? 'PRINTING' : 'PUNCHING'} ON ${device}`);
  }

  read(): Record | undefined {
    return this.records.next().value ?? undefined;
  }

  complete(): void {
    if (!this.release()) return;
    if (this.system.spool.deleteOutput(this.output))
      this.system.log(`JOB ${this.output.job.number} IS PURGED`);
    this.system.post();
  }

  abort(): void {
    if (this.release()) this.system.log(`${this.device} RESTARTED`);
  }

  private release(): boolean {
    if (!this.isOpen) return false;
    this.isOpen = false;
    return this.system.activity.outputDevices.delete(this.device);
  }
}
