// What a step writes. SYSOUT goes straight to the spool. A named data set's new records go to an area of the
// spool, and take the place of the old ones only if the step ends normally.
import { CARD_COLUMNS } from '../../cards/card.js';
import { trimBlanks } from '../../cards/codepage.js';
import { MAX_RECORD_BYTES, RecordWriter } from '../spool/blocks.js';
import type { Carriage, DataSetStore } from '../spool/model.js';
import { applyWrite, type Image, type Write } from './datasets/image.js';
import type { Limits } from './job.js';
import { Abend, AbendCode, type Allocation } from './step.js';

export type WriteRecord = (record: Uint8Array) => void;

/** Only blanks may be cut off. */
export function fit(record: Uint8Array, width: number, ddname: string, number: number): Uint8Array {
  if (record.length <= width) return record;
  const { length } = trimBlanks(record);
  if (length <= width) return record.subarray(0, width);
  const message = `RECORD ${number} OF ${ddname} HAS ${length} BYTES, AND ONLY ${width} FIT`;
  throw new Abend(AbendCode.recordTooLong, message);
}

export class StepOutput {
  readonly writes: Write[] = [];
  private readonly usage = { lines: 0, cards: 0 };
  /** What finishes the file that each ddname has open. */
  private readonly closers = new Map<string, () => void>();
  /** The ddname that writes each data set or member. */
  private readonly writers = new Map<string, string>();

  constructor(
    private readonly store: DataSetStore,
    private readonly limits: Limits = {},
  ) {}

  openSysout(
    ddname: string,
    { dataSet, device }: Allocation & { kind: 'sysout' },
    carriage: Carriage,
  ): WriteRecord {
    this.close(ddname);
    this.store.openOutput(dataSet, carriage, true);
    const writer = new RecordWriter(this.store, dataSet);
    this.closers.set(ddname, () => writer.flush());
    const counter = device === 'print' ? 'lines' : 'cards';
    const width = device === 'print' ? MAX_RECORD_BYTES : CARD_COLUMNS;
    const control = carriage === 'none' || device === 'print' ? 0 : 1;
    let count = 0;
    return (record) => {
      if (++this.usage[counter] > (this.limits[counter] ?? Infinity)) {
        throw new Abend(AbendCode.tooMuchOutput, `THE JOB HAS REACHED ITS LIMIT OF ${counter.toUpperCase()}`);
      }
      const fitted = fit(record, width + control, ddname, ++count);
      writer.write(device === 'reader' ? fitted.subarray(control) : fitted);
    };
  }

  openNamed(ddname: string, image: Image, member: string, area: number, carriage: Carriage): WriteRecord {
    const { name } = image;
    const rival = this.writers.get(`${name}(${member})`) ?? ddname;
    if (rival !== ddname) throw new Abend(AbendCode.cannotOpen, `${rival} AND ${ddname} BOTH WRITE ${name}`);
    this.writers.set(`${name}(${member})`, ddname);
    this.close(ddname);
    const firstBlock = this.store.describe(area).blocks;
    const writer = new RecordWriter(this.store, area);
    this.closers.set(ddname, () => {
      writer.flush();
      const blocks = this.store.describe(area).blocks - firstBlock;
      const write = { name, member, extent: { dataSet: area, firstBlock, blocks, carriage } };
      applyWrite(image, write);
      this.writes.push(write);
    });
    let count = 0;
    return (record) => writer.write(fit(record, MAX_RECORD_BYTES, ddname, ++count));
  }

  close(ddname: string): void {
    this.closers.get(ddname)?.();
    this.closers.delete(ddname);
  }

  closeAll(): void {
    for (const ddname of this.closers.keys()) this.close(ddname);
  }
}
