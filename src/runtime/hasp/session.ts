// A remote from sign-on to disconnection: its readers, printers, punches and console.
import type { Card } from '../../cards/card.js';
import type { PrintLine } from '../../cards/carriage.js';
import type { InputStream, OutputFile, RemoteLine, RemoteSession } from '../line/rje-host.js';
import type { Output, OutputKind } from '../spool/model.js';
import { runCommand } from './commands/table.js';
import { InputService, type ReaderOwner } from './input-service.js';
import { foldMessage } from './job-log.js';
import { DeviceFile, printout, punchedDeck } from './output-service.js';
import { deviceName, MAX_UNITS, type RemoteConfiguration, routeToRemote } from './remotes.js';
import { SPOOL_FULL } from './spool-failure.js';
import { announce, type HaspSystem } from './system.js';

const CONSOLE_WIDTH = 120;
/** Room for $DN of a full queue. A remote that never reads its console loses the oldest. */
const MAX_WAITING_MESSAGES = 25_000;

export class Session implements RemoteSession, ReaderOwner {
  readonly name: string;
  readonly bufferSize: number;
  readonly printers: number;
  readonly punches: number;
  isSigningOff = false;
  private readonly messages: string[] = [];
  /** The last stream or file of each device. */
  private readonly streams = new Map<string, { abort(reason: string): void }>();
  private isClosed = false;

  constructor(
    private readonly system: HaspSystem,
    readonly remote: number,
    private readonly configuration: RemoteConfiguration,
    readonly line: RemoteLine,
    private readonly closed: (reason: string) => void,
  ) {
    this.name = routeToRemote(remote).user;
    ({ bufferSize: this.bufferSize, printers: this.printers, punches: this.punches } = configuration);
  }

  openReader(unit: number): InputStream | undefined {
    if (this.isClosed || unit < 1 || unit > MAX_UNITS) return undefined;
    const device = deviceName(this.remote, 'reader', unit);
    this.streams.get(device)?.abort('the reader was started again');
    // A refusal can still be explained. Once cards are on their way, the line can only be dropped.
    if (this.system.spool.isFull) return void announce(this.system, SPOOL_FULL, this.remote);
    const reader = new InputService(this.system, this, device);
    this.streams.set(device, reader);
    return reader;
  }

  command(text: Uint8Array): void {
    this.enterCommand(this.system.codePage.decode(text).trim(), deviceName(this.remote, 'console'), true);
  }

  enterCommand(text: string, device: string, isEchoed: boolean): void {
    if (text === '') return;
    if (isEchoed) this.system.log(`${device} ${text}`);
    for (const response of runCommand(text, this.system)) this.tell(response);
  }

  signOff(): void {
    this.isSigningOff = true;
  }

  tell(message: string): void {
    this.messages.push(...foldMessage(message, CONSOLE_WIDTH));
    while (this.messages.length > MAX_WAITING_MESSAGES) this.messages.shift();
    this.line.wake();
  }

  nextMessage(): Uint8Array | undefined {
    const message = this.messages.shift();
    return message === undefined ? undefined : this.system.codePage.encode(message);
  }

  nextPrintFile(unit: number): OutputFile<PrintLine> | undefined {
    if (unit > this.printers) return undefined;
    return this.nextFile('print', unit, (output) =>
      printout(this.system, output, this.configuration.printerWidth),
    );
  }

  nextPunchFile(unit: number): OutputFile<Card> | undefined {
    if (unit > this.punches) return undefined;
    return this.nextFile('punch', unit, (output) => punchedDeck(this.system, output));
  }

  close(reason: string): void {
    if (this.isClosed) return;
    this.isClosed = true;
    for (const stream of this.streams.values()) stream.abort(reason);
    this.closed(reason);
  }

  private nextFile<Record>(
    kind: OutputKind,
    unit: number,
    read: (output: Output) => Iterator<Record, void>,
  ): OutputFile<Record> | undefined {
    const { spool, activity } = this.system;
    const device = deviceName(this.remote, kind, unit);
    if (this.isClosed || activity.outputDevices.has(device)) return undefined;
    const output = spool.nextOutput(routeToRemote(this.remote), kind, activity.outputsInProgress);
    if (!output) return undefined;
    const file = new DeviceFile(this.system, output, device, read(output));
    this.streams.set(device, file);
    return file;
  }
}
