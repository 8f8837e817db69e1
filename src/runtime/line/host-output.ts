// The host's printers and punches at one remote: asking for each stream, filling blocks, ending files.
import { BlockPacker } from './block.js';
import { dataRecord, encodeRecord, type LineRecord, printRecord, PUNCH_SRCB, streamOf } from './records.js';
import type { OutputFile, RemoteSession } from './rje-host.js';
import type { Outgoing } from './sent-blocks.js';

const MAX_UNITS = 7;

/** Gives a record the form in which the line can carry it. */
export type RecordFilter = (record: LineRecord) => LineRecord;

interface Transfer {
  readonly file: OutputFile<unknown>;
  readonly packer: BlockPacker;
  state: 'requested' | 'sending' | 'ending';
}

class OutputDevice {
  transfer?: Transfer;
  isRefused = false;

  constructor(
    readonly stream: number,
    private readonly open: () => Transfer | undefined,
  ) {}

  request(): Outgoing | undefined {
    if (this.transfer || this.isRefused) return undefined;
    this.transfer = this.open();
    return this.transfer && { records: encodeRecord({ kind: 'request', stream: this.stream }) };
  }

  nextBlock(bufferSize: number): Outgoing | undefined {
    const { transfer } = this;
    if (transfer?.state !== 'sending') return undefined;
    const records = transfer.packer.pack(bufferSize);
    if (records) return { records };
    transfer.state = 'ending';
    const acknowledged = (): void => {
      if (this.transfer !== transfer) return;
      this.transfer = undefined;
      transfer.file.complete();
    };
    return { records: encodeRecord({ kind: 'end', stream: this.stream }), acknowledged };
  }

  abort(): void {
    const { transfer } = this;
    this.transfer = undefined;
    transfer?.file.abort();
  }
}

export class HostOutput {
  /** The device that has waited longest comes first. */
  private readonly devices: OutputDevice[] = [];

  constructor(
    private readonly session: RemoteSession,
    private readonly filter: RecordFilter,
  ) {
    for (let unit = 1; unit <= Math.min(session.printers, MAX_UNITS); unit++) {
      this.add(streamOf('printer', unit), () => session.nextPrintFile(unit), printRecord);
    }
    for (let unit = 1; unit <= Math.min(session.punches, MAX_UNITS); unit++) {
      this.add(
        streamOf('punch', unit),
        () => session.nextPunchFile(unit),
        (stream, card) => dataRecord(stream, PUNCH_SRCB, card),
      );
    }
  }

  get isSending(): boolean {
    return this.devices.some(({ transfer }) => transfer && transfer.state !== 'requested');
  }

  /** Asks for a stream for the next file that an idle device could take. */
  nextRequest(): Outgoing | undefined {
    for (const device of this.devices) {
      const request = device.request();
      if (request) return request;
    }
    return undefined;
  }

  nextBlock(allows: (stream: number) => boolean): Outgoing | undefined {
    for (const [index, device] of this.devices.entries()) {
      const block = allows(device.stream) ? device.nextBlock(this.session.bufferSize) : undefined;
      if (!block) continue;
      this.devices.push(...this.devices.splice(index, 1));
      return block;
    }
    return undefined;
  }

  grant(stream: number): void {
    const transfer = this.deviceFor(stream)?.transfer;
    if (transfer?.state === 'requested') transfer.state = 'sending';
  }

  /** The file goes back to its queue, and the device gets no more in this session. */
  refuse(stream: number): void {
    const device = this.deviceFor(stream);
    if (!device?.transfer) return;
    device.isRefused = true;
    device.abort();
  }

  /** With `requested`, only the files that still wait for permission. */
  abort(which: 'all' | 'requested'): void {
    for (const device of this.devices)
      if (which === 'all' || device.transfer?.state === which) device.abort();
  }

  private deviceFor(stream: number): OutputDevice | undefined {
    return this.devices.find((device) => device.stream === stream);
  }

  private add<Item>(
    stream: number,
    nextFile: () => OutputFile<Item> | undefined,
    toRecord: (stream: number, item: Item) => LineRecord,
  ): void {
    const open = (): Transfer | undefined => {
      const file = nextFile();
      if (!file) return undefined;
      let isAtEnd = false;
      const packer = new BlockPacker(() => {
        const item = isAtEnd ? undefined : file.read();
        isAtEnd = item === undefined;
        return item === undefined ? undefined : this.filter(toRecord(stream, item));
      });
      return { file, packer, state: 'requested' };
    };
    this.devices.push(new OutputDevice(stream, open));
  }
}
